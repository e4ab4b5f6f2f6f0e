#include "server/database/drivers/Link.h"

namespace Countersign::Db {
namespace {

std::unique_ptr<Session> makeSession(Driver driver, Watch &watch)
{
    switch (driver) {
    case Driver::MySql:
        return makeMySqlSession(watch);
    case Driver::PostgreSql:
        return makePostgresSession(watch);
    case Driver::Odbc:
        return makeOdbcSession(watch);
    case Driver::Sqlite:
        break;
    }
    return makeSqliteSession(watch);
}

} // namespace

// Shared with the thread, which outlives its Link when an attempt to connect is abandoned.
struct Link::Shared
{
    void live(const Endpoint &endpoint)
    {
        const std::unique_ptr<Session> owned = makeSession(endpoint.driver, watch);
        session = owned.get();
        const Result<> result = owned->open(endpoint);
        {
            const std::lock_guard lock(mutex);
            opened = result;
        }
        changed.notify_one();
        if (result && session->needsItsOwnThread())
            serveCalls();
        else if (result)
            watch.serve();
    }

    // This thread makes the calls, so another has to watch them.
    void serveCalls()
    {
        bool ended = false;
        std::thread watcher([this, &ended] {
            watch.serve();
            const std::lock_guard lock(mutex);
            ended = true;
            changed.notify_one();
        });
        for (;;) {
            std::unique_lock lock(mutex);
            changed.wait(lock, [&] { return ended || pendingCall.valid(); });
            if (ended)
                break;
            std::packaged_task<Result<>()> call = std::move(pendingCall);
            lock.unlock();
            call();
        }
        watcher.join();
    }

    Result<> perform(const std::function<Result<>()> &call)
    {
        if (!session->needsItsOwnThread())
            return call();
        std::unique_lock lock(mutex);
        pendingCall = std::packaged_task<Result<>()>(call);
        std::future<Result<>> result = pendingCall.get_future();
        lock.unlock();
        changed.notify_one();
        return result.get();
    }

    Watch watch;
    Session *session = nullptr;

    std::mutex mutex;
    std::condition_variable changed;
    std::optional<Result<>> opened;
    bool cancelled = false;
    std::packaged_task<Result<>()> pendingCall;
};

Link::Link(const Endpoint &endpoint)
    : m_connectTimeout(endpoint.connectTimeout)
    , m_shared(std::make_shared<Shared>())
    , m_thread(&Shared::live, m_shared, endpoint)
{
}

Link::~Link()
{
    m_shared->watch.quit();
    if (m_thread.joinable())
        m_thread.join();
}

Result<std::unique_ptr<Link>> Link::open(const Endpoint &endpoint, const CancelToken &cancel)
{
    if (cancel.isCancelled())
        return cancelledError();
    auto link = std::make_unique<Link>(endpoint);
    Shared &shared = *link->m_shared;
    const auto registration = cancel.onCancel([&shared] {
        const std::lock_guard lock(shared.mutex);
        shared.cancelled = true;
        shared.changed.notify_one();
    });

    std::unique_lock lock(shared.mutex);
    shared.changed.wait_for(lock, endpoint.connectTimeout, [&] { return shared.opened || shared.cancelled; });
    if (const std::optional<Result<>> &opened = shared.opened) {
        RETURN_IF_ERROR(*opened);
        return link;
    }
    link->m_thread.detach();
    if (shared.cancelled)
        return cancelledError();
    return connectionError(endpoint, {u"timed out after %1 ms."_tr.arg(endpoint.connectTimeout.count())});
}

Session &Link::session() const
{
    return *m_shared->session;
}

Watch &Link::watch() const
{
    return m_shared->watch;
}

Link::Outcome Link::run(const Limits &limits, const std::function<Result<>()> &call)
{
    watch().start(limits.patience, limits.flood);
    if (limits.timeout > 0ms)
        watch().stopIn(limits.timeout, Watch::Stop::Timeout);
    auto registration = limits.cancel.onCancel([this] { watch().stopIn(0ms, Watch::Stop::Cancelled); });
    Result<> result = m_shared->perform(call);
    registration.reset();
    m_lastCall = Watch::Clock::now();
    m_used = true;
    return {std::move(result), watch().finish()};
}

bool Link::answers(const CancelToken &cancel)
{
    return run({m_connectTimeout, 0ms, cancel}, [this] { return session().ping(); }).result && !isBroken();
}

} // namespace Countersign::Db
