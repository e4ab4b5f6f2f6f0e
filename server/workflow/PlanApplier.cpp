#include "server/workflow/PlanApplier.h"

#include "server/database/Database.h"

namespace Countersign {

using ApplyStatus = ApplyOutcome::Status;

PlanApplier::PlanApplier(OpenPlan &open, Gate &gate, const Workflows::Limits &limits,
                         const ServiceContext &context)
    : m_open(open)
    , m_gate(gate)
    , m_limits(limits)
    , m_context(context)
    , m_callLock(open.lockForCall())
{
    // A run sets its last status just before it ends.
    while (m_open.isRunning() && m_open.get().status != PlanStatus::Running)
        m_open.waitForRun(10ms);
    m_plan = m_open.get();
    m_elapsed.start();
}

Result<ApplyOutcome> PlanApplier::preview()
{
    RETURN_IF_ERROR(checkState());
    RETURN_IF_ERROR(checkRules());
    measure(true);
    QString approvalId;
    if (unusableSecrets(m_plan).isEmpty()) {
        ASSIGN_OR_RETURN(approvalId,
                         m_gate.offer(m_plan.approvalRequest(), m_plan.database->config().approval));
    }
    m_plan = m_open.update([&](Plan &plan) {
        plan.previewed = true;
        plan.approvalId = approvalId;
        if (!plan.hasBegun())
            plan.setStatus(PlanStatus::Previewed);
    });
    return outcome(ApplyStatus::Preview, m_plan.draft.issues());
}

Result<ApplyOutcome> PlanApplier::exportPackage()
{
    RETURN_IF_ERROR(checkState());
    const StepIndexes pending = m_plan.pending();
    for (const qsizetype index : pending) {
        if (const PlanStep &step = m_plan.draft.steps.at(index); step.task) {
            return refusal(u"\"%1\" works row by row, so it cannot be run by hand."_tr.arg(step.title),
                           u"Use review-then-execute, or plan without that step."_tr);
        }
    }
    RETURN_IF_ERROR(checkRules());
    measure(false);
    m_plan = m_open.update([](Plan &plan) {
        // Someone may be running the package, so running it here takes a fresh look first.
        plan.previewed = false;
        plan.setStatus(PlanStatus::AwaitingManualExecution);
    });
    const PlanIssue notice{IssueCode::ManualRunPending, PlanIssue::Severity::Warning,
                           u"Nothing has run. Any secret in the package is a placeholder."_tr,
                           u"Fill in the placeholders, run the statements in order, then validate."_tr};
    return outcome(ApplyStatus::AwaitingManualExecution, QList{notice} + m_plan.draft.issues());
}

Result<ApplyOutcome> PlanApplier::execute(const std::optional<QStringList> &approvedSteps,
                                          const RuleLocks &ruleLockOf)
{
    // A call that repeats the one that started a run hears how that went, before anything new starts.
    const QStringList asked = approvedSteps.value_or(QStringList());
    if (m_plan.status == PlanStatus::Running || m_open.unreportedRun == asked)
        return awaitRun(asked);
    m_open.unreportedRun.reset();

    RETURN_IF_ERROR(checkState());
    RETURN_IF_ERROR(checkSteps(approvedSteps));
    RETURN_IF_ERROR(checkSecrets());
    RETURN_IF_ERROR(checkRules());
    const QStringList wanted = wantedSteps(approvedSteps);
    measure(approvedSteps.has_value());
    StepIndexes steps;
    RETURN_IF_ERROR(seekApproval(wanted, steps));
    RETURN_IF_ERROR(PlanStore(m_gate.journal()).clearStop(m_plan.id));

    m_plan = m_open.update([&](Plan &plan) {
        plan.lastRun.clear();
        plan.failures.clear();
        plan.progress.reset();
        plan.validation.reset();
        plan.setStatus(PlanStatus::Running, plan.approvalSteps(steps).join(u", "));
    });
    const PlanRunner::Setup setup{&m_gate,         m_plan.approvalId,   steps,
                                  m_proxy->info(), m_limits.effectWait, ruleLockOf(*m_plan.database)};
    m_open.unreportedRun = asked;
    m_open.start([&open = m_open, setup](const CancelToken &stop) { PlanRunner(open, setup, stop).run(); });
    return awaitRun(asked);
}

PlanApplier::Checked PlanApplier::checkState() const
{
    if (!m_plan.draft.isReady()) {
        return refusal(u"The plan is %1, so it has nothing to apply."_tr.arg(planStatusName(m_plan.status)),
                       u"Call its planner again with this plan_id."_tr);
    }
    if (m_plan.status == PlanStatus::Running)
        return refusal(u"The plan is being applied."_tr, u"Wait for it with review-then-execute."_tr);
    if (m_plan.pending().isEmpty())
        return refusal(u"Every step of the plan has run."_tr, u"Validate it, or revert it."_tr);
    return {};
}

PlanApplier::Checked PlanApplier::checkSteps(const std::optional<QStringList> &approvedSteps) const
{
    if (!m_plan.previewed)
        return refusal(u"The plan has not been previewed."_tr, u"Call with execution_mode preview first."_tr);
    const StepIndexes pending = m_plan.pending();
    const QString offer = u"The steps left are: %1."_tr.arg(m_plan.approvalSteps(pending).join(u", "));
    const QStringList wanted = wantedSteps(approvedSteps);
    for (const QString &name : wanted) {
        if (std::ranges::count(m_plan.results, name, &StepResult::approvalStep) == 0)
            return refusal(u"The plan has no step %1."_tr.arg(name), offer);
    }
    if (!m_plan.runnable(wanted).isEmpty())
        return {};
    if (!approvedSteps)
        return refusal(u"Every step has run, but for those that run only when approved_steps names them."_tr,
                       offer);
    return refusal(u"None of approved_steps can run: each has run already, or waits for an earlier step."_tr,
                   offer);
}

PlanApplier::Checked PlanApplier::checkSecrets() const
{
    if (const QList<PlanIssue> issues = unusableSecrets(m_plan); !issues.isEmpty())
        return Result<ApplyOutcome>(outcome(ApplyStatus::Failed, issues));
    return {};
}

PlanApplier::Checked PlanApplier::checkRules()
{
    const auto read = [this]() -> Result<RuleSet> {
        ASSIGN_OR_RETURN(m_proxy, LiveProxy::open(m_plan.database, m_context.cancel()));
        return m_plan.planner->readRules(*m_proxy);
    };
    const Result<RuleSet> rules = read();
    if (!rules)
        return Result<ApplyOutcome>(rules.error());
    const QList<RuleChange> drift = m_plan.driftIn(*rules);
    if (drift.isEmpty())
        return {};
    m_gate.voidPlan(m_plan.id, u"The rules changed on the Proxy."_tr);
    const PlanIssue issue = driftIssue(drift);
    m_plan = m_open.update([&issue](Plan &plan) {
        plan.approvalId.clear();
        plan.failures = {issue};
        plan.setStatus(PlanStatus::Failed, issue.message);
    });
    return Result<ApplyOutcome>(outcome(ApplyStatus::Failed, {issue}));
}

// The planner's counts assume the rules that it saw, so once those have changed the last figures stand.
void PlanApplier::measure(bool withOptIn)
{
    QList<ImpactMeasure> measures;
    const StepIndexes pending = m_plan.pending();
    for (const qsizetype index : pending) {
        if (const PlanStep &step = m_plan.draft.steps.at(index); withOptIn && step.measureImpact)
            measures.append(step.measureImpact);
    }
    if (m_plan.draft.measureImpact && !m_plan.isApplied()
        && m_plan.draft.now.changesTo(m_plan.expected).isEmpty())
        measures.prepend(m_plan.draft.measureImpact);
    if (measures.isEmpty() && m_plan.hasBegun())
        return;

    LiveProxy proxy(m_plan.database, m_proxy->info(), m_context.cancel());
    proxy.setDeadline(QDeadlineTimer(m_limits.impactTime));
    QList<Impact> impact;
    for (const ImpactMeasure &count : std::as_const(measures))
        impact += count(proxy);
    m_plan = m_open.update([&impact](Plan &plan) {
        plan.impact = impact;
        plan.measuredAt = QDateTime::currentDateTimeUtc();
    });
}

PlanApplier::Checked PlanApplier::seekApproval(const QStringList &wanted, StepIndexes &steps)
{
    // A statement that was accepted earlier is only waited for, which needs no approval.
    StepIndexes unsent = m_plan.runnable(wanted);
    steps = m_plan.runnable({});
    unsent.removeIf(
        [this](qsizetype index) { return m_plan.results.at(index).state == StepResult::State::Sent; });
    if (unsent.isEmpty())
        return {};

    const Result<Verdict> verdict = m_gate.ask(m_plan.approvalRequest(), m_plan.database->config().approval,
                                               m_context.cancel(), m_plan.approvalSteps(unsent));
    if (!verdict && verdict.error().code == ErrorCode::WritesForbidden)
        return refusal(verdict.error().message, verdict.error().remedy, IssueCode::ExecutionRefused);
    if (!verdict)
        return Result<ApplyOutcome>(verdict.error());
    m_verdict = *verdict;
    m_plan = m_open.update([&verdict](Plan &plan) { plan.approvalId = verdict->approvalId; });
    steps = m_plan.runnable(verdict->runnable);
    if (!steps.isEmpty())
        return {};
    return Result<ApplyOutcome>(
        outcome(verdict->rejected.isEmpty() ? ApplyStatus::AwaitingApproval : ApplyStatus::Rejected));
}

ApplyOutcome PlanApplier::awaitRun(const QStringList &asked)
{
    // Clients give up near 60 s, so the time spent waiting for the operator counts too.
    const bool hasTask =
        std::ranges::any_of(m_plan.draft.steps, [](const PlanStep &step) { return bool(step.task); });
    const auto allowed =
        hasTask ? m_limits.taskWait : std::max(m_limits.taskWait, Workflows::Limits().taskWait);
    const QDeadlineTimer deadline(std::max(allowed - std::chrono::milliseconds(m_elapsed.elapsed()),
                                           std::min<std::chrono::milliseconds>(allowed, 5s)));
    m_callLock.unlock();

    // Each phase counts from zero, and the protocol wants a figure that only rises.
    PlanProgress last;
    qint64 earlier = 0;
    const CancelToken::Registration onCancel = m_context.cancel().onCancel([this] { m_open.requestStop(); });
    while (!m_open.waitForRun(100ms) && !deadline.hasExpired()) {
        const PlanProgress now = m_open.get().progress.value_or(last);
        if (now.phase != last.phase || now.done < last.done)
            earlier += last.done;
        if (now.phase != last.phase || now.done != last.done) {
            m_context.reportProgress(double(earlier + now.done),
                                     now.total ? std::optional(double(earlier + *now.total)) : std::nullopt,
                                     now.phase);
        }
        last = now;
    }

    m_callLock.lock();
    m_plan = m_open.get();
    if (m_plan.status == PlanStatus::Running)
        return outcome(ApplyStatus::Running);
    m_open.unreportedRun.reset();
    return afterRun(asked);
}

ApplyOutcome PlanApplier::afterRun(const QStringList &asked) const
{
    ApplyStatus status = m_plan.failures.isEmpty() ? ApplyStatus::Completed : ApplyStatus::Failed;
    // The call asked for more than the operator has approved so far.
    const QStringList wanted = wantedSteps(asked.isEmpty() ? std::nullopt : std::optional(asked));
    if (status == ApplyStatus::Completed && !m_plan.isApplied() && !m_plan.runnable(wanted).isEmpty())
        status = m_verdict && !m_verdict->rejected.isEmpty() ? ApplyStatus::Rejected
                                                             : ApplyStatus::AwaitingApproval;
    ApplyOutcome result = outcome(status, m_plan.failures);
    result.ran = m_plan.lastRun;
    return result;
}

QStringList PlanApplier::wantedSteps(const std::optional<QStringList> &approvedSteps) const
{
    StepIndexes usual = m_plan.pending();
    usual.removeIf(
        [this](qsizetype index) { return m_plan.draft.steps.at(index).need == PlanStep::Need::OptIn; });
    return approvedSteps.value_or(m_plan.approvalSteps(usual));
}

ApplyOutcome PlanApplier::outcome(ApplyStatus status, const QList<PlanIssue> &issues) const
{
    return {.status = status, .plan = m_plan, .issues = issues, .verdict = m_verdict};
}

Result<ApplyOutcome> PlanApplier::refusal(const QString &message, const QString &userAction,
                                          IssueCode code) const
{
    return outcome(ApplyStatus::Failed,
                   {{.code = code, .message = message, .userAction = userAction, .stage = u"review"_s}});
}

} // namespace Countersign
