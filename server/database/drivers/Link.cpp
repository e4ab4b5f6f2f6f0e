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
        if (result)
            watch.serve();
    }

    Watch watch;
    Session *session = nullptr;

    std::mutex mutex;
    std::condition_variable changed;
    std::optional<Result<>> opened;
    bool cancelled = false;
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
    return connectionError(endpoint, {u"timed out after %1 ms."_s.arg(endpoint.connectTimeout.count())});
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
    watch().start(limits.patience);
    if (limits.timeout > 0ms)
        watch().stopIn(limits.timeout, Watch::Stop::Timeout);
    auto registration = limits.cancel.onCancel([this] { watch().stopIn(0ms, Watch::Stop::Cancelled); });
    Result<> result = call();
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
