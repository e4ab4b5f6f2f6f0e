#pragma once

#include "server/journal/Approval.h"
#include "server/journal/AuditTrail.h"

namespace Countersign {

// Requests, decisions and runs inside one transaction. Each change writes its audit entry too.
// It checks no policy: Gate and ApprovalQueue do.
class RequestTable
{
public:
    explicit RequestTable(JournalStore &store);

    [[nodiscard]] std::optional<Approval> find(const QString &id) const;
    // Only among the requests that this process opened.
    [[nodiscard]] std::optional<Approval> findOwn(const QString &id) const;
    // The newest request of this process for the same plan, or the same statement, in the same
    // session and transaction.
    [[nodiscard]] std::optional<Approval> latestBoundLike(const Request &request) const;
    // The newest request, of any session, with a standing rejection of these very statements.
    [[nodiscard]] std::optional<Approval> standingRejection(const Request &request) const;
    [[nodiscard]] bool hasRun(const Request &request) const;
    [[nodiscard]] int openCount(const QString &caller) const;
    [[nodiscard]] QStringList expired() const;

    // Gives `approval` its id, and stores it with every step pending.
    void insert(Approval &approval, bool needsOperator);
    void decide(Approval &approval, qsizetype step, const StepStatus &decision, AuditEvent event);
    // Does nothing to a request that is closed. An empty `actor` is the gate itself.
    void makeVoid(const QString &id, const QString &reason, const QString &actor = {});

    void startRun(const Approval &approval, const QString &step);
    void recordIntent(const Approval &approval, const QString &step, const QString &statement);
    void recordOutcome(const QString &id, const QString &step, const Outcome &outcome);
    // An intent that is still open gets the outcome "unknown".
    void endRun(const QString &id, const QString &step, StepState state);

private:
    void closeIfSettled(const Approval &approval);

    JournalStore &m_store;
};

// Also when the clock has been set back, which would otherwise lengthen an approval.
[[nodiscard]] bool hasExpired(const Approval &approval);

} // namespace Countersign
