#include "server/database/drivers/Failures.h"

#include "server/base/Literals.h"
#include "server/sql/Statement.h"

#include <algorithm>

namespace Countersign::Db {
namespace {

bool mentions(const QString &message, std::initializer_list<QStringView> phrases)
{
    return std::ranges::any_of(
        phrases, [&](QStringView phrase) { return message.contains(phrase, Qt::CaseInsensitive); });
}

template<typename T>
bool isAmong(const T &value, std::initializer_list<T> candidates)
{
    return std::ranges::find(candidates, value) != candidates.end();
}

// libpq gives no code for a failure to connect, and ODBC drivers give vague ones, so the words count too.
ErrorCode connectionCode(const Diagnostic &diagnostic)
{
    const QString &message = diagnostic.message;
    if (mentions(message, {u"data source name not found", u"can't open lib"}))
        return ErrorCode::MissingDriver;
    if (mentions(message, {u"timeout expired", u"timed out"}))
        return ErrorCode::ConnectionTimeout;
    if (isAmong(diagnostic.code, {1044, 1130})
        || mentions(message, {u"permission denied", u"privilege", u"' to database '", u"pg_hba.conf"})) {
        return ErrorCode::AuthorizationFailed;
    }
    if (diagnostic.code == 1049 || mentions(message, {u"unknown database"})
        || (message.contains(u"database \"") && message.contains(u"does not exist"))) {
        return ErrorCode::DatabaseNotVisible;
    }
    if (diagnostic.sqlState.startsWith(u"28")
        || mentions(message,
                    {u"authentication", u"access denied", u"password", u"role \"", u"unknown username"})) {
        return ErrorCode::AuthenticationFailed;
    }
    if (diagnostic.code == 2026 || mentions(message, {u"SSL ", u"SSL,", u"TLS/SSL", u"certificate"}))
        return ErrorCode::ConnectionFailed;
    if (isAmong(diagnostic.code, {1040, 1053, 2002, 2003, 2005, 2006, 2013})
        || diagnostic.sqlState.startsWith(u"08")
        || mentions(message,
                    {u"connection refused", u"could not translate host", u"no route to host", u"unreachable",
                     u"closed the connection", u"the database system is", u"too many", u"can't connect"})) {
        return ErrorCode::DatabaseUnavailable;
    }
    return ErrorCode::ConnectionFailed;
}

QString connectionRemedy(ErrorCode code)
{
    switch (code) {
    case ErrorCode::MissingDriver:
        return u"Install the ODBC driver, or correct the name in jdbcUrl."_tr;
    case ErrorCode::ConnectionTimeout:
        return u"Check the host, the port and any firewall between, or raise connectTimeout in jdbcUrl."_tr;
    case ErrorCode::AuthorizationFailed:
        return u"Grant this account access to the database, from this host."_tr;
    case ErrorCode::AuthenticationFailed:
        return u"Check username and password in the configuration."_tr;
    case ErrorCode::DatabaseNotVisible:
        return u"Check the database's name in jdbcUrl."_tr;
    case ErrorCode::DatabaseUnavailable:
        return u"Check that the server is running and takes connections at that address."_tr;
    default:
        return u"Check jdbcUrl, and its TLS options against the server's."_tr;
    }
}

ErrorCode sqliteCode(const Diagnostic &diagnostic)
{
    // A trigger chooses its own words.
    constexpr int constraintFailed = 19;
    if ((diagnostic.code & 0xFF) == constraintFailed)
        return ErrorCode::QueryFailed;
    const QString &message = diagnostic.message;
    if (message.startsWith(u"no such "))
        return ErrorCode::ObjectNotVisible;
    if (mentions(message, {u"syntax error", u"incomplete input", u"unrecognized token"}))
        return ErrorCode::SqlSyntaxError;
    if (mentions(message, {u"out of memory", u"blob too big"}))
        return ErrorCode::LimitExceeded;
    if (message.contains(u"readonly database"))
        return ErrorCode::InsufficientPrivileges;
    return ErrorCode::QueryFailed;
}

ErrorCode statementCode(Dialect dialect, const Diagnostic &diagnostic)
{
    if (dialect == Dialect::Sqlite)
        return sqliteCode(diagnostic);

    // MySQL files many unrelated errors under 42000 and HY000, so there its own numbers come first.
    if (dialect == Dialect::MySql) {
        if (isAmong(diagnostic.code, {1053, 1927, 2006, 2013, 2026, 2055, 4031}))
            return ErrorCode::ConnectionInterrupted;
        if (isAmong(diagnostic.code, {1044, 1142, 1143, 1227, 1370}))
            return ErrorCode::InsufficientPrivileges;
        if (isAmong(diagnostic.code, {1049, 1305}))
            return ErrorCode::ObjectNotVisible;
        if (isAmong(diagnostic.code, {1969, 3024}))
            return ErrorCode::ExecutionTimeout;
    }

    const QStringView state = diagnostic.sqlState;
    if (state.startsWith(u"08") || state.startsWith(u"57P"))
        return ErrorCode::ConnectionInterrupted;
    if (state == u"42501" || state.startsWith(u"28"))
        return ErrorCode::InsufficientPrivileges;
    if (isAmong<QStringView>(state, {u"3F000", u"42P01", u"42703", u"42704", u"42883", u"42S02", u"42S22"}))
        return ErrorCode::ObjectNotVisible;
    if (state.startsWith(u"42") || diagnostic.message.startsWith(u"You have an error in your SQL syntax"))
        return ErrorCode::SqlSyntaxError;
    if (state == u"57014" && diagnostic.message.contains(u"timeout"))
        return ErrorCode::ExecutionTimeout;
    return ErrorCode::QueryFailed;
}

QString statementRemedy(ErrorCode code, const QString &sqlState)
{
    if (sqlState == u"25006")
        return u"A read cannot change anything, not even through a function, and a replica takes no writes."_tr;
    if (sqlState == u"25P02")
        return u"Send ROLLBACK, or roll back to a savepoint."_tr;
    if (code == ErrorCode::LimitExceeded)
        return u"The statement builds values that are too large. Select fewer or shorter ones."_tr;
    if (code == ErrorCode::ConnectionInterrupted)
        return u"The next call opens a new connection."_tr;
    return {};
}

QString nativeCodeText(int code)
{
    return code == 0 ? QString() : QString::number(code);
}

} // namespace

Error connectionError(const Endpoint &endpoint, const Diagnostic &diagnostic)
{
    const ErrorCode code = connectionCode(diagnostic);
    QString message = diagnostic.message.simplified();
    // Only an ODBC driver is handed the password in text that it might repeat.
    if (endpoint.driver == Driver::Odbc && !endpoint.password.isEmpty())
        message.replace(endpoint.password, Secret::marker());
    return {code, u"Cannot connect to %1: %2"_tr.arg(endpoint.displayName(), message), connectionRemedy(code),
            diagnostic.sqlState, nativeCodeText(diagnostic.code)};
}

Error statementError(Dialect dialect, const Diagnostic &diagnostic)
{
    const ErrorCode code = statementCode(dialect, diagnostic);
    const QString message = diagnostic.message.trimmed();
    return {code, message.isEmpty() ? u"The statement failed, and the server did not say why."_tr : message,
            statementRemedy(code, diagnostic.sqlState), diagnostic.sqlState, nativeCodeText(diagnostic.code)};
}

Error cancelledError()
{
    return {ErrorCode::Cancelled, u"The call was cancelled."_tr};
}

Error stoppedError(bool cancelled, std::chrono::milliseconds limit)
{
    if (cancelled)
        return cancelledError();
    return {ErrorCode::ExecutionTimeout,
            u"The statement was stopped at its time limit of %1 ms."_tr.arg(limit.count()),
            u"Narrow the statement, or allow it more time."_tr};
}

Error oversizedRowError(qsizetype maxBytes)
{
    return {ErrorCode::LimitExceeded,
            u"The result passed its limit of %1 bytes before its first row was whole."_tr.arg(maxBytes),
            u"Select fewer columns or rows, or a part of each long value, as with SUBSTR."_tr};
}

Error lostTransactionError()
{
    return {ErrorCode::TransactionState, u"The transaction was lost."_tr,
            u"Send ROLLBACK, then start the transaction again."_tr};
}

Error rolledBackError()
{
    return {
        ErrorCode::TransactionState,
        u"Nothing was committed: an earlier statement had failed, so the database rolled the transaction back."_tr,
        u"Start the transaction again."_tr};
}

Error severalStatementsError()
{
    return {ErrorCode::MultipleSqlStatements, u"The text holds more than one statement."_tr,
            u"Send one statement at a time."_tr};
}

Error parameterCountError(qsizetype placeholders, qsizetype values)
{
    return {ErrorCode::InvalidArgument,
            u"The statement has %1 placeholders, but %2 values were given."_tr.arg(placeholders).arg(values),
            u"Give one value for each."_tr};
}

Error withUnknownOutcome(Error error)
{
    error.message += u" The database did not say how it ended, so the change may have been made."_tr;
    error.remedy = u"Look at the data before sending it again."_tr;
    error.sqlState = completionUnknownState.toString();
    return error;
}

} // namespace Countersign::Db
