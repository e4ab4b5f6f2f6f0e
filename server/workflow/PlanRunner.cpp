#include "server/workflow/PlanRunner.h"

#include "server/database/Database.h"
#include "server/database/catalog/Catalog.h"

#include <future>

namespace Countersign {
namespace {

using State = StepResult::State;

constexpr auto progressInterval = 250ms;

class RunningTask final : public TaskContext
{
public:
    RunningTask(Database &database, ProxyReader &proxy, CancelToken cancel)
        : m_database(database)
        , m_proxy(proxy)
        , m_cancel(std::move(cancel))
    {
    }

    Database &database() override { return m_database; }
    ProxyReader &proxy() override { return m_proxy; }
    const CancelToken &cancel() const override { return m_cancel; }

    void report(const QString &phase, qint64 done, std::optional<qint64> total) override
    {
        const std::lock_guard lock(m_mutex);
        m_news = PlanProgress{phase, done, total};
    }

    std::optional<PlanProgress> takeNews()
    {
        const std::lock_guard lock(m_mutex);
        return std::exchange(m_news, std::nullopt);
    }

private:
    Database &m_database;
    ProxyReader &m_proxy;
    const CancelToken m_cancel;
    std::mutex m_mutex;
    std::optional<PlanProgress> m_news;
};

Error stopped()
{
    return {ErrorCode::Cancelled, u"It was stopped."_tr};
}

IssueCode failureCode(const PlanStep &step, const Error &error)
{
    if (step.task || error.code == ErrorCode::Cancelled)
        return IssueCode::TaskFailed;
    if (step.approval == ApprovalStep::RuleDistSql)
        return IssueCode::DistSqlFailed;
    return error.code == ErrorCode::InsufficientPrivileges ? IssueCode::DdlDenied : IssueCode::DdlFailed;
}

} // namespace

PlanRunner::PlanRunner(OpenPlan &open, Setup setup, const CancelToken &stop)
    : m_open(open)
    , m_setup(std::move(setup))
    , m_stop(stop)
    , m_plan(open.get())
    , m_proxy(m_plan.database, m_setup.proxy, stop)
{
}

void PlanRunner::run()
{
    Done outcome;
    for (const qsizetype index : m_setup.steps) {
        outcome = runStep(index);
        if (!outcome)
            break;
        finishClaim(index);
    }
    m_claims.clear();
    if (!outcome && outcome.error().code == IssueCode::RulesDrifted)
        m_setup.gate->voidPlan(m_plan.id, u"The rules changed on the Proxy."_tr);
    m_open.update([&outcome](Plan &plan) {
        if (outcome) {
            plan.setStatus(plan.isApplied() ? PlanStatus::Completed : PlanStatus::PartlyApplied);
            return;
        }
        plan.failures = {outcome.error()};
        plan.setStatus(PlanStatus::Failed, outcome.error().message);
    });
}

PlanRunner::Done PlanRunner::runStep(qsizetype index)
{
    if (m_stop.isCancelled())
        return failure(index, stopped());
    std::unique_lock ruleLock(*m_setup.ruleLock, std::defer_lock);
    const State state = m_plan.results.at(index).state;
    const bool canTell = m_plan.draft.steps.at(index).effect || waitsForRules(index);
    const bool arrived = state == State::Sent || (state == State::Unknown && canTell && hasEffect(index));
    if (!arrived)
        RETURN_IF_ERROR(send(index, ruleLock));
    return confirm(index);
}

PlanRunner::Done PlanRunner::send(qsizetype index, std::unique_lock<std::timed_mutex> &ruleLock)
{
    const PlanStep &step = m_plan.draft.steps.at(index);
    const auto fail = [&](State state, const Error &error) {
        const PlanIssue issue = failure(index, error);
        setState(index, state, issue.message);
        return issue;
    };
    const Result<StepRun *> claimed = claim(approvalStepName(step.approval));
    if (!claimed)
        return failure(index, claimed.error());
    if (step.prepare) {
        RETURN_IF_ERROR(checkRules(index));
        if (const Result<void> prepared = runTask(step.prepare); !prepared)
            return fail(State::Failed, prepared.error());
    }
    while (!step.task && !ruleLock.try_lock_for(progressInterval)) {
        if (m_stop.isCancelled())
            return failure(index, stopped());
    }
    RETURN_IF_ERROR(checkRules(index));

    StepRun &record = **claimed;
    if (const Result<void> intended = record.recordIntent(step.statement.shownText()); !intended)
        return failure(index, intended.error());
    m_open.update([&](Plan &plan) {
        plan.results[index].state = State::Running;
        plan.recordRules(plan.expected);
    });
    const Result<void> sent = step.task ? runTask(step.task) : execute(index);
    m_plan.database->catalog().invalidate();
    if (!sent) {
        const bool unknown = !step.task && isOutcomeUnknown(sent.error());
        record.recordOutcome({unknown ? Outcome::Status::Unknown : Outcome::Status::Failed, std::nullopt,
                              m_plan.scrubbed(sent.error().message)});
        return fail(unknown ? State::Unknown : State::Failed, sent.error());
    }
    record.recordOutcome({Outcome::Status::Succeeded});
    setState(index, State::Sent);
    return {};
}

PlanRunner::Done PlanRunner::checkRules(qsizetype index)
{
    const Result<RuleSet> rules = m_plan.planner->readRules(m_proxy);
    if (!rules)
        return failure(index, rules.error());
    if (const QList<RuleChange> drift = m_open.get().driftIn(*rules); !drift.isEmpty())
        return driftIssue(drift);
    return {};
}

PlanRunner::Done PlanRunner::confirm(qsizetype index)
{
    const bool inEffect = waitForEffect(index);
    m_plan.database->catalog().invalidate();
    // What changed during a task is someone else's doing, and must still count as drift.
    if (!m_plan.draft.steps.at(index).task) {
        // Even after a stop: the way back starts from these rules.
        LiveProxy proxy(m_plan.database, m_setup.proxy, {});
        proxy.setDeadline(QDeadlineTimer(m_setup.effectWait));
        const Result<RuleSet> rules = m_plan.planner->readRules(proxy);
        if (!rules)
            return failure(index, rules.error());
        m_open.update([&rules](Plan &plan) { plan.recordRules(*rules); });
    }
    if (!inEffect) {
        return failure(
            index,
            m_stop.isCancelled()
                ? stopped()
                : Error{
                    ErrorCode::ExecutionTimeout, u"The Proxy accepted it, but its effect has not shown."_tr,
                    u"Apply again to wait longer; it is not sent twice. Validate to see what differs."_tr});
    }
    m_open.update([index](Plan &plan) {
        plan.results[index].state = State::Done;
        plan.results[index].message.clear();
        plan.lastRun.append(index);
    });
    return {};
}

Result<StepRun *> PlanRunner::claim(const QString &approvalStep)
{
    if (!m_claims.contains(approvalStep)) {
        ASSIGN_OR_RETURN(StepRun claimed, m_setup.gate->claim(m_setup.approvalId, approvalStep));
        m_claims.emplace(approvalStep, std::move(claimed));
    }
    return &m_claims.at(approvalStep);
}

// Ends the step's approval step, unless more of it follows in this run.
void PlanRunner::finishClaim(qsizetype index)
{
    const QString name = m_plan.results.at(index).approvalStep;
    const StepIndexes later = m_setup.steps.mid(m_setup.steps.indexOf(index) + 1);
    if (m_plan.approvalSteps(later).contains(name))
        return;
    // A step that turned out to have arrived earlier sent nothing, but its approval is used up all the same.
    if (m_plan.results.at(index).state == State::Unknown)
        std::ignore = claim(name);
    if (const auto claimed = m_claims.find(name); claimed != m_claims.end())
        claimed->second.finish();
}

Result<void> PlanRunner::execute(qsizetype index)
{
    const PlanStep &step = m_plan.draft.steps.at(index);
    ASSIGN_OR_RETURN(const QString sql, step.statement.executableText(m_plan.request.secrets()));
    const auto write = [&]() -> Result<void> {
        ASSIGN_OR_RETURN(Connection connection, m_plan.database->connect(m_stop));
        RETURN_IF_ERROR(connection.write(sql, {.cancel = m_stop}));
        return {};
    };
    const Result<void> written = write();
    if (!written && step.mayFailYetApply && waitForEffect(index))
        return {};
    return written;
}

Result<void> PlanRunner::runTask(const StepTask &task)
{
    const PlanStore store(m_setup.gate->journal());
    RunningTask context(*m_plan.database, m_proxy, m_stop);
    std::future<Result<void>> result = std::async(std::launch::async, task, std::ref(context));
    for (bool ended = false; !ended;) {
        ended = result.wait_for(progressInterval) == std::future_status::ready;
        if (const std::optional<PlanProgress> news = context.takeNews())
            m_open.update([&news](Plan &plan) { plan.progress = news; });
        if (!ended && store.isStopRequested(m_plan.id))
            m_stop.cancel();
    }
    return result.get();
}

bool PlanRunner::waitsForRules(qsizetype index) const
{
    const QList<PlanStep> &steps = m_plan.draft.steps;
    const PlanStep &step = steps.at(index);
    const auto noneLater = [&](const auto &predicate) {
        return std::none_of(steps.cbegin() + index + 1, steps.cend(), predicate);
    };
    if (noneLater([](const PlanStep &later) { return later.need == PlanStep::Need::Required; }))
        return step.need == PlanStep::Need::Required;
    return !step.effect && step.approval == ApprovalStep::RuleDistSql && noneLater([](const PlanStep &later) {
        return later.approval == ApprovalStep::RuleDistSql || later.approval == ApprovalStep::Backfill;
    });
}

bool PlanRunner::hasEffect(qsizetype index)
{
    const PlanStep &step = m_plan.draft.steps.at(index);
    if (step.effect && !step.effect(m_proxy).valueOr(false))
        return false;
    if (!waitsForRules(index) && (step.effect || !step.mayFailYetApply))
        return true;
    const Result<RuleSet> rules = m_plan.planner->readRules(m_proxy);
    return rules && m_plan.isInEffect(*rules);
}

bool PlanRunner::waitForEffect(qsizetype index)
{
    const QDeadlineTimer deadline(m_setup.effectWait);
    for (std::chrono::milliseconds pause = 20ms; !hasEffect(index); pause = std::min(pause * 2, 500ms)) {
        if (deadline.hasExpired() || !m_stop.sleepFor(pause))
            return false;
    }
    return true;
}

void PlanRunner::setState(qsizetype index, StepResult::State state, const QString &message)
{
    m_open.update([&](Plan &plan) {
        plan.results[index].state = state;
        plan.results[index].message = message;
    });
}

PlanIssue PlanRunner::failure(qsizetype index, const Error &error) const
{
    const PlanStep &step = m_plan.draft.steps.at(index);
    const QString goOn = u"Apply again to continue; finished steps are not repeated."_tr;
    return {.code = failureCode(step, error),
            .message = u"\"%1\" did not finish. %2"_tr.arg(step.title, m_plan.scrubbed(error.message)),
            .userAction = error.remedy.isEmpty() ? goOn : m_plan.scrubbed(error.remedy),
            .details = {{u"approval_step"_s, approvalStepName(step.approval)},
                        {u"stopped"_s, error.code == ErrorCode::Cancelled}},
            .retryable = true};
}

} // namespace Countersign
