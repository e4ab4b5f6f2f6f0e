#pragma once

#include "server/core/sql/SqlCall.h"
#include "server/sql/MaskGuard.h"

#include <functional>

namespace Countersign {

class Databases;
class Transactions;

// Runs the SQL that agents and the console type: classified, guarded, and for a write, approved and audited.
// Thread-safe and blocking. The gateway owns it; the databases and the gate must outlive it.
class SqlService
{
    Q_DISABLE_COPY_MOVE(SqlService)

public:
    // Reads a Proxy's masked columns afresh.
    using MaskLookup = std::function<Result<QList<MaskedColumn>>(Database &, const CancelToken &)>;

    SqlService(Databases &databases, Gate &gate, MaskLookup masks,
               std::chrono::milliseconds idleTransactionLimit);
    ~SqlService();

    // Needs no connection. A refusal is kept in the classification, and the calls below fail with it.
    [[nodiscard]] Result<PreparedSql> prepare(const SqlCall &call) const;

    // For a statement whose classification isRead().
    [[nodiscard]] Result<SqlResult> query(const PreparedSql &sql);

    // For any other. Sends only reads, and succeeds with unknown counts when the database is unreachable.
    [[nodiscard]] Result<SqlPreview> preview(const PreparedSql &sql);
    // Runs it if the gate allows that now. When the verdict is Awaiting, call again after the decision.
    [[nodiscard]] Result<SqlExecution> execute(const PreparedSql &sql);

    // Rolls back the session's transaction.
    void endSession(const QString &session);

private:
    // An error for a refused statement. Otherwise, whether the database's messages must be withheld.
    Result<bool> checkGuards(const PreparedSql &sql) const;
    Result<SqlExecution> executeWrite(const PreparedSql &sql);

    Databases &m_databases;
    Gate &m_gate;
    MaskLookup m_masks;
    std::unique_ptr<Transactions> m_transactions;
};

} // namespace Countersign
