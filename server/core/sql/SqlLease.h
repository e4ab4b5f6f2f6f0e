#pragma once

#include "server/core/sql/Transaction.h"

namespace Countersign {

// The connection for one statement: its transaction's, or else one from the pool. For one thread.
class SqlLease
{
public:
    // `transaction` may be null, and must outlive the lease.
    [[nodiscard]] static Result<SqlLease> take(const PreparedSql &sql, Transaction *transaction);

    [[nodiscard]] Connection &connection();

    // With the call's schema and limits.
    [[nodiscard]] Result<SqlResult> read(const PreparedSql &sql);
    [[nodiscard]] Result<SqlResult> write(const PreparedSql &sql);

private:
    using Source = std::variant<Connection, Transaction::Turn>;
    explicit SqlLease(Source source);

    Source m_source;
};

} // namespace Countersign
