#pragma once

#include "server/core/sql/SqlGuards.h"

namespace Countersign {

class Transaction;

// One call's way through the gate: measure, ask, run once, record. For one thread, within that call.
class GatedWrite
{
public:
    // `transaction` may be null.
    GatedWrite(GuardedSql sql, Transaction *transaction, Gate &gate, const RuleLookups &rules);

    // May wait for the operator. An approved write runs, unless it has outgrown its approval: then it is put
    // before the operator again.
    [[nodiscard]] Result<SqlExecution> execute();

private:
    // Whether a person decides, rather than the client.
    [[nodiscard]] bool isReviewed() const;
    [[nodiscard]] Result<> lookAgain(const Verdict &approval);
    [[nodiscard]] Result<SqlExecution> run(const Verdict &approval);
    [[nodiscard]] Request request() const;
    [[nodiscard]] std::optional<qint64> rowBound(const Verdict &approval) const;
    [[nodiscard]] Result<SqlExecution> askAgain(const Verdict &approval, const QString &reason);

    GuardedSql m_sql;
    Transaction *m_transaction;
    Gate &m_gate;
    const RuleLookups &m_rules;
    SqlPreview m_preview;
};

} // namespace Countersign
