#pragma once

#include "server/core/sql/SqlCall.h"

namespace Countersign {

class Transaction;

// One call's way through the gate: measure, ask, run once, record. For one thread, within that call.
class GatedWrite
{
public:
    // `transaction` may be null.
    GatedWrite(const PreparedSql &sql, Transaction *transaction, Gate &gate);

    // May wait for the operator.
    [[nodiscard]] Result<Verdict> ask();
    // Whether a person decides, rather than the client.
    [[nodiscard]] bool isReviewed() const;
    // Runs an approved write, unless it has outgrown its approval: then it asks again.
    [[nodiscard]] Result<SqlExecution> run(const Verdict &approval, bool mayExposeMaskedValues);

private:
    [[nodiscard]] Request request() const;
    [[nodiscard]] std::optional<qint64> rowBound(const Verdict &approval) const;
    [[nodiscard]] Result<SqlExecution> askAgain(const Verdict &approval, const QString &reason);

    const PreparedSql &m_sql;
    Transaction *m_transaction;
    Gate &m_gate;
    SqlPreview m_preview;
};

} // namespace Countersign
