#include "server/sql/SqlSecrets.h"

#include "server/sql/SqlTokens.h"

#include <algorithm>
#include <array>

namespace Countersign {
namespace {

bool soundsSecret(const QString &name)
{
    static constexpr std::array words{u"password", u"passwd",     u"pwd", u"token",
                                      u"secret",   u"credential", u"key", u"salt"};
    return std::ranges::any_of(
        words, [&name](QStringView word) { return name.contains(word, Qt::CaseInsensitive); });
}

// A connection string with a password in it: user:password@host, or password=...
bool holdsCredentials(const QString &value)
{
    const qsizetype authority = value.indexOf(u"://");
    return (authority >= 0 && value.indexOf(u'@', authority) > value.indexOf(u':', authority + 1)
            && value.indexOf(u':', authority + 1) > 0)
           || value.contains(u"password", Qt::CaseInsensitive)
           || value.contains(u"pwd=", Qt::CaseInsensitive);
}

bool isDistSqlSecret(const SqlTokens &tokens, qsizetype index)
{
    if (!tokens.isSymbol(index - 1, u"=") || tokens.at(index).kind == TokenKind::Symbol)
        return false;
    const QString key = tokens.name(index - 2);
    if (tokens.is(index - 2, u"URL"))
        return holdsCredentials(tokens.name(index));
    if (tokens.at(index - 2).kind != TokenKind::String)
        return tokens.is(index - 2, u"PASSWORD")
               || (key.contains(u"key", Qt::CaseInsensitive) && tokens.is(1, u"ENCRYPT"));
    // Any property of an encryption algorithm that we do not know may be part of its key.
    return tokens.is(1, u"ENCRYPT") ? key != u"digest-algorithm-name" : soundsSecret(key);
}

bool isDefinitionSecret(const SqlTokens &tokens, qsizetype index)
{
    if (tokens.at(index).kind != TokenKind::String)
        return false;
    const qsizetype keyword =
        index - 1 - int(tokens.isSymbol(index - 1, u"=") || tokens.isSymbol(index - 1, u"("));
    if (tokens.isAny(keyword, {u"CONNECTION", u"URL"}))
        return holdsCredentials(tokens.name(index));
    // IDENTIFIED BY 'x', and IDENTIFIED WITH plugin BY, AS or USING 'x'
    const bool authenticates =
        tokens.isAny(keyword, {u"BY", u"AS", u"USING"})
        && (tokens.is(keyword - 1, u"IDENTIFIED") || tokens.is(keyword - 3, u"IDENTIFIED"));
    return authenticates || tokens.isAny(keyword, {u"PASSWORD", u"SSLPASSWORD", u"SECRET", u"TOKEN"});
}

} // namespace

Statement hideSecrets(QStringView sql, Dialect dialect)
{
    const SqlTokens tokens(sql, dialect);
    if (!tokens.isAny(0, {u"CREATE", u"ALTER", u"GRANT"}))
        return Statement(sql.toString());
    Statement statement;
    qsizetype copied = 0;
    for (qsizetype i = 0; i < tokens.size(); ++i) {
        if (!(tokens.isRuleDistSql() ? isDistSqlSecret(tokens, i) : isDefinitionSecret(tokens, i)))
            continue;
        statement.append(sql.sliced(copied, tokens.at(i).offset - copied).toString());
        statement.appendHidden(tokens.at(i).text.toString());
        copied = tokens.at(i).end();
    }
    return statement.append(sql.sliced(copied).toString());
}

} // namespace Countersign
