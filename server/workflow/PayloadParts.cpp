#include "server/workflow/PayloadParts.h"

#include "server/workflow/PlanPayloads.h"

namespace Countersign {
namespace {

QJsonObject redactionOf(const Plan &plan, const Statement &statement)
{
    const QList<Secret> used = statement.secrets();
    QStringList properties;
    QStringList keys;
    const QList<RuleChange> changes = plan.draft.now.changesTo(plan.draft.wanted, plan.request.secrets());
    const RuleSet near = rulesNear(plan.draft.wanted, changes);
    for (const Rule &rule : near.rules()) {
        for (auto role = rule.algorithms.cbegin(); role != rule.algorithms.cend(); ++role) {
            for (auto secret = role->secrets.cbegin(); secret != role->secrets.cend(); ++secret) {
                if (used.contains(*secret)) {
                    properties.append(role.key() + u'.' + secret.key());
                    keys.append(secret.key());
                }
            }
        }
    }
    properties.removeDuplicates();
    keys.removeDuplicates();
    return {{u"applied"_s, !used.isEmpty()},
            {u"marker"_s, Secret::marker()},
            {u"redacted_properties"_s, QJsonArray::fromStringList(properties)},
            {u"redacted_count"_s, properties.size()},
            {u"categories"_s, QJsonArray::fromStringList(keys)}};
}

QString packageKey(ApprovalStep approval)
{
    if (approval == ApprovalStep::Ddl)
        return u"ddl_artifacts"_s;
    if (approval == ApprovalStep::IndexDdl)
        return u"index_plan"_s;
    return approval == ApprovalStep::RuleDistSql ? u"distsql_artifacts"_s : u"backfill_artifacts"_s;
}

// What finishes a backfill's switch is approved with the rule, but listed with the backfill.
ApprovalStep listOf(const PlanStep &step)
{
    return step.approval == ApprovalStep::RuleDistSql && !isDistSql(step) ? ApprovalStep::Backfill
                                                                          : step.approval;
}

QJsonObject artifactOf(const Plan &plan, qsizetype index)
{
    const PlanStep &step = plan.draft.steps.at(index);
    QJsonObject artifact{{u"artifact_type"_s, artifactType(step)},
                         {u"sql"_s, step.statement.shownText()},
                         {u"execution_order"_s, (index + 1) * 10}};
    if (isDistSql(step)) {
        artifact.insert(u"operation_type",
                        ruleOperationName(plan.draft.operation.value_or(RuleOperation::Alter)));
        artifact.insert(u"redaction", redactionOf(plan, step.statement));
    }
    for (auto it = step.artifact.constBegin(); it != step.artifact.constEnd(); ++it)
        artifact.insert(it.key(), it.value());
    return artifact;
}

} // namespace

QString WorkflowTool::apply()
{
    return u"database_gateway_apply_workflow"_s;
}

QString WorkflowTool::validate()
{
    return u"database_gateway_validate_workflow"_s;
}

QString WorkflowTool::revert()
{
    return u"database_gateway_plan_revert"_s;
}

QJsonArray issuesToJson(const QList<PlanIssue> &issues)
{
    QJsonArray json;
    for (const PlanIssue &issue : issues)
        json.append(issue.toJson());
    return json;
}

StepIndexes shownSteps(const Plan &plan)
{
    const StepIndexes pending = plan.pending();
    StepIndexes indexes;
    for (qsizetype index = 0; index < plan.results.size(); ++index) {
        if (plan.results.at(index).isDone() || pending.contains(index))
            indexes.append(index);
    }
    return indexes;
}

QString artifactType(const PlanStep &step)
{
    if (!step.artifactType.isEmpty())
        return step.artifactType;
    return step.approval == ApprovalStep::IndexDdl ? u"create-index"_s : approvalStepName(step.approval);
}

bool isDistSql(const PlanStep &step)
{
    return artifactType(step) == u"rule_distsql";
}

bool isDdl(const PlanStep &step)
{
    return step.approval == ApprovalStep::Ddl || step.approval == ApprovalStep::IndexDdl
           || step.artifactType.endsWith(u"-column");
}

QString sideEffectScope(const PlanStep &step)
{
    if (isDistSql(step))
        return u"rule-metadata"_s;
    return isDdl(step) ? u"physical-structure"_s : u"physical-data"_s;
}

QJsonArray sideEffectScopes(const Plan &plan, const StepIndexes &indexes)
{
    QStringList scopes;
    for (const qsizetype index : indexes)
        scopes.append(sideEffectScope(plan.draft.steps.at(index)));
    scopes.removeDuplicates();
    return QJsonArray::fromStringList(scopes);
}

QJsonObject artifactPackage(const Plan &plan, const StepIndexes &indexes)
{
    QJsonObject package;
    for (const ApprovalStep approval : {ApprovalStep::Ddl, ApprovalStep::IndexDdl, ApprovalStep::RuleDistSql})
        package.insert(packageKey(approval), QJsonArray());
    for (const qsizetype index : indexes) {
        const QString key = packageKey(listOf(plan.draft.steps.at(index)));
        QJsonArray artifacts = package.value(key).toArray();
        artifacts.append(artifactOf(plan, index));
        package.insert(key, artifacts);
    }
    return package;
}

QJsonArray stepResultsToJson(const Plan &plan)
{
    QJsonArray json;
    const StepIndexes indexes = shownSteps(plan);
    for (const qsizetype index : indexes) {
        const StepResult &result = plan.results.at(index);
        const bool passedOver = result.state == StepResult::State::Pending && plan.hasBegun()
                                && plan.status != PlanStatus::Running;
        QJsonObject entry{{u"approval_step"_s, result.approvalStep},
                          {u"artifact_type"_s, artifactType(plan.draft.steps.at(index))},
                          {u"status"_s, passedOver ? u"skipped"_s : result.stateName()},
                          {u"sql"_s, result.statement}};
        if (!result.message.isEmpty())
            entry.insert(u"message", result.message);
        json.append(entry);
    }
    return json;
}

NextAction previewAction(const Plan &plan)
{
    return NextAction::toolCall(u"Preview the plan"_s, WorkflowTool::apply(),
                                {{u"plan_id"_s, plan.id}, {u"execution_mode"_s, u"preview"_s}},
                                u"Shows the statements and their impact on rows."_s);
}

NextAction executeAction(const Plan &plan, const std::optional<QStringList> &approvedSteps,
                         const QString &reason)
{
    QJsonObject arguments{{u"plan_id"_s, plan.id}, {u"execution_mode"_s, u"review-then-execute"_s}};
    if (approvedSteps)
        arguments.insert(u"approved_steps", QJsonArray::fromStringList(*approvedSteps));
    return NextAction::toolCall(u"Apply the plan"_s, WorkflowTool::apply(), arguments, reason);
}

NextAction validateAction(const Plan &plan)
{
    return NextAction::toolCall(u"Validate the result"_s, WorkflowTool::validate(), {{u"plan_id"_s, plan.id}},
                                u"Confirms that the Proxy does what was planned."_s);
}

NextAction planAgainAction(const Plan &plan, const QString &reason)
{
    const bool isRevert = !plan.revertOf.isEmpty();
    // The id of a revert that has run would ask for a revert of that revert.
    const QString id = isRevert && plan.applied ? plan.revertOf : plan.id;
    return NextAction::toolCall(u"Plan again"_s, isRevert ? WorkflowTool::revert() : plan.info.tool,
                                {{u"plan_id"_s, id}}, reason);
}

} // namespace Countersign
