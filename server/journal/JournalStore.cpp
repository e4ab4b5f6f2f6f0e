#include "server/journal/JournalStore.h"

#include "server/base/System.h"
#include "server/journal/VisibleText.h"

#include <QDeadlineTimer>
#include <QSqlError>
#include <QSqlRecord>
#include <QThread>

namespace Countersign {

namespace {

constexpr int applicationId = 0x4353474E; // "CSGN"
constexpr int busyMilliseconds = 20000;

// Times are milliseconds since the epoch. Decisions and runs are tables of their own, so that
// their keys allow one of each, and so that rights to them can be granted apart.
constexpr std::array journalSchema = {
    "CREATE TABLE processes (id TEXT PRIMARY KEY, is_console INTEGER NOT NULL DEFAULT 0)",

    "CREATE TABLE requests (id TEXT PRIMARY KEY, serial BIGINT NOT NULL, process TEXT NOT NULL,"
    " caller TEXT NOT NULL, session TEXT NOT NULL, plan_id TEXT NOT NULL,"
    " transaction_id TEXT NOT NULL, binding TEXT NOT NULL, fingerprint TEXT NOT NULL,"
    " needs_operator INTEGER NOT NULL, is_repeat INTEGER NOT NULL, created_at BIGINT NOT NULL,"
    " expires_at BIGINT NOT NULL, closed_at BIGINT, void_reason TEXT, document TEXT NOT NULL)",
    "CREATE INDEX requests_by_binding ON requests (binding, serial)",
    "CREATE INDEX requests_by_fingerprint ON requests (fingerprint, serial)",
    "CREATE INDEX requests_by_closing ON requests (closed_at)",

    "CREATE TABLE decisions (request_id TEXT NOT NULL REFERENCES requests ON DELETE CASCADE,"
    " step TEXT NOT NULL, serial BIGINT NOT NULL, approved INTEGER NOT NULL,"
    " decided_by TEXT NOT NULL, decided_at BIGINT NOT NULL, reason TEXT NOT NULL,"
    " PRIMARY KEY (request_id, step))",
    "CREATE INDEX decisions_by_serial ON decisions (serial)",

    "CREATE TABLE runs (request_id TEXT NOT NULL REFERENCES requests ON DELETE CASCADE,"
    " step TEXT NOT NULL, process TEXT NOT NULL, state TEXT NOT NULL, open_intent BIGINT,"
    " result TEXT NOT NULL DEFAULT '', PRIMARY KEY (request_id, step))",
    "CREATE INDEX runs_by_process ON runs (process, state)",

    "CREATE TABLE plans (id TEXT PRIMARY KEY, process TEXT NOT NULL, caller TEXT NOT NULL,"
    " durable INTEGER NOT NULL, stop_requested INTEGER NOT NULL DEFAULT 0,"
    " updated_at BIGINT NOT NULL, document TEXT NOT NULL)",
    "CREATE INDEX plans_by_update ON plans (updated_at)",

    "CREATE TABLE audit (serial INTEGER PRIMARY KEY, at BIGINT NOT NULL, event TEXT NOT NULL,"
    " actor TEXT NOT NULL, database_name TEXT NOT NULL, approval_id TEXT NOT NULL,"
    " step TEXT NOT NULL, statement TEXT NOT NULL, outcome TEXT NOT NULL, detail TEXT NOT NULL,"
    " hash TEXT NOT NULL)",
    "CREATE TABLE audit_head (serial BIGINT NOT NULL, hash TEXT NOT NULL)",
    "INSERT INTO audit_head VALUES (0, '')",
};

QString presenceFolder(const QString &journalPath)
{
    return journalPath + u"-live"_s;
}

Result<> makePrivateFolder(const QString &path)
{
    const Result<> made = System::ensurePrivateDirectory(path);
    if (made)
        return {};
    return Error{ErrorCode::JournalUnavailable,
                 u"No write runs without the journal. "_s + made.error().message, made.error().remedy};
}

Result<> checkFormat(const QString &path, int version)
{
    if (version <= JournalStore::formatVersion)
        return {};
    return Error{ErrorCode::JournalUnavailable,
                 u"The journal %1 has format %2, and this version reads format %3."_s.arg(
                     path, QString::number(version), QString::number(JournalStore::formatVersion)),
                 u"Upgrade Countersign, or use another --state-dir."_s};
}

// SQLite gives its -wal and -shm files the permissions of this one.
void makePrivateFile(const QString &path)
{
    QFile file(path);
    if (file.open(QIODevice::WriteOnly | QIODevice::NewOnly, QFile::ReadOwner | QFile::WriteOwner))
        file.close();
}

} // namespace

JournalStore::JournalStore(const QString &path)
    : m_path(path)
    , m_presence(presenceFolder(path))
{
}

JournalStore::~JournalStore()
{
    m_prepared.clear();
    QSqlDatabase::removeDatabase(m_presence.processId());
}

Result<std::unique_ptr<JournalStore>> JournalStore::open(const QString &path)
{
    RETURN_IF_ERROR(makePrivateFolder(QFileInfo(path).absolutePath()));
    makePrivateFile(path);
    std::unique_ptr<JournalStore> store(new JournalStore(path));
    RETURN_IF_ERROR(store->connect());
    RETURN_IF_ERROR(makePrivateFolder(presenceFolder(path)));
    return store;
}

Result<> JournalStore::connect()
{
    QSqlDatabase database = QSqlDatabase::addDatabase(u"QSQLITE"_s, m_presence.processId());
    database.setDatabaseName(m_path);
    database.setConnectOptions(u"QSQLITE_BUSY_TIMEOUT=%1"_s.arg(busyMilliseconds));
    if (!database.open())
        fail(database.lastError().text());
    execute(u"PRAGMA foreign_keys = ON"_s);

    // Only reads so far: a file that is refused stays as it was.
    const Result<bool> ready = hasSchema();
    if (!ready)
        return ready.error();
    if (*ready)
        return {};
    RETURN_IF_ERROR(enableWriteAheadLog());
    return transact(Journal::Access::Write, [this](JournalStore &) -> Result<> {
        const Result<bool> madeMeanwhile = hasSchema();
        if (!madeMeanwhile)
            return madeMeanwhile.error();
        if (*madeMeanwhile)
            return {};
        for (const char *statement : journalSchema)
            execute(QString::fromLatin1(statement));
        execute(u"PRAGMA application_id = %1"_s.arg(applicationId));
        execute(u"PRAGMA user_version = %1"_s.arg(formatVersion));
        return {};
    });
}

Result<bool> JournalStore::hasSchema()
{
    const QVariantList facts = rows(u"SELECT application_id, user_version,"
                                    " (SELECT count(*) FROM sqlite_master)"
                                    " FROM pragma_application_id, pragma_user_version"_s)
                                   .value(0);
    if (m_failure)
        return *m_failure;
    RETURN_IF_ERROR(checkFormat(m_path, facts.at(1).toInt()));
    if (facts.at(2).toInt() == 0)
        return false;
    if (facts.at(0).toInt() != applicationId) {
        return Error{ErrorCode::JournalUnavailable, u"%1 is not a Countersign journal."_s.arg(m_path),
                     u"Give the journal a file of its own."_s};
    }
    return true;
}

// SQLite does not wait for the lock that this change needs, so two first starts can collide.
Result<> JournalStore::enableWriteAheadLog()
{
    const QDeadlineTimer deadline(busyMilliseconds);
    QSqlQuery query(QSqlDatabase::database(m_presence.processId(), false));
    while (!query.exec(u"PRAGMA journal_mode = WAL"_s)) {
        const bool busy = query.lastError().nativeErrorCode() == u"5";
        if (!busy || deadline.hasExpired()) {
            fail(query.lastError().text());
            break;
        }
        QThread::msleep(10);
    }
    if (m_failure)
        return *m_failure;
    return {};
}

Result<> JournalStore::transact(Journal::Access access, const Journal::Work &work)
{
    m_failure.reset();
    if (access == Journal::Access::Read) {
        execute(u"BEGIN"_s);
    } else {
        execute(access == Journal::Access::Write ? u"PRAGMA synchronous = FULL"_s
                                                 : u"PRAGMA synchronous = NORMAL"_s);
        execute(u"BEGIN IMMEDIATE"_s);
    }
    const QString countChanges = u"SELECT total_changes()"_s;
    const QVariant changesBefore = value(countChanges);
    // A newer version may have migrated the journal while this process ran.
    Result<> result = checkFormat(m_path, value(u"PRAGMA user_version"_s).toInt());
    if (result && !m_failure)
        result = work(*this);
    m_changed = value(countChanges) != changesBefore;
    if (result)
        execute(u"COMMIT"_s);
    if (m_failure)
        result = *m_failure;
    if (!result) {
        m_changed = false;
        m_failure.reset();
        execute(u"ROLLBACK"_s);
    }
    return result;
}

int JournalStore::execute(const QString &sql, const QVariantList &values)
{
    QSqlQuery *query = run(sql, values);
    if (!query)
        return 0;
    const int changed = query->numRowsAffected();
    query->finish();
    return changed;
}

QList<QVariantList> JournalStore::rows(const QString &sql, const QVariantList &values)
{
    QSqlQuery *query = run(sql, values);
    if (!query)
        return {};
    QList<QVariantList> result;
    const int columns = query->record().count();
    while (query->next()) {
        QVariantList &row = result.emplaceBack();
        row.reserve(columns);
        for (int column = 0; column < columns; ++column)
            row.append(query->value(column));
    }
    if (query->lastError().isValid())
        fail(query->lastError().text());
    query->finish();
    return result;
}

QStringList JournalStore::strings(const QString &sql, const QVariantList &values)
{
    QStringList result;
    const QList<QVariantList> found = rows(sql, values);
    for (const QVariantList &row : found)
        result.append(row.first().toString());
    return result;
}

QVariant JournalStore::value(const QString &sql, const QVariantList &values)
{
    return rows(sql, values).value(0).value(0);
}

QString JournalStore::enrol()
{
    if (const Result<> arrived = m_presence.arrive(); !arrived && !m_failure)
        m_failure = arrived.error();
    execute(u"INSERT INTO processes (id) VALUES (?) ON CONFLICT DO NOTHING"_s, {m_presence.processId()});
    return m_presence.processId();
}

QSqlQuery *JournalStore::run(const QString &sql, const QVariantList &values)
{
    if (m_failure)
        return nullptr;
    // A pragma takes effect when it is prepared, so it cannot be kept.
    if (sql.startsWith(u"PRAGMA"))
        m_prepared.erase(sql);
    const auto [entry, isNew] =
        m_prepared.try_emplace(sql, QSqlDatabase::database(m_presence.processId(), false));
    QSqlQuery &query = entry->second;
    if (isNew)
        query.setForwardOnly(true);
    if (!isNew || query.prepare(sql)) {
        for (int index = 0; index < values.size(); ++index) {
            const QVariant &bound = values.at(index);
            const bool isText = bound.typeId() == QMetaType::QString;
            query.bindValue(index, isText ? QVariant(storableText(bound.toString())) : bound);
        }
        if (query.exec())
            return &query;
    }
    fail(query.lastError().text());
    m_prepared.erase(entry);
    return nullptr;
}

void JournalStore::fail(const QString &cause)
{
    m_failure =
        Error{ErrorCode::JournalUnavailable, u"The journal %1 cannot be used: %2."_s.arg(m_path, cause),
              u"No write runs without the journal. Check the file's permissions and the "
              "free space on its disk."_s};
}

} // namespace Countersign
