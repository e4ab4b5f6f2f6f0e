#include "gui/common/Job.h"

#include <QCoreApplication>
#include <QPointer>
#include <QThreadPool>

namespace Countersign {

namespace {

// Jobs wait on databases, not on the processor, and one that hangs must not hold up the others.
class JobPool : public QThreadPool
{
public:
    JobPool() { setMaxThreadCount(128); }
};

QThreadPool &jobPool()
{
    static JobPool pool;
    return pool;
}

} // namespace

Job::~Job()
{
    if (m_running)
        m_cancel.cancel();
}

void Job::cancel()
{
    m_next = {};
    if (m_running)
        m_cancel.cancel();
}

void Job::abandon()
{
    cancel();
    ++m_ticket;
    setRunning(false);
}

void Job::waitForAll()
{
    jobPool().waitForDone();
}

void Job::launch(const Task &task)
{
    cancel();
    m_cancel = CancelToken();
    jobPool().start([job = QPointer<Job>(this), task, cancel = m_cancel, ticket = ++m_ticket] {
        QMetaObject::invokeMethod(
            QCoreApplication::instance(),
            [job, ticket, deliver = task(cancel)] {
                if (job)
                    job->finish(ticket, deliver);
            },
            Qt::QueuedConnection);
    });
    setRunning(true);
}

void Job::finish(quint64 ticket, const std::function<void()> &deliver)
{
    if (ticket != m_ticket)
        return;
    m_running = false;
    if (const Task next = std::exchange(m_next, {}))
        launch(next);
    else
        Q_EMIT runningChanged(false);
    deliver();
}

void Job::setRunning(bool running)
{
    if (std::exchange(m_running, running) != running)
        Q_EMIT runningChanged(running);
}

} // namespace Countersign
