#pragma once

#include "server/database/drivers/Session.h"

#include <thread>

namespace Countersign::Db {

// An open session with the thread that opened it, watches its statements and will close it.
class Link
{
public:
    struct Limits
    {
        std::chrono::milliseconds timeout{0};
        std::chrono::milliseconds patience{0}; // between asking a statement to stop and closing its socket
        CancelToken cancel = {};
        Watch::FloodLimit flood = {};
    };

    struct Outcome
    {
        Result<> result;
        Watch::Stop stop = Watch::Stop::None;
    };

    // Returns at the connect timeout or on a cancellation, even if the client library does not.
    static Result<std::unique_ptr<Link>> open(const Endpoint &endpoint, const CancelToken &cancel);

    explicit Link(const Endpoint &endpoint);
    ~Link();
    Q_DISABLE_COPY_MOVE(Link)

    Session &session() const;
    Watch &watch() const;
    const ServerInfo &info() const { return session().info(); }

    // Runs a call to the session under the watch: on this thread, unless the session needs its own.
    Outcome run(const Limits &limits, const std::function<Result<>()> &call);
    bool answers(const CancelToken &cancel);

    bool isBroken() const { return session().isBroken() || watch().gaveUp(); }
    bool wasUsed() const { return m_used; }
    void markUsed() { m_used = true; }
    Watch::Clock::duration rest() const { return Watch::Clock::now() - m_lastCall; }

private:
    struct Shared;

    const std::chrono::milliseconds m_connectTimeout;
    std::shared_ptr<Shared> m_shared;
    std::thread m_thread;
    Watch::Clock::time_point m_lastCall = Watch::Clock::now();
    bool m_used = false;
};

} // namespace Countersign::Db
