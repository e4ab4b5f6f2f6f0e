#pragma once

#include "server/protocol/Service.h"

#include <atomic>

namespace Countersign {

// What mcp-fixture serves through the product's dispatcher and transports: the test_ tools, test:// resources
// and prompts that the conformance suite asks for, and these tools for our own tests:
//
//   echo           gives back its arguments, and what is known of the session
//   read, write    report progress, then wait until the file `until` exists or they are cancelled
//   touch          tells subscribers that `uri` has changed
//   form           shows a form, and gives back the answer
//   flood          answers with more than the sockets' buffers hold
//   print, throw   misbehave as a driver or a plugin might
//   state          counts waiting calls and bytes on the heap
class FixtureService final : public Service
{
public:
    FixtureService();

    ServerDescription describe() const override;
    QJsonArray list(List which) const override;
    bool changesData(const QString &tool) const override { return tool == u"write"; }
    RpcResult<ToolOutput> callTool(const QString &name, const QJsonObject &arguments,
                                   const CallContext &context) const override;
    RpcResult<QJsonObject> readResource(const QString &uri, const CallContext &context) const override;
    RpcResult<QJsonObject> getPrompt(const QString &name, const QJsonObject &arguments,
                                     const CallContext &context) const override;
    RpcResult<QJsonObject> complete(const CompletionQuery &query, const CallContext &context) const override;
    void releaseSession(const SessionInfo &) const override {}

private:
    void addConformanceTools();
    void addOwnTools();
    ToolOutput wait(const QJsonObject &arguments, const CallContext &context);

    QMap<QString, std::function<ToolOutput(const QJsonObject &, const CallContext &)>> m_tools;
    std::atomic_int m_waiting = 0;
};

} // namespace Countersign
