#pragma once

#include <QList>
#include <QString>

namespace Countersign {

// What callers and tests branch on. Most have a recovery category of the same name on the wire.
enum class ErrorCode {
    Internal,
    Cancelled,
    LimitExceeded,
    NotFound,
    InvalidState,

    // The request
    MissingArgument,
    UnknownArgument,
    InvalidArgument,
    InvalidArgumentType,
    InvalidEnumValue,
    InvalidIntegerArgument,
    UnsupportedTool,
    UnsupportedResource,
    StaleWorkflow,
    ToolCallLimitExceeded,

    // SQL that is refused before it is sent
    UnsafeSql,
    ReadOnlySqlInUpdateTool,
    MultipleSqlStatements,
    BannedSql,
    UnsupportedSql,
    IntrospectionSql,
    MaskedColumnExposed,
    TransactionState,

    // Reaching a database
    InvalidConfiguration,
    MissingDriver,
    ConnectionTimeout,
    AuthorizationFailed,
    AuthenticationFailed,
    DatabaseUnavailable,
    ConnectionFailed,
    DatabaseNotVisible,

    // Running a statement
    ExecutionTimeout,
    ConnectionInterrupted,
    InsufficientPrivileges,
    ObjectNotVisible,
    SqlSyntaxError,
    QueryFailed,
    UnsupportedCapability,

    // The gate
    WritesForbidden,
    JournalUnavailable,
};

// Those of the group "Reaching a database".
inline QList<ErrorCode> connectionFailureCodes()
{
    return {ErrorCode::InvalidConfiguration, ErrorCode::MissingDriver,        ErrorCode::ConnectionTimeout,
            ErrorCode::AuthorizationFailed,  ErrorCode::AuthenticationFailed, ErrorCode::DatabaseUnavailable,
            ErrorCode::ConnectionFailed,     ErrorCode::DatabaseNotVisible};
}

// Shown to agents and operators as it is, so no part of it may hold a secret.
struct Error
{
    ErrorCode code = ErrorCode::Internal;
    QString message; // the cause
    QString remedy;  // the way out, if there is one

    // The database's own codes, when it raised the error.
    QString sqlState;
    QString nativeCode;

    bool isFromDatabase() const { return !sqlState.isEmpty() || !nativeCode.isEmpty(); }
    QString text() const { return remedy.isEmpty() ? message : message + u' ' + remedy; }
};

} // namespace Countersign
