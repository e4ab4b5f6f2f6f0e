#pragma once

#include "server/base/Result.h"
#include "server/database/drivers/Failures.h"
#include "server/database/drivers/Socket.h"

#include <atomic>
#include <condition_variable>
#include <functional>
#include <future>
#include <mutex>

namespace Countersign::Db {

// Stops a connection's statement from outside. The calling thread blocks in the client library, while the
// connection's own thread waits here for a deadline or a cancellation. It first asks the database to stop,
// and closes the socket if that cannot be done or goes unheeded.
class Watch
{
public:
    using Clock = std::chrono::steady_clock;
    // Enough: the sink is full. Flooded: see FloodLimit.
    enum class Stop { None, Enough, Flooded, Timeout, Cancelled };

    struct Means
    {
        // May block for ever, so it runs on a thread of its own, and must own everything that it touches.
        std::function<void()> interrupt = {};
        const Socket *socket = nullptr;
        bool interruptsRows = true; // whether `interrupt` still works once rows are arriving
    };

    // Client libraries take in a whole row, and ODBC drivers many, before they show any of it. So the socket
    // is closed when more than `bytes` arrive while `rowsSeen` stands still.
    struct FloodLimit
    {
        qint64 bytes = 0;
        const std::atomic<qsizetype> *rowsSeen = nullptr;
    };

    // On the connection's thread. serve() returns after quit().
    void setMeans(Means means) { m_means = std::move(means); }
    void serve();

    // On any thread.
    void stopIn(std::chrono::milliseconds delay, Stop reason);
    void quit();
    bool canInterruptRows() const { return m_means.interrupt && m_means.interruptsRows; }

    // On the calling thread, around each call.
    void start(std::chrono::milliseconds patience, FloodLimit floodLimit);
    Stop finish();

    // Only the caller's own statement may be interrupted: one that struck the guard around it would leave the
    // session in an unknown state. No interruption is still on its way when this returns.
    template<typename Function>
    Result<> interruptibly(Function &&statement)
    {
        if (!openWindow())
            return cancelledError();
        Result<> result = statement();
        closeWindow();
        return result;
    }

    bool isStopping() const { return m_stopping; }
    bool wasSent() const { return m_sent; }
    bool gaveUp() const { return m_gaveUp; } // the connection must not be used again

private:
    bool openWindow();
    void closeWindow();
    void escalate();
    void gauge();
    void sever();
    void wakeBy(Clock::time_point time);

    static constexpr Clock::time_point never = Clock::time_point::max();

    Means m_means;
    std::mutex m_mutex;
    std::condition_variable m_changed;
    Clock::time_point m_wakeAt = never;
    Clock::time_point m_actAt = never;
    Clock::time_point m_gaugeAt = never;
    Clock::time_point m_severAt = never;
    std::chrono::milliseconds m_patience{0};
    FloodLimit m_floodLimit;
    qsizetype m_gaugedRows = 0;
    qint64 m_receivedAtLastRow = 0;
    std::future<void> m_interruption;
    Stop m_reason = Stop::None;
    bool m_windowOpen = false;
    bool m_sent = false;
    bool m_quit = false;
    std::atomic<bool> m_stopping = false;
    std::atomic<bool> m_gaveUp = false;
};

} // namespace Countersign::Db
