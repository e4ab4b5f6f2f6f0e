#pragma once

#include "server/base/CancelToken.h"
#include "server/workflow/Plan.h"

#include <condition_variable>
#include <mutex>
#include <thread>

namespace Countersign {

// A plan of a live session, and the thread that applies it. Thread-safe.
class OpenPlan
{
public:
    using Publisher = std::function<void(const Plan &)>;

    OpenPlan(Plan plan, Publisher publish);
    ~OpenPlan();
    Q_DISABLE_COPY_MOVE(OpenPlan)

    [[nodiscard]] Plan get() const;
    // Publishes the result, and returns it.
    Plan update(const std::function<void(Plan &)> &change);

    // Held by a call while it decides what to do with the plan, but not while it waits for a run.
    [[nodiscard]] std::unique_lock<std::mutex> lockForCall() { return std::unique_lock(m_callMutex); }

    // With the call lock held, and no run under way.
    void start(std::function<void(const CancelToken &)> run);
    [[nodiscard]] bool isRunning() const;
    // True once no run is under way.
    bool waitForRun(std::chrono::milliseconds timeout) const;
    void requestStop();
    // Also waits for the run to end. With the call lock held.
    void stop();

    // The approval steps of a run whose end no call has reported yet. Under the call lock.
    std::optional<QStringList> unreportedRun;

private:
    const Publisher m_publish;
    std::mutex m_callMutex;
    std::mutex m_publishMutex; // keeps publications in order, without holding up readers
    mutable std::mutex m_mutex;
    mutable std::condition_variable m_runEnded;
    Plan m_plan;
    CancelToken m_stop;
    bool m_running = false;
    std::thread m_thread;
};

} // namespace Countersign
