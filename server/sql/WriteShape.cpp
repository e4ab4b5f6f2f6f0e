#include "server/sql/WriteShape.h"

#include "server/base/Literals.h"
#include "server/sql/ProxyHint.h"
#include "server/sql/SqlOutline.h"
#include "server/sql/SqlTarget.h"

namespace Countersign {
namespace {

using EffectKind = WriteEffect::Kind;

QString countRowsOf(const QString &source, const QString &condition = {})
{
    return u"SELECT COUNT(*) FROM "_s + source + (condition.isEmpty() ? QString() : u" WHERE "_s + condition);
}

// One INSERT, UPDATE, DELETE or MERGE: a whole statement or the body of a CTE.
class DataWrite
{
public:
    DataWrite(const SqlTokens &tokens, TokenRange range)
        : m_tokens(tokens)
        , m_verb(tokens.head(range.begin).verb)
        , m_table(findDataTarget(tokens, m_verb))
        , m_end(tokens.find({m_verb, range.end}, {u"RETURNING"}))
    {
    }

    std::optional<WriteEffect> describe() const
    {
        if (m_table < 0)
            return std::nullopt;
        WriteEffect effect{.kind = EffectKind::Merge, .table = m_tokens.qualifiedName(m_table)};
        if (m_tokens.is(m_verb, u"INSERT"))
            describeInsert(effect);
        else if (!m_tokens.is(m_verb, u"MERGE"))
            describeFiltered(effect);
        return effect;
    }

private:
    qsizetype find(qsizetype begin, Keywords keywords) const
    {
        return m_tokens.find({begin, m_end}, keywords);
    }

    qsizetype findConflictClause(qsizetype begin) const
    {
        qsizetype on = find(begin, {u"ON"});
        while (on < m_end && !m_tokens.isAny(on + 1, {u"CONFLICT", u"DUPLICATE"}))
            on = find(on + 1, {u"ON"});
        return on;
    }

    void describeInsert(WriteEffect &effect) const
    {
        effect.kind = EffectKind::Insert;
        qsizetype source = m_tokens.afterQualifiedName(m_table);
        const Keywords starts{u"VALUES", u"VALUE", u"SELECT", u"WITH", u"TABLE", u"SET", u"DEFAULT"};
        const auto startsSource = [&](qsizetype i) {
            return (m_tokens.isAny(i, starts) && !m_tokens.isAny(i - 1, {u"SYSTEM", u"USER"}))
                   || m_tokens.is(m_tokens.head(i).verb, u"SELECT");
        };
        while (source < m_end && !startsSource(source))
            source = m_tokens.after(source);
        const qsizetype end = findConflictClause(source);
        effect.isUpperBound = end < m_end || m_tokens.find({m_verb, m_table}, {u"IGNORE"}) < m_table;

        const bool isList = m_tokens.isAny(source, {u"VALUES", u"VALUE"})
                            && m_tokens.find({source, end}, {u"UNION", u"EXCEPT", u"INTERSECT", u"LIMIT",
                                                             u"OFFSET", u"FETCH"})
                                   == end;
        if (m_tokens.isAny(source, {u"SET", u"DEFAULT"}))
            effect.listedRows = 1;
        else if (isList)
            effect.listedRows = m_tokens.splitAtCommas({source + 1, end}).size();
        else if (source < end)
            effect.countQuery = countRowsOf(u'(' + m_tokens.text({source, end}) + u") counted"_s);
    }

    void describeFiltered(WriteEffect &effect) const
    {
        const bool isUpdate = m_tokens.is(m_verb, u"UPDATE");
        effect.kind = isUpdate ? EffectKind::Update : EffectKind::Delete;
        const qsizetype end = find(m_table, {u"ORDER", u"LIMIT"});
        const qsizetype where = qMin(find(m_table, {u"WHERE"}), end);
        const QString condition = m_tokens.text({where + 1, end});
        effect.lacksWhere = where == end;
        readLimit(effect, find(end, {u"LIMIT"}));

        const qsizetype first = m_table - int(m_tokens.is(m_table - 1, u"ONLY"));
        if (m_tokens.dialect() == Dialect::MySql) {
            countJoinedTables(effect,
                              isUpdate ? TokenRange{first, find(first, {u"SET"})} : deleteSources(where),
                              condition);
            return;
        }
        const qsizetype others = qMin(find(m_table, {isUpdate ? u"FROM" : u"USING"}), where);
        const QString table = m_tokens.text({first, isUpdate ? find(m_table + 1, {u"SET"}) : others});
        const QString joined = u"EXISTS (SELECT 1 FROM "_s + m_tokens.text({others + 1, where})
                               + (condition.isEmpty() ? QString() : u" WHERE "_s + condition) + u')';
        effect.countQuery = countRowsOf(table, others < where ? joined : condition);
    }

    // DELETE FROM t, DELETE t FROM t JOIN u, or DELETE FROM t USING t JOIN u.
    TokenRange deleteSources(qsizetype end) const
    {
        const qsizetype from = m_tokens.find({m_verb, end}, {u"FROM"});
        const qsizetype next = m_tokens.find({from, end}, {u"USING", u"JOIN"});
        return {(m_tokens.is(next, u"USING") && next < end ? next : from) + 1, end};
    }

    void countJoinedTables(WriteEffect &effect, TokenRange tables, const QString &condition) const
    {
        const bool joins = m_tokens.splitAtCommas(tables).size() > 1 || m_tokens.isSymbol(tables.begin, u"(")
                           || m_tokens.find(tables, {u"JOIN", u"STRAIGHT_JOIN"}) < tables.end;
        effect.isUpperBound = effect.isUpperBound || joins;
        effect.countQuery = countRowsOf(m_tokens.text(tables), condition);
        if (!joins && tables.begin == m_table)
            return;
        // The target of such a statement may be an alias.
        const SqlOutline outline = outlineOf(m_tokens);
        for (const TableReference &table : outline.tables) {
            if (effect.table.isEmpty() || effect.table == QualifiedName{table.alias})
                effect.table = table.name;
        }
    }

    void readLimit(WriteEffect &effect, qsizetype limit) const
    {
        if (limit == m_end)
            return;
        bool isNumber = false;
        const qint64 rows = m_tokens.text({limit + 1, m_end}).toLongLong(&isNumber);
        if (isNumber && rows >= 0)
            effect.limit = rows;
        else
            effect.isUpperBound = true;
    }

    const SqlTokens &m_tokens;
    qsizetype m_verb;
    qsizetype m_table;
    qsizetype m_end;
};

QList<WriteEffect> describeDataStatement(const SqlTokens &tokens)
{
    const qsizetype begin = findExplainedStatement(tokens);
    const StatementHead head = tokens.head(begin);
    QList<WriteEffect> effects;
    // A count may use the CTEs that its write can see: those before it.
    const auto add = [&](TokenRange range, qsizetype visibleCtesEnd) {
        std::optional<WriteEffect> effect = DataWrite(tokens, range).describe();
        if (!effect)
            return;
        const qsizetype verb = tokens.head(range.begin).verb;
        const QString with = tokens.text({begin, visibleCtesEnd}) + u' ' + tokens.text({range.begin, verb});
        if (!effect->countQuery.isEmpty())
            effect->countQuery = (with.trimmed() + u' ' + effect->countQuery).trimmed();
        effects.append(*effect);
    };
    add({begin, tokens.size()}, begin);
    qsizetype previousEnd = begin;
    for (const TokenRange &body : head.cteBodies) {
        add(body, previousEnd);
        previousEnd = body.end + 1;
    }
    return effects;
}

WriteEffect losingAllRows(const SqlTokens &tokens, EffectKind kind, qsizetype name)
{
    const qsizetype first = name - int(tokens.is(name - 1, u"ONLY"));
    return {.kind = kind,
            .table = tokens.qualifiedName(name),
            .countQuery = countRowsOf(tokens.text({first, tokens.afterQualifiedName(name)}))};
}

std::optional<WriteEffect> describeAlteration(const SqlTokens &tokens, qsizetype table, TokenRange action)
{
    WriteEffect effect = losingAllRows(tokens, EffectKind::DropColumn, table);
    const qsizetype verb =
        tokens.is(action.begin, u"WAIT") ? action.begin + 2 : tokens.skipAny(action.begin, {u"NOWAIT"});
    const bool isMySql = tokens.dialect() == Dialect::MySql;
    if (isMySql && tokens.isAny(verb, {u"DROP", u"TRUNCATE", u"DISCARD"})
        && tokens.isAny(verb + 1, {u"PARTITION", u"TABLESPACE"})) {
        effect.kind = EffectKind::DropPartition;
        effect.part = tokens.text({tokens.skipAny(verb + 2, {u"IF", u"EXISTS"}), tokens.size()});
        if (!effect.part.isEmpty() && !tokens.is(verb + 2, u"ALL"))
            effect.countQuery += u" PARTITION ("_s + effect.part + u')';
        return effect;
    }
    const bool dropsOther =
        tokens.is(verb + 1, u"CONSTRAINT") || tokens.isPhrase(verb + 1, {u"SYSTEM", u"VERSIONING"})
        || (isMySql && tokens.isAny(verb + 1, {u"INDEX", u"KEY", u"PRIMARY", u"FOREIGN", u"CHECK"}));
    if (!tokens.is(verb, u"DROP") || dropsOther)
        return std::nullopt;
    qsizetype column = tokens.skipAny(verb + 1, {u"COLUMN"});
    column += tokens.isPhrase(column, {u"IF", u"EXISTS"}) ? 2 : 0;
    effect.part = tokens.name(column);
    // Qualified, since SQLite would read a quoted name that is no column as a string.
    const qsizetype end = tokens.afterQualifiedName(table);
    effect.countQuery = u"SELECT COUNT(%1.%2) FROM %3"_s.arg(
        tokens.text({end - 1, end}), tokens.text({column, column + 1}), tokens.text({table, end}));
    return effect;
}

QList<WriteEffect> describeDefinition(const SqlTokens &tokens)
{
    const DefinitionTarget target = findDefinitionTarget(tokens);
    const bool removes = tokens.isAny(0, {u"DROP", u"TRUNCATE"}) || tokens.isPhrase(1, {u"OR", u"REPLACE"});
    const bool holdsRows = tokens.isAny(target.kind, {u"TABLE", u"TABLES", u"TRUNCATE"})
                           || tokens.is(target.kind - 1, u"MATERIALIZED");
    const bool cascades = tokens.is(tokens.size() - 1, u"CASCADE") && tokens.dialect() == Dialect::PostgreSql;
    QList<WriteEffect> effects;
    if (removes && holdsRows) {
        const qsizetype end =
            tokens.is(0, u"CREATE") ? tokens.afterQualifiedName(target.name) : tokens.size();
        const QList<TokenRange> names = tokens.splitAtCommas({target.name, end});
        for (const TokenRange &name : names) {
            effects.append(losingAllRows(
                tokens, tokens.is(0, u"TRUNCATE") ? EffectKind::Truncate : EffectKind::DropTable,
                tokens.skipAny(name.begin, {u"ONLY"})));
        }
    } else if (tokens.is(0, u"ALTER") && holdsRows) {
        const qsizetype first = tokens.afterQualifiedName(target.name);
        const QList<TokenRange> actions =
            tokens.splitAtCommas({first + int(tokens.isSymbol(first, u"*")), tokens.size()});
        for (const TokenRange &action : actions) {
            if (const auto effect = describeAlteration(tokens, target.name, action))
                effects.append(*effect);
        }
    }
    // These reach tables that the statement does not name.
    const bool reachesFurther = tokens.isAny(target.kind, {u"DATABASE", u"SCHEMA"}) || tokens.is(1, u"OWNED")
                                || (cascades && !tokens.isAny(target.kind, {u"TABLE", u"VIEW", u"INDEX"}));
    if (removes && reachesFurther)
        effects.append({.kind = EffectKind::DropOther, .table = tokens.qualifiedName(target.name)});
    return effects;
}

} // namespace

QList<WriteEffect> describeWrite(QStringView sql, Dialect dialect)
{
    const SqlTokens tokens(sql, dialect);
    if (tokens.isRuleDistSql())
        return {};
    QList<WriteEffect> effects = tokens.isAny(0, {u"CREATE", u"ALTER", u"DROP", u"TRUNCATE"})
                                     ? describeDefinition(tokens)
                                     : describeDataStatement(tokens);
    const QString hint = leadingProxyHint(sql, dialect);
    for (WriteEffect &effect : effects) {
        if (!classify(effect.countQuery, dialect).isRead())
            effect.countQuery.clear();
        else if (!hint.isEmpty())
            effect.countQuery.prepend(hint + u' ');
    }
    return effects;
}

QString tableOfRule(QStringView sql, Dialect dialect)
{
    const SqlTokens tokens(sql, dialect);
    const bool isNamedAfterTable =
        tokens.isAny(1, {u"MASK", u"ENCRYPT"}) || tokens.isPhrase(2, {u"TABLE", u"RULE"});
    return isNamedAfterTable ? tokens.qualifiedName(findDefinitionTarget(tokens).name).value(0) : QString();
}

} // namespace Countersign
