#pragma once

#include "server/core/sql/SqlCall.h"

namespace Countersign {

class Databases;
class Transactions;

// Runs the SQL that agents and the console type: classified, guarded, and for a write, approved and audited.
// Thread-safe and blocking. The gateway owns it; the databases and the gate must outlive it.
class SqlService
{
    Q_DISABLE_COPY_MOVE(SqlService)

public:
    SqlService(Databases &databases, Gate &gate, RuleLookups rules,
               std::chrono::milliseconds idleTransactionLimit);
    ~SqlService();

    // Connects only to learn the dialect behind an ODBC driver. A refusal is kept in the classification, and
    // the calls below fail with it.
    [[nodiscard]] Result<PreparedSql> prepare(const SqlCall &call) const;

    // For a statement whose classification isRead().
    [[nodiscard]] Result<SqlResult> query(const PreparedSql &sql);

    // For any other. Sends only reads, and succeeds with unknown counts when the database is unreachable.
    [[nodiscard]] Result<SqlPreview> preview(const PreparedSql &sql);
    // Runs it if the gate allows that now. When the verdict is Awaiting, call again after the decision.
    [[nodiscard]] Result<SqlExecution> execute(const PreparedSql &sql);

    // The session's transaction, open or lost, if it has one. Never blocks.
    [[nodiscard]] std::optional<TransactionStatus> transactionOf(const QString &session) const;
    // Rolls back the session's transaction.
    void endSession(const QString &session);

private:
    Result<SqlExecution> executeWrite(const PreparedSql &sql);

    Databases &m_databases;
    Gate &m_gate;
    const RuleLookups m_rules;
    std::unique_ptr<Transactions> m_transactions;
};

} // namespace Countersign
