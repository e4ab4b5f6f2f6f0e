#include "server/base/Text.h"
#include "server/workflow/PayloadParts.h"
#include "server/workflow/PlanPayloads.h"

namespace Countersign {
namespace {

using OutcomeStatus = ApplyOutcome::Status;

QString outcomeName(OutcomeStatus status)
{
    switch (status) {
    case OutcomeStatus::Preview:
        return u"preview"_s;
    case OutcomeStatus::AwaitingManualExecution:
        return u"awaiting-manual-execution"_s;
    case OutcomeStatus::AwaitingApproval:
        return u"awaiting-approval"_s;
    case OutcomeStatus::Rejected:
        return u"rejected"_s;
    case OutcomeStatus::Running:
        return u"running"_s;
    case OutcomeStatus::Completed:
        return u"completed"_s;
    case OutcomeStatus::Failed:
        return u"failed"_s;
    }
    Q_UNREACHABLE();
}

bool failedWith(const ApplyOutcome &outcome, IssueCode code)
{
    return outcome.status == OutcomeStatus::Failed
           && std::ranges::count(outcome.issues, code, &PlanIssue::code) > 0;
}

QString responseMode(const ApplyOutcome &outcome, const QString &executionMode)
{
    if (executionMode != u"review-then-execute")
        return executionMode == u"preview" ? u"preview"_s : u"manual_only"_s;
    if (failedWith(outcome, IssueCode::SecretUnresolved))
        return u"recovery"_s;
    if (outcome.status == OutcomeStatus::AwaitingApproval)
        return u"preview"_s;
    const bool ended = outcome.status == OutcomeStatus::Failed || outcome.status == OutcomeStatus::Rejected;
    return ended ? u"terminal"_s : u"executed"_s;
}

void addStatements(QJsonObject &payload, const ApplyOutcome &outcome, bool executing)
{
    const Plan &plan = outcome.plan;
    QJsonArray ddl;
    QJsonArray distSql;
    QJsonArray applied;
    for (const qsizetype index : outcome.ran) {
        const PlanStep &step = plan.draft.steps.at(index);
        const QString sql = step.statement.shownText();
        applied.append(sql);
        if (isDistSql(step))
            distSql.append(sql);
        else if (isDdl(step))
            ddl.append(sql);
    }
    QJsonArray skipped;
    const StepIndexes pending = plan.pending();
    for (const qsizetype index : pending) {
        if (!outcome.ran.isEmpty() && plan.results.at(index).state == StepResult::State::Pending
            && plan.draft.steps.at(index).need != PlanStep::Need::OptIn)
            skipped.append(plan.results.at(index).statement);
    }
    payload.insert(u"step_results", executing && plan.hasBegun() ? stepResultsToJson(plan) : QJsonArray());
    payload.insert(u"executed_ddl", ddl);
    payload.insert(u"executed_distsql", distSql);
    payload.insert(u"applied_artifacts", applied);
    payload.insert(u"skipped_artifacts", skipped);
    payload.insert(u"remaining_steps", QJsonArray::fromStringList(plan.approvalSteps(pending)));
}

void addPreview(QJsonObject &payload, const Plan &plan)
{
    const StepIndexes pending = plan.pending();
    QJsonArray artifacts;
    QStringList types;
    for (const qsizetype index : pending) {
        const PlanStep &step = plan.draft.steps.at(index);
        types.append(artifactType(step));
        artifacts.append(QJsonObject{{u"approval_step"_s, approvalStepName(step.approval)},
                                     {u"artifact_type"_s, types.constLast()},
                                     {u"sql"_s, step.statement.shownText()},
                                     {u"side_effect_scope"_s, sideEffectScope(step)}});
    }
    types.removeDuplicates();
    payload.insert(u"would_apply", false);
    payload.insert(u"preview_artifacts", artifacts);
    payload.insert(u"review_summary", u"%1: %2 to run. This preview has changed nothing."_s.arg(
                                          plan.title(), Text::counted(pending.size(), u"statement"_s)));
    payload.insert(
        u"review_focus",
        QJsonObject{{u"artifact_categories"_s, QJsonArray::fromStringList(types)},
                    {u"side_effect_scope"_s, sideEffectScopes(plan, pending)},
                    {u"manual_only"_s, plan.request.text(u"execution_mode"_s) == u"manual-only"},
                    {u"approval_field"_s, u"approved_steps"_s},
                    {u"approval_values"_s, QJsonArray::fromStringList(plan.approvalSteps(pending))}});
    payload.insert(u"argument_provenance", QJsonObject{{u"plan_id"_s, u"server_generated"_s},
                                                       {u"execution_mode"_s, u"server_defaulted"_s}});
}

void addManualGuidance(QJsonObject &payload, const Plan &plan, const QJsonObject &package)
{
    const QString confirmation = u"manual_artifacts_executed"_s;
    const auto countOf = [&package](QStringView key) { return package.value(key).toArray().size(); };
    payload.insert(u"manual_artifact_summary",
                   QJsonObject{{u"ddl_artifact_count"_s, countOf(u"ddl_artifacts")},
                               {u"index_plan_count"_s, countOf(u"index_plan")},
                               {u"distsql_artifact_count"_s, countOf(u"distsql_artifacts")},
                               {u"total_artifact_count"_s, plan.pending().size()},
                               {u"external_execution_required"_s, true},
                               {u"requires_user_confirmation"_s, true},
                               {u"validation_blocked_until"_s, confirmation},
                               {u"validation_tool_after_manual_execution"_s, WorkflowTool::validate()},
                               {u"validation_arguments_after_manual_execution"_s,
                                QJsonObject{{u"plan_id"_s, plan.id}}}});
    payload.insert(
        u"manual_follow_up",
        QJsonObject{{u"confirmation_required"_s, true},
                    {u"confirmation_field"_s, confirmation},
                    {u"validation_blocked_until"_s, confirmation},
                    {u"validation_tool_after_manual_execution"_s, WorkflowTool::validate()},
                    {u"safe_independent_read_only_checks"_s, u"Rule resources may be read meanwhile."_s}});
}

QJsonObject referenceSummary(const Plan &plan)
{
    QJsonArray entries;
    const QList<Secret> references = plan.references();
    for (const Rule &rule : plan.draft.wanted.rules()) {
        for (auto role = rule.algorithms.cbegin(); role != rule.algorithms.cend(); ++role) {
            for (auto secret = role->secrets.cbegin(); secret != role->secrets.cend(); ++secret) {
                if (!references.contains(*secret))
                    continue;
                entries.append(
                    QJsonObject{{u"algorithm_role"_s, role.key()},
                                {u"property_key"_s, secret.key()},
                                {u"label"_s, u"secret_placeholder:%1.%2"_s.arg(role.key(), secret.key())},
                                {u"manual_placeholder"_s, secret->placeholder()},
                                {u"replacement_required"_s, true},
                                {u"malformed"_s, false}});
            }
        }
    }
    return {{u"required"_s, true},
            {u"reference_count"_s, entries.size()},
            {u"value_handling"_s, u"manual_execution"_s},
            {u"references"_s, entries}};
}

QList<NextAction> actionsAfterFailure(const ApplyOutcome &outcome)
{
    const Plan &plan = outcome.plan;
    if (failedWith(outcome, IssueCode::RulesDrifted) || !plan.draft.isReady())
        return {planAgainAction(plan, u"The plan cannot be applied as it is."_s)};
    if (failedWith(outcome, IssueCode::SecretUnresolved)) {
        return {NextAction::askUser(u"Hand over the package"_s,
                                    u"Will the operator configure the secret, or run the package by hand?"_s,
                                    {u"manual_artifacts"_s})};
    }
    if (failedWith(outcome, IssueCode::WrongState) && plan.isApplied())
        return {validateAction(plan)};
    if (failedWith(outcome, IssueCode::WrongState) && plan.status != PlanStatus::Running)
        return {previewAction(plan)};
    return {NextAction::askUser(u"Look at the issues"_s, u"How should the issues be dealt with?"_s,
                                {u"issues"_s})};
}

QList<NextAction> actionsAfter(const ApplyOutcome &outcome, const std::optional<QStringList> &approvedSteps)
{
    const Plan &plan = outcome.plan;
    const QStringList remaining = plan.approvalSteps(plan.pending());
    switch (outcome.status) {
    case OutcomeStatus::Preview:
        return {NextAction::askUser(u"Review with the user"_s,
                                    u"Which steps should run, given this impact?"_s, {u"approved_steps"_s}),
                executeAction(plan, plan.isApplied() ? std::optional(remaining) : std::nullopt,
                              u"Runs the approved steps."_s)
                    .after(1)};
    case OutcomeStatus::AwaitingManualExecution:
        return {NextAction::askUser(u"Wait for the operator"_s, u"Have the statements been run?"_s,
                                    {u"manual_artifacts_executed"_s}),
                validateAction(plan).after(1)};
    case OutcomeStatus::AwaitingApproval:
        return {executeAction(plan, approvedSteps, u"Repeat this call once the operator has decided."_s)};
    case OutcomeStatus::Running:
        return {executeAction(plan, approvedSteps, u"It goes on meanwhile; this call waits for it again."_s)};
    case OutcomeStatus::Rejected:
        return {NextAction::terminal(u"Tell the user"_s, u"The operator has rejected the change."_s)};
    case OutcomeStatus::Completed:
        if (!plan.isApplied())
            return {executeAction(plan, std::nullopt, u"Runs the remaining steps."_s)};
        if (remaining.isEmpty())
            return {validateAction(plan)};
        return {validateAction(plan),
                NextAction::askUser(
                    u"Offer the remaining steps"_s,
                    u"Should %1 run too? Preview again to see it."_s.arg(remaining.join(u" and ")),
                    {u"approved_steps"_s})
                    .after(1)};
    case OutcomeStatus::Failed:
        break;
    }
    return actionsAfterFailure(outcome);
}

void addVerdict(QJsonObject &payload, const ApplyOutcome &outcome)
{
    if (!outcome.plan.approvalId.isEmpty())
        payload.insert(u"approval_id", outcome.plan.approvalId);
    if (!outcome.verdict)
        return;
    const Verdict &verdict = *outcome.verdict;
    if (!verdict.rejected.isEmpty()) {
        payload.insert(u"rejected_steps", QJsonArray::fromStringList(verdict.rejected));
        payload.insert(u"reason", verdict.reason);
    }
    if (outcome.status == OutcomeStatus::AwaitingApproval) {
        payload.insert(u"expires_at", verdict.expiresAt.toString(Qt::ISODate));
        payload.insert(u"message", u"The operator has yet to approve %1, in the console or with "
                                   "`countersign-mcp approvals`."_s.arg(verdict.approvalId));
    }
}

} // namespace

QJsonObject applyPayload(const ApplyOutcome &outcome, const QString &executionMode,
                         const std::optional<QStringList> &approvedSteps)
{
    const Plan &plan = outcome.plan;
    const bool lacksSecret = failedWith(outcome, IssueCode::SecretUnresolved);
    const bool isManual = outcome.status == OutcomeStatus::AwaitingManualExecution;
    const bool hasPackage = lacksSecret || isManual || outcome.status == OutcomeStatus::Preview;
    const QJsonObject package = hasPackage ? artifactPackage(plan, plan.pending()) : QJsonObject();
    QJsonObject payload{{u"response_mode"_s, responseMode(outcome, executionMode)},
                        {u"plan_id"_s, plan.id},
                        {u"execution_mode"_s, executionMode},
                        {u"status"_s, outcomeName(outcome.status)},
                        {u"issues"_s, issuesToJson(outcome.issues)},
                        {u"impact"_s, impactToJson(plan.impact)},
                        {u"manual_artifact_package"_s, package},
                        {u"manual_artifacts"_s, hasPackage ? QJsonArray{package} : QJsonArray()},
                        {u"next_actions"_s, toJson(actionsAfter(outcome, approvedSteps))}};
    addStatements(payload, outcome, !hasPackage);
    addVerdict(payload, outcome);
    if (outcome.status == OutcomeStatus::Preview)
        addPreview(payload, plan);
    if (isManual)
        addManualGuidance(payload, plan, package);
    if (lacksSecret) {
        payload.insert(u"category", u"secret_reference_manual_execution_required"_s);
        payload.insert(u"message", outcome.issues.constFirst().message);
    }
    if ((lacksSecret || isManual) && !plan.references().isEmpty())
        payload.insert(u"secret_reference_summary", referenceSummary(plan));
    if (plan.progress)
        payload.insert(u"progress", plan.progress->toJson());
    return payload;
}

} // namespace Countersign
