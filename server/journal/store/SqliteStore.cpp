#include "server/base/System.h"
#include "server/database/JournalMark.h"
#include "server/journal/store/JournalStore.h"
#include "server/journal/store/Presence.h"

#include <QDeadlineTimer>
#include <QSqlError>
#include <QSqlQuery>
#include <QSqlRecord>
#include <QThread>

#include <unordered_map>

namespace Countersign {

namespace {

constexpr int busyMilliseconds = 20000;

// SQLite gives its -wal and -shm files the permissions of this one.
void makePrivateFile(const QString &path)
{
    QFile file(path);
    if (file.open(QIODevice::WriteOnly | QIODevice::NewOnly, QFile::ReadOwner | QFile::WriteOwner))
        file.close();
}

class SqliteStore final : public JournalStore
{
public:
    explicit SqliteStore(const Endpoint &location)
        : JournalStore(location)
        , m_presence(location.database + u"-live"_s, processId())
    {
    }

    ~SqliteStore() override
    {
        m_prepared.clear();
        QSqlDatabase::removeDatabase(processId());
    }

    bool isRunning(const QString &processId) override { return m_presence.isRunning(processId); }
    void listen(const std::function<void()> &woken) override;

private:
    Result<> connect() override;
    Result<Answer> send(const QString &sql, const QVariantList &values) override;
    void begin(Journal::Access access) override;
    void commit(bool wakeOthers) override;
    int readFormat() override;
    void prepareToCreate() override;
    void writeFormat(int format) override;
    void arrive() override;

    QSqlDatabase database() const { return QSqlDatabase::database(processId(), false); }
    Error fileError(const QString &cause) const;

    Presence m_presence;
    std::unordered_map<QString, QSqlQuery> m_prepared;
    bool m_recognised = false;
};

Result<> SqliteStore::connect()
{
    const QString &path = location().database;
    if (const Result<> made = System::ensurePrivateDirectory(QFileInfo(path).absolutePath()); !made)
        return unusable(made.error().message, made.error().remedy);
    makePrivateFile(path);
    QSqlDatabase file = QSqlDatabase::addDatabase(u"QSQLITE"_s, processId());
    file.setDatabaseName(path);
    file.setConnectOptions(u"QSQLITE_BUSY_TIMEOUT=%1"_s.arg(busyMilliseconds));
    if (!file.open())
        return fileError(file.lastError().text());
    RETURN_IF_ERROR(send(u"PRAGMA foreign_keys = ON"_s, {}));
    return {};
}

Result<JournalStore::Answer> SqliteStore::send(const QString &sql, const QVariantList &values)
{
    // A pragma takes effect when it is prepared, so it cannot be kept.
    if (sql.startsWith(u"PRAGMA"))
        m_prepared.erase(sql);
    const auto [entry, isNew] = m_prepared.try_emplace(sql, database());
    QSqlQuery &query = entry->second;
    if (isNew)
        query.setForwardOnly(true);
    Answer answer;
    if (!isNew || query.prepare(sql)) {
        for (int index = 0; index < values.size(); ++index)
            query.bindValue(index, values.at(index));
        const int columns = query.exec() ? query.record().count() : 0;
        while (columns > 0 && query.next()) {
            QVariantList &row = answer.rows.emplaceBack();
            row.reserve(columns);
            for (int column = 0; column < columns; ++column)
                row.append(query.value(column));
        }
    }
    if (const QSqlError error = query.lastError(); error.isValid()) {
        m_prepared.erase(entry);
        return fileError(error.text());
    }
    answer.changedRows = query.numRowsAffected() > 0;
    query.finish();
    return answer;
}

void SqliteStore::begin(Journal::Access access)
{
    if (access == Journal::Access::Read) {
        command(u"BEGIN"_s);
        return;
    }
    command(access == Journal::Access::Write ? u"PRAGMA synchronous = FULL"_s
                                             : u"PRAGMA synchronous = NORMAL"_s);
    command(u"BEGIN IMMEDIATE"_s);
}

void SqliteStore::commit(bool wakeOthers)
{
    command(u"COMMIT"_s);
    if (wakeOthers)
        m_presence.wakeOthers();
}

int SqliteStore::readFormat()
{
    const int format = value(u"PRAGMA user_version"_s).toInt();
    if (m_recognised)
        return format;
    m_recognised = value(u"PRAGMA application_id"_s).toInt() == journalApplicationId;
    if (!m_recognised && value(u"SELECT count(*) FROM sqlite_master"_s).toInt() > 0)
        fail(unusable(u"it is not a Countersign journal"_tr, u"Give the journal a file of its own."_tr));
    return format;
}

// SQLite does not wait for the lock that the write-ahead log needs, so two first starts can collide.
void SqliteStore::prepareToCreate()
{
    const QDeadlineTimer deadline(busyMilliseconds);
    QSqlQuery query(database());
    while (!query.exec(u"PRAGMA journal_mode = WAL"_s)) {
        const bool busy = query.lastError().nativeErrorCode() == u"5";
        if (!busy || deadline.hasExpired()) {
            fail(fileError(query.lastError().text()));
            return;
        }
        QThread::msleep(10);
    }
}

void SqliteStore::writeFormat(int format)
{
    command(u"PRAGMA application_id = %1"_s.arg(journalApplicationId));
    command(u"PRAGMA user_version = %1"_s.arg(format));
}

void SqliteStore::arrive()
{
    if (const Result<> arrived = m_presence.arrive(); !arrived)
        fail(unusable(arrived.error().message, arrived.error().remedy));
}

void SqliteStore::listen(const std::function<void()> &woken)
{
    if (const Result<> listening = m_presence.listen(woken); !listening)
        fail(unusable(listening.error().message, listening.error().remedy));
}

Error SqliteStore::fileError(const QString &cause) const
{
    return unusable(cause, u"Check the file's permissions and the free space on its disk."_tr);
}

} // namespace

std::unique_ptr<JournalStore> makeSqliteStore(const Endpoint &location)
{
    return std::make_unique<SqliteStore>(location);
}

} // namespace Countersign
