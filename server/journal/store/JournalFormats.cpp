#include "server/journal/store/JournalFormats.h"

#include "server/base/Literals.h"

#include <array>
#include <span>

namespace Countersign {

namespace {

// Times are milliseconds since the epoch. Decisions and runs are tables of their own, so that
// their keys allow one of each, and so that rights to them can be granted apart.
constexpr std::array firstFormat = {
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

    "CREATE TABLE audit (serial SERIAL_TYPE PRIMARY KEY, at BIGINT NOT NULL, event TEXT NOT NULL,"
    " actor TEXT NOT NULL, database_name TEXT NOT NULL, approval_id TEXT NOT NULL,"
    " step TEXT NOT NULL, statement TEXT NOT NULL, outcome TEXT NOT NULL, detail TEXT NOT NULL,"
    " hash TEXT NOT NULL)",
    "CREATE TABLE audit_head (serial BIGINT NOT NULL, hash TEXT NOT NULL)",
    "INSERT INTO audit_head VALUES (0, '')",
};

// Each entry leads from one format to the next. Entries that have been released never change.
constexpr std::array<std::span<const char *const>, currentJournalFormat> migrations{firstFormat};

} // namespace

QStringList journalMigration(int fromFormat, Dialect dialect)
{
    // SQLite's INTEGER key is the 64-bit row id itself.
    const QString serialType = dialect == Dialect::Sqlite ? u"INTEGER"_s : u"BIGINT"_s;
    QStringList statements;
    for (const std::span<const char *const> &migration : std::span(migrations).subspan(fromFormat)) {
        for (const char *statement : migration)
            statements.append(QString::fromLatin1(statement).replace(u"SERIAL_TYPE"_s, serialType));
    }
    return statements;
}

} // namespace Countersign
