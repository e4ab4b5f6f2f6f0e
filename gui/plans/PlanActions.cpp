#include "gui/plans/PlanActions.h"

#include "gui/common/Console.h"
#include "server/workflow/PlanPayloads.h"

namespace Countersign {

namespace {

Error errorOf(const PlanIssue &issue)
{
    return {ErrorCode::InvalidState, issue.message, issue.userAction};
}

// A failure that the plan itself shows is not reported again.
Result<> refusalIn(const ApplyOutcome &outcome)
{
    if (outcome.status == ApplyOutcome::Status::Failed && outcome.plan.failures.isEmpty())
        return errorOf(outcome.issues.value(0));
    return {};
}

Result<> validateOwn(Workflows &workflows, const QString &planId, const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const ValidationOutcome outcome,
                     workflows.validate(planId, ServiceContext(Console::session(), cancel)));
    if (!outcome.validation)
        return errorOf(outcome.validation.error());
    return {};
}

Result<> applyAndValidate(Workflows &workflows, const QString &planId, const QStringList &steps,
                          const CancelToken &cancel)
{
    const ServiceContext context(Console::session(), cancel);
    ApplyOutcome outcome;
    do {
        ASSIGN_OR_RETURN(outcome, workflows.execute(planId, steps, context));
    } while (outcome.status == ApplyOutcome::Status::Running);
    if (outcome.status == ApplyOutcome::Status::AwaitingApproval) {
        return Error{ErrorCode::InvalidState, PlanActions::tr("Your approval no longer covers this plan."),
                     PlanActions::tr("Review it again.")};
    }
    if (outcome.status == ApplyOutcome::Status::Completed && outcome.plan.isApplied())
        return validateOwn(workflows, planId, cancel);
    return refusalIn(outcome);
}

// Gives the request's id, or nothing when the plan itself shows why there is none.
Result<QString> openReview(Workflows &workflows, const QString &planId, const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const ApplyOutcome outcome,
                     workflows.preview(planId, ServiceContext(Console::session(), cancel)));
    RETURN_IF_ERROR(refusalIn(outcome));
    const Plan &plan = outcome.plan;
    if (outcome.status == ApplyOutcome::Status::Failed)
        return QString();
    if (!plan.approvalId.isEmpty())
        return plan.approvalId;
    if (const QList<PlanIssue> secrets = unusableSecrets(plan); !secrets.isEmpty())
        return errorOf(secrets.first());
    // With nothing to approve, this either waits for what was sent earlier or says why nothing may run.
    RETURN_IF_ERROR(applyAndValidate(workflows, planId, plan.approvalSteps(plan.pending()), cancel));
    return QString();
}

} // namespace

PlanActions::PlanActions(Console &console)
    : m_console(console)
{
}

void PlanActions::review(const QString &planId)
{
    jobOf(planId).start(std::bind_front(openReview, std::ref(m_console.workflows()), planId),
                        [this, planId](const Result<QString> &approvalId) {
                            if (!approvalId)
                                Q_EMIT failed(planId, approvalId.error());
                            else if (!approvalId->isEmpty())
                                Q_EMIT reviewReady(planId, *approvalId);
                        });
}

void PlanActions::validate(const QString &planId)
{
    run(jobOf(planId), planId, std::bind_front(validateOwn, std::ref(m_console.workflows()), planId));
}

void PlanActions::discard(const QString &planId)
{
    run(jobOf(planId), planId, [&workflows = m_console.workflows(), planId](const CancelToken &) {
        workflows.discard(planId, consoleSession());
        return Result<>();
    });
}

void PlanActions::applyIfApproved(const PlanEntry &entry)
{
    if (entry.isRunning() || isBusy(entry.id))
        return;
    const qsizetype triedBefore = m_tried.size();
    for (const QString &step : entry.approvedSteps)
        m_tried.insert(entry.record.approvalId + u'/' + step);
    if (m_tried.size() > triedBefore) {
        run(jobOf(entry.id), entry.id,
            std::bind_front(applyAndValidate, std::ref(m_console.workflows()), entry.id,
                            entry.approvedSteps));
    }
}

void PlanActions::revert(const QString &planId)
{
    const QJsonObject arguments{{u"plan_id"_s, planId}};
    jobOf(planId).start(
        std::bind_front(planInConsole, std::cref(m_console), WorkflowTool::revert(), arguments),
        [this, planId](const Result<Plan> &plan) {
            if (!plan || plan->draft.hasFailed())
                Q_EMIT failed(planId, plan ? failureOf(plan->draft) : plan.error());
            else if (plan->draft.isReady())
                Q_EMIT revertPlanned(plan->id);
            else
                Q_EMIT revertNeedsAnswers(planId);
        });
}

void PlanActions::stop(const QString &planId)
{
    jobOf(planId).cancel();
    run(m_stop, planId, [store = PlanStore(m_console.journal()), planId](const CancelToken &) {
        return store.requestStop(planId, Console::requester().caller);
    });
}

bool PlanActions::isBusy(const QString &planId) const
{
    const Job *job = m_jobs.value(planId);
    return job && job->isRunning();
}

Job &PlanActions::jobOf(const QString &planId)
{
    Job *&job = m_jobs[planId];
    if (!job) {
        job = new Job(this);
        connect(job, &Job::runningChanged, this, &PlanActions::busyChanged);
    }
    return *job;
}

void PlanActions::run(Job &job, const QString &planId,
                      const std::function<Result<>(const CancelToken &)> &work)
{
    job.start(work, [this, planId](const Result<> &result) {
        if (!result)
            Q_EMIT failed(planId, result.error());
    });
}

Result<Plan> planInConsole(const Console &console, const QString &tool, const QJsonObject &arguments,
                           const CancelToken &cancel)
{
    Workflows &workflows = console.workflows();
    const ServiceContext context(Console::session(), cancel);
    ASSIGN_OR_RETURN(const Plan plan, tool == WorkflowTool::revert()
                                          ? workflows.planRevert(arguments, context)
                                          : workflows.plan(tool, arguments, context));
    if (!plan.draft.isReady() || cancel.isCancelled())
        workflows.discard(plan.id, consoleSession());
    return plan;
}

Error failureOf(const Draft &draft)
{
    QStringList messages;
    QStringList remedies;
    for (const PlanIssue &issue : draft.issues()) {
        // A retryable issue stands for questions.
        if (issue.severity == PlanIssue::Severity::Error && !issue.retryable) {
            messages.append(issue.message);
            remedies.append(issue.userAction);
        }
    }
    remedies.removeDuplicates();
    return {ErrorCode::InvalidArgument, messages.join(u'\n'), remedies.join(u' ')};
}

} // namespace Countersign
