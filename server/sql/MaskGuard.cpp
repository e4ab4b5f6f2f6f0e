#include "server/sql/MaskGuard.h"

#include "server/base/Literals.h"
#include "server/sql/LogicalTables.h"
#include "server/sql/ProxyHint.h"
#include "server/sql/SqlOutline.h"
#include "server/sql/SqlTarget.h"

#include <QSet>

#include <algorithm>

namespace Countersign {
namespace {

SqlRefusal exposure(const QString &message, const QString &remedy = {})
{
    return {SqlRefusal::Kind::ExposesMaskedColumn, message,
            remedy.isEmpty()
                ? u"Select a masked column as it is, with or without an alias, in the outermost SELECT "
                  u"and straight from its table; beside a subquery in FROM, as table.column and with no *. "
                  u"Counting it and filtering by it work too."_tr
                : remedy};
}

// Names are compared without regard to case, as the Proxy's mask rules do.
class MaskChecker
{
public:
    MaskChecker(QStringView sql, Dialect dialect, const QList<RuleColumn> &masks)
        : m_tokens(sql, dialect)
        , m_outline(outlineOf(m_tokens))
        , m_firstVerb(findExplainedStatement(m_tokens))
    {
        for (const RuleColumn &mask : masks)
            m_columnsByTable[mask.table.toCaseFolded()].insert(mask.column.toCaseFolded());
    }

    MaskVerdict run()
    {
        if (m_tokens.isRuleDistSql() || m_tokens.isAny(0, {u"GRANT", u"REVOKE"}))
            return {};
        if (auto refusal = checkRoutesAroundRules())
            return {refusal};
        if (auto refusal = collectTables())
            return {refusal};
        if (m_columns.isEmpty())
            return {};
        if (auto refusal = checkComments())
            return {refusal};
        if (auto refusal = checkDefinition())
            return {refusal};

        // A constraint that a write breaks quotes the row in its error.
        bool errorsMayExposeValues = findDataTarget(m_tokens, m_firstVerb) >= 0 || isDefinition();
        readOutermostSelect();
        for (qsizetype i = 0; i < m_tokens.size(); ++i) {
            if (place(i).onlyFilters || !m_reachesOutput)
                errorsMayExposeValues = errorsMayExposeValues || mayCarryMaskedValue(i);
            else if (auto refusal = checkToken(i))
                return {refusal};
        }
        if (errorsMayExposeValues && printsConditions())
            return {exposure(u"This plan format can print the value of a masked column."_tr,
                             u"Leave out FORMAT."_tr)};
        return {std::nullopt, errorsMayExposeValues};
    }

private:
    QString key(qsizetype i) const
    {
        return m_tokens.at(i).isName() ? m_tokens.name(i).toCaseFolded() : QString();
    }
    TokenPlace place(qsizetype i) const { return m_outline.places.value(i); }
    bool isPostgres() const { return m_tokens.dialect() == Dialect::PostgreSql; }
    bool isDefinition() const { return m_tokens.isAny(0, {u"CREATE", u"ALTER"}); }
    bool isQualifier(qsizetype i) const { return m_tokens.isSymbol(i + 1, u"."); }
    bool isQualified(qsizetype i) const { return m_tokens.isSymbol(i - 1, u"."); }

    // MySQL replaces the columns of a row that it found by key with their values, and these formats show
    // that.
    bool printsConditions() const
    {
        return !isPostgres() && m_tokens.is(0, u"EXPLAIN")
               && m_tokens.find({0, m_firstVerb}, {u"FORMAT"}) < m_firstVerb;
    }

    std::optional<SqlRefusal> checkRoutesAroundRules() const
    {
        if (hintSkipsRules(leadingProxyHint(m_tokens.sql(), m_tokens.dialect()))) {
            return exposure(u"This hint sends the statement straight to storage, where no mask applies."_tr,
                            u"Leave out the hint."_tr);
        }
        for (const TableReference &table : m_outline.tables) {
            if (table.name.last().startsWith(u"pg_stats") || table.name.last().startsWith(u"pg_statistic"))
                return exposure(u"%1 holds sample values of masked columns."_tr.arg(table.name.last()));
        }
        // The body of a routine is text to us, and runs in storage.
        const bool definesCode =
            isDefinition()
            && m_tokens.isAny(findDefinitionTarget(m_tokens).kind,
                              {u"FUNCTION", u"PROCEDURE", u"TRIGGER", u"EVENT", u"RULE"});
        for (auto table = m_columnsByTable.keyBegin(); definesCode && table != m_columnsByTable.keyEnd();
             ++table) {
            if (m_tokens.sql().contains(*table, Qt::CaseInsensitive)) {
                return exposure(u"Code that runs in storage would read %1 without its masks."_tr.arg(*table),
                                u"Ask the operator to define it with a database client."_tr);
            }
        }
        return std::nullopt;
    }

    std::optional<SqlRefusal> collectTables()
    {
        for (const TableReference &table : std::as_const(m_outline.tables)) {
            const QString name = table.name.last().toCaseFolded();
            if (!m_columnsByTable.contains(name))
                continue;
            m_declarations.insert(m_tokens.afterQualifiedName(table.index) - 1);
            const TokenPlace where = place(table.index);
            if (table.isIndirect && !where.onlyFilters)
                return exposure(
                    u"The Proxy loses track of the masks of %1 when it is named in this way."_tr.arg(name));
            m_declarations.insert(table.aliasIndex);
            m_columns.unite(m_columnsByTable.value(name));
            m_rowNames.unite({name, table.alias.isEmpty() ? name : table.alias.toCaseFolded()});
            m_maskedBlocks.insert(where.block);
            m_reachesOutput = m_reachesOutput || !where.onlyFilters;
        }
        for (qsizetype i = 0; i < m_tokens.size(); ++i) {
            if (!m_columnsByTable.contains(key(i)) || m_declarations.contains(i) || isQualifier(i))
                continue;
            if (place(i).clause == Clause::From || place(i).clause == Clause::Other)
                return exposure(
                    u"The masked table %1 is used in a way that cannot be checked."_tr.arg(key(i)));
            if (place(i).clause == Clause::Definition) {
                m_declarations.insert(i);
                m_columns.unite(m_columnsByTable.value(key(i)));
                m_rowNames.insert(key(i));
                m_reachesOutput = true;
            }
        }
        return std::nullopt;
    }

    // The Proxy masks by position. If it and storage disagree on where a comment ends, the positions shift.
    std::optional<SqlRefusal> checkComments() const
    {
        const auto isPlain = [](const Token &comment) {
            return comment.text.startsWith(u"/*")
                       ? comment.text.count(u"/*") == 1
                       : comment.text.startsWith(u"-- ") || comment.text.trimmed() == u"--";
        };
        if (std::ranges::all_of(m_tokens.comments(), isPlain))
            return std::nullopt;
        return exposure(u"A statement on a masked table takes only plain comments."_tr,
                        u"Start a line comment with two dashes and a space, and do not nest comments."_tr);
    }

    std::optional<SqlRefusal> checkDefinition() const
    {
        for (qsizetype i = 0; isDefinition() && i < m_tokens.size(); ++i) {
            const bool renamesTable = m_tokens.is(i, u"RENAME")
                                      && !m_tokens.isAny(i + 1, {u"COLUMN", u"INDEX", u"KEY", u"CONSTRAINT"});
            const bool sharesRows =
                place(i).clause == Clause::Definition
                && m_tokens.isAny(i, {u"INHERIT", u"ATTACH", u"EXCHANGE", u"UNION", u"PUBLICATION"});
            if (renamesTable || sharesRows || m_tokens.isPhrase(i, {u"SET", u"SCHEMA"})) {
                return exposure(
                    u"The rows of a masked table would be readable under a name that has no mask."_tr,
                    u"Plan dropping the mask rule first."_tr);
            }
        }
        return std::nullopt;
    }

    void readOutermostSelect()
    {
        const TokenRange rest{m_firstVerb + 1, m_tokens.size()};
        for (qsizetype i = rest.begin; i < rest.end; i = m_tokens.after(i)) {
            const bool inFrom = place(i).clause == Clause::From;
            m_hasStar = m_hasStar || (place(i).clause == Clause::SelectList && isStar(i));
            m_hasDerivedTable =
                m_hasDerivedTable
                || (inFrom && m_tokens.opensGroup(i)
                    && (isPostgres() || !m_tokens.isAny(i - 1, {u"INDEX", u"KEY", u"PARTITION"})));
            if (inFrom)
                ++m_namesInFrom[key(i)];
        }
        // The Proxy passes a query that mentions a system table to storage as it is.
        const auto isSystem = [](const TableReference &table) { return isSystemTable(table.name); };
        m_isPlainQuery = m_tokens.is(m_firstVerb, u"SELECT")
                         && std::ranges::none_of(std::as_const(m_outline.tables), isSystem)
                         && m_tokens.find(rest, {u"SELECT", u"UNION", u"EXCEPT", u"INTERSECT", u"MINUS",
                                                 u"NATURAL", u"USING"})
                                == rest.end;
    }

    bool isMaskedColumn(qsizetype i) const
    {
        return m_columns.contains(key(i)) && !isQualifier(i) && !m_declarations.contains(i)
               && (!isQualified(i) || m_rowNames.contains(key(i - 2)) || !m_tokens.at(i - 2).isName());
    }

    // In PostgreSQL a table's name is also a value: the whole row.
    bool isMaskedRow(qsizetype i) const
    {
        return isPostgres() && m_rowNames.contains(key(i)) && !isQualifier(i) && !m_declarations.contains(i)
               && !m_tokens.isSymbol(i + 1, u"(");
    }

    bool isStar(qsizetype i) const
    {
        return m_tokens.isSymbol(i, u"*")
               && (isQualified(i) || place(i).item == i || m_tokens.isSymbol(i + 1, u",")
                   || m_tokens.is(i + 1, u"FROM"));
    }

    bool isMaskedStar(qsizetype i) const
    {
        if (!isStar(i))
            return false;
        if (isQualified(i))
            return m_rowNames.contains(key(i - 2));
        return place(i).clause == Clause::Returning
               || (place(i).clause == Clause::SelectList && m_maskedBlocks.contains(place(i).block));
    }

    bool mayCarryMaskedValue(qsizetype i) const
    {
        return isMaskedColumn(i) || isMaskedRow(i) || isMaskedStar(i);
    }

    qsizetype startOfName(qsizetype i) const
    {
        while (isQualified(i) && m_tokens.at(i - 2).isName())
            i -= 2;
        return i;
    }

    bool isSoleArgumentOf(qsizetype i, QStringView function) const
    {
        qsizetype bracket = startOfName(i) - 1;
        bracket -= int(m_tokens.isAny(bracket, {u"DISTINCT", u"ALL"}));
        return m_tokens.isSymbol(i + 1, u")") && m_tokens.isSymbol(bracket, u"(")
               && m_tokens.is(bracket - 1, function);
    }

    // Accepts a whole item of the outermost select list. MySQL lets later items use its alias.
    bool acceptPlainItem(qsizetype i)
    {
        const TokenPlace where = place(i);
        if (!m_isPlainQuery || where.block != m_firstVerb || where.clause != Clause::SelectList
            || where.isBracketed || where.item != startOfName(i))
            return false;
        // Beside a derived table, the Proxy miscounts a star's columns and can bind a name to the wrong
        // table.
        if (m_hasDerivedTable && (m_hasStar || !isQualified(i) || m_namesInFrom.value(key(i - 2)) != 1))
            return false;
        const auto endsItem = [this](qsizetype next) {
            return m_tokens.isSymbol(next, u",") || m_tokens.is(next, u"FROM");
        };
        if (endsItem(i + 1))
            return true;
        const qsizetype alias = i + 1 + int(m_tokens.is(i + 1, u"AS"));
        const bool isAlias =
            m_tokens.at(alias).isName() || (!isPostgres() && m_tokens.at(alias).kind == TokenKind::String);
        if (!isAlias || !endsItem(alias + 1) || m_tokens.at(alias).text.contains(u'\\'))
            return false;
        m_declarations.insert(alias);
        if (!isPostgres())
            m_columns.insert(m_tokens.name(alias).trimmed().toCaseFolded());
        return true;
    }

    std::optional<SqlRefusal> checkToken(qsizetype i)
    {
        if (m_tokens.is(i + 1, u"USING") && m_tokens.is(m_tokens.after(i + 2), u"AS") && isPostgres())
            return exposure(u"An alias for the columns of a join cannot be checked against the masks."_tr);
        if (!mayCarryMaskedValue(i) || isSoleArgumentOf(i, u"COUNT"))
            return std::nullopt;
        const Clause clause = place(i).clause;
        const bool onlyNames = clause == Clause::InsertTarget || clause == Clause::AssignedColumn
                               || clause == Clause::Definition
                               || (m_tokens.is(i - 1, u"AS") && clause == Clause::SelectList);
        const bool isIncomingValue = clause == Clause::AssignedValue && isSoleArgumentOf(i, u"VALUES");
        if (onlyNames || isIncomingValue || (!isMaskedRow(i) && acceptPlainItem(i)))
            return std::nullopt;
        if (isMaskedColumn(i))
            return exposure(
                u"The Proxy would not mask the column %1 where it is used here."_tr.arg(m_tokens.name(i)));
        return exposure(
            u"The Proxy would not mask the columns that %1 stands for here."_tr.arg(m_tokens.name(i)));
    }

    SqlTokens m_tokens;
    SqlOutline m_outline;
    qsizetype m_firstVerb;
    QHash<QString, QSet<QString>> m_columnsByTable;

    QSet<QString> m_columns;        // of the masked tables in this statement, and their aliases
    QSet<QString> m_rowNames;       // the names and aliases of those tables
    QSet<qsizetype> m_declarations; // tokens that declare a table or an alias, and so are no value
    QSet<qsizetype> m_maskedBlocks;
    bool m_reachesOutput = false; // false when masked tables occur only within filters

    // The outermost SELECT
    bool m_isPlainQuery = false;
    bool m_hasStar = false;
    bool m_hasDerivedTable = false;
    QHash<QString, int> m_namesInFrom;
};

} // namespace

MaskVerdict guardMasks(QStringView sql, Dialect dialect, const QList<RuleColumn> &masks)
{
    return masks.isEmpty() ? MaskVerdict() : MaskChecker(sql, dialect, masks).run();
}

} // namespace Countersign
