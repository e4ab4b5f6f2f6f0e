#include "server/database/drivers/Watch.h"

#include <thread>

namespace Countersign::Db {
namespace {

// Even loopback brings only a few megabytes in this time.
constexpr auto gaugeInterval = 4ms;

} // namespace

void Watch::serve()
{
    std::unique_lock lock(m_mutex);
    while (!m_quit) {
        const auto now = Clock::now();
        const auto wakeAt = m_wakeAt = std::min(m_actAt, m_gaugeAt);
        if (now >= m_gaugeAt)
            gauge();
        else if (now >= m_actAt)
            escalate();
        else if (wakeAt == never)
            m_changed.wait(lock);
        else
            m_changed.wait_until(lock, wakeAt);
    }
}

// A thread that will wake in time is left asleep, so that a run of quick calls rarely disturbs it.
void Watch::wakeBy(Clock::time_point time)
{
    if (time >= m_wakeAt)
        return;
    m_wakeAt = time;
    m_changed.notify_one();
}

void Watch::gauge()
{
    m_gaugeAt = Clock::now() + gaugeInterval;
    const qint64 received = m_means.socket->bytesReceived();
    if (const qsizetype rows = *m_floodLimit.rowsSeen; rows != std::exchange(m_gaugedRows, rows))
        m_receivedAtLastRow = received;
    if (received - m_receivedAtLastRow <= m_floodLimit.bytes)
        return;
    if (!m_stopping.exchange(true))
        m_reason = Stop::Flooded;
    sever();
}

void Watch::sever()
{
    m_actAt = m_gaugeAt = never;
    m_gaveUp = true;
    m_means.socket->shutDown();
}

void Watch::escalate()
{
    const auto now = Clock::now();
    if (!m_stopping.exchange(true))
        m_severAt = now + m_patience;

    const bool canInterrupt = m_reason == Stop::Enough ? canInterruptRows() : bool(m_means.interrupt);
    if (!canInterrupt || now >= m_severAt) {
        m_actAt = never;
        if (m_means.socket)
            sever();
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
    wakeBy(actAt);
}

void Watch::quit()
{
    const std::lock_guard lock(m_mutex);
    m_quit = true;
    m_changed.notify_one();
}

void Watch::start(std::chrono::milliseconds patience, FloodLimit floodLimit)
{
    const std::lock_guard lock(m_mutex);
    m_patience = patience;
    m_sent = false;
    if (floodLimit.bytes == 0 || !m_means.socket)
        return;
    m_floodLimit = floodLimit;
    m_gaugedRows = -1;
    m_gaugeAt = Clock::now() + gaugeInterval;
    wakeBy(m_gaugeAt);
}

Watch::Stop Watch::finish()
{
    const std::lock_guard lock(m_mutex);
    m_actAt = m_gaugeAt = never;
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
