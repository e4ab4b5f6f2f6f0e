#pragma once

#include "server/base/Result.h"
#include "server/journal/Outcome.h"
#include "server/journal/Request.h"
#include "server/journal/StepRun.h"

#include <QObject>

#include <atomic>
#include <chrono>

namespace Countersign {

class CancelToken;
class Journal;
enum class ApprovalMode;

// Where a request stands, for the steps that were asked about.
struct Verdict
{
    enum class Status {
        Approved, // `runnable` is not empty
        Awaiting, // answer "awaiting-approval"
        Rejected, // answer "rejected"
    };

    Status status = Status::Awaiting;
    QString approvalId;
    QStringList runnable;      // in order: approved, as is every step that they depend on
    QStringList awaiting;      // undecided, or behind a step that is undecided or was not asked for
    QStringList rejected;      // rejected, or behind a step that is
    QString reason;            // the operator's words on a rejection
    QList<Impact> shownImpact; // what the operator saw, which may be older than the call's own
    QDateTime expiresAt;
    bool repeat = false; // the same statements have run before
};

// The server's side of approval: nothing here can decide a request under `operator` approval.
// Thread-safe and blocking. One for each process; the journal must outlive it.
//
//     verdict = gate.ask(request, mode, cancel);
//     for each name in verdict.runnable:
//         run = gate.claim(verdict.approvalId, name);
//         for each statement: run.recordIntent(shown); send it; run.recordOutcome(outcome);
//         run.finish();
class Gate : public QObject
{
    Q_OBJECT

public:
    struct Limits
    {
        std::chrono::milliseconds wait = std::chrono::seconds(45);
        std::chrono::milliseconds expiry = std::chrono::minutes(60);
        int openRequestsPerCaller = 500;
    };

    Gate(Journal &journal, Limits limits);
    ~Gate() override;

    [[nodiscard]] Journal &journal() const { return m_journal; }

    // At a plan's preview: finds or opens the request, so that the operator can decide ahead of
    // the call. Returns its id, which is empty where the mode needs no decision.
    [[nodiscard]] Result<QString> offer(const Request &request, ApprovalMode mode);

    // Finds or opens the request and, while a console is open, waits for a decision on the steps
    // in `wanted` (empty means all). Fails under read-only, when the journal cannot be written,
    // when cancelled, and when the request is voided during the wait.
    // The console's own requests never wait, and need its review under `client` approval too.
    [[nodiscard]] Result<Verdict> ask(const Request &request, ApprovalMode mode, const CancelToken &cancel,
                                      const QStringList &wanted = {});

    // Where a request of this process stands. It decides nothing.
    [[nodiscard]] Result<Verdict> standing(const QString &approvalId, const QStringList &steps);

    // Succeeds once for each approved step, and only after the steps that it depends on.
    [[nodiscard]] Result<StepRun> claim(const QString &approvalId, const QString &step);

    // Each of these withdraws approvals that have not run; a rejection stands. `reason` is shown
    // to the operator. They cost nothing in a process that has opened no request.
    void voidRequest(const QString &approvalId, const QString &reason);
    void voidPlan(const QString &planId, const QString &reason); // planned again, or rules drifted
    void voidTransaction(const QString &transactionId);
    void voidSession(const QString &session);

    // Audits what needs no approval, such as the COMMIT or ROLLBACK of a transaction that wrote.
    void audit(const Requester &requester, const QString &database, const QString &statement,
               const Outcome &outcome);

Q_SIGNALS:
    // The operator has decided steps of a request of this process. Emitted on the journal's thread.
    void decided(const QString &approvalId, const QString &session, const QString &planId);

private:
    Result<Verdict> findOrOpen(Request request, bool forOperator, const QStringList &wanted);
    Result<> watchDecisions();
    Result<Verdict> awaitDecision(const QString &approvalId, const QStringList &wanted,
                                  const CancelToken &cancel);
    void voidWhere(const QString &column, const QString &value, const QString &reason);
    void announceDecisions();

    Journal &m_journal;
    const Limits m_limits;
    std::atomic_bool m_hasRequests = false;
    std::atomic_bool m_watching = false;
    qint64 m_lastAnnounced = 0; // touched on the journal's thread only
};

} // namespace Countersign
