#include "server/base/System.h"
#include "server/database/drivers/MySqlClient.h"
#include "server/database/drivers/MySqlResults.h"
#include "server/database/drivers/ReadText.h"
#include "server/database/drivers/Session.h"

namespace Countersign::Db {
namespace {

// The latest statement's text. Shared with the thread that interrupts it.
class LatestText
{
public:
    void set(const QString &text)
    {
        const std::lock_guard lock(m_mutex);
        m_text = text;
    }

    QString get()
    {
        const std::lock_guard lock(m_mutex);
        return m_text;
    }

private:
    std::mutex m_mutex;
    QString m_text;
};

// The session stays read-only between reads, so on a plain server a read is one round trip.
class MySqlSession final : public Session
{
public:
    using Session::Session;

    Result<> open(const Endpoint &endpoint) override;
    Result<> read(const Command &command) override;
    Result<> write(const Command &command) override;
    Result<> begin() override;
    Result<> commit() override { return execute("COMMIT"); }
    Result<> rollback() override { return execute("ROLLBACK"); }
    Result<> ping() override { return mysql_ping(m_handle) == 0 ? Result<>() : lastError(); }
    bool inTransaction() const override { return m_handle->server_status & SERVER_STATUS_IN_TRANS; }

private:
    Result<> configure();
    Result<> readOnProxy(const Command &command);
    Result<> readInTransaction(const Command &command);
    Result<> setReadOnly(bool readOnly);
    Result<> setRowLimit(qsizetype maxRows);
    Result<> run(const Command &command);
    Result<> runText(const Command &command);
    Result<> runPrepared(const Command &command);
    void learnFateOfTransaction(const Error &error);
    Result<> execute(const QByteArray &sql);
    Error lastError() { return failure(lastMySqlDiagnostic(m_handle)); }

    MySqlClient m_client;
    MYSQL *m_handle = nullptr;
    std::unique_ptr<MYSQL_STMT, decltype(&mysql_stmt_close)> m_prepared{nullptr, &mysql_stmt_close};
    std::shared_ptr<LatestText> m_latest = std::make_shared<LatestText>();
    QString m_mark; // ends each read on a Proxy
    std::optional<bool> m_readOnly;
    qsizetype m_maxRows = 0;
    bool m_reportsStateChanges = false;
};

Result<> MySqlSession::open(const Endpoint &endpoint)
{
    ASSIGN_OR_RETURN(m_handle, m_client.open(endpoint));
    const QString version = QString::fromUtf8(mysql_get_server_info(m_handle));
    identify(Dialect::MySql, version.contains(u"MariaDB") ? u"MariaDB"_s : u"MySQL"_s, version);
    m_info.database = endpoint.database;
    m_info.encrypted = mysql_get_ssl_cipher(m_handle) != nullptr;

    if (m_info.isProxy) {
        // Closing the socket stops a statement too, but a Proxy may then keep its locks in storage.
        m_mark = System::randomId(u"countersign "_s);
        equipWatch(mysql_get_socket(m_handle),
                   [endpoint, latest = m_latest] { MySqlClient::killQueryOnProxy(endpoint, latest->get()); });
    } else {
        equipWatch(mysql_get_socket(m_handle),
                   [endpoint, id = mysql_thread_id(m_handle)] { MySqlClient::killQuery(endpoint, id); });
    }

    if (const Result<> configured = configure(); !configured)
        return connectionError(endpoint, {configured.error().message, configured.error().sqlState});
    return {};
}

Result<> MySqlSession::configure()
{
    if (mysql_set_server_option(m_handle, MYSQL_OPTION_MULTI_STATEMENTS_OFF) != 0)
        return lastError();
    if (m_info.isProxy) {
        askProxyForItsMode();
        return {};
    }
    m_reportsStateChanges = m_info.isMariaDb() && execute("SET SESSION session_track_state_change = 1");
    ASSIGN_OR_RETURN(const Rows mode, lookUp(u"SELECT @@SESSION.sql_mode"_s));
    return execute(mySqlSettings(mode.scalar().text()).toUtf8());
}

Result<> MySqlSession::read(const Command &command)
{
    if (m_info.isProxy)
        return readOnProxy(command);
    RETURN_IF_ERROR(setRowLimit(command.options.maxRows));
    if (inTransaction())
        return readInTransaction(command);
    RETURN_IF_ERROR(setReadOnly(true));
    return run(command);
}

Result<> MySqlSession::readOnProxy(const Command &command)
{
    if (onlyShows(command.sql, Dialect::MySql))
        return run(command);
    const QString sql = withMark(command.sql, Dialect::MySql, m_mark);
    const Command marked{sql, command.options, command.sink};
    if (inTransaction())
        return readInTransaction(marked);

    // The Proxy's JDBC driver does not pass read-only on to MariaDB, so a function's writes have to be
    // undone.
    RETURN_IF_ERROR(setReadOnly(true));
    RETURN_IF_ERROR(execute("BEGIN"));
    Result<> result = run(marked);
    if (!m_broken && !rollback())
        m_broken = true;
    return result;
}

// A transaction cannot become read-only halfway, so whatever the read did is undone instead.
Result<> MySqlSession::readInTransaction(const Command &command)
{
    RETURN_IF_ERROR(execute(setGuardSavepoint));
    Result<> result = run(command);
    if (!m_broken && inTransaction() && !(execute(undoGuardSavepoint) && execute(releaseGuardSavepoint)))
        m_broken = true;
    return result;
}

Result<> MySqlSession::write(const Command &command)
{
    RETURN_IF_ERROR(setRowLimit(0));
    if (!inTransaction())
        RETURN_IF_ERROR(setReadOnly(false));
    return run(command);
}

Result<> MySqlSession::begin()
{
    RETURN_IF_ERROR(setReadOnly(false));
    return execute("BEGIN");
}

Result<> MySqlSession::setReadOnly(bool readOnly)
{
    if (m_readOnly == readOnly)
        return {};
    RETURN_IF_ERROR(
        execute(readOnly ? "SET SESSION TRANSACTION READ ONLY" : "SET SESSION TRANSACTION READ WRITE"));
    m_readOnly = readOnly;
    return {};
}

// Lets the server stop by itself, and plan for few rows. A LIMIT in the statement overrides it.
Result<> MySqlSession::setRowLimit(qsizetype maxRows)
{
    if (m_info.isProxy || m_maxRows == maxRows)
        return {};
    RETURN_IF_ERROR(execute("SET SESSION sql_select_limit = "
                            + (maxRows > 0 ? QByteArray::number(maxRows + 1) : "DEFAULT")));
    m_maxRows = maxRows;
    return {};
}

Result<> MySqlSession::run(const Command &command)
{
    if (m_info.isProxy)
        m_latest->set(command.sql);
    Result<> result = m_watch.interruptibly(
        [&] { return command.options.parameters.isEmpty() ? runText(command) : runPrepared(command); });

    // A stored function can make the session writable for the next read. MariaDB says when a session changed;
    // with MySQL it has to be assumed. A Proxy keeps this setting out of any function's reach.
    const bool changed =
        !result || !m_reportsStateChanges || (m_handle->server_status & SERVER_SESSION_STATE_CHANGED);
    if (changed && !m_info.isProxy)
        m_readOnly.reset();
    if (!result && !m_broken && inTransaction())
        learnFateOfTransaction(result.error());
    return result;
}

// An error does not say whether the transaction survived it.
void MySqlSession::learnFateOfTransaction(const Error &error)
{
    // A Proxy does not notice that storage rolled back after a deadlock.
    const bool deadlock = error.sqlState == u"40001";
    if ((deadlock || !m_info.isProxy) && !execute(deadlock ? "ROLLBACK" : "DO 0"))
        m_broken = true;
}

Result<> MySqlSession::runText(const Command &command)
{
    const QByteArray sql = command.sql.toUtf8();
    if (mysql_real_query(m_handle, sql.constData(), sql.size()) != 0
        || !receiveMySqlRows(m_handle, command.sink))
        return lastError();
    return {};
}

Result<> MySqlSession::runPrepared(const Command &command)
{
    const auto statementFailure = [this] {
        MYSQL_STMT *statement = m_prepared.get();
        // An error among the rows is left on the connection alone.
        if (mysql_stmt_errno(statement) == 0)
            return lastError();
        return failure({QString::fromUtf8(mysql_stmt_error(statement)),
                        QString::fromLatin1(mysql_stmt_sqlstate(statement)),
                        int(mysql_stmt_errno(statement))});
    };
    if (!command.repeated || !m_prepared) {
        m_prepared.reset(mysql_stmt_init(m_handle));
        if (!m_prepared)
            return lastError();
        const QByteArray sql = command.sql.toUtf8();
        if (mysql_stmt_prepare(m_prepared.get(), sql.constData(), sql.size()) != 0)
            return statementFailure();
    }
    const QVariantList &parameters = command.options.parameters;
    if (const auto count = qsizetype(mysql_stmt_param_count(m_prepared.get())); count != parameters.size())
        return parameterCountError(count, parameters.size());
    if (!executeMySqlStatement(m_prepared.get(), parameters, command.sink))
        return statementFailure();
    return {};
}

Result<> MySqlSession::execute(const QByteArray &sql)
{
    if (mysql_real_query(m_handle, sql.constData(), sql.size()) != 0)
        return lastError();
    return {};
}

} // namespace

std::unique_ptr<Session> makeMySqlSession(Watch &watch)
{
    return std::make_unique<MySqlSession>(watch);
}

} // namespace Countersign::Db
