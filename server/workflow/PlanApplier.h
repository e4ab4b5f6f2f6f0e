#pragma once

#include "server/workflow/PlanRunner.h"
#include "server/workflow/Workflows.h"

#include <QElapsedTimer>

namespace Countersign {

// One call of apply_workflow. A refusal is an outcome; an error means that the Proxy or the journal
// could not be reached, and that nothing ran.
class PlanApplier
{
public:
    using RuleLocks = std::function<std::shared_ptr<std::timed_mutex>(const Database &)>;

    PlanApplier(OpenPlan &open, Gate &gate, const Workflows::Limits &limits, const ServiceContext &context);

    Result<ApplyOutcome> preview();
    Result<ApplyOutcome> exportPackage();
    Result<ApplyOutcome> execute(const std::optional<QStringList> &approvedSteps,
                                 const RuleLocks &ruleLockOf);

private:
    // Success means that the call may go on; otherwise it has its answer.
    using Checked = Result<void, Result<ApplyOutcome>>;

    Checked checkState() const;
    Checked checkSteps(const std::optional<QStringList> &approvedSteps) const;
    Checked checkSecrets() const;
    Checked checkRules();
    void measure(bool withOptIn);
    Checked seekApproval(const QStringList &wanted, StepIndexes &steps);
    ApplyOutcome awaitRun(const QStringList &asked);
    ApplyOutcome afterRun(const QStringList &asked) const;

    [[nodiscard]] QStringList wantedSteps(const std::optional<QStringList> &approvedSteps) const;
    [[nodiscard]] ApplyOutcome outcome(ApplyOutcome::Status status,
                                       const QList<PlanIssue> &issues = {}) const;
    [[nodiscard]] Result<ApplyOutcome> refusal(const QString &message, const QString &userAction,
                                               IssueCode code = IssueCode::WrongState) const;

    OpenPlan &m_open;
    Gate &m_gate;
    const Workflows::Limits m_limits;
    const ServiceContext &m_context;
    std::unique_lock<std::mutex> m_callLock;
    QElapsedTimer m_elapsed;
    Plan m_plan;
    std::unique_ptr<LiveProxy> m_proxy;
    std::optional<Verdict> m_verdict;
};

} // namespace Countersign
