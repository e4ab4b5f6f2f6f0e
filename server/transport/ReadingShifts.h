#pragma once

#include <QtGlobal>

#include <condition_variable>
#include <functional>
#include <mutex>

namespace Countersign {

// Lets two threads take turns at reading one stream. Handing a short call to a worker costs a third of its
// time, so the reader runs it itself; when that takes more than a moment, the other thread reads on.
class ReadingShifts
{
public:
    enum class Errand { Declined, Done, DoneButRelieved };

    // Blocks until this thread is the reader. False once finish() has been called.
    [[nodiscard]] bool awaitShift();
    // For the reader. Declined, without running the task, when the other thread is not there to relieve it.
    [[nodiscard]] Errand runErrand(const std::function<void()> &task);
    void finish();

private:
    enum class Reader { None, Reading, Away };

    std::mutex m_mutex;
    std::condition_variable m_changed;
    Reader m_reader = Reader::None;
    quint64 m_errands = 0;
    bool m_hasRelief = false;
    bool m_isReliefAsleep = false;
    bool m_isFinished = false;
};

} // namespace Countersign
