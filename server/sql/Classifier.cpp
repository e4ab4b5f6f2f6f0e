#include "server/sql/Classifier.h"

#include "server/base/Literals.h"
#include "server/base/Text.h"
#include "server/sql/BannedForms.h"
#include "server/sql/SqlTarget.h"

#include <algorithm>

namespace Countersign {
namespace {

Classification refusedAs(SqlRefusal refusal, const QString &type = {})
{
    return {.refusal = std::move(refusal), .type = type};
}

SqlRefusal unreadable(const QString &message, const QString &remedy)
{
    return {SqlRefusal::Kind::Unsupported, message, remedy};
}

Classification unsupportedStatement()
{
    return refusedAs(unreadable(
        u"This kind of statement is not supported."_tr,
        u"Send SELECT, VALUES, EXPLAIN, INSERT, UPDATE, DELETE, MERGE, CREATE, ALTER, DROP, TRUNCATE, GRANT, "
        u"REVOKE, a savepoint, or BEGIN, COMMIT or ROLLBACK with no modifiers."_tr));
}

Classification introspection(const QString &type)
{
    return refusedAs({SqlRefusal::Kind::Introspection, u"%1 is not run as SQL."_tr.arg(type),
                      u"Read the metadata and feature resources, or search the metadata."_tr},
                     type);
}

Classification accepted(StatementClass statementClass, SideEffect sideEffect, const QString &type)
{
    return {.statementClass = statementClass, .sideEffect = sideEffect, .type = type};
}

// MySQL ends a line comment at a line feed only, and a Proxy in front of it also at a carriage return.
bool hasAmbiguousEnd(const Token &comment)
{
    return !comment.text.startsWith(u"/*") && comment.text.trimmed().contains(u'\r');
}

bool isUnicodeName(const SqlTokens &tokens, qsizetype index)
{
    return tokens.dialect() == Dialect::PostgreSql && tokens.at(index).kind == TokenKind::QuotedName
           && tokens.at(index - 2).isWord(u"U") && tokens.isSymbol(index - 1, u"&")
           && tokens.at(index - 2).offset + 2 == tokens.at(index).offset;
}

std::optional<SqlRefusal> checkLexically(const SqlTokens &tokens)
{
    const auto isOpen = [](const Token &token) { return !token.terminated; };
    if (std::ranges::any_of(tokens.comments(), isOpen))
        return unreadable(u"A comment is never closed."_tr, u"End it with */."_tr);
    if (std::ranges::any_of(tokens.comments(), hasAmbiguousEnd))
        return unreadable(u"A line comment holds a carriage return."_tr, u"End lines with a line feed."_tr);
    if (tokens.depth() > maxSqlDepth) {
        return SqlRefusal{SqlRefusal::Kind::TooLarge,
                          u"Brackets are nested more than %1 deep."_tr.arg(maxSqlDepth), u"Simplify it."_tr};
    }
    for (qsizetype i = 0; i < tokens.size(); ++i) {
        if (isOpen(tokens.at(i)))
            return unreadable(u"A quote is never closed."_tr,
                              u"Close it, and double any quote inside it."_tr);
        if (isUnicodeName(tokens, i))
            return unreadable(u"Names with Unicode escapes are not supported."_tr, u"Spell the name out."_tr);
        if (tokens.isSymbol(i, u";") && i + 1 < tokens.size()) {
            return SqlRefusal{SqlRefusal::Kind::MultipleStatements,
                              u"The text holds more than one statement."_tr,
                              u"Send one statement in each call."_tr};
        }
    }
    return std::nullopt;
}

bool changesData(const SqlTokens &tokens, qsizetype verb)
{
    return tokens.isAny(verb, {u"INSERT", u"UPDATE", u"DELETE", u"MERGE"});
}

bool hasWritingCte(const SqlTokens &tokens, qsizetype begin)
{
    for (qsizetype i = begin; i < tokens.size(); ++i) {
        if (!tokens.is(i, u"WITH") || (i != begin && !tokens.isSymbol(i - 1, u"(")))
            continue;
        const StatementHead head = tokens.head(i);
        const auto writes = [&tokens](TokenRange body) { return changesData(tokens, body.begin); };
        if (changesData(tokens, head.verb) || std::ranges::any_of(head.cteBodies, writes))
            return true;
    }
    return false;
}

Classification classifyDataStatement(const SqlTokens &tokens, qsizetype begin)
{
    const qsizetype verb = tokens.head(begin).verb;
    if (!changesData(tokens, verb) && !tokens.isAny(verb, {u"SELECT", u"VALUES", u"TABLE"}))
        return unsupportedStatement();
    const QString type = tokens.name(verb).toUpper();
    if (!changesData(tokens, verb) && !hasWritingCte(tokens, begin))
        return accepted(StatementClass::Query, SideEffect::None, type);
    if (!changesData(tokens, verb) && tokens.find({verb, tokens.size()}, {u"INTO"}) < tokens.size()) {
        if (const auto refusal = findBannedForm(tokens, true))
            return refusedAs(*refusal, type);
    }
    Classification result = accepted(StatementClass::Dml, SideEffect::Data, type);
    result.target = tokens.qualifiedName(findDataTarget(tokens, begin));
    return result;
}

bool optionsTurnOnAnalyze(const SqlTokens &tokens, TokenRange options)
{
    return std::ranges::any_of(tokens.splitAtCommas(options), [&tokens](TokenRange option) {
        const QString name = tokens.name(option.begin).toLower();
        const QString value = tokens.name(option.begin + 1).toLower();
        return (name == u"analyze" || name == u"analyse") && value != u"false" && value != u"off"
               && value != u"0";
    });
}

Classification classifyExplain(const SqlTokens &tokens)
{
    const qsizetype begin = findExplainedStatement(tokens);
    const bool hasOptionList = begin > 1 && tokens.isSymbol(1, u"(");
    const bool runs = hasOptionList ? optionsTurnOnAnalyze(tokens, {2, tokens.after(1) - 1})
                                    : tokens.find({0, begin}, {u"ANALYZE", u"ANALYSE"}) < begin;
    Classification result = classifyDataStatement(tokens, begin);
    if (result.refusal) {
        const bool describesTable = tokens.dialect() == Dialect::MySql && !runs && tokens.at(1).isName()
                                    && tokens.afterQualifiedName(1) + 1 >= tokens.size();
        return describesTable ? introspection(u"EXPLAIN"_s) : result;
    }
    if (!runs)
        return {.type = u"EXPLAIN"_s, .target = result.target};
    result.statementClass = StatementClass::ExplainAnalyze;
    result.type = u"EXPLAIN ANALYZE"_s;
    return result;
}

std::optional<Classification> classifyTransactionControl(const SqlTokens &tokens)
{
    const auto control = [](const QString &type) {
        return accepted(StatementClass::TransactionControl, SideEffect::Transaction, type);
    };
    const auto savepoint = [&tokens](qsizetype name, const QString &type) {
        if (tokens.is(name, u"SAVEPOINT") && name > 0 && !tokens.is(0, u"SAVEPOINT"))
            ++name;
        if (!tokens.at(name).isName() || name + 1 != tokens.size())
            return unsupportedStatement();
        Classification result = accepted(StatementClass::Savepoint, SideEffect::Transaction, type);
        result.savepoint = tokens.at(name).unquoted();
        return result;
    };
    if (tokens.size() == 1 && tokens.isAny(0, {u"BEGIN", u"COMMIT", u"ROLLBACK"}))
        return control(tokens.name(0).toUpper());
    if (tokens.size() == 2 && tokens.isPhrase(0, {u"START", u"TRANSACTION"}))
        return control(u"START TRANSACTION"_s);
    if (tokens.is(0, u"SAVEPOINT"))
        return savepoint(1, u"SAVEPOINT"_s);
    if (tokens.is(0, u"RELEASE"))
        return savepoint(1, u"RELEASE SAVEPOINT"_s);
    if (tokens.isPhrase(0, {u"ROLLBACK", u"TO"}))
        return savepoint(2, u"ROLLBACK TO SAVEPOINT"_s);
    return std::nullopt;
}

Classification classifyByVerb(const SqlTokens &tokens)
{
    const QString verb = tokens.name(0).toUpper();
    if (tokens.isAny(0, {u"SHOW", u"DESCRIBE", u"DESC"}))
        return introspection(verb);
    if (!tokens.isBalanced())
        return refusedAs(unreadable(u"The brackets do not pair up."_tr, u"Close each bracket once."_tr));
    if (findExplainedStatement(tokens) > 0)
        return classifyExplain(tokens);
    if (const auto control = classifyTransactionControl(tokens))
        return *control;
    if (tokens.isAny(0, {u"GRANT", u"REVOKE"})) {
        Classification result = accepted(StatementClass::Dcl, SideEffect::Privileges, verb);
        result.target = tokens.qualifiedName(findGrantTarget(tokens));
        return result;
    }
    if (tokens.isAny(0, {u"CREATE", u"ALTER", u"DROP", u"TRUNCATE"})) {
        Classification result = accepted(
            StatementClass::Ddl, tokens.isRuleDistSql() ? SideEffect::Rules : SideEffect::Structure, verb);
        result.isDistSql = tokens.isRuleDistSql();
        result.target = tokens.qualifiedName(findDefinitionTarget(tokens).name);
        return result;
    }
    return classifyDataStatement(tokens, 0);
}

Classification classifyOne(const SqlTokens &tokens)
{
    if (const auto refusal = findBannedCommand(tokens))
        return refusedAs(*refusal);
    Classification result = classifyByVerb(tokens);
    if (result.refusal)
        return result;
    // A write under a plain EXPLAIN does not run, and has the clauses of a write.
    const bool hasReadForm = result.isRead() && findDataTarget(tokens, findExplainedStatement(tokens)) < 0;
    if (const auto refusal = findBannedForm(tokens, hasReadForm))
        return refusedAs(*refusal, result.type);
    result.sql = tokens.sql().toString();
    return result;
}

QStringView withoutOuterSpace(const SqlTokens &tokens, qsizetype end)
{
    const auto isSpace = [](QChar c) { return c.unicode() < 0x80 && c.isSpace(); };
    QStringView text = tokens.sql().first(end);
    while (!text.isEmpty() && isSpace(text.front()))
        text = text.sliced(1);
    while (!text.isEmpty() && isSpace(text.back()))
        text.chop(1);
    return text;
}

} // namespace

Classification classify(QStringView sql, Dialect dialect)
{
    if (sql.size() > maxSqlLength) {
        return refusedAs(
            {SqlRefusal::Kind::TooLarge,
             u"The statement is longer than %1."_tr.arg(Text::counted(maxSqlLength, u"character"_s)),
             u"Split it into several statements."_tr});
    }
    // A driver would cut the text at a NUL, or drop half a surrogate pair, and run what was never classified.
    if (sql.contains(QChar::Null) || !sql.isValidUtf16()) {
        return refusedAs(unreadable(u"The statement holds a NUL character or broken Unicode."_tr,
                                    u"Write binary data as a hexadecimal literal."_tr));
    }
    const SqlTokens tokens(sql, dialect);
    if (const auto refusal = checkLexically(tokens))
        return refusedAs(*refusal);
    const Token last = tokens.at(tokens.size() - 1);
    const QStringView statement = withoutOuterSpace(tokens, last.isSymbol(u";") ? last.offset : sql.size());
    return statement.size() == sql.size() ? classifyOne(tokens) : classifyOne(SqlTokens(statement, dialect));
}

QString statementClassName(StatementClass statementClass)
{
    switch (statementClass) {
    case StatementClass::Query:
        return u"query"_s;
    case StatementClass::ExplainAnalyze:
        return u"explain_analyze"_s;
    case StatementClass::Dml:
        return u"dml"_s;
    case StatementClass::Ddl:
        return u"ddl"_s;
    case StatementClass::Dcl:
        return u"dcl"_s;
    case StatementClass::TransactionControl:
        return u"transaction_control"_s;
    case StatementClass::Savepoint:
        return u"savepoint"_s;
    }
    Q_UNREACHABLE();
}

QString sideEffectName(SideEffect sideEffect)
{
    switch (sideEffect) {
    case SideEffect::None:
        return u"none"_s;
    case SideEffect::Data:
        return u"physical-data"_s;
    case SideEffect::Structure:
        return u"physical-structure"_s;
    case SideEffect::Rules:
        return u"rule-metadata"_s;
    case SideEffect::Privileges:
        return u"privilege-metadata"_s;
    case SideEffect::Transaction:
        return u"transaction-state"_s;
    }
    Q_UNREACHABLE();
}

} // namespace Countersign
