#include "server/workflow/WorkflowTools.h"

#include "server/surface/ArgumentCheck.h"
#include "server/workflow/PlanForm.h"
#include "server/workflow/PlanPayloads.h"

namespace Countersign {
namespace {

const ToolDescriptor &descriptorOf(const Registry &registry, const QString &tool)
{
    return *registry.descriptors().tool(tool);
}

// Evidence and overrides take the tool's own arguments. Publishing that twice more would triple
// every planner's schema, so it is only enforced.
ToolDescriptor withNestedArguments(ToolDescriptor tool)
{
    const QStringList nested{u"structured_intent_evidence"_s, u"user_overrides"_s};
    QJsonObject properties = tool.inputSchema.value(u"properties").toObject();
    QJsonObject inner = properties;
    for (const QString &name : nested + QStringList{u"plan_id"_s})
        inner.remove(name);
    inner.insert(u"field_semantics", QJsonObject{{u"type"_s, u"string"_s}});
    for (const QString &name : nested) {
        if (!properties.contains(name))
            continue;
        QJsonObject schema = properties.value(name).toObject();
        QJsonObject allowed = schema.value(u"properties").toObject();
        for (auto it = inner.constBegin(); it != inner.constEnd(); ++it)
            allowed.insert(it.key(), it.value());
        schema.insert(u"properties", allowed);
        schema.insert(u"additionalProperties", schema.value(u"additionalProperties").toBool(false));
        properties.insert(name, schema);
    }
    tool.inputSchema.insert(u"properties", properties);
    return tool;
}

using Planning = std::function<Result<Plan>(const QJsonObject &)>;

ToolResult servePlanning(const QString &toolName, const Planning &planWith, const Arguments &arguments,
                         const Registry &registry, const ServiceContext &context)
{
    const ToolDescriptor &tool = descriptorOf(registry, toolName);
    ASSIGN_OR_RETURN(const Arguments checked, checkArguments(withNestedArguments(tool), arguments.json()));
    ASSIGN_OR_RETURN(const Plan plan, planWith(checked.json()));
    const ToolDescriptor &planner = descriptorOf(registry, plan.info.tool);
    QJsonObject payload = planPayload(plan, planner);
    if (plan.status != PlanStatus::Clarifying)
        return payload;

    const Result<QJsonObject, FormFallback> answers = askInForm(plan, tool, context);
    if (!answers) {
        addFallback(payload, answers.error(), plan, context);
        return payload;
    }
    ASSIGN_OR_RETURN(const Plan answered, planWith(*answers));
    return planPayload(answered, planner);
}

ToolResult serveApply(Workflows &workflows, const Arguments &arguments, const ServiceContext &context)
{
    const QString planId = arguments.string(u"plan_id");
    const QString mode = arguments.string(u"execution_mode");
    std::optional<QStringList> steps;
    if (arguments.json().contains(u"approved_steps"))
        steps = arguments.strings(u"approved_steps");
    const auto apply = [&] {
        if (mode == u"preview")
            return workflows.preview(planId, context);
        return mode == u"manual-only" ? workflows.exportPackage(planId, context)
                                      : workflows.execute(planId, steps, context);
    };
    ASSIGN_OR_RETURN(const ApplyOutcome outcome, apply());
    return applyPayload(outcome, mode, steps);
}

Result<QJsonObject> readPlan(const QString &planId, const Registry &registry, Workflows &workflows,
                             const ServiceContext &context)
{
    ASSIGN_OR_RETURN(const Plan plan, workflows.find(planId, context.sessionId()));
    std::optional<Verdict> verdict;
    if (!plan.approvalId.isEmpty()) {
        // A request that is void or used up has no standing to report.
        if (const auto standing =
                workflows.gate().standing(plan.approvalId, plan.approvalSteps(plan.pending())))
            verdict = *standing;
    }
    return planDetailPayload(plan, descriptorOf(registry, plan.info.tool), verdict);
}

// A planner's prompt has its tool's name without the prefix, and is offered that planner's plans only.
Candidates planIds(const CompletionRequest &request, const Workflows &workflows,
                   const ServiceContext &context)
{
    const QString tool = u"database_gateway_"_s + request.reference;
    const QList<PlannerInfo> planners = workflows.planners();
    const bool forPlanner = std::ranges::count(planners, tool, &PlannerInfo::tool) > 0;
    Candidates candidates{.source = u"workflow-session"_s};
    const QList<Plan> plans = workflows.plansOf(context.sessionId());
    for (const Plan &plan : plans) {
        if (plan.status != PlanStatus::Clarifying && (!forPlanner || plan.info.tool == tool)) {
            candidates.items.append({plan.id, u"%1 (%2)"_s.arg(plan.title(), planStatusName(plan.status)),
                                     plan.timeline.constLast().at});
        }
    }
    return candidates;
}

} // namespace

void addWorkflowTools(Registry &registry, Workflows &workflows)
{
    registry.addModule(u"workflow"_s);
    registry.addTool(WorkflowTool::apply(),
                     [&workflows](const Arguments &arguments, const ServiceContext &context) {
                         return serveApply(workflows, arguments, context);
                     });
    registry.addTool(WorkflowTool::validate(),
                     [&workflows](const Arguments &arguments, const ServiceContext &context) -> ToolResult {
                         ASSIGN_OR_RETURN(const auto outcome,
                                          workflows.validate(arguments.string(u"plan_id"), context));
                         return validationPayload(outcome);
                     });
    registry.addTool(WorkflowTool::revert(), [&](const Arguments &arguments, const ServiceContext &context) {
        const Planning planWith = [&](const QJsonObject &values) {
            return workflows.planRevert(values, context);
        };
        return servePlanning(WorkflowTool::revert(), planWith, arguments, registry, context);
    });
    registry.addResource(u"shardingsphere://workflows/{plan_id}"_s,
                         [&](const ResourceRequest &request, const ServiceContext &context) {
                             return readPlan(request.variable(u"plan_id"_s), registry, workflows, context);
                         });
    registry.addCompleter(u"plan_id"_s,
                          [&workflows](const CompletionRequest &request, const ServiceContext &context) {
                              return Result<Candidates>(planIds(request, workflows, context));
                          });
    registry.onSessionEnd([&workflows](const SessionInfo &session) { workflows.endSession(session.id); });
    workflows.setListener([&registry](const QString &planId) {
        registry.notifyResourceUpdated(resourceUri({u"workflows"_s, planId}));
    });
}

ToolHandler planningHandler(const QString &tool, const Registry &registry, Workflows &workflows)
{
    return [tool, &registry, &workflows](const Arguments &arguments, const ServiceContext &context) {
        const Planning planWith = [&](const QJsonObject &values) {
            return workflows.plan(tool, values, context);
        };
        return servePlanning(tool, planWith, arguments, registry, context);
    };
}

} // namespace Countersign
