#include "server/core/sql/SqlErrors.h"

#include "server/database/Connection.h"

namespace Countersign {
namespace {

// Errors that are raised before any row is read, and those that are our own.
bool cannotQuoteRows(const Error &error)
{
    static const QStringList mySqlCodes{u"1054"_s, u"1064"_s, u"1146"_s};
    return !error.isFromDatabase() || error.sqlState == u"42703" || error.sqlState == u"42S22"
           || error.sqlState == u"42S02" || mySqlCodes.contains(error.nativeCode)
           || error.code == ErrorCode::ExecutionTimeout || error.code == ErrorCode::Cancelled
           || error.code == ErrorCode::ConnectionInterrupted;
}

QString refusalByCode(const Error &error)
{
    const QString codes = (error.sqlState + u' ' + error.nativeCode).trimmed();
    return (isOutcomeUnknown(error) ? u"The statement failed (%1), but may have taken effect."_tr
                                    : u"The database refused the statement (%1)."_tr)
        .arg(codes);
}

ErrorCode codeOf(SqlRefusal::Kind kind)
{
    switch (kind) {
    case SqlRefusal::Kind::MultipleStatements:
        return ErrorCode::MultipleSqlStatements;
    case SqlRefusal::Kind::Banned:
    case SqlRefusal::Kind::LockingRead:
    case SqlRefusal::Kind::CrossSchema:
        return ErrorCode::BannedSql;
    case SqlRefusal::Kind::Unsupported:
        return ErrorCode::UnsupportedSql;
    case SqlRefusal::Kind::Introspection:
        return ErrorCode::IntrospectionSql;
    case SqlRefusal::Kind::ExposesMaskedColumn:
        return ErrorCode::MaskedColumnExposed;
    case SqlRefusal::Kind::TooLarge:
        return ErrorCode::LimitExceeded;
    }
    Q_UNREACHABLE();
}

} // namespace

Error errorOf(const SqlRefusal &refusal)
{
    return {codeOf(refusal.kind), refusal.message, refusal.remedy};
}

Error cancelledBeforeSending()
{
    return {ErrorCode::Cancelled, u"The call was cancelled before the statement was sent."_tr};
}

bool isUnreachable(const Error &error)
{
    return error.code == ErrorCode::ConnectionInterrupted || connectionFailureCodes().contains(error.code);
}

Error safeError(Error error, const GuardedSql &sql)
{
    if (sql.mayExposeMaskedValues && !cannotQuoteRows(error))
        error.message =
            refusalByCode(error) + u" Its message is withheld, since it could quote a masked value."_tr;
    else
        error.message = sql.statement.scrub(error.message);
    return error;
}

Outcome outcomeOfFailure(const Error &error)
{
    const bool isAboutText = error.code == ErrorCode::SqlSyntaxError
                             || error.code == ErrorCode::ObjectNotVisible
                             || error.code == ErrorCode::InsufficientPrivileges;
    return {isOutcomeUnknown(error) ? Outcome::Status::Unknown : Outcome::Status::Failed, std::nullopt,
            isAboutText || cannotQuoteRows(error) ? error.message : refusalByCode(error)};
}

} // namespace Countersign
