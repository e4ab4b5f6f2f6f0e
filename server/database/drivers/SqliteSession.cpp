#include "server/database/JournalMark.h"
#include "server/database/drivers/QtConnection.h"
#include "server/database/drivers/Session.h"
#include "server/sql/Lexer.h"
#include "server/sql/SqlTokens.h"

#include <QFileInfo>
#include <QScopedValueRollback>

#include <sqlite3.h>

#include <array>
#include <charconv>
#include <thread>

namespace Countersign::Db {
namespace {

using SqliteStatement = std::unique_ptr<sqlite3_stmt, decltype(&sqlite3_finalize)>;
using NumberBuffer = std::array<char, 32>;

// SQLite's rules of affinity, with the names that people use for dates and decimals told apart.
ValueKind kindOfDeclaredType(const QString &type)
{
    if (type.contains(u"INT"))
        return ValueKind::Integer;
    if (type.contains(u"BLOB"))
        return ValueKind::Binary;
    if (type.contains(u"REAL") || type.contains(u"FLOA") || type.contains(u"DOUB"))
        return ValueKind::Float;
    if (type.contains(u"DEC") || type.contains(u"NUM"))
        return ValueKind::Decimal;
    if (type.contains(u"DATE") || type.contains(u"TIME"))
        return ValueKind::Temporal;
    return ValueKind::Text;
}

QList<Column> sqliteColumns(sqlite3_stmt *statement, bool onRow)
{
    QList<Column> columns;
    for (int index = 0; index < sqlite3_column_count(statement); ++index) {
        QString type = QString::fromUtf8(sqlite3_column_decltype(statement, index)).toUpper();
        // An expression has no declared type, so its first value speaks for it.
        if (type.isEmpty()) {
            static constexpr std::array storageClasses{"INTEGER", "REAL", "TEXT", "BLOB", "NULL"};
            const int storage = onRow ? sqlite3_column_type(statement, index) : SQLITE_NULL;
            type = QString::fromLatin1(storageClasses.at(storage - SQLITE_INTEGER));
        }
        columns.append(
            {QString::fromUtf8(sqlite3_column_name(statement, index)), type, kindOfDeclaredType(type)});
    }
    return columns;
}

template<typename Number>
Cell numberCell(Number number, ValueKind kind, NumberBuffer &buffer)
{
    const char *end = std::to_chars(buffer.data(), buffer.data() + buffer.size(), number).ptr;
    return {QByteArrayView(buffer.data(), end - buffer.data()), kind, false};
}

Cell sqliteCell(sqlite3_stmt *statement, int index, NumberBuffer &buffer)
{
    const int storage = sqlite3_column_type(statement, index);
    if (storage == SQLITE_NULL)
        return {};
    if (storage == SQLITE_INTEGER)
        return numberCell(sqlite3_column_int64(statement, index), ValueKind::Integer, buffer);
    if (storage == SQLITE_FLOAT) {
        // SQLite's own text keeps only 15 digits, so it is used for nothing but Inf.
        if (const double number = sqlite3_column_double(statement, index); qIsFinite(number))
            return numberCell(number, ValueKind::Float, buffer);
    }
    const void *bytes = storage == SQLITE_BLOB ? sqlite3_column_blob(statement, index)
                                               : sqlite3_column_text(statement, index);
    return {QByteArrayView(static_cast<const char *>(bytes), sqlite3_column_bytes(statement, index)),
            storage == SQLITE_BLOB ? ValueKind::Binary : ValueKind::Text, false};
}

int bindSqliteValue(sqlite3_stmt *statement, int index, const QVariant &value)
{
    if (isNullParameter(value))
        return sqlite3_bind_null(statement, index);
    switch (value.typeId()) {
    case QMetaType::Bool:
    case QMetaType::Int:
    case QMetaType::UInt:
    case QMetaType::LongLong:
        return sqlite3_bind_int64(statement, index, value.toLongLong());
    case QMetaType::Double:
        return sqlite3_bind_double(statement, index, value.toDouble());
    case QMetaType::QByteArray: {
        const QByteArray bytes = value.toByteArray();
        return sqlite3_bind_blob64(statement, index, bytes.constData(), bytes.size(), SQLITE_TRANSIENT);
    }
    default: {
        const QByteArray text = value.toString().toUtf8();
        return sqlite3_bind_text64(statement, index, text.constData(), text.size(), SQLITE_TRANSIENT,
                                   SQLITE_UTF8);
    }
    }
}

// SQLite builds values in this process, so a read with a size limit also limits its heap, which all
// connections share.
class SqliteHeapLimit
{
public:
    SqliteHeapLimit() { count(1); }
    ~SqliteHeapLimit() { count(-1); }
    Q_DISABLE_COPY_MOVE(SqliteHeapLimit)

private:
    static void count(int change)
    {
        constexpr sqlite3_int64 limit = 80 * 1024 * 1024;
        static std::mutex mutex;
        static int holders = 0;
        const std::lock_guard lock(mutex);
        holders += change;
        sqlite3_hard_heap_limit64(holders > 0 ? limit : 0);
    }
};

class SqliteSession final : public Session
{
public:
    using Session::Session;

    Result<> open(const Endpoint &endpoint) override;
    Result<> read(const Command &command) override;
    Result<> write(const Command &command) override;
    Result<> begin() override { return execute("BEGIN"); }
    Result<> commit() override { return execute("COMMIT"); }
    Result<> rollback() override { return inTransaction() ? execute("ROLLBACK") : Result<>(); }
    Result<> ping() override { return {}; }
    bool inTransaction() const override { return sqlite3_get_autocommit(m_handle) == 0; }
    bool hasHungUp() const override;

private:
    void installHandlers();
    Result<> setQueryOnly(bool queryOnly);
    void enforceForeignKeys(bool enforce);
    Result<> runWrite(const Command &command);
    Result<> execute(const char *sql);
    Result<SqliteStatement> prepare(const Command &command);
    Result<> step(sqlite3_stmt *statement, RowSink &sink);
    Error lastError();

    QtConnection m_connection;
    sqlite3 *m_handle = nullptr;
    bool m_reading = false;
    bool m_queryOnly = false;
};

Result<> SqliteSession::open(const Endpoint &endpoint)
{
    // A mistyped path must not become a new, empty database.
    const QFileInfo file(endpoint.database);
    if (!file.isFile()) {
        return Error{ErrorCode::DatabaseNotVisible,
                     u"There is no SQLite file at %1."_tr.arg(endpoint.database),
                     u"Check the path in jdbcUrl."_tr};
    }
    if (!file.isReadable())
        return connectionError(endpoint, {u"permission denied."_tr});
    ASSIGN_OR_RETURN(void *handle, m_connection.open(endpoint, {.database = endpoint.database}));
    m_handle = static_cast<sqlite3 *>(handle);
    identify(Dialect::Sqlite, u"SQLite"_s, QString::fromLatin1(sqlite3_libversion()));
    m_info.database = u"main"_s;

    sqlite3_db_config(m_handle, SQLITE_DBCONFIG_DEFENSIVE, 1, nullptr);
    installHandlers();
    // SQLite opens any file, and looks inside only when asked.
    const Result<Rows> application = lookUp(u"PRAGMA application_id"_s);
    if (!application) {
        return Error{ErrorCode::ConnectionFailed,
                     u"Cannot read %1: %2."_tr.arg(endpoint.database, application.error().message),
                     u"Check that jdbcUrl names a SQLite database."_tr,
                     {},
                     application.error().nativeCode};
    }
    // By its content, so that no other path or link leads an agent to the approvals.
    if (application->scalar().text().toInt() == journalApplicationId) {
        return Error{ErrorCode::InvalidConfiguration,
                     u"%1 is a Countersign journal, which is never served."_tr.arg(endpoint.database),
                     u"Check the path in jdbcUrl."_tr};
    }
    return {};
}

// SQLite runs on the calling thread, so it is stopped by being told at its next call back.
void SqliteSession::installHandlers()
{
    sqlite3_progress_handler(
        m_handle, 1000, [](void *watch) { return int(static_cast<Watch *>(watch)->isStopping()); }, &m_watch);
    sqlite3_busy_handler(
        m_handle,
        [](void *watch, int attempts) {
            constexpr auto pause = 2ms;
            std::this_thread::sleep_for(pause);
            return int(attempts * pause < 5s && !static_cast<Watch *>(watch)->isStopping());
        },
        &m_watch);
    // sqlite3_stmt_readonly() counts these as reads.
    sqlite3_set_authorizer(
        m_handle,
        [](void *reading, int action, const char *, const char *, const char *, const char *) {
            const bool changesSession = action == SQLITE_ATTACH || action == SQLITE_DETACH
                                        || action == SQLITE_TRANSACTION || action == SQLITE_SAVEPOINT;
            return changesSession && *static_cast<bool *>(reading) ? SQLITE_DENY : SQLITE_OK;
        },
        &m_reading);
}

// A file that was deleted or replaced is this driver's dead connection.
bool SqliteSession::hasHungUp() const
{
    int moved = 0;
    sqlite3_file_control(m_handle, "main", SQLITE_FCNTL_HAS_MOVED, &moved);
    return moved != 0;
}

Result<> SqliteSession::read(const Command &command)
{
    RETURN_IF_ERROR(setQueryOnly(true));
    const QScopedValueRollback reading(m_reading, true);
    std::optional<SqliteHeapLimit> heapLimit;
    if (command.options.maxBytes > 0)
        heapLimit.emplace();
    ASSIGN_OR_RETURN(const SqliteStatement statement, prepare(command));
    if (!sqlite3_stmt_readonly(statement.get()) && !sqlite3_stmt_isexplain(statement.get()))
        return failure({u"The statement would change the database."_tr, u"25006"_s});
    return step(statement.get(), command.sink);
}

// A virtual table, such as pragma_optimize, can write from within a statement that counts as read-only.
Result<> SqliteSession::setQueryOnly(bool queryOnly)
{
    if (m_queryOnly != queryOnly)
        RETURN_IF_ERROR(execute(queryOnly ? "PRAGMA query_only = ON" : "PRAGMA query_only = OFF"));
    m_queryOnly = queryOnly;
    return {};
}

// By itself SQLite keeps the rows before a conflict under FAIL, and can report a stop after it has committed.
Result<> SqliteSession::write(const Command &command)
{
    RETURN_IF_ERROR(setQueryOnly(false));
    const SqlTokens tokens(command.sql, Dialect::Sqlite);
    const bool changesRows =
        tokens.isAny(0, {u"INSERT", u"REPLACE", u"UPDATE", u"DELETE", u"WITH", u"CREATE", u"ALTER", u"DROP"});
    if (!changesRows)
        return runWrite(command);

    const bool isNested = inTransaction();
    RETURN_IF_ERROR(execute("SAVEPOINT countersign_write"));
    // A DROP would first delete its rows, and so cascade into tables that nobody was shown.
    enforceForeignKeys(!tokens.is(0, u"DROP"));
    Result<> result = runWrite(command);
    if (result)
        result = execute("RELEASE countersign_write");
    if (!result && inTransaction())
        m_broken =
            !execute(isNested ? "ROLLBACK TO countersign_write; RELEASE countersign_write" : "ROLLBACK");
    return result;
}

// By default SQLite neither checks a declared key nor cascades. Unlike the PRAGMA, this works in a
// transaction.
void SqliteSession::enforceForeignKeys(bool enforce)
{
    sqlite3_db_config(m_handle, SQLITE_DBCONFIG_ENABLE_FKEY, int(enforce), nullptr);
}

Result<> SqliteSession::runWrite(const Command &command)
{
    ASSIGN_OR_RETURN(const SqliteStatement statement, prepare(command));
    const sqlite3_int64 before = sqlite3_total_changes64(m_handle);
    RETURN_IF_ERROR(step(statement.get(), command.sink));
    // After DDL, the count of changes is still that of an earlier statement.
    if (sqlite3_total_changes64(m_handle) != before)
        command.sink.summary().affectedRows = sqlite3_changes64(m_handle);
    return {};
}

Result<> SqliteSession::execute(const char *sql)
{
    if (sqlite3_exec(m_handle, sql, nullptr, nullptr, nullptr) != SQLITE_OK)
        return lastError();
    return {};
}

// Preparing the rest to find out would be too late for a PRAGMA, which acts as it is prepared.
bool isOnlyComments(const char *rest)
{
    const QString text = QString::fromUtf8(rest);
    return std::ranges::all_of(tokenize(text, Dialect::Sqlite), [](const Token &token) {
        return token.kind == TokenKind::Comment || token.isSymbol(u";");
    });
}

Result<SqliteStatement> SqliteSession::prepare(const Command &command)
{
    const QByteArray sql = command.sql.toUtf8();
    sqlite3_stmt *prepared = nullptr;
    const char *rest = nullptr;
    if (sqlite3_prepare_v2(m_handle, sql.constData(), -1, &prepared, &rest) != SQLITE_OK)
        return lastError();
    SqliteStatement statement(prepared, &sqlite3_finalize);
    if (!statement)
        return failure({u"incomplete input"_s});
    if (*rest != '\0' && !isOnlyComments(rest))
        return severalStatementsError();

    const QVariantList &parameters = command.options.parameters;
    if (const int count = sqlite3_bind_parameter_count(prepared); count != parameters.size())
        return parameterCountError(count, parameters.size());
    for (int index = 0; index < parameters.size(); ++index) {
        if (bindSqliteValue(prepared, index + 1, parameters[index]) != SQLITE_OK)
            return lastError();
    }
    return statement;
}

Result<> SqliteSession::step(sqlite3_stmt *statement, RowSink &sink)
{
    int status = sqlite3_step(statement);
    if (status != SQLITE_ROW && status != SQLITE_DONE)
        return lastError();
    sink.summary().columns = sqliteColumns(statement, status == SQLITE_ROW);

    const int width = sqlite3_column_count(statement);
    std::vector<Cell> cells(width);
    std::vector<NumberBuffer> buffers(width);
    for (; status == SQLITE_ROW; status = sqlite3_step(statement)) {
        for (int index = 0; index < width; ++index) {
            cells[index] = sqliteCell(statement, index, buffers[index]);
            // A value for which memory ran out looks like an empty one.
            if (cells[index].bytes.isNull() && sqlite3_errcode(m_handle) == SQLITE_NOMEM)
                return lastError();
        }
        if (!sink.add(cells) && m_reading)
            return {};
    }
    if (status != SQLITE_DONE)
        return lastError();
    return {};
}

Error SqliteSession::lastError()
{
    const int code = sqlite3_extended_errcode(m_handle);
    Error error = failure({QString::fromUtf8(sqlite3_errmsg(m_handle)), {}, code});
    // Somebody has committed since this transaction first read, so it can never write.
    if (code == SQLITE_BUSY_SNAPSHOT)
        error.remedy = lostTransactionError().remedy;
    return error;
}

} // namespace

std::unique_ptr<Session> makeSqliteSession(Watch &watch)
{
    return std::make_unique<SqliteSession>(watch);
}

} // namespace Countersign::Db
