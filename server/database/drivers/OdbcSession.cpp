#include "server/database/drivers/OdbcConnecting.h"
#include "server/database/drivers/OdbcResults.h"
#include "server/database/drivers/QtConnection.h"
#include "server/database/drivers/Session.h"
#include "server/sql/SqlTokens.h"

namespace Countersign::Db {
namespace {

// QODBC puts "DSN=" before any string that names neither a driver nor a server.
QString asQtExpectsIt(const QString &text)
{
    const auto has = [&text](QStringView key) { return text.contains(key, Qt::CaseInsensitive); };
    const bool isPrefixed =
        text.startsWith(u"DSN=", Qt::CaseInsensitive) && !has(u"DRIVER=") && !has(u"SERVER=");
    return isPrefixed ? text.sliced(4) : text;
}

// psqlODBC rewrites dates, times and UUIDs on their way through, but leaves text alone.
QString withExactColumns(const QString &sql, const QList<Column> &columns)
{
    QStringList names;
    QStringList selected;
    for (const Column &column : columns) {
        names.append(u"c%1"_s.arg(names.size()));
        const bool rewritten =
            column.kind == ValueKind::Temporal || column.typeName == u"uuid" || column.typeName == u"money";
        selected.append(rewritten ? names.constLast() + u"::text"_s : names.constLast());
    }
    if (selected == names)
        return sql;
    const SqlTokens tokens(sql, Dialect::PostgreSql);
    const QString query =
        tokens.text({0, tokens.size() - (tokens.isSymbol(tokens.size() - 1, u";") ? 1 : 0)});
    return u"SELECT %1 FROM (%2) AS q (%3)"_s.arg(selected.join(u", "), query, names.join(u", "));
}

// MariaDB's driver finds no rows in a bare VALUES, and then loses the connection. Behind a WITH it does.
QString withVisibleValues(const QString &sql)
{
    const SqlTokens tokens(sql, Dialect::MySql);
    const bool isBare = !tokens.is(0, u"WITH") && tokens.is(tokens.head(0).verb, u"VALUES");
    return isBare ? u"WITH countersign AS (SELECT 1) "_s + sql : sql;
}

// The statement that a cancellation is to reach. Shared with the thread that cancels.
struct RunningOdbcStatement
{
    void set(const OdbcStatement *next)
    {
        const std::lock_guard lock(mutex);
        statement = next;
    }

    // False when none is running.
    bool cancel()
    {
        const std::lock_guard lock(mutex);
        if (statement)
            statement->cancel();
        return statement != nullptr;
    }

    std::mutex mutex;
    const OdbcStatement *statement = nullptr;
};

// ODBC's own read-only switch is only a hint, so the guards are those of the database behind the driver.
class OdbcSession final : public Session
{
public:
    using Session::Session;

    Result<> open(const Endpoint &endpoint) override;
    Result<> read(const Command &command) override;
    Result<> write(const Command &command) override;
    Result<> begin() override;
    Result<> commit() override;
    Result<> rollback() override;
    Result<> ping() override { return execute(u"SELECT 1"_s); }
    bool inTransaction() const override { return m_inTransaction; }
    // ODBC allows any thread, but MariaDB's driver 3.1.15 never gives back a lock that it took on the first.
    bool needsItsOwnThread() const override { return true; }

private:
    bool isMySql() const { return m_info.dialect == Dialect::MySql; }
    Result<> connect(const Endpoint &endpoint);
    Result<> recognise(const Endpoint &endpoint);
    std::optional<int> findSocket();
    Result<> applySettings(const QString &schema, qsizetype maxRows);
    Result<> raiseGuard();
    void lowerGuard();
    Result<> readExactly(const Command &command);
    Result<> run(const QString &sql, const Command &command, OdbcStatement::Surplus surplus);
    void learnFateOfTransaction();
    Result<> execute(const QString &sql);
    Error lastError(const OdbcStatement &statement);

    std::optional<QtConnection> m_connection;
    SQLHDBC m_handle = SQL_NULL_HDBC;
    std::shared_ptr<RunningOdbcStatement> m_running = std::make_shared<RunningOdbcStatement>();
    QString m_defaultSearchPath;
    bool m_inTransaction = false;
};

Result<> OdbcSession::open(const Endpoint &endpoint)
{
    RETURN_IF_ERROR(connect(endpoint));
    // Each driver has options of its own, and a bare DSN tells its product only now.
    Endpoint known = endpoint;
    known.dialect = m_info.dialect;
    if (!std::exchange(known.dialectKnown, true))
        RETURN_IF_ERROR(connect(known));
    m_defaultSearchPath = endpoint.schema;
    if (!isMySql()) {
        // psqlODBC's SQLCancel does not reach a statement that is being prepared.
        ASSIGN_OR_RETURN(const Rows process, lookUp(u"SELECT pg_backend_pid()"_s));
        const QString stopWaiting =
            u"SELECT pg_cancel_backend(pid) FROM pg_stat_activity WHERE pid = %1 AND wait_event_type = 'Lock'"_s
                .arg(process.scalar().text().toInt());
        equipWatch(findSocket(), [running = m_running, source = odbcConnectionString(known), stopWaiting] {
            if (!running->cancel())
                sendOverOdbc(source, stopWaiting);
        });
        return {};
    }

    ASSIGN_OR_RETURN(const Rows id, lookUp(u"SELECT CONNECTION_ID()"_s));
    // MariaDB's SQLCancel connects without the TLS options, which an account may require.
    equipWatch(findSocket(), std::bind_front(sendOverOdbc, odbcConnectionString(known),
                                             mySqlKillQuery(id.scalar().text().toULongLong())));
    ASSIGN_OR_RETURN(const Rows mode, lookUp(u"SELECT @@SESSION.sql_mode"_s));
    return execute(mySqlSettings(mode.scalar().text()));
}

Result<> OdbcSession::connect(const Endpoint &endpoint)
{
    ASSIGN_OR_RETURN(m_handle, m_connection.emplace().open(
                                   endpoint, {.database = asQtExpectsIt(odbcConnectionString(endpoint)),
                                              .options = {u"SQL_ATTR_ODBC_VERSION=SQL_OV_ODBC3"_s}}));
    return recognise(endpoint);
}

Result<> OdbcSession::recognise(const Endpoint &endpoint)
{
    const QString source = endpoint.displayName();
    const auto refusal = [](const QString &cause, const QString &remedy) {
        return Error{ErrorCode::InvalidConfiguration, cause, remedy};
    };
    const QString product = odbcInfo(m_handle, SQL_DBMS_NAME);
    const bool postgres = product.startsWith(u"PostgreSQL");
    if (!postgres && product != u"MySQL" && product != u"MariaDB") {
        return refusal(u"%1 is %2, whose statements Countersign cannot check."_tr.arg(source, product),
                       u"Use ODBC for MySQL, MariaDB or PostgreSQL."_tr);
    }
    m_info.dialect = postgres ? Dialect::PostgreSql : Dialect::MySql;
    if (endpoint.dialectKnown && endpoint.dialect != m_info.dialect)
        return refusal(u"%1 is %2, which is not the configured type."_tr.arg(source, product),
                       u"Correct databaseType."_tr);

    ASSIGN_OR_RETURN(const Rows facts,
                     lookUp(postgres ? u"SELECT current_setting('server_version'), current_database()"_s
                                     : u"SELECT VERSION(), DATABASE()"_s));
    identify(m_info.dialect, product, facts.scalar().text());
    if (m_info.isProxy || facts.isEmpty())
        return refusal(u"%1 is a Proxy, which ODBC drivers misread."_tr.arg(source),
                       u"Use a mysql or postgresql URL."_tr);
    m_info.database = facts.rows.first().text(1);
    return {};
}

// ODBC does not tell which socket it uses, but the server does, unless something between changes the ports.
std::optional<int> OdbcSession::findSocket()
{
    const Result<Rows> ports = lookUp(
        isMySql() ? u"SELECT SUBSTRING_INDEX(host, ':', -1), @@port FROM information_schema.processlist "
                    "WHERE id = CONNECTION_ID()"_s
                  : u"SELECT inet_client_port(), inet_server_port()"_s);
    if (!ports || ports->isEmpty())
        return std::nullopt;
    const Row &row = ports->rows.constFirst();
    return Socket::find(row.text(0).toInt(), row.text(1).toInt());
}

Result<> OdbcSession::applySettings(const QString &schema, qsizetype maxRows)
{
    if (!isMySql())
        return execute(postgresSettings(schema, m_defaultSearchPath));
    return execute(u"SET SESSION sql_select_limit = "_s
                   + (maxRows > 0 ? QString::number(maxRows + 1) : u"DEFAULT"_s));
}

Result<> OdbcSession::raiseGuard()
{
    if (!m_inTransaction)
        return execute(isMySql() ? u"START TRANSACTION READ ONLY"_s : u"BEGIN READ ONLY"_s);
    RETURN_IF_ERROR(execute(QString::fromLatin1(setGuardSavepoint)));
    return isMySql() ? Result<>() : execute(u"SET TRANSACTION READ ONLY"_s);
}

void OdbcSession::lowerGuard()
{
    const bool lowered = m_inTransaction ? execute(QString::fromLatin1(undoGuardSavepoint))
                                               && execute(QString::fromLatin1(releaseGuardSavepoint))
                                         : execute(u"ROLLBACK"_s).ok();
    m_broken = m_broken || !lowered;
}

Result<> OdbcSession::read(const Command &command)
{
    RETURN_IF_ERROR(applySettings(command.options.schema, command.options.maxRows));
    RETURN_IF_ERROR(raiseGuard());
    Result<> result = isMySql() ? run(withVisibleValues(command.sql), command, OdbcStatement::Surplus::Leave)
                                : readExactly(command);
    lowerGuard();
    return result;
}

Result<> OdbcSession::readExactly(const Command &command)
{
    QList<Column> columns;
    {
        OdbcStatement described(m_handle);
        // It waits for the tables' locks.
        const Result<> prepared = m_watch.interruptibly(
            [&] { return described.prepare(command.sql) ? Result<>() : lastError(described); });
        RETURN_IF_ERROR(prepared);
        columns = described.columns();
    }
    command.sink.summary().columns = columns;
    return run(withExactColumns(command.sql, columns), command, OdbcStatement::Surplus::Leave);
}

Result<> OdbcSession::write(const Command &command)
{
    // A failed transaction takes no settings, but must still hear a ROLLBACK TO SAVEPOINT.
    const Result<> settled = command.repeated ? Result<>() : applySettings(command.options.schema, 0);
    if (!settled && settled.error().sqlState != u"25P02")
        return settled;
    // Behind a comment psqlODBC does not take a WITH for a query, whose cursor could not write.
    const bool hidesWith = !isMySql() && SqlTokens(command.sql, m_info.dialect).is(0, u"WITH");
    Result<> result =
        run(hidesWith ? u"/**/ "_s + command.sql : command.sql, command, OdbcStatement::Surplus::Count);
    if (m_inTransaction && isMySql() && !m_broken)
        learnFateOfTransaction();
    return result;
}

// MySQL ends a transaction at DDL and at a deadlock. Outside of one, a savepoint is gone at once.
void OdbcSession::learnFateOfTransaction()
{
    m_inTransaction = execute(QString::fromLatin1(setGuardSavepoint))
                      && execute(QString::fromLatin1(releaseGuardSavepoint));
}

Result<> OdbcSession::run(const QString &sql, const Command &command, OdbcStatement::Surplus surplus)
{
    OdbcStatement statement(m_handle);
    m_running->set(&statement);
    Result<> result = m_watch.interruptibly([&]() -> Result<> {
        // psqlODBC appends to the text, which must not end in a comment.
        if (!statement.execute(sql + u'\n', command.options.parameters))
            return lastError(statement);
        // MariaDB's driver passes the server's errors of class 01, such as a bad ENUM, off as warnings.
        if (m_info.product == u"MariaDB" && statement.hasWarned() && statement.diagnostic().code != 0)
            return lastError(statement);
        ResultSummary &summary = command.sink.summary();
        summary.affectedRows = statement.affectedRows();
        if (!summary.hasResultSet())
            summary.columns = statement.columns();
        if (statement.fetch(command.sink, surplus))
            return {};
        // A write has run by now, whatever became of the rows that it returns.
        const bool isWrite = surplus == OdbcStatement::Surplus::Count;
        return isWrite ? withUnknownOutcome(lastError(statement)) : lastError(statement);
    });
    m_running->set(nullptr);
    return result;
}

Result<> OdbcSession::begin()
{
    RETURN_IF_ERROR(execute(u"BEGIN"_s));
    m_inTransaction = true;
    return {};
}

Result<> OdbcSession::commit()
{
    // PostgreSQL would roll a failed transaction back, and ODBC would call that success.
    if (!ping()) {
        RETURN_IF_ERROR(rollback());
        return rolledBackError();
    }
    m_inTransaction = false;
    return execute(u"COMMIT"_s);
}

Result<> OdbcSession::rollback()
{
    m_inTransaction = false;
    return execute(u"ROLLBACK"_s);
}

Result<> OdbcSession::execute(const QString &sql)
{
    OdbcStatement statement(m_handle);
    return statement.execute(sql) ? Result<>() : lastError(statement);
}

Error OdbcSession::lastError(const OdbcStatement &statement)
{
    Diagnostic diagnostic = statement.diagnostic();
    // psqlODBC's numbers are its own, not the database's.
    if (!isMySql()) {
        diagnostic.code = 0;
        diagnostic.message.remove(u";\nError while executing the query"_s);
    }
    return failure(diagnostic);
}

} // namespace

std::unique_ptr<Session> makeOdbcSession(Watch &watch)
{
    return std::make_unique<OdbcSession>(watch);
}

} // namespace Countersign::Db
