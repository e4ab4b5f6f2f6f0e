#include "server/database/drivers/Watch.h"

#include <thread>

namespace Countersign::Db {

void Watch::serve()
{
    std::unique_lock lock(m_mutex);
    while (!m_quit) {
        if (m_actAt == never)
            m_changed.wait(lock);
        else if (const auto actAt = m_actAt; Clock::now() < actAt)
            m_changed.wait_until(lock, actAt);
        else
            escalate();
    }
}

void Watch::escalate()
{
    const auto now = Clock::now();
    if (!m_stopping.exchange(true))
        m_severAt = now + m_patience;

    if (!m_means.interrupt || now >= m_severAt) {
        if (m_means.sever) {
            m_means.sever();
            m_gaveUp = true;
        }
        m_actAt = never;
        return;
    }

    // Asked again and again, since a request that overtakes its statement is ignored.
    const bool underWay = m_interruption.valid() && m_interruption.wait_for(0s) != std::future_status::ready;
    if (m_windowOpen && !underWay) {
        std::packaged_task<void()> task(m_means.interrupt);
        m_interruption = task.get_future();
        std::thread(std::move(task)).detach();
    }
    m_actAt = now + 100ms;
}

void Watch::stopIn(std::chrono::milliseconds delay, Stop reason)
{
    const std::lock_guard lock(m_mutex);
    const auto actAt = Clock::now() + delay;
    if (m_stopping || actAt >= m_actAt)
        return;
    m_actAt = actAt;
    m_reason = reason;
    m_changed.notify_one();
}

void Watch::quit()
{
    const std::lock_guard lock(m_mutex);
    m_quit = true;
    m_changed.notify_one();
}

void Watch::start(std::chrono::milliseconds patience)
{
    const std::lock_guard lock(m_mutex);
    m_patience = patience;
    m_sent = false;
}

Watch::Stop Watch::finish()
{
    const std::lock_guard lock(m_mutex);
    m_actAt = never;
    return m_stopping.exchange(false) ? m_reason : Stop::None;
}

bool Watch::openWindow()
{
    const std::lock_guard lock(m_mutex);
    m_sent = m_windowOpen = !m_stopping;
    return m_windowOpen;
}

void Watch::closeWindow()
{
    std::unique_lock lock(m_mutex);
    m_windowOpen = false;
    const std::future<void> interruption = std::move(m_interruption);
    const auto deadline = m_severAt;
    lock.unlock();
    if (interruption.valid() && interruption.wait_until(deadline) != std::future_status::ready)
        m_gaveUp = true;
}

} // namespace Countersign::Db
