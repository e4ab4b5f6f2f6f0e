#pragma once

#include "server/base/CancelToken.h"
#include "server/database/Rows.h"
#include "server/journal/Gate.h"
#include "server/sql/Classifier.h"
#include "server/sql/RuleColumn.h"

#include <chrono>
#include <functional>
#include <memory>
#include <variant>

// What goes into SqlService and what comes out. Plain values, safe to copy between threads.
namespace Countersign {

class Database;

// Each reads a Proxy's rules afresh, since another client may have just added one.
struct RuleLookups
{
    using Lookup = std::function<Result<QList<RuleColumn>>(Database &, const CancelToken &)>;

    Lookup masked;
    Lookup encrypted;
};

struct SqlCall
{
    Requester requester;
    QString database; // its name in the configuration
    QString sql;
    QString schema; // for unqualified names; only PostgreSQL has a use for it

    qsizetype maxRows = 100;
    std::chrono::milliseconds timeout{0}; // zero means none
    CancelToken cancel;
    bool wantsJson = false; // JsonRows instead of Rows

    // As BEGIN gave it. Optional, unless unrelated clients share the session, as stateless ones do.
    QString transactionId;
    bool sharesSession = false;
};

// A call whose text has been classified, refused or not.
struct PreparedSql
{
    SqlCall call;
    std::shared_ptr<Database> database;
    Dialect dialect = Dialect::Sqlite;
    Classification classification;
    Statement statement; // show this, never the call's own text; empty when refused
};

// What a write would do, found without running it.
struct SqlPreview
{
    QList<Impact> impact;
    QList<RequestRoute> routes; // on a Proxy
    QStringList warnings;
    QString confirmName; // what the operator must type, for a destructive change
    QDateTime measuredAt;
};

struct SqlResult
{
    std::variant<Rows, JsonRows> rows;
    QString message;       // for a statement with no rows and no count
    QString transactionId; // the transaction that is open after the statement
    QStringList warnings;

    [[nodiscard]] const ResultSummary &summary() const
    {
        return std::visit([](const auto &held) -> const ResultSummary & { return held; }, rows);
    }
};

struct TransactionStatus
{
    QString database;
    bool hasWritten = false;
    QString lossReason; // empty while it is open
};

struct SqlExecution
{
    // Approved also stands for transaction control, which needs no approval and has no approvalId.
    Verdict verdict;
    SqlResult result; // when approved; otherwise only its transactionId and warnings
};

} // namespace Countersign
