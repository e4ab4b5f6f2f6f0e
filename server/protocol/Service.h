#pragma once

#include "server/base/CancelToken.h"
#include "server/protocol/ClientLink.h"
#include "server/protocol/Observer.h"
#include "server/protocol/Revision.h"

#include <shared_mutex>

namespace Countersign {

struct CallContext
{
    SessionInfo session;
    CancelToken cancel;
    ClientLink *client = nullptr;
    bool isOverQuota = false; // a tool call beyond SessionInfo::maxToolCalls
};

struct CompletionQuery
{
    QString reference; // a prompt's name or a URI template
    QString argument;
    QString prefix;
    QJsonObject context;
};

// What a dispatcher serves. Every member is thread-safe. Those that take a context run on worker threads
// and may block; the others must not.
class Service
{
    Q_DISABLE_COPY_MOVE(Service)

public:
    enum class List { Tools, Resources, ResourceTemplates, Prompts };

    Service() = default;
    virtual ~Service() = default;

    virtual ServerDescription describe() const = 0;
    virtual QJsonArray list(List which) const = 0;
    // A call to such a tool is given time to finish at shutdown.
    virtual bool changesData(const QString &tool) const = 0;
    // A listener is promised only these.
    virtual bool sendsUpdatesOf(const QString & /*uri*/) const { return true; }

    virtual RpcResult<ToolOutput> callTool(const QString &name, const QJsonObject &arguments,
                                           const CallContext &context) const = 0;
    // Gives the one item of "contents".
    virtual RpcResult<QJsonObject> readResource(const QString &uri, const CallContext &context) const = 0;
    virtual RpcResult<QJsonObject> getPrompt(const QString &name, const QJsonObject &arguments,
                                             const CallContext &context) const = 0;
    virtual RpcResult<QJsonObject> complete(const CompletionQuery &query,
                                            const CallContext &context) const = 0;
    // Lets go of what an ended session held. It runs after the session's last call, and may block.
    virtual void releaseSession(const SessionInfo &session) const = 0;

    void addObserver(Observer *observer);
    // Waits for any call to the observer that is under way.
    void removeObserver(Observer *observer);

    template<typename Event, typename... Arguments>
    void tellObservers(Event event, const Arguments &...arguments) const
    {
        const std::shared_lock lock(m_observersMutex);
        for (Observer *observer : m_observers)
            (observer->*event)(arguments...);
    }

private:
    mutable std::shared_mutex m_observersMutex;
    QList<Observer *> m_observers;
};

} // namespace Countersign
