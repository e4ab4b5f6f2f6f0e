#include "server/workflow/OpenPlan.h"

namespace Countersign {

OpenPlan::OpenPlan(Plan plan, Publisher publish)
    : m_publish(std::move(publish))
    , m_plan(std::move(plan))
{
}

OpenPlan::~OpenPlan()
{
    stop();
}

Plan OpenPlan::get() const
{
    const std::lock_guard lock(m_mutex);
    return m_plan;
}

Plan OpenPlan::update(const std::function<void(Plan &)> &change)
{
    const std::lock_guard inOrder(m_publishMutex);
    Plan changed = get();
    change(changed);
    {
        const std::lock_guard lock(m_mutex);
        m_plan = changed;
    }
    m_publish(changed);
    return changed;
}

void OpenPlan::start(std::function<void(const CancelToken &)> run)
{
    if (m_thread.joinable())
        m_thread.join();
    const std::lock_guard lock(m_mutex);
    m_stop = CancelToken();
    m_running = true;
    m_thread = std::thread([this, run = std::move(run), stop = m_stop] {
        run(stop);
        const std::lock_guard ending(m_mutex);
        m_running = false;
        m_runEnded.notify_all();
    });
}

bool OpenPlan::isRunning() const
{
    const std::lock_guard lock(m_mutex);
    return m_running;
}

bool OpenPlan::waitForRun(std::chrono::milliseconds timeout) const
{
    std::unique_lock lock(m_mutex);
    return m_runEnded.wait_for(lock, timeout, [this] { return !m_running; });
}

void OpenPlan::requestStop()
{
    std::unique_lock lock(m_mutex);
    const CancelToken stop = m_stop;
    lock.unlock();
    stop.cancel();
}

void OpenPlan::stop()
{
    requestStop();
    if (m_thread.joinable())
        m_thread.join();
}

} // namespace Countersign
