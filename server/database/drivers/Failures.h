#pragma once

#include "server/base/Error.h"
#include "server/config/Endpoint.h"

// Turns what databases report into errors that callers can branch on.
namespace Countersign::Db {

// The standard's "statement completion unknown".
inline constexpr QStringView completionUnknownState = u"40003";

// As the database or its client library gave it. Either code may be missing.
struct Diagnostic
{
    QString message;
    QString sqlState = {};
    int code = 0;
};

Error connectionError(const Endpoint &endpoint, const Diagnostic &diagnostic);
Error statementError(Dialect dialect, const Diagnostic &diagnostic);

Error cancelledError();
Error stoppedError(bool cancelled, std::chrono::milliseconds limit);
Error oversizedRowError(qsizetype maxBytes);
Error lostTransactionError();
Error rolledBackError();
Error severalStatementsError();
Error parameterCountError(qsizetype placeholders, qsizetype values);
Error withUnknownOutcome(Error error);

} // namespace Countersign::Db
