#pragma once

#include "server/database/drivers/Link.h"

#include <deque>

namespace Countersign::Db {

// The connections to one endpoint. Thread-safe; no lock is held while a server is spoken to.
class Pool
{
public:
    enum class Reuse { Allowed, Never };

    Pool(Endpoint endpoint, int capacity);

    const Endpoint &endpoint() const { return m_endpoint; }
    // From the connection that was opened last.
    std::optional<ServerInfo> serverInfo() const;

    // Each success takes one place, until release(). A lease whose connection broke gives back null.
    Result<std::unique_ptr<Link>> acquire(const CancelToken &cancel, Reuse reuse);
    void release(std::unique_ptr<Link> link);
    // A new connection for a place that is taken already.
    Result<std::unique_ptr<Link>> open(const CancelToken &cancel);

private:
    Result<> waitForPlace(const CancelToken &cancel);

    const Endpoint m_endpoint;
    const int m_capacity;

    mutable std::mutex m_mutex;
    std::condition_variable m_released;
    std::deque<std::unique_ptr<Link>> m_idle; // the most recently used is last
    int m_leased = 0;
    std::optional<ServerInfo> m_serverInfo;
};

} // namespace Countersign::Db
