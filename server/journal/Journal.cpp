#include "server/journal/Journal.h"

#include "server/base/Log.h"
#include "server/journal/Housekeeping.h"
#include "server/journal/store/JournalStore.h"

#include <QDir>
#include <QThread>
#include <QTimer>

#include <deque>
#include <mutex>

namespace Countersign {

// The journal's thread, and what lives on it.
class Journal::Worker
{
public:
    explicit Worker(Endpoint journalLocation)
        : location(std::move(journalLocation))
    {
        thread.setObjectName(u"journal"_s);
        m_context.moveToThread(&thread);
    }

    void call(const std::function<void()> &function)
    {
        if (QThread::currentThread() == &thread) {
            function();
            return;
        }
        std::call_once(m_started, [this] { thread.start(); });
        QMetaObject::invokeMethod(&m_context, function, Qt::BlockingQueuedConnection);
    }

    // A failure is not remembered: the disk may have room again at the next call.
    Result<> open()
    {
        if (store)
            return {};
        Result<std::unique_ptr<JournalStore>> opened = JournalStore::open(location);
        if (!opened)
            return opened.error();
        store = std::move(*opened);
        return {};
    }

    // Oldest first, and only as far as they succeed.
    Result<> writeBacklog()
    {
        while (!backlog.empty()) {
            const Result<> written =
                store->transact(Access::WriteLightly, [this](JournalStore &inside) -> Result<> {
                    if (!m_doubt || !inside.wasCommitted(*m_doubt))
                        backlog.front()(inside);
                    return {};
                });
            if (store->doubt())
                m_doubt = store->doubt();
            RETURN_IF_ERROR(written);
            m_doubt.reset();
            backlog.pop_front();
        }
        return {};
    }

    void later(const std::function<void()> &function) { QTimer::singleShot(1s, &m_context, function); }

    const Endpoint location;
    QThread thread;
    std::unique_ptr<JournalStore> store;
    std::deque<std::function<void(JournalStore &)>> backlog;

private:
    std::optional<JournalStore::Proof> m_doubt; // about the first of the backlog
    QObject m_context;
    std::once_flag m_started;
};

Endpoint Journal::locate(const QString &stateDir, const std::optional<Endpoint> &configured)
{
    return configured.value_or(Endpoint{.database = QDir(stateDir).absoluteFilePath(u"journal.sqlite"_s)});
}

QString Journal::nameOf(const Endpoint &location)
{
    return location.driver == Driver::Sqlite ? location.database : location.displayName();
}

Journal::Journal(Endpoint location)
    : m_worker(std::make_unique<Worker>(std::move(location)))
{
}

Journal::~Journal()
{
    if (!m_worker->thread.isRunning())
        return;
    m_worker->call([this] {
        if (m_worker->store)
            std::ignore = m_worker->writeBacklog();
        m_worker->backlog.clear();
        const std::unique_ptr<JournalStore> store = std::move(m_worker->store);
        if (!store || !store->hasEnrolled())
            return;
        // Should this fail, the next process to look finds our lock gone, and does the same.
        std::ignore = store->transact(Access::WriteLightly, [](JournalStore &inside) -> Result<> {
            retireProcess(inside, inside.processId());
            return {};
        });
    });
    m_worker->thread.quit();
    m_worker->thread.wait();
}

const Endpoint &Journal::location() const
{
    return m_worker->location;
}

Result<> Journal::announceConsole()
{
    return transact(Access::WriteLightly, [](JournalStore &store) -> Result<> {
        store.enrolAsConsole();
        return {};
    });
}

Result<> Journal::transact(Access access, const Work &work)
{
    Result<> result;
    m_worker->call([&] {
        result = m_worker->open();
        if (result && access != Access::Read)
            result = m_worker->writeBacklog();
        if (!result)
            return;
        JournalStore &store = *m_worker->store;
        result = store.transact(access, work);
        if (store.hasChanged())
            Q_EMIT changed();
    });
    return result;
}

void Journal::record(std::function<void(JournalStore &)> work)
{
    m_worker->call([&] {
        const bool isRetrying = !m_worker->backlog.empty();
        m_worker->backlog.push_back(std::move(work));
        if (isRetrying)
            return;
        if (const Result<> written = catchUp(); !written)
            Log::error(u"journal_write_failed"_s, {{u"cause"_s, written.error().message}});
    });
}

Result<> Journal::catchUp()
{
    if (m_worker->backlog.empty())
        return {};
    Result<> written = m_worker->open();
    if (written)
        written = m_worker->writeBacklog();
    if (written)
        Q_EMIT changed();
    else
        m_worker->later([this] { std::ignore = catchUp(); });
    return written;
}

Result<> Journal::watch()
{
    return transact(Access::Read, [this](JournalStore &store) -> Result<> {
        store.listen([this] { Q_EMIT changed(); });
        return {};
    });
}

} // namespace Countersign
