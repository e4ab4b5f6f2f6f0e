#pragma once

#include "server/core/sql/SqlCall.h"

// The console's way through the SQL service. These block.
namespace Countersign {

class SqlService;

struct QueryOrder
{
    SqlCall call;
    bool commitsByHand = false; // a change of data begins a transaction, unless one is open
};

struct QueryAnswer
{
    Classification classification;
    Dialect dialect = Dialect::Sqlite;
    QualifiedName table;    // the only one that it names
    SqlExecution execution; // for a read, as if it were approved
    std::chrono::microseconds elapsed{0};
    bool beganTransaction = false;
};

// A write is put up for review the first time, and runs when this is called again after its approval.
[[nodiscard]] Result<QueryAnswer> runQuery(SqlService &service, const QueryOrder &order);

// Ends the transaction that was begun for a write which then did not run.
void dropUnusedTransaction(SqlService &service, const QueryOrder &order);

} // namespace Countersign
