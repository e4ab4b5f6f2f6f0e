#include "server/journal/store/Presence.h"

#include "server/base/System.h"

#include <QFileSystemWatcher>

namespace Countersign {

Presence::Presence(const QString &folder, const QString &processId)
    : m_folder(folder)
    , m_wakePath(m_folder.filePath(u"wake"_s))
    , m_processId(processId)
    , m_lock(lockPath(m_processId))
{
}

Presence::~Presence() = default;

Result<> Presence::arrive()
{
    if (m_lock.isLocked())
        return {};
    RETURN_IF_ERROR(System::ensurePrivateDirectory(m_folder.path()));
    if (m_lock.tryLock(0))
        return {};
    return Error{ErrorCode::JournalUnavailable, u"Cannot create a lock file in %1."_tr.arg(m_folder.path()),
                 u"Check the folder's permissions and the free space on its disk."_tr};
}

bool Presence::isRunning(const QString &processId) const
{
    if (processId == m_processId)
        return true;
    // Removal fails while the owner holds its lock, which a reused process id cannot fake.
    const QString path = lockPath(processId);
    return !QLockFile(path).removeStaleLockFile() && QFile::exists(path);
}

void Presence::wakeOthers() const
{
    QFile file(m_wakePath);
    if (file.open(QIODevice::ReadWrite | QIODevice::Unbuffered))
        file.putChar('\n');
}

Result<> Presence::listen(const std::function<void()> &woken)
{
    if (m_watcher)
        return {};
    RETURN_IF_ERROR(System::ensurePrivateDirectory(m_folder.path()));
    m_watcher = std::make_unique<QFileSystemWatcher>();
    // A watch ends when its file is removed.
    const auto keepWatching = [this] {
        if (!m_watcher->files().isEmpty())
            return;
        wakeOthers();
        m_watcher->addPath(m_wakePath);
    };
    keepWatching();
    QObject::connect(m_watcher.get(), &QFileSystemWatcher::fileChanged, m_watcher.get(),
                     [keepWatching, woken] {
                         keepWatching();
                         woken();
                     });
    return {};
}

QString Presence::lockPath(const QString &processId) const
{
    return m_folder.filePath(processId + u".lock"_s);
}

} // namespace Countersign
