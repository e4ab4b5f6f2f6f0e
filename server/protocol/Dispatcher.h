#pragma once

#include "server/protocol/Methods.h"

#include <QThreadPool>

#include <atomic>
#include <condition_variable>

namespace Countersign {

// How long running calls may go on at shutdown before they are cancelled.
struct ShutdownGrace
{
    std::chrono::milliseconds reads;
    std::chrono::milliseconds writes;
};

// The operator asked for the stop, and would not want a write cut short.
inline constexpr ShutdownGrace stopGrace{1s, 30s};
// The client has gone, and nobody is left to read an answer.
inline constexpr ShutdownGrace endOfInputGrace{1s, 1s};

// Takes messages from a transport and sees that each request ends once. Methods that may block run on a
// pool of its own, so nothing here waits but shutDown(). Thread-safe; it needs no event loop.
class Dispatcher final : private Observer
{
public:
    using Task = std::function<void()>;

    // The service outlives it.
    explicit Dispatcher(Service &service);
    // Cancels what still runs, and waits for it.
    ~Dispatcher() override;

    // It gives the identity its id.
    std::shared_ptr<ClientSession> openSession(SessionInfo identity);
    // Cancels the session's calls, and has the service release it once they have returned.
    void closeSession(const std::shared_ptr<ClientSession> &session);

    void dispatch(const std::shared_ptr<ClientSession> &session, const Envelope &envelope,
                  const std::shared_ptr<Channel> &channel);
    // dispatch() in two halves. accept() returns the part that may block, if there is one, and the caller
    // must either run it or start() it.
    [[nodiscard]] Task accept(const std::shared_ptr<ClientSession> &session, const Envelope &envelope,
                              const std::shared_ptr<Channel> &channel);
    void start(Task task);
    // Cancels the call that answers on this channel, as if the client had asked.
    static void abandon(const ClientSession &session, const Channel *channel);

    // Refuses new calls, lets running ones finish and closes every session. False if a handler has not
    // returned some seconds after it was cancelled.
    bool shutDown(ShutdownGrace grace);

private:
    void resourceUpdated(const QString &uri) override;

    Task acceptMessage(const std::shared_ptr<ClientSession> &session, const Message &message,
                       const std::shared_ptr<Channel> &channel);
    Task acceptRequest(const std::shared_ptr<ClientSession> &session, const Message &request,
                       const std::shared_ptr<Channel> &channel);
    bool admit(ClientSession &session, const std::shared_ptr<Call> &call);
    void run(const std::shared_ptr<ClientSession> &session, const std::shared_ptr<Call> &call);
    void release(const std::shared_ptr<ClientSession> &session);

    QList<std::shared_ptr<ClientSession>> sessions() const;
    void cancelCalls(const std::function<bool(const Message &)> &select) const;
    Task counted(Task task);
    bool waitForTasks(std::chrono::steady_clock::time_point deadline);

    Service &m_service;
    const Methods m_methods;
    std::atomic_bool m_isStopping = false;
    std::atomic_int m_listeners = 0;

    mutable std::mutex m_mutex;
    std::condition_variable m_tasksDone;
    std::atomic_int m_tasks = 0;
    QList<std::shared_ptr<ClientSession>> m_sessions;

    QThreadPool m_pool;
};

} // namespace Countersign
