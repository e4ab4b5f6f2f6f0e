#include "server/transport/ReadingShifts.h"

#include <chrono>

namespace Countersign {
namespace {

// A cancellation or another call waits unread for at most twice this.
constexpr std::chrono::milliseconds patienceWithErrand(2);

} // namespace

bool ReadingShifts::awaitShift()
{
    std::unique_lock lock(m_mutex);
    while (m_reader != Reader::None && !m_isFinished) {
        m_hasRelief = true;
        const quint64 seen = m_errands;
        m_changed.wait_for(lock, patienceWithErrand, [this] { return m_isFinished; });
        if (m_errands != seen)
            continue;
        if (m_reader == Reader::Away)
            break;
        // Looking in on the reader is for busy spells: an idle server does not wake.
        m_isReliefAsleep = true;
        m_changed.wait(lock, [&] { return m_isFinished || m_errands != seen; });
        m_isReliefAsleep = false;
    }
    m_hasRelief = false;
    m_reader = Reader::Reading;
    return !m_isFinished;
}

ReadingShifts::Errand ReadingShifts::runErrand(const std::function<void()> &task)
{
    std::unique_lock lock(m_mutex);
    if (!m_hasRelief)
        return Errand::Declined;
    m_reader = Reader::Away;
    ++m_errands;
    const bool mustWake = m_isReliefAsleep;
    lock.unlock();
    if (mustWake)
        m_changed.notify_one();

    task();

    lock.lock();
    if (m_reader != Reader::Away)
        return Errand::DoneButRelieved;
    m_reader = Reader::Reading;
    return Errand::Done;
}

void ReadingShifts::finish()
{
    const std::scoped_lock lock(m_mutex);
    m_isFinished = true;
    m_changed.notify_all();
}

} // namespace Countersign
