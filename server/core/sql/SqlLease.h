#pragma once

#include "server/core/sql/SqlGuards.h"
#include "server/core/sql/Transaction.h"

namespace Countersign {

// The connection for one statement: its transaction's, or else one from the pool. For one thread.
class SqlLease
{
public:
    // `transaction` may be null. Both must outlive the lease.
    [[nodiscard]] static Result<SqlLease> take(const GuardedSql &sql, Transaction *transaction);

    [[nodiscard]] Connection &connection();

    // Sends the statement, with the call's schema and limits.
    [[nodiscard]] Result<SqlResult> run();
    // Sends a read that was made from parts of the statement.
    [[nodiscard]] Result<Rows> readDerived(const QString &query, std::chrono::milliseconds timeout);

private:
    using Source = std::variant<Connection, Transaction::Turn>;
    SqlLease(const GuardedSql &sql, Source source);

    const GuardedSql *m_sql;
    Source m_source;
};

} // namespace Countersign
