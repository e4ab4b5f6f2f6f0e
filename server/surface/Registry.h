#pragma once

#include "server/surface/Arguments.h"
#include "server/surface/Completion.h"
#include "server/surface/Modules.h"
#include "server/surface/ServiceContext.h"
#include "server/surface/ToolResult.h"

#include <functional>
#include <memory>

namespace Countersign {

class Observer;
class Service;

// Handlers block, and run on worker threads, several at once, even within one session.
using ToolHandler = std::function<ToolResult(const Arguments &, const ServiceContext &)>;
// An Error becomes a JSON-RPC error that carries the recovery payload.
using ResourceHandler = std::function<Result<QJsonObject>(const ResourceRequest &, const ServiceContext &)>;
using Completer = std::function<Result<Candidates>(const CompletionRequest &, const ServiceContext &)>;
using SessionEndHook = std::function<void(const SessionInfo &)>;

// Joins descriptors to the handlers that serve them. The gateway owns it.
//
// It is filled on one thread, in any order, and then sealed; mistakes are kept until seal()
// reports them. From then on it is thread-safe. Prompts need no handler.
class Registry
{
    Q_DISABLE_COPY_MOVE(Registry)

public:
    Registry();
    ~Registry();

    // Adds descriptors/MODULE.yaml.
    void addModule(const QString &module);
    void addDescriptors(const Result<Descriptors> &descriptors);

    // Names are full ones, such as "database_gateway_execute_query".
    void addTool(const QString &name, ToolHandler handler);
    // Takes the URI or template exactly as its descriptor spells it.
    void addResource(const QString &uriTemplate, ResourceHandler handler);
    // Completes that argument for every completion target that lists it.
    void addCompleter(const QString &argument, Completer completer);
    // The same for one prompt or URI template, where it goes before the general one.
    void addCompleter(const QString &reference, const QString &argument, Completer completer);
    // Hooks run once a session has ended and its last handler has returned, in the order added,
    // on a worker thread. They may block.
    void onSessionEnd(SessionEndHook hook);

    enum class ToolNames { Full, Short };
    // Fails on a duplicate, on a handler with no descriptor and on a descriptor with no handler.
    Result<void> seal(ToolNames names = ToolNames::Full);

    // Everything that was added, with tools under their full names. With short names, the registry
    // itself rewrites the replies that mention them.
    const Descriptors &descriptors() const;

    // What tools/call and resources/read do, with no protocol in between.
    ToolResult callTool(const QString &name, const QJsonObject &arguments,
                        const ServiceContext &context) const;
    Result<QJsonObject> readResource(const QString &uri, const ServiceContext &context) const;
    void endSession(const SessionInfo &session) const;

    // Tells the clients that subscribed to the URI. Only one that could read it can subscribe.
    // Any thread; it does not block.
    void notifyResourceUpdated(const QString &uri) const;

    // At any time. Once removeObserver() returns, the observer is no longer called.
    void addObserver(Observer *observer);
    void removeObserver(Observer *observer);

    // The registry as a dispatcher sees it.
    Service &service();

private:
    class Private;
    std::unique_ptr<Private> d;
};

} // namespace Countersign
