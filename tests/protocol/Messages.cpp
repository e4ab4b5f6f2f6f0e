#include "tests/protocol/Messages.h"

#include "server/base/Literals.h"

#include <QJsonDocument>

namespace Countersign {

QByteArray doubleQuoted(QByteArray text)
{
    return text.replace('\'', '"');
}

QJsonObject json(const QByteArray &text)
{
    const QJsonDocument document = QJsonDocument::fromJson(doubleQuoted(text));
    if (!document.isObject())
        qFatal("The test's own JSON is broken: %s", text.constData());
    return document.object();
}

QJsonObject rpcRequest(const QString &method, const QJsonObject &params)
{
    static int lastId = 0;
    return {{u"jsonrpc"_s, u"2.0"_s}, {u"id"_s, ++lastId}, {u"method"_s, method}, {u"params"_s, params}};
}

QJsonObject toolParams(const QString &tool, const QJsonObject &arguments)
{
    return {{u"name"_s, tool}, {u"arguments"_s, arguments}, {u"_meta"_s, json("{'progressToken': 'p'}")}};
}

QJsonObject statelessParams(QJsonObject params, const QJsonObject &moreMeta)
{
    QJsonObject meta = params.value(u"_meta").toObject();
    const QString prefix = u"io.modelcontextprotocol/"_s;
    meta.insert(prefix + u"protocolVersion"_s, u"2026-07-28"_s);
    meta.insert(prefix + u"clientCapabilities"_s, QJsonObject());
    for (auto entry = moreMeta.constBegin(); entry != moreMeta.constEnd(); ++entry)
        meta.insert(prefix + entry.key(), entry.value());
    params.insert(u"_meta", meta);
    return params;
}

QJsonObject queryArguments(const QString &sql, const QString &database)
{
    return {{u"database"_s, database}, {u"sql"_s, sql}};
}

QJsonObject updateArguments(const QString &sql, const QString &database)
{
    return {{u"database"_s, database}, {u"sql"_s, sql}, {u"execution_mode"_s, u"execute"_s}};
}

int errorCode(const QJsonObject &response)
{
    return response[u"error"][u"code"].toInt();
}

QString errorText(const QJsonObject &response)
{
    return response[u"error"][u"message"].toString();
}

} // namespace Countersign
