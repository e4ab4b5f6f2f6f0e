#include "server/protocol/JsonRpc.h"

#include "server/base/JsonWriter.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>

namespace Countersign {
namespace {

Message invalidMessage(RpcCode code, const QString &problem, const QJsonValue &id = {})
{
    return {.kind = Message::Kind::Invalid, .id = id, .defect = {code, problem}};
}

// Done before parsing, so that nothing recursive ever sees a deep value.
bool isNestedTooDeeply(const QByteArray &bytes)
{
    int depth = 0;
    bool inString = false;
    for (qsizetype i = 0; i < bytes.size(); ++i) {
        const char c = bytes.at(i);
        if (c == '"')
            inString = !inString;
        else if (inString)
            i += c == '\\' ? 1 : 0;
        else if (c == ']' || c == '}')
            --depth;
        else if ((c == '[' || c == '{') && ++depth > maxMessageDepth)
            return true;
    }
    return false;
}

bool isValidId(const QJsonValue &id)
{
    // toInteger() gives its fallback for anything but a whole number that fits.
    return id.isString() || (id.isDouble() && id.toInteger(0) == id.toInteger(1));
}

Message readMessage(const QJsonValue &value)
{
    const QJsonObject object = value.toObject();
    const QJsonValue id = isValidId(object[u"id"]) ? object[u"id"] : QJsonValue();
    const auto refuse = [&](const QString &problem) {
        return invalidMessage(RpcCode::InvalidRequest, problem, id);
    };
    if (object[u"jsonrpc"].toString() != u"2.0")
        return refuse(u"A message must be an object with \"jsonrpc\": \"2.0\"."_s);
    if (!object.contains(u"method") && (object.contains(u"result") || object.contains(u"error")))
        return {.kind = Message::Kind::Response, .id = id, .params = object};
    if (!object[u"method"].isString())
        return refuse(u"A request must name its \"method\" as a string."_s);
    if (object.contains(u"id") && id.isNull())
        return refuse(u"A request's \"id\" must be a string or a 64-bit integer."_s);

    const QJsonValue params = object[u"params"];
    if (!id.isNull() && !params.isObject() && !params.isUndefined() && !params.isNull())
        return invalidMessage(RpcCode::InvalidParams, u"\"params\" must be an object."_s, id);
    return {.kind = id.isNull() ? Message::Kind::Notification : Message::Kind::Request,
            .id = id,
            .method = object[u"method"].toString(),
            .params = params.toObject()};
}

QByteArray withVersion(QJsonObject message)
{
    message.insert(u"jsonrpc", u"2.0"_s);
    return Json::toBytes(message);
}

} // namespace

QJsonValue Message::protocolMeta(QStringView name) const
{
    const QJsonObject meta = params[u"_meta"].toObject();
    return meta.isEmpty() ? QJsonValue(QJsonValue::Undefined) : meta[protocolMetaKey(name)];
}

QString Message::target() const
{
    if (method == u"completion/complete") {
        const QJsonValue reference = params[u"ref"];
        return reference[u"name"].toString(reference[u"uri"].toString());
    }
    return params[method.startsWith(u"resources/") ? u"uri"_s : u"name"_s].toString();
}

QString protocolMetaKey(QStringView name)
{
    return u"io.modelcontextprotocol/%1"_s.arg(name);
}

Envelope unreadEnvelope(const QByteArray &bytes, const QString &problem)
{
    static const QString id = uR"("id"\s*:\s*(-?\d+|"[^"]*"))"_s;
    static const QString plainField = uR"("\w+"\s*:\s*"[^"\\]*")"_s;
    static const QRegularExpression leading(uR"(\A\s*\{\s*(?:%1\s*,\s*)*%2\s*,)"_s.arg(plainField, id));
    static const QRegularExpression trailing(uR"(,\s*%2(?:\s*,\s*%1)*\s*\}\s*\z)"_s.arg(plainField, id));
    QString found = leading.match(QString::fromUtf8(bytes.left(idSearchBytes))).captured(1);
    if (found.isEmpty())
        found = trailing.match(QString::fromUtf8(bytes.right(idSearchBytes))).captured(1);
    const QJsonValue value = QJsonDocument::fromJson('[' + found.toUtf8() + ']').array().at(0);
    return {{invalidMessage(RpcCode::InvalidRequest, problem, isValidId(value) ? value : QJsonValue())}};
}

Envelope parseEnvelope(const QByteArray &bytes)
{
    const auto refuse = [](RpcCode code, const QString &problem) {
        return Envelope{{invalidMessage(code, problem)}};
    };
    if (isNestedTooDeeply(bytes)) {
        return unreadEnvelope(
            bytes,
            u"The message is nested more than %1 levels deep. Send a flatter one."_s.arg(maxMessageDepth));
    }
    QJsonParseError error;
    const QJsonDocument document = QJsonDocument::fromJson(bytes, &error);
    if (error.error != QJsonParseError::NoError) {
        return refuse(
            RpcCode::ParseError,
            u"The message is not valid JSON (%1, at byte %2). Send one JSON-RPC object in UTF-8."_s.arg(
                error.errorString(), QString::number(error.offset)));
    }
    if (document.isObject())
        return {{readMessage(document.object())}};

    const QJsonArray items = document.array();
    if (items.isEmpty() || items.size() > maxBatchSize)
        return refuse(RpcCode::InvalidRequest, u"A batch holds 1 to %1 messages."_s.arg(maxBatchSize));
    Envelope batch{{}, true};
    for (const auto &item : items)
        batch.messages.append(readMessage(item));
    return batch;
}

QByteArray resultMessage(const QJsonValue &id, const QByteArray &result)
{
    constexpr qsizetype framingBytes = 128; // also leaves room for what a transport appends
    QByteArray message;
    message.reserve(result.size() + framingBytes);
    message += "{\"jsonrpc\":\"2.0\",\"id\":";
    message += id.isString() ? Json::toBytes(id) : QByteArray::number(id.toInteger());
    message += ",\"result\":";
    message += result;
    message += '}';
    return message;
}

QByteArray errorMessage(const QJsonValue &id, const RpcError &error)
{
    QJsonObject body{{u"code"_s, static_cast<int>(error.code)}, {u"message"_s, error.message}};
    if (!error.data.isEmpty())
        body.insert(u"data", error.data);
    QJsonObject message{{u"error"_s, body}};
    if (!id.isNull())
        message.insert(u"id", id);
    return withVersion(message);
}

QByteArray notificationMessage(const QString &method, const QJsonObject &params)
{
    return withVersion({{u"method"_s, method}, {u"params"_s, params}});
}

QByteArray requestMessage(qint64 id, const QString &method, const QJsonObject &params)
{
    return withVersion({{u"id"_s, id}, {u"method"_s, method}, {u"params"_s, params}});
}

} // namespace Countersign
