#include "server/sql/Quoting.h"

#include "server/sql/Lexer.h"
#include "server/sql/ProxyHint.h"

namespace Countersign {
namespace {

QString enclosed(QString text, QChar quote)
{
    return quote + text.replace(quote, QString(2, quote)) + quote;
}

bool isOneDistSqlString(const QString &literal)
{
    const QList<Token> tokens = tokenize(literal, Dialect::MySql);
    return tokens.size() == 1 && tokens.first().terminated;
}

// A Proxy cuts a hint out of a statement even when it stands inside quotes.
bool reachesProxyIntact(QStringView text)
{
    return !text.contains(QChar::Null) && !mentionsProxyHint(text);
}

} // namespace

QString quoteIdentifier(QStringView name, Dialect dialect)
{
    return enclosed(name.toString(), dialect == Dialect::MySql ? u'`' : u'"');
}

QString quoteQualifiedName(const QStringList &parts, Dialect dialect)
{
    QStringList quoted;
    for (const QString &part : parts) {
        if (!part.isEmpty())
            quoted.append(quoteIdentifier(part, dialect));
    }
    return quoted.join(u'.');
}

QString quoteLiteral(QStringView text, Dialect dialect)
{
    QString body = text.toString();
    if (dialect == Dialect::MySql)
        body.replace(u'\\', u"\\\\"_s).replace(QChar::Null, u"\\0"_s);
    return enclosed(body, u'\'');
}

Result<QString> quoteDistSqlIdentifier(QStringView name)
{
    if (name.isEmpty() || name.contains(u'`') || !reachesProxyIntact(name)) {
        return Error{ErrorCode::InvalidArgument,
                     u"A name in DistSQL cannot be empty, or hold a backtick, a NUL or a Proxy hint."_tr,
                     u"Use another name."_tr};
    }
    return u'`' + name.toString() + u'`';
}

Result<QString> quoteDistSqlLiteral(QStringView text)
{
    if (text.trimmed().size() != text.size()) {
        return Error{
            ErrorCode::InvalidArgument,
            u"A value in DistSQL cannot begin or end with white space, because the Proxy trims it."_tr,
            u"Remove the white space."_tr};
    }
    // The Proxy stores what stands between the quotes as typed, so the only freedom is the kind of quote.
    for (const QChar quote : {u'\'', u'"'}) {
        const QString literal = quote + text.toString() + quote;
        if (isOneDistSqlString(literal) && reachesProxyIntact(text))
            return literal;
    }
    return Error{
        ErrorCode::InvalidArgument,
        u"A value in DistSQL cannot hold both kinds of quote, a final backslash, a NUL or a Proxy hint."_tr,
        u"Use another value."_tr};
}

} // namespace Countersign
