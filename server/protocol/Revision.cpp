#include "server/protocol/Revision.h"

#include "server/base/JsonWriter.h"

#include <array>

namespace Countersign {
namespace {

constexpr std::array<QStringView, 5> revisionNames{u"2024-11-05", u"2025-03-26", u"2025-06-18", u"2025-11-25",
                                                   u"2026-07-28"};

// The lists change only with a restart. Resources describe live databases, so they are not cached.
constexpr std::chrono::milliseconds listLifetime = 5min;

QJsonObject fittedEntry(QJsonObject entry, Revision revision)
{
    if (revision >= Revision::V20250618)
        return entry;
    entry.remove(u"title");
    entry.remove(u"outputSchema");
    entry.remove(u"_meta");
    if (revision < Revision::V20250326 && entry.contains(u"inputSchema"))
        entry.remove(u"annotations");
    if (entry.contains(u"arguments")) {
        QJsonArray fitted;
        const QJsonArray arguments = entry.value(u"arguments").toArray();
        for (const auto &argument : arguments)
            fitted.append(fittedEntry(argument.toObject(), revision));
        entry.insert(u"arguments", fitted);
    }
    return entry;
}

} // namespace

QString revisionName(Revision revision)
{
    return revisionNames.at(static_cast<size_t>(revision)).toString();
}

std::optional<Revision> revisionFromName(const QString &name, TransportKind transport)
{
    // The first revision had an HTTP transport of its own, which is not served.
    for (size_t i = transport == TransportKind::Http ? 1 : 0; i < revisionNames.size(); ++i) {
        if (revisionNames.at(i) == name)
            return static_cast<Revision>(i);
    }
    return std::nullopt;
}

QJsonArray supportedRevisionNames(TransportKind transport)
{
    QJsonArray names;
    for (const QStringView name : revisionNames) {
        if (revisionFromName(name.toString(), transport))
            names.prepend(name.toString());
    }
    return names;
}

Revision negotiateRevision(const QString &requested, TransportKind transport)
{
    const std::optional<Revision> revision = revisionFromName(requested, transport);
    return revision && !isStateless(*revision) ? *revision : Revision::V20251125;
}

bool isStatelessRequest(const Message &message, TransportKind transport)
{
    if (message.method == u"server/discover")
        return true;
    const QJsonValue version = message.protocolMeta(u"protocolVersion");
    if (version.isUndefined())
        return false;
    const std::optional<Revision> revision = revisionFromName(version.toString(), transport);
    return !revision || isStateless(*revision);
}

RpcResult<Revision> statelessRevision(const Message &message, TransportKind transport)
{
    const QJsonValue version = message.protocolMeta(u"protocolVersion");
    if (!version.isString() || !message.protocolMeta(u"clientCapabilities").isObject()) {
        return RpcError{RpcCode::InvalidParams,
                        u"A request with no session needs %1 and %2 in params._meta."_s.arg(
                            protocolMetaKey(u"protocolVersion"), protocolMetaKey(u"clientCapabilities"))};
    }
    if (!revisionFromName(version.toString(), transport)) {
        return RpcError{RpcCode::UnsupportedVersion,
                        u"That protocol version is not served. Use one of data.supported."_s,
                        {{u"supported"_s, supportedRevisionNames(transport)}, {u"requested"_s, version}}};
    }
    return Revision::V20260728;
}

bool hasMethod(Revision revision, const QString &method)
{
    static const QStringList common{
        u"tools/list"_s,     u"tools/call"_s,   u"resources/list"_s, u"resources/templates/list"_s,
        u"resources/read"_s, u"prompts/list"_s, u"prompts/get"_s,    u"completion/complete"_s};
    static const QStringList inSession{u"initialize"_s, u"ping"_s, u"logging/setLevel"_s,
                                       u"resources/subscribe"_s, u"resources/unsubscribe"_s};
    static const QStringList stateless{u"server/discover"_s, u"subscriptions/listen"_s};
    return common.contains(method) || (isStateless(revision) ? stateless : inSession).contains(method);
}

ResultWriter::ResultWriter(Revision revision, const ServerDescription &server)
    : m_revision(revision)
    , m_server(server)
{
}

QByteArray ResultWriter::introduction(TransportKind transport) const
{
    const QJsonObject fixedList{{u"listChanged"_s, false}};
    QJsonObject capabilities{{u"tools"_s, fixedList},
                             {u"prompts"_s, fixedList},
                             {u"resources"_s, QJsonObject{{u"subscribe"_s, true}, {u"listChanged"_s, false}}},
                             {u"logging"_s, QJsonObject()}};
    if (m_revision >= Revision::V20250326)
        capabilities.insert(u"completions", QJsonObject());

    QJsonObject result{{u"capabilities"_s, capabilities}, {u"instructions"_s, m_server.instructions}};
    if (isStateless(m_revision)) {
        result.insert(u"supportedVersions", supportedRevisionNames(transport));
    } else {
        result.insert(u"protocolVersion", revisionName(m_revision));
        result.insert(u"serverInfo", serverInfo());
    }
    return plain(cacheable(result, listLifetime));
}

QByteArray ResultWriter::list(const QString &key, const QJsonArray &entries) const
{
    QJsonArray fitted;
    for (const auto &entry : entries)
        fitted.append(fittedEntry(entry.toObject(), m_revision));
    return plain(cacheable({{key, fitted}}, listLifetime));
}

QByteArray ResultWriter::resource(const QJsonObject &contents) const
{
    return plain(cacheable({{u"contents"_s, QJsonArray{contents}}}, 0ms));
}

QByteArray ResultWriter::tool(const ToolOutput &output) const
{
    const bool isStructured = m_revision >= Revision::V20250618;
    QJsonObject head{{u"isError"_s, output.isError}};
    if (isStructured && !output.meta.isEmpty())
        head.insert(u"_meta", output.meta);

    // The payload may be megabytes of rows, so it is spliced in, never parsed.
    QByteArray result = plain(head);
    result.reserve(result.size() + output.json.size() * 5 / 2);
    result.chop(1);
    result += ",\"content\":[";
    if (!output.json.isEmpty()) {
        result += "{\"type\":\"text\",\"text\":";
        Json::appendString(result, QByteArrayView(output.json));
        result += "},";
    }
    for (const auto &item : output.content) {
        if (isStructured || item.toObject().value(u"type").toString() != u"resource_link")
            result.append(Json::toBytes(item)).append(',');
    }
    if (result.endsWith(','))
        result.chop(1);
    result += ']';
    // Some clients check an error against the output schema too, and then lose its message.
    if (isStructured && !output.isError && !output.json.isEmpty())
        result.append(",\"structuredContent\":").append(output.json);
    result += '}';
    return result;
}

QByteArray ResultWriter::plain(QJsonObject result) const
{
    if (isStateless(m_revision)) {
        QJsonObject meta = result.value(u"_meta").toObject();
        meta.insert(protocolMetaKey(u"serverInfo"), serverInfo());
        result.insert(u"_meta", meta);
        result.insert(u"resultType", u"complete"_s);
    }
    return Json::toBytes(result);
}

RpcError ResultWriter::error(RpcError error) const
{
    if (isStateless(m_revision) && error.code == RpcCode::ResourceNotFound)
        error.code = RpcCode::InvalidParams;
    return error;
}

QJsonObject ResultWriter::serverInfo() const
{
    return {{u"name"_s, m_server.name}, {u"version"_s, m_server.version}};
}

QJsonObject ResultWriter::cacheable(QJsonObject result, std::chrono::milliseconds lifetime) const
{
    if (isStateless(m_revision)) {
        result.insert(u"ttlMs", static_cast<qint64>(lifetime.count()));
        result.insert(u"cacheScope", u"private"_s);
    }
    return result;
}

} // namespace Countersign
