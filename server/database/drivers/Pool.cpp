#include "server/database/drivers/Pool.h"

namespace Countersign::Db {
namespace {

constexpr auto longestRest = 5min;

} // namespace

Pool::Pool(Endpoint endpoint, int capacity)
    : m_endpoint(std::move(endpoint))
    , m_capacity(capacity)
{
}

std::optional<ServerInfo> Pool::serverInfo() const
{
    const std::lock_guard lock(m_mutex);
    return m_serverInfo;
}

Result<> Pool::waitForPlace(const CancelToken &cancel)
{
    const auto registration = cancel.onCancel([this] {
        const std::lock_guard lock(m_mutex);
        m_released.notify_all();
    });
    std::unique_lock lock(m_mutex);
    m_released.wait_for(lock, m_endpoint.connectTimeout,
                        [&] { return m_leased < m_capacity || cancel.isCancelled(); });
    if (m_leased < m_capacity) {
        ++m_leased;
        return {};
    }
    if (cancel.isCancelled())
        return cancelledError();
    return Error{ErrorCode::ConnectionTimeout,
                 u"All %1 connections to %2 stayed busy."_tr.arg(m_capacity).arg(m_endpoint.displayName()),
                 u"Try again, end open transactions, or raise maxConnections for this database."_tr};
}

Result<std::unique_ptr<Link>> Pool::acquire(const CancelToken &cancel, Reuse reuse)
{
    RETURN_IF_ERROR(waitForPlace(cancel));
    std::unique_ptr<Link> idle;
    {
        const std::lock_guard lock(m_mutex);
        const bool needsRoom = m_leased + int(m_idle.size()) > m_capacity;
        if (!m_idle.empty() && (reuse == Reuse::Allowed || needsRoom)) {
            idle = std::move(m_idle.back());
            m_idle.pop_back();
        }
    }
    if (idle && reuse == Reuse::Allowed)
        return idle;
    idle.reset();

    Result<std::unique_ptr<Link>> opened = open(cancel);
    if (!opened)
        release(nullptr);
    return opened;
}

Result<std::unique_ptr<Link>> Pool::open(const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(std::unique_ptr<Link> link, Link::open(m_endpoint, cancel));
    const std::lock_guard lock(m_mutex);
    m_serverInfo = link->info();
    return link;
}

void Pool::release(std::unique_ptr<Link> link)
{
    std::unique_ptr<Link> surplus; // closed after the lock is released
    const std::lock_guard lock(m_mutex);
    --m_leased;
    if (link) {
        link->markUsed();
        m_idle.push_back(std::move(link));
    }
    if (m_idle.size() > 1 && m_idle.front()->rest() > longestRest) {
        surplus = std::move(m_idle.front());
        m_idle.pop_front();
    }
    m_released.notify_one();
}

} // namespace Countersign::Db
