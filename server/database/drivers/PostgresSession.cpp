#include "server/database/drivers/PostgresResults.h"
#include "server/database/drivers/QtConnection.h"
#include "server/database/drivers/ReadText.h"
#include "server/database/drivers/Session.h"

#include <array>

namespace Countersign::Db {
namespace {

class PostgresSession final : public Session
{
public:
    using Session::Session;

    Result<> open(const Endpoint &endpoint) override;
    Result<> read(const Command &command) override;
    Result<> write(const Command &command) override;
    Result<> begin() override;
    Result<> commit() override;
    Result<> rollback() override { return inTransaction() ? execute("ROLLBACK") : Result<>(); }
    Result<> ping() override;
    bool inTransaction() const override { return PQtransactionStatus(m_handle) != PQTRANS_IDLE; }

private:
    Result<> applySettings(const QString &schema);
    Result<> setProxyReadOnly(bool readOnly);
    Result<> readPipelined(const Command &command);
    Result<> readOnProxy(const Command &command);
    Result<> readInTransaction(const Command &command);
    Result<> run(const Command &command);
    Result<> send(const Command &command);
    Result<> receive(RowSink &sink);
    Result<> skipResults();
    void nameTypes(QList<Column> &columns);
    Result<> execute(const QByteArray &sql);
    void tidyUp(const QByteArray &sql);
    Error lastError(const PGresult *result = nullptr);

    QtConnection m_connection;
    PGconn *m_handle = nullptr;
    QString m_defaultSearchPath;
    std::optional<QString> m_appliedSchema; // empty when the settings may have changed
    bool m_proxyReadOnly = false;
    std::vector<Oid> m_lastTypes;
    QHash<Oid, QString> m_typeNames;
};

Result<> PostgresSession::open(const Endpoint &endpoint)
{
    ASSIGN_OR_RETURN(void *handle,
                     m_connection.open(endpoint, {endpoint.host, endpoint.database, endpoint.user,
                                                  endpoint.password, postgresOptions(endpoint)}));
    m_handle = static_cast<PGconn *>(handle);
    m_defaultSearchPath = endpoint.schema;
    // Notices can hold row values, and libpq would print them.
    PQsetNoticeProcessor(
        m_handle, [](void *, const char *) {}, nullptr);

    identify(Dialect::PostgreSql, u"PostgreSQL"_s,
             QString::fromUtf8(PQparameterStatus(m_handle, "server_version")));
    m_info.database = QString::fromUtf8(PQdb(m_handle));
    m_info.encrypted = PQsslInUse(m_handle) == 1;

    // A Proxy gives no cancel key, but stops the statement when its socket closes.
    if (m_info.isProxy) {
        equipWatch(PQsocket(m_handle), nullptr);
        askProxyForItsMode();
        return {};
    }
    equipWatch(PQsocket(m_handle), [key = std::shared_ptr<PGcancel>(PQgetCancel(m_handle), &PQfreeCancel)] {
        std::array<char, 256> message{};
        PQcancel(key.get(), message.data(), int(message.size()));
    });
    return {};
}

Result<> PostgresSession::applySettings(const QString &schema)
{
    if (m_info.isProxy) {
        if (schema.isEmpty() || schema == u"public")
            return {};
        return Error{ErrorCode::UnsupportedCapability,
                     u"A Proxy looks for unqualified names in the schema \"public\" only."_tr,
                     u"Leave out the schema argument, and write the schema before each table's name."_tr};
    }
    // A failed transaction takes nothing but a rollback.
    if (m_appliedSchema == schema || PQtransactionStatus(m_handle) == PQTRANS_INERROR)
        return {};
    RETURN_IF_ERROR(execute(postgresSettings(schema, m_defaultSearchPath).toUtf8()));
    m_appliedSchema = inTransaction() ? std::nullopt : std::optional(schema); // a rollback would undo them
    return {};
}

// The only form that a Proxy heeds. It holds for later transactions, and must come before BEGIN.
Result<> PostgresSession::setProxyReadOnly(bool readOnly)
{
    if (!m_info.isProxy || m_proxyReadOnly == readOnly)
        return {};
    RETURN_IF_ERROR(execute(readOnly ? "SET TRANSACTION READ ONLY" : "SET TRANSACTION READ WRITE"));
    m_proxyReadOnly = readOnly;
    return {};
}

Result<> PostgresSession::read(const Command &command)
{
    RETURN_IF_ERROR(applySettings(command.options.schema));
    if (m_info.isProxy && onlyShows(command.sql, Dialect::PostgreSql))
        RETURN_IF_ERROR(run(command));
    else if (inTransaction())
        RETURN_IF_ERROR(readInTransaction(command));
    else
        RETURN_IF_ERROR(m_info.isProxy ? readOnProxy(command) : readPipelined(command));
    nameTypes(command.sink.summary().columns);
    return {};
}

// Guard, statement and rollback travel together, in one round trip. If the guard fails, the server skips the
// rest.
Result<> PostgresSession::readPipelined(const Command &command)
{
    const auto queue = [this](const char *sql) {
        return PQsendQueryParams(m_handle, sql, 0, nullptr, nullptr, nullptr, nullptr, 0) == 1;
    };
    Result<> result = m_watch.interruptibly([&]() -> Result<> {
        if (PQenterPipelineMode(m_handle) != 1 || !queue("BEGIN READ ONLY"))
            return lastError();
        const Result<> sent = send(command);
        if (m_broken || !queue("ROLLBACK") || PQpipelineSync(m_handle) != 1)
            return lastError();

        const Result<> guarded = skipResults();
        const Result<> received = sent && !m_broken ? receive(command.sink) : sent;
        if (!m_broken) {
            std::ignore = skipResults(); // the rollback, which is sent again below if it did not run
            PQclear(PQgetResult(m_handle));
            m_broken = m_broken || PQexitPipelineMode(m_handle) != 1;
        }
        return guarded ? received : guarded;
    });
    if (inTransaction())
        tidyUp("ROLLBACK");
    return result;
}

Result<> PostgresSession::readOnProxy(const Command &command)
{
    RETURN_IF_ERROR(setProxyReadOnly(true));
    RETURN_IF_ERROR(execute("BEGIN"));
    Result<> result = run(command);
    tidyUp("ROLLBACK");
    return result;
}

Result<> PostgresSession::readInTransaction(const Command &command)
{
    // Going back to the savepoint also makes the transaction writable again.
    RETURN_IF_ERROR(
        execute(setGuardSavepoint + QByteArray(m_info.isProxy ? "" : "; SET TRANSACTION READ ONLY")));
    Result<> result = run(command);
    tidyUp(undoGuardSavepoint);
    tidyUp(releaseGuardSavepoint);
    return result;
}

Result<> PostgresSession::write(const Command &command)
{
    if (!command.repeated)
        RETURN_IF_ERROR(applySettings(command.options.schema));
    if (!inTransaction())
        RETURN_IF_ERROR(setProxyReadOnly(false));
    m_appliedSchema.reset(); // a function or trigger may change settings for good
    RETURN_IF_ERROR(run(command));
    nameTypes(command.sink.summary().columns);
    return {};
}

Result<> PostgresSession::begin()
{
    RETURN_IF_ERROR(setProxyReadOnly(false));
    return execute("BEGIN");
}

Result<> PostgresSession::commit()
{
    // A Proxy rolls a failed transaction back, and may still answer COMMIT.
    if (m_info.isProxy && !execute("SELECT 1")) {
        RETURN_IF_ERROR(rollback());
        return rolledBackError();
    }
    const PostgresResult result(PQexec(m_handle, "COMMIT"), &PQclear);
    if (PQresultStatus(result.get()) != PGRES_COMMAND_OK)
        return lastError(result.get());
    if (qstrcmp(PQcmdStatus(result.get()), "ROLLBACK") == 0)
        return rolledBackError();
    return {};
}

Result<> PostgresSession::ping()
{
    return execute("");
}

Result<> PostgresSession::run(const Command &command)
{
    return m_watch.interruptibly([&]() -> Result<> {
        RETURN_IF_ERROR(send(command));
        return receive(command.sink);
    });
}

Result<> PostgresSession::send(const Command &command)
{
    // The extended protocol takes one statement only, but there a Proxy doubles every question mark.
    bool sent = false;
    if (m_info.isProxy && command.options.parameters.isEmpty()) {
        sent = PQsendQuery(m_handle, command.sql.toUtf8().constData()) == 1;
    } else {
        ASSIGN_OR_RETURN(sent, sendPostgresStatement(m_handle, command.sql, command.options.parameters));
    }
    return sent ? Result<>() : lastError();
}

Result<> PostgresSession::receive(RowSink &sink)
{
    PQsetSingleRowMode(m_handle);
    PostgresRows rows(sink, m_info.isProxy);
    Result<> outcome;
    while (const PostgresResult result{PQgetResult(m_handle), &PQclear}) {
        switch (PQresultStatus(result.get())) {
        case PGRES_TUPLES_OK:
        case PGRES_COMMAND_OK:
            sink.summary().affectedRows = QByteArrayView(PQcmdTuples(result.get())).toLongLong();
            [[fallthrough]];
        case PGRES_SINGLE_TUPLE:
            rows.take(result.get());
            break;
        case PGRES_EMPTY_QUERY:
        case PGRES_PIPELINE_ABORTED:
            break;
        case PGRES_COPY_IN:
        case PGRES_COPY_OUT:
        case PGRES_COPY_BOTH:
            m_broken = true;
            return Error{ErrorCode::UnsupportedSql, u"COPY is not supported."_tr,
                         u"Use SELECT or INSERT."_tr};
        default:
            outcome = lastError(result.get());
            if (m_broken)
                return outcome;
        }
    }
    m_lastTypes = rows.types();
    return outcome;
}

Result<> PostgresSession::skipResults()
{
    Result<> outcome;
    while (const PostgresResult result{m_broken ? nullptr : PQgetResult(m_handle), &PQclear}) {
        if (PQresultStatus(result.get()) == PGRES_FATAL_ERROR)
            outcome = lastError(result.get());
    }
    return outcome;
}

// Enums, arrays and the types of extensions are looked up once for each connection.
void PostgresSession::nameTypes(QList<Column> &columns)
{
    for (qsizetype index = 0; index < columns.size(); ++index) {
        if (!columns.at(index).typeName.isEmpty())
            continue;
        const Oid type = m_lastTypes.at(index);
        if (!m_typeNames.contains(type) && !m_info.isProxy) {
            const QByteArray sql =
                "SELECT typname FROM pg_catalog.pg_type WHERE oid = " + QByteArray::number(type);
            const PostgresResult name(PQexec(m_handle, sql.constData()), &PQclear);
            if (PQntuples(name.get()) == 1)
                m_typeNames.insert(type, QString::fromUtf8(PQgetvalue(name.get(), 0, 0)));
        }
        columns[index].typeName = m_typeNames.value(type, u"unknown"_s);
    }
}

Result<> PostgresSession::execute(const QByteArray &sql)
{
    const PostgresResult result(PQexec(m_handle, sql.constData()), &PQclear);
    const ExecStatusType status = PQresultStatus(result.get());
    if (status == PGRES_FATAL_ERROR || status == PGRES_BAD_RESPONSE)
        return lastError(result.get());
    return {};
}

// A session whose guard cannot be taken down is given up.
void PostgresSession::tidyUp(const QByteArray &sql)
{
    if (!m_broken && !execute(sql))
        m_broken = true;
}

Error PostgresSession::lastError(const PGresult *result)
{
    Diagnostic diagnostic = postgresDiagnostic(m_handle, result);
    // Despite its class, this "protocol violation" is about a statement whose $1 was given no value.
    if (diagnostic.sqlState == u"08P01" && diagnostic.message.contains(u"bind message"))
        diagnostic.sqlState = u"42P02"_s;
    m_broken = m_broken || PQstatus(m_handle) != CONNECTION_OK;
    // A foreign table reports in this class that it has lost its own server. This session is sound.
    const bool isOrdinary =
        QByteArrayView(PQresultErrorField(result, PG_DIAG_SEVERITY_NONLOCALIZED)) == "ERROR";
    if (diagnostic.sqlState.startsWith(u"08") && isOrdinary && !m_broken && !m_info.isProxy)
        return {ErrorCode::QueryFailed, diagnostic.message.trimmed(), {}, diagnostic.sqlState};
    return failure(diagnostic);
}

} // namespace

std::unique_ptr<Session> makePostgresSession(Watch &watch)
{
    return std::make_unique<PostgresSession>(watch);
}

} // namespace Countersign::Db
