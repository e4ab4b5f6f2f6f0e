#include "server/activity/ActivityBoard.h"

#include "server/base/System.h"

#include <QCoreApplication>
#include <QDateTime>
#include <QDir>
#include <QJsonDocument>
#include <QTemporaryFile>

#include <filesystem>

namespace Countersign {

namespace {

constexpr auto postingInterval = 1s;
constexpr auto shelfLife = 6s; // after which a file's writer counts as gone

bool isFresh(const QFileInfo &file)
{
    return file.exists()
           && std::chrono::abs(QDateTime::currentDateTimeUtc() - file.lastModified()) < shelfLife;
}

// Unlike QSaveFile it does not wait for the disk, since this runs on the server's event loop.
void replaceFile(const QString &path, const QByteArray &bytes)
{
    QTemporaryFile draft(path);
    if (!draft.open() || draft.write(bytes) != bytes.size())
        return;
    const std::filesystem::path draftPath = QFileInfo(draft.fileName()).filesystemFilePath();
    draft.close();
    std::error_code failure;
    std::filesystem::rename(draftPath, QFileInfo(path).filesystemFilePath(), failure);
    draft.setAutoRemove(bool(failure));
}

} // namespace

ActivityBoard::ActivityBoard(const QString &stateDirectory)
    : m_folder(QDir(stateDirectory).absoluteFilePath(u"activity"_s))
    , m_watchPath(m_folder + u"/watched"_s)
    , m_ownPath(m_folder + u"/%1.json"_s.arg(QCoreApplication::applicationPid()))
{
}

Activity ActivityBoard::read() const
{
    Activity all;
    if (!System::ensurePrivateDirectory(m_folder))
        return all;
    replaceFile(m_watchPath, {});
    const QFileInfoList posts = QDir(m_folder).entryInfoList({u"*.json"_s}, QDir::Files);
    for (const QFileInfo &post : posts) {
        QFile file(post.filePath());
        if (!isFresh(post)) {
            file.remove();
        } else if (file.open(QIODevice::ReadOnly)) {
            const Activity posted = Activity::fromJson(QJsonDocument::fromJson(file.readAll()).object());
            all.clients += posted.clients;
            all.calls += posted.calls;
        }
    }
    return all;
}

bool ActivityBoard::isWatched() const
{
    return isFresh(QFileInfo(m_watchPath));
}

void ActivityBoard::post(const Activity &activity) const
{
    replaceFile(m_ownPath, QJsonDocument(activity.toJson()).toJson(QJsonDocument::Compact));
}

void ActivityBoard::withdraw() const
{
    QFile::remove(m_ownPath);
}

ActivityPublisher::ActivityPublisher(const QString &stateDirectory)
    : m_board(stateDirectory)
{
    m_timer.callOnTimeout(&m_timer, [this] {
        const bool hadPosted = std::exchange(m_hasPosted, m_board.isWatched());
        if (m_hasPosted)
            m_board.post(activity());
        else if (hadPosted)
            m_board.withdraw();
    });
    m_timer.start(postingInterval);
}

ActivityPublisher::~ActivityPublisher()
{
    if (m_hasPosted)
        m_board.withdraw();
}

} // namespace Countersign
