#pragma once

#include "server/base/Result.h"

#include <QDir>
#include <QLockFile>

#include <memory>

class QFileSystemWatcher;

namespace Countersign {

// What the processes of a journal need beyond SQL: to tell whether another one still runs, and to
// wake each other. With SQLite they share a machine, so files in a folder beside the journal do it.
// Belongs to the journal's thread.
class Presence
{
public:
    Presence(const QString &folder, const QString &processId);
    ~Presence();

    // Holds a lock from now on, which the operating system releases however the process ends.
    [[nodiscard]] Result<> arrive();
    [[nodiscard]] bool isRunning(const QString &processId) const;

    void wakeOthers() const;
    // Calls `woken` from this thread's event loop after any process's wakeOthers().
    [[nodiscard]] Result<> listen(const std::function<void()> &woken);

private:
    [[nodiscard]] QString lockPath(const QString &processId) const;

    const QDir m_folder;
    const QString m_wakePath;
    const QString m_processId;
    QLockFile m_lock;
    std::unique_ptr<QFileSystemWatcher> m_watcher;
};

} // namespace Countersign
