#include "server/sql/SqlTarget.h"

namespace Countersign {
namespace {

qsizetype findWrittenTable(const SqlTokens &tokens, qsizetype verb)
{
    if (!tokens.isAny(verb, {u"INSERT", u"UPDATE", u"DELETE", u"MERGE"}))
        return -1;
    qsizetype index = verb + 1;
    if (tokens.is(index, u"OR"))
        index += 2; // SQLite's conflict clause
    if (tokens.dialect() == Dialect::MySql) {
        index = tokens.skipAny(index, {u"LOW_PRIORITY", u"HIGH_PRIORITY", u"DELAYED", u"IGNORE"});
        if (tokens.is(verb, u"DELETE"))
            index = tokens.skipAny(index, {u"QUICK", u"IGNORE", u"LOW_PRIORITY"});
    }
    index = tokens.skipAny(index, {u"INTO", u"FROM"});
    return tokens.dialect() == Dialect::PostgreSql ? tokens.skipAny(index, {u"ONLY"}) : index;
}

qsizetype skipExistenceTest(const SqlTokens &tokens, qsizetype index)
{
    return tokens.is(index, u"IF") ? tokens.skipAny(index + 1, {u"NOT", u"EXISTS"}) : index;
}

} // namespace

qsizetype findExplainedStatement(const SqlTokens &tokens)
{
    const bool isMariaDbAnalyze = tokens.dialect() == Dialect::MySql && tokens.is(0, u"ANALYZE")
                                  && !tokens.isAny(1, {u"TABLE", u"TABLES"});
    if (!tokens.is(0, u"EXPLAIN") && !isMariaDbAnalyze)
        return 0;
    if (tokens.isSymbol(1, u"(") && tokens.at(2).isName()
        && !tokens.isAny(2, {u"SELECT", u"WITH", u"VALUES", u"TABLE"}))
        return tokens.after(1);
    const Keywords flags{u"ANALYZE", u"ANALYSE", u"VERBOSE", u"EXTENDED", u"PARTITIONS", u"QUERY", u"PLAN"};
    const qsizetype index = tokens.skipAny(1, flags);
    return tokens.is(index, u"FORMAT") && tokens.isSymbol(index + 1, u"=") ? tokens.skipAny(index + 3, flags)
                                                                           : index;
}

qsizetype findDataTarget(const SqlTokens &tokens, qsizetype begin)
{
    const StatementHead head = tokens.head(begin);
    qsizetype table = findWrittenTable(tokens, head.verb);
    for (const TokenRange &body : head.cteBodies) {
        if (table < 0)
            table = findWrittenTable(tokens, tokens.head(body.begin).verb);
    }
    return table;
}

qsizetype findGrantTarget(const SqlTokens &tokens)
{
    const qsizetype on = tokens.find(tokens.all(), {u"ON"});
    if (on == tokens.size())
        return -1;
    if (tokens.is(on + 1, u"ALL"))
        return tokens.find({on, tokens.size()}, {u"SCHEMA"}) + 1;
    return tokens.skipAny(on + 1, {u"TABLE", u"DATABASE", u"SCHEMA", u"SEQUENCE", u"FUNCTION", u"PROCEDURE"});
}

DefinitionTarget findDefinitionTarget(const SqlTokens &tokens)
{
    if (tokens.is(0, u"TRUNCATE"))
        return {0, tokens.skipAny(1, {u"TABLE", u"ONLY"})};
    const qsizetype kind =
        tokens.isRuleDistSql()
            ? tokens.find({2, tokens.size()}, {u"RULE", u"UNIT", u"ALGORITHM", u"GENERATOR", u"AUDITOR"})
            : tokens.find(tokens.all(),
                          {u"TABLE", u"TABLES", u"VIEW", u"INDEX", u"SEQUENCE", u"DATABASE", u"SCHEMA",
                           u"FUNCTION", u"PROCEDURE", u"TRIGGER", u"EVENT", u"TYPE", u"DOMAIN", u"EXTENSION",
                           u"RULE", u"POLICY", u"SERVER", u"SUBSCRIPTION"});
    if (kind == tokens.size())
        return {};
    const qsizetype name = tokens.skipAny(
        skipExistenceTest(tokens, tokens.skipAny(kind + 1, {u"CONCURRENTLY"})), {u"ONLY", u"ON"});
    return {kind, tokens.isRuleDistSql() && tokens.is(name, u"TYPE") ? -1 : name};
}

} // namespace Countersign
