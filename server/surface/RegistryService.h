#pragma once

#include "server/protocol/Service.h"
#include "server/surface/HandlerTable.h"
#include "server/surface/ToolNaming.h"

namespace Countersign {

// Presents a registry's handlers to the protocol: it picks the channel for each failure, adds resource
// links and shortens tool names.
class RegistryService final : public Service
{
public:
    explicit RegistryService(const HandlerTable &handlers);

    // Before the first request.
    void setToolNaming(ToolNaming naming);

    ServerDescription describe() const override;
    QJsonArray list(List which) const override;
    bool changesData(const QString &tool) const override;
    bool sendsUpdatesOf(const QString &uri) const override;
    RpcResult<ToolOutput> callTool(const QString &name, const QJsonObject &arguments,
                                   const CallContext &context) const override;
    RpcResult<QJsonObject> readResource(const QString &uri, const CallContext &context) const override;
    RpcResult<QJsonObject> getPrompt(const QString &name, const QJsonObject &arguments,
                                     const CallContext &context) const override;
    RpcResult<QJsonObject> complete(const CompletionQuery &query, const CallContext &context) const override;
    void releaseSession(const SessionInfo &session) const override;

private:
    RpcError rpcError(RpcCode code, const QJsonObject &payload) const;

    const HandlerTable &m_handlers;
    ToolNaming m_naming;
};

} // namespace Countersign
