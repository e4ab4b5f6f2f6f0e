#pragma once

#include "server/protocol/JsonRpc.h"
#include "server/protocol/SessionInfo.h"

#include <QJsonArray>

// The revisions of MCP, and every difference in the shape of their results. Handlers produce
// one shape, and the functions here fit it to the client.

namespace Countersign {

enum class Revision { V20241105, V20250326, V20250618, V20251125, V20260728 };

QString revisionName(Revision revision);
// Empty for one that the transport does not serve.
std::optional<Revision> revisionFromName(const QString &name, TransportKind transport);
// Newest first.
QJsonArray supportedRevisionNames(TransportKind transport);
// The answer to the version in an initialize request.
Revision negotiateRevision(const QString &requested, TransportKind transport);

// A stateless revision has no initialize: each request says who sends it.
inline bool isStateless(Revision revision)
{
    return revision >= Revision::V20260728;
}
bool isStatelessRequest(const Message &message, TransportKind transport);
// Checks what a stateless request must say about itself.
RpcResult<Revision> statelessRevision(const Message &message, TransportKind transport);
bool hasMethod(Revision revision, const QString &method);

struct ServerDescription
{
    QString name;
    QString version;
    QString instructions;
};

struct ToolOutput
{
    QByteArray json;    // an object, sent both as text and as structured content; may be empty
    QJsonArray content; // the items after that text
    QJsonObject meta;
    bool isError = false;
};

// Writes results for one revision.
class ResultWriter
{
public:
    ResultWriter(Revision revision, const ServerDescription &server);

    // The result of initialize or of server/discover.
    QByteArray introduction(TransportKind transport) const;
    QByteArray list(const QString &key, const QJsonArray &entries) const;
    QByteArray resource(const QJsonObject &contents) const;
    QByteArray tool(const ToolOutput &output) const;
    QByteArray plain(QJsonObject result) const;

    RpcError error(RpcError error) const;

private:
    QJsonObject serverInfo() const;
    QJsonObject cacheable(QJsonObject result, std::chrono::milliseconds lifetime) const;

    Revision m_revision;
    const ServerDescription &m_server;
};

} // namespace Countersign
