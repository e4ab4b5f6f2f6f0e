#include "server/journal/Journal.h"

#include "server/base/Literals.h"
#include "server/config/Endpoint.h"
#include "server/journal/Housekeeping.h"
#include "server/journal/JournalStore.h"

#include <QThread>

#include <mutex>

namespace Countersign {

// The journal's thread, and what lives on it.
class Journal::Worker
{
public:
    explicit Worker(QString journalPath)
        : path(std::move(journalPath))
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
        Result<std::unique_ptr<JournalStore>> opened = JournalStore::open(path);
        if (!opened)
            return opened.error();
        store = std::move(*opened);
        return {};
    }

    const QString path;
    QThread thread;
    std::unique_ptr<JournalStore> store;

private:
    QObject m_context;
    std::once_flag m_started;
};

Result<QString> Journal::locate(const QString &stateDir, const std::optional<Endpoint> &configured)
{
    if (!configured)
        return QDir(stateDir).absoluteFilePath(u"journal.sqlite"_s);
    if (configured->driver != Driver::Sqlite) {
        return Error{ErrorCode::InvalidConfiguration,
                     u"This version keeps its journal in SQLite only, and `journal` names %1."_s.arg(
                         configured->displayName()),
                     u"Remove `journal` from the configuration, or give it a jdbc:sqlite:PATH "
                     "URL."_s};
    }
    return configured->database;
}

Journal::Journal(QString path)
    : m_worker(std::make_unique<Worker>(std::move(path)))
{
}

Journal::~Journal()
{
    if (!m_worker->thread.isRunning())
        return;
    m_worker->call([this] {
        const std::unique_ptr<JournalStore> store = std::move(m_worker->store);
        if (!store || !store->presence().hasArrived())
            return;
        // Should this fail, the next process to look finds our lock gone, and does the same.
        if (store->transact(Access::WriteLightly, [](JournalStore &inside) -> Result<> {
                retireProcess(inside, inside.presence().processId());
                return {};
            })) {
            store->presence().wakeOthers();
        }
    });
    m_worker->thread.quit();
    m_worker->thread.wait();
}

QString Journal::path() const
{
    return m_worker->path;
}

Result<> Journal::announceConsole()
{
    return transact(Access::WriteLightly, [](JournalStore &store) -> Result<> {
        store.execute(u"UPDATE processes SET is_console = 1 WHERE id = ?"_s, {store.enrol()});
        return {};
    });
}

Result<> Journal::transact(Access access, const Work &work)
{
    Result<> result;
    m_worker->call([&] {
        result = m_worker->open();
        if (!result)
            return;
        JournalStore &store = *m_worker->store;
        result = store.transact(access, work);
        if (store.hasChanged()) {
            store.presence().wakeOthers();
            Q_EMIT changed();
        }
    });
    return result;
}

Result<> Journal::watch()
{
    return transact(Access::Read, [this](JournalStore &store) -> Result<> {
        store.presence().listen([this] { Q_EMIT changed(); });
        return {};
    });
}

} // namespace Countersign
