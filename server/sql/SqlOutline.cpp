#include "server/sql/SqlOutline.h"

#include "server/sql/SqlTarget.h"

#include <QSet>

namespace Countersign {
namespace {

// The state of one level of brackets.
struct OutlineFrame
{
    TokenPlace place;
    qsizetype end = 0;
    // Keywords start clauses in a query or a join, and not in the arguments of a function.
    bool hasClauses = false;
    bool listsDefinitions = false;
    bool expectsTable = false;
    bool isWithinFilter = false;
};

bool isFilterClause(Clause clause)
{
    return clause == Clause::Filter || clause == Clause::JoinCondition;
}

class OutlineWalker
{
public:
    explicit OutlineWalker(const SqlTokens &tokens)
        : m_tokens(tokens)
        , m_definedKind(isDefinition() ? findDefinitionTarget(tokens).kind : -1)
    {
        // These words are not reserved everywhere, so only their position makes them verbs.
        const StatementHead head = tokens.head(findExplainedStatement(tokens));
        m_verbs.insert(head.verb);
        m_writes = findDataTarget(tokens, findExplainedStatement(tokens)) >= 0;
        for (const TokenRange &body : head.cteBodies)
            m_verbs.insert(tokens.head(body.begin).verb);

        m_frames.append({.place = {.clause = isDefinition() ? Clause::Definition : Clause::Other},
                         .end = tokens.size(),
                         .hasClauses = !isDefinition(),
                         .listsDefinitions = isDefinition()});
    }

    SqlOutline run()
    {
        for (qsizetype i = 0; i < m_tokens.size(); ++i) {
            if (i == frame().end)
                m_frames.removeLast();
            const bool expectedTable = frame().expectsTable;
            if (!readKeyword(i) && expectedTable)
                readTable(i);
            TokenPlace place = frame().place;
            place.onlyFilters = frame().isWithinFilter || isFilterClause(place.clause);
            m_outline.places.append(place);
            if (m_tokens.opensGroup(i))
                openFrame(i, place, expectedTable);
        }
        return m_outline;
    }

private:
    OutlineFrame &frame() { return m_frames.last(); }
    bool isDefinition() const
    {
        return m_tokens.isAny(0, {u"CREATE", u"ALTER", u"DROP", u"TRUNCATE", u"GRANT", u"REVOKE"});
    }

    void openFrame(qsizetype index, TokenPlace place, bool isJoin)
    {
        place.isBracketed = true;
        m_frames.append({.place = place,
                         .end = m_tokens.after(index) - 1,
                         .hasClauses = isJoin,
                         .listsDefinitions = place.clause == Clause::Definition,
                         .expectsTable = isJoin,
                         .isWithinFilter = place.onlyFilters});
    }

    bool enter(Clause clause, qsizetype firstItem)
    {
        frame().place.clause = clause;
        frame().place.item = firstItem;
        frame().expectsTable = clause == Clause::From || clause == Clause::InsertTarget;
        return true;
    }

    bool startBlock(qsizetype index, Clause clause, qsizetype firstItem)
    {
        frame().place.block = index;
        frame().place.isBracketed = false;
        frame().hasClauses = true;
        frame().listsDefinitions = false;
        return enter(clause, firstItem);
    }

    // True when the token is structure, and so cannot be the table that is expected.
    bool readKeyword(qsizetype i)
    {
        if (m_tokens.is(i, u"SELECT") && !m_tokens.isAny(0, {u"GRANT", u"REVOKE"})) {
            const qsizetype first = m_tokens.skipAny(
                i + 1, {u"ALL", u"DISTINCT", u"DISTINCTROW", u"HIGH_PRIORITY", u"STRAIGHT_JOIN",
                        u"SQL_BIG_RESULT", u"SQL_SMALL_RESULT", u"SQL_CALC_FOUND_ROWS"});
            return startBlock(i, Clause::SelectList, first);
        }
        if (m_tokens.is(i, u"TABLE") && i != m_definedKind && !m_tokens.is(0, u"TRUNCATE"))
            return startBlock(i, Clause::From, i + 1);
        if (m_verbs.contains(i) && m_tokens.isAny(i, {u"INSERT", u"UPDATE", u"DELETE", u"MERGE"}))
            return startBlock(i, m_tokens.is(i, u"INSERT") ? Clause::InsertTarget : Clause::From, i + 1);
        if (frame().listsDefinitions)
            return readDefinitionKeyword(i);
        return frame().hasClauses && (readSeparator(i) || readClauseKeyword(i) || readWriteKeyword(i));
    }

    bool readDefinitionKeyword(qsizetype i)
    {
        const bool converts = m_tokens.is(i, u"USING") && m_tokens.is(0, u"ALTER");
        if (converts || m_tokens.isAny(i, {u"AS", u"DEFAULT", u"RENAME", u"CHANGE"}))
            return enter(Clause::Other, i + 1);
        return m_tokens.isSymbol(i, u",") && enter(Clause::Definition, i + 1);
    }

    bool readSeparator(qsizetype i)
    {
        const Clause clause = frame().place.clause;
        if (m_tokens.isSymbol(i, u"=") || m_tokens.isSymbol(i, u":="))
            return clause == Clause::AssignedColumn && enter(Clause::AssignedValue, i + 1);
        if (!m_tokens.isSymbol(i, u","))
            return false;
        if (clause == Clause::JoinCondition)
            return enter(Clause::From, i + 1);
        return enter(clause == Clause::AssignedValue ? Clause::AssignedColumn : clause, i + 1);
    }

    bool readClauseKeyword(qsizetype i)
    {
        const Clause clause = frame().place.clause;
        const bool isJoining = clause == Clause::From || clause == Clause::JoinCondition;
        if (m_tokens.is(i - 1, u"FOR") && m_tokens.isAny(i, {u"JOIN", u"ORDER", u"GROUP"}))
            return false; // an index hint
        if ((m_tokens.is(i, u"FROM") && !m_tokens.endsDistinctFrom(i))
            || (isJoining && m_tokens.isAny(i, {u"JOIN", u"STRAIGHT_JOIN"})))
            return enter(Clause::From, i + 1);
        if (isJoining && m_tokens.is(i, u"USING") && !namesJoinColumns(i))
            return enter(Clause::From, i + 1);
        if (isJoining && m_tokens.isAny(i, {u"ON", u"USING"}))
            return enter(Clause::JoinCondition, i + 1);
        if (m_tokens.isAny(i, {u"WHERE", u"HAVING"})
            || (m_tokens.isAny(i, {u"GROUP", u"ORDER"}) && m_tokens.is(i + 1, u"BY")))
            return enter(Clause::Filter, i + 1);
        if (m_tokens.isAny(i, {u"UNION", u"EXCEPT", u"INTERSECT", u"LIMIT"})
            || (m_tokens.is(i, u"MINUS") && m_tokens.dialect() == Dialect::MySql
                && m_tokens.is(m_tokens.head(i + 1).verb, u"SELECT"))
            || (frame().expectsTable && m_tokens.isAny(i, {u"WITH", u"VALUES"})))
            return enter(Clause::Other, i + 1);
        return false;
    }

    // JOIN ... USING (a, b), as against DELETE ... USING (a JOIN b) or MERGE ... USING (SELECT ...).
    bool namesJoinColumns(qsizetype i) const
    {
        return m_tokens.isSymbol(i + 1, u"(") && m_tokens.at(i + 2).isName()
               && (m_tokens.isSymbol(i + 3, u",") || m_tokens.isSymbol(i + 3, u")"));
    }

    bool readWriteKeyword(qsizetype i)
    {
        const Clause clause = frame().place.clause;
        const qsizetype block = frame().place.block;
        const bool startsAssignments = m_tokens.is(i - 1, u"UPDATE") || clause == Clause::InsertTarget
                                       || (m_tokens.is(block, u"UPDATE") && clause != Clause::AssignedValue);
        if ((m_tokens.is(i, u"SET") && startsAssignments)
            || m_tokens.isPhrase(i - 2, {u"DUPLICATE", u"KEY", u"UPDATE"}))
            return enter(Clause::AssignedColumn, i + 1);
        if (m_tokens.is(i, u"RETURNING") && m_writes)
            return enter(Clause::Returning, i + 1);
        if (m_tokens.isPhrase(i - 1, {u"ON", u"CONFLICT"}) && m_tokens.dialect() != Dialect::MySql
            && clause != Clause::SelectList && clause != Clause::Returning)
            return enter(Clause::Filter, i + 1);
        if ((clause == Clause::InsertTarget && !frame().expectsTable
             && m_tokens.isAny(i, {u"VALUES", u"VALUE", u"WITH"}))
            || (m_tokens.is(block, u"MERGE") && m_tokens.is(i, u"WHEN")))
            return enter(Clause::Other, i + 1);
        return frame().expectsTable && isTableModifier(i);
    }

    bool isTableModifier(qsizetype i) const
    {
        if (m_tokens.dialect() == Dialect::PostgreSql)
            return m_tokens.isAny(i, {u"INTO", u"ONLY", u"LATERAL"});
        return m_tokens.isAny(i, {u"INTO", u"LOW_PRIORITY", u"HIGH_PRIORITY", u"DELAYED", u"IGNORE"})
               || m_tokens.isSymbol(i - 1, u"{") || m_tokens.isSymbol(i, u".");
    }

    void readTable(qsizetype i)
    {
        frame().expectsTable = false;
        TableReference table{.name = m_tokens.qualifiedName(i), .index = i};
        if (table.name.isEmpty())
            return;
        qsizetype next = m_tokens.afterQualifiedName(i);
        if (m_tokens.isSymbol(next, u"*"))
            ++next;
        else if (m_tokens.is(next, u"PARTITION") && m_tokens.dialect() == Dialect::MySql)
            next = m_tokens.after(next + 1);
        next += int(m_tokens.is(next, u"AS"));
        if (m_tokens.at(next).isName() && !isReservedAfterTable(next)) {
            table.alias = m_tokens.name(next);
            table.aliasIndex = next;
        }
        const bool isPostgres = m_tokens.dialect() == Dialect::PostgreSql;
        const bool isRenamed = isPostgres && frame().place.clause == Clause::From && table.aliasIndex >= 0
                               && m_tokens.isSymbol(next + 1, u"(")
                               && !(m_tokens.is(next, u"SET") && m_tokens.is(frame().place.block, u"UPDATE"));
        table.isIndirect = isRenamed || frame().place.isBracketed
                           || m_tokens.is(frame().place.block, u"TABLE")
                           || m_tokens.isPhrase(next, {u"FOR", u"SYSTEM_TIME"});
        m_outline.tables.append(table);
    }

    // A word that only some databases reserve is taken for an alias, which errs on the safe side.
    bool isReservedAfterTable(qsizetype i) const
    {
        return m_tokens.isAny(i, {u"WHERE", u"GROUP", u"ORDER", u"HAVING", u"LIMIT", u"UNION", u"JOIN",
                                  u"LEFT", u"RIGHT", u"INNER", u"CROSS", u"NATURAL", u"ON", u"USING", u"FOR",
                                  u"FROM", u"SELECT"})
               || (m_tokens.dialect() == Dialect::PostgreSql
                   && m_tokens.isAny(i, {u"EXCEPT", u"INTERSECT", u"RETURNING", u"FULL"}));
    }

    const SqlTokens &m_tokens;
    qsizetype m_definedKind;
    QSet<qsizetype> m_verbs;
    bool m_writes = false;
    QList<OutlineFrame> m_frames;
    SqlOutline m_outline;
};

} // namespace

SqlOutline outlineOf(const SqlTokens &tokens)
{
    return OutlineWalker(tokens).run();
}

} // namespace Countersign
