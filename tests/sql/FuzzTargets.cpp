#include "tests/sql/FuzzTargets.h"

#include "server/config/JdbcUrl.h"
#include "server/descriptor/UriTemplate.h"
#include "server/sql/Lexer.h"
#include "server/sql/Quoting.h"
#include "server/sql/Statement.h"
#include "server/transport/LineFramer.h"
#include "tests/sql/Invariants.h"

#include <QJsonDocument>
#include <QUrl>

namespace Countersign {
namespace {

QString faultInSql(const QByteArray &input)
{
    for (const Dialect dialect : {Dialect::MySql, Dialect::PostgreSql, Dialect::Sqlite}) {
        if (QString broken = findBrokenInvariant(QString::fromUtf8(input), dialect); !broken.isEmpty())
            return broken;
    }
    return {};
}

QString faultInDistSql(const QByteArray &input)
{
    const QString text = QString::fromUtf8(input);
    for (const Result<QString> &quoted : {quoteDistSqlIdentifier(text), quoteDistSqlLiteral(text)}) {
        if (!quoted)
            continue;
        const QString sql = u"(%1=1)"_s.arg(*quoted);
        const QList<Token> tokens = tokenize(sql, Dialect::MySql);
        if (tokens.size() != 5 || tokens.at(1).text.sliced(1).chopped(1) != text)
            return u"quoted text is not one token that holds it as typed"_s;
    }
    const Statement statement = Statement(u"KEY="_s).appendSecret(Secret::literal(text));
    if (statement.shownText() != u"KEY='******'")
        return u"a secret changes the shown text"_s;
    if (!text.isEmpty() && statement.scrub(text) != Secret::marker())
        return u"a secret survives in a message"_s;
    return {};
}

QString faultInJdbcUrl(const QByteArray &input)
{
    // The input is followed by a password, wherever that then falls.
    const QString url = QString::fromUtf8(input);
    const QString password = u"Zq73915Zq"_s;
    for (const QString &ending : {QString(), u"?password="_s + password, u";PWD="_s + password}) {
        const Result<JdbcUrl> parsed = parseJdbcUrl(url + ending, u"/base"_s);
        if (!parsed && parsed.error().message.isEmpty())
            return u"an error names no cause"_s;
        if (!parsed && !url.contains(password) && parsed.error().text().contains(password))
            return u"an error quotes the password"_s;
        if (parsed && (parsed->endpoint.port < 0 || parsed->endpoint.port > 65535))
            return u"the port is out of range"_s;
    }
    return {};
}

QString faultInUri(const QByteArray &input)
{
    const QString text = QString::fromUtf8(input);
    const UriTemplate own(text);
    if (own.isValid() && !own.match(own.shape()))
        return u"a template does not match its own shape"_s;
    const UriTemplate tables(u"s://tables/{table}"_s);
    if (const auto values = tables.match(u"s://tables/"_s + text);
        values && values->value(u"table"_s).isEmpty())
        return u"a variable is empty"_s;
    const auto values = tables.match(u"s://tables/"_s + QString::fromLatin1(QUrl::toPercentEncoding(text)));
    if (!text.isEmpty() && !text.contains(QChar::Null) && (!values || values->value(u"table"_s) != text))
        return u"an encoded name does not come back"_s;
    return {};
}

QByteArrayList repliesTo(const QByteArray &stream, qsizetype chunkSize)
{
    LineFramer framer(700);
    QByteArrayList replies;
    for (qsizetype offset = 0; offset < stream.size(); offset += chunkSize) {
        const QList<Envelope> envelopes = framer.feed(stream.mid(offset, chunkSize));
        for (const Envelope &envelope : envelopes) {
            for (const Message &message : envelope.messages) {
                replies.append(message.kind == Message::Kind::Invalid
                                   ? errorMessage(message.id, message.defect)
                                   : resultMessage(message.id, "{}"));
            }
        }
    }
    return replies;
}

QString faultInFraming(const QByteArray &input)
{
    const QByteArray stream = input + "\n{\"jsonrpc\":\"2.0\",\"id\":77,\"method\":\"ping\"}\n";
    const QByteArrayList replies = repliesTo(stream, stream.size());
    if (replies != repliesTo(stream, 1 + input.size() % 7))
        return u"the messages depend on how the bytes arrive"_s;
    if (!replies.endsWith(resultMessage(77, "{}")))
        return u"the next message is lost"_s;
    for (const QByteArray &reply : replies) {
        if (reply.contains('\n') || !QJsonDocument::fromJson(reply).isObject())
            return u"a reply is not one line of JSON"_s;
    }
    return {};
}

const QMap<QString, QString (*)(const QByteArray &)> &fuzzTargets()
{
    static const QMap<QString, QString (*)(const QByteArray &)> targets{{u"sql"_s, faultInSql},
                                                                        {u"distsql"_s, faultInDistSql},
                                                                        {u"jdbc"_s, faultInJdbcUrl},
                                                                        {u"uri"_s, faultInUri},
                                                                        {u"framing"_s, faultInFraming}};
    return targets;
}

} // namespace

QStringList fuzzTargetNames()
{
    return fuzzTargets().keys();
}

QString findFault(const QString &target, const QByteArray &input)
{
    const auto check = fuzzTargets().value(target);
    return check ? check(input) : u"there is no such target"_s;
}

} // namespace Countersign

// libFuzzer's way in. COUNTERSIGN_FUZZ names the target.
extern "C" int LLVMFuzzerTestOneInput(const char *data, size_t size)
{
    static const QString target = qEnvironmentVariable("COUNTERSIGN_FUZZ");
    if (const QString fault = Countersign::findFault(target, QByteArray(data, qsizetype(size)));
        !fault.isEmpty())
        qFatal("%s", qUtf8Printable(fault));
    return 0;
}
