#include "server/descriptor/Descriptors.h"
#include "server/journal/RequestJson.h"
#include "server/workflow/PayloadParts.h"
#include "server/workflow/PlanPayloads.h"

#include <QUrl>

namespace Countersign {
namespace {

QJsonValue flagToJson(std::optional<bool> flag)
{
    return flag ? QJsonValue(*flag) : QJsonValue();
}

QString modeOf(const Plan &plan, const QString &argument)
{
    const QString fallback = argument == u"delivery_mode" ? u"all-at-once"_s : u"review-then-execute"_s;
    return plan.request.has(argument) ? plan.request.text(argument) : fallback;
}

QString currentStep(PlanStatus status)
{
    switch (status) {
    case PlanStatus::Planned:
    case PlanStatus::Previewed:
    case PlanStatus::PartlyApplied:
        return u"review"_s;
    case PlanStatus::AwaitingManualExecution:
        return u"manual-execution"_s;
    case PlanStatus::Running:
        return u"executing"_s;
    case PlanStatus::Completed:
        return u"executed"_s;
    case PlanStatus::Clarifying:
    case PlanStatus::Validated:
    case PlanStatus::Failed:
        break;
    }
    return planStatusName(status);
}

QStringList globalSteps(const PlannerInfo &info)
{
    if (!info.globalSteps.isEmpty())
        return info.globalSteps;
    return {u"Settle the inputs"_s,   u"Read the current rules"_s, u"Write the statements"_s,
            u"Preview and approve"_s, u"Apply or export"_s,        u"Validate"_s};
}

// A plan that has failed is not mended by answers.
QList<Question> openQuestions(const Plan &plan)
{
    return plan.draft.hasFailed() ? QList<Question>() : plan.draft.questions();
}

QJsonObject questionToJson(const Question &question)
{
    const bool isSecret = question.type == Question::Type::Secret;
    QJsonObject json{{u"field"_s, question.field},
                     {u"question_key"_s, QString(question.field).replace(u'.', u'_')},
                     {u"input_type"_s, isSecret ? u"secret"_s : u"string"_s},
                     {u"secret"_s, isSecret},
                     {u"display_message"_s, question.message}};
    if (isSecret)
        json.insert(u"message", question.message);
    if (question.type == Question::Type::Boolean) {
        json.insert(u"input_type", u"boolean"_s);
        json.insert(u"allowed_values", QJsonArray{true, false});
    } else if (!question.allowedValues.isEmpty()) {
        json.insert(u"allowed_values", QJsonArray::fromStringList(question.allowedValues));
    }
    return json;
}

QJsonObject recommendationToJson(const Recommendation &recommendation)
{
    return {{u"algorithm_role"_s, recommendation.role},
            {u"algorithm_type"_s, recommendation.type},
            {u"supports_decrypt"_s, flagToJson(recommendation.supportsDecrypt)},
            {u"supports_equivalent_filter"_s, flagToJson(recommendation.supportsEquality)},
            {u"supports_like"_s, flagToJson(recommendation.supportsLike)},
            {u"recommendation_score"_s, recommendation.score},
            {u"recommendation_reason"_s, recommendation.reason},
            {u"risk_notes"_s, recommendation.riskNotes}};
}

QJsonObject inferenceOf(const Plan &plan)
{
    const Draft &draft = plan.draft;
    return {{u"operation_type"_s, draft.operation ? ruleOperationName(*draft.operation) : QString()},
            {u"field_semantics"_s, draft.fieldSemantics},
            {u"inferred_values"_s, draft.inferred},
            {u"unresolved_fields"_s, listToJson(openQuestions(plan), &Question::field)},
            {u"reasoning_notes"_s, u"Arguments come first, then the intent's keywords, then the rules."_s}};
}

QJsonObject provenanceOf(const Plan &plan)
{
    QJsonObject provenance{{u"plan_id"_s, u"server_generated"_s}};
    const QStringList inferred = plan.draft.inferred.keys();
    for (const QString &argument : inferred)
        provenance.insert(argument, u"inferred_from_intent"_s);
    if (!plan.draft.fieldSemantics.isEmpty())
        provenance.insert(u"field_semantics", u"inferred_from_intent"_s);
    for (const QString &mode : {u"delivery_mode"_s, u"execution_mode"_s})
        provenance.insert(mode, u"server_defaulted"_s);
    QStringList given = plan.request.storableArguments().keys();
    given.removeAll(u"plan_id"_s);
    if (!plan.request.intents().isEmpty())
        given.append(u"natural_language_intent"_s);
    for (const QString &argument : std::as_const(given))
        provenance.insert(argument, u"user_provided"_s);
    return provenance;
}

QJsonObject reviewFocus(const Plan &plan, const QJsonObject &package)
{
    QJsonArray categories;
    for (const QString &key :
         {u"ddl_artifacts"_s, u"index_plan"_s, u"distsql_artifacts"_s, u"backfill_artifacts"_s}) {
        if (!package.value(key).toArray().isEmpty())
            categories.append(key);
    }
    if (!plan.draft.requirements.isEmpty())
        categories.append(u"algorithm_properties"_s);
    QString next = u"call_database_gateway_apply_workflow_preview"_s;
    if (plan.status == PlanStatus::Clarifying)
        next = u"answer_clarification_questions"_s;
    else if (plan.status == PlanStatus::Failed)
        next = u"inspect_issues"_s;
    return {{u"artifact_categories"_s, categories},
            {u"side_effect_scope"_s, sideEffectScopes(plan, shownSteps(plan))},
            {u"manual_only"_s, modeOf(plan, u"execution_mode"_s) == u"manual-only"},
            {u"next_review_action"_s, next}};
}

QList<Hint> resourcesToRead(const Plan &plan, const ToolDescriptor &tool)
{
    QList<Hint> hints;
    const QStringList related = tool.meta.value(metaKey(u"related-resource-uris")).toVariant().toStringList();
    for (QString uri : related) {
        const bool isFixed = !uri.contains(u'{');
        for (const QString &variable : {u"database"_s, u"schema"_s, u"table"_s}) {
            if (plan.request.has(variable))
                uri.replace(u'{' + variable + u'}',
                            QString::fromLatin1(QUrl::toPercentEncoding(plan.request.text(variable))));
        }
        if (uri.contains(u'{'))
            continue;
        hints.append(isFixed
                         ? Hint{uri, u"algorithm"_s, Hint::Purpose::ReadFirst, u"What the Proxy offers."_s}
                         : Hint{uri, u"rule"_s, Hint::Purpose::InspectDetail, u"What is there now."_s});
    }
    return hints;
}

QList<NextAction> nextActionsOf(const Plan &plan)
{
    const auto has = [&plan](IssueCode code) {
        return std::ranges::count(plan.draft.issues(), code, &PlanIssue::code) > 0;
    };
    switch (plan.status) {
    case PlanStatus::Clarifying: {
        QStringList messages;
        QStringList fields;
        for (const Question &question : plan.draft.questions()) {
            messages.append(question.message);
            fields.append(question.field);
        }
        return {NextAction::askUser(u"Answer the questions"_s, messages.join(u' '), fields)};
    }
    case PlanStatus::Planned:
        return {previewAction(plan)};
    case PlanStatus::Completed:
        return {validateAction(plan)};
    case PlanStatus::Failed:
        if (has(IssueCode::ClusterNeeded) || has(IssueCode::NewerProxyNeeded) || has(IssueCode::RulesDrifted))
            return {NextAction::terminal(u"Tell the user"_s, u"No argument mends this; see the issues."_s)};
        return {planAgainAction(plan, u"Add the arguments that mend the issues."_s)};
    default:
        return {};
    }
}

QJsonObject verdictToJson(const Verdict &verdict)
{
    return {{u"approval_id"_s, verdict.approvalId},
            {u"approved_steps"_s, QJsonArray::fromStringList(verdict.runnable)},
            {u"awaiting_steps"_s, QJsonArray::fromStringList(verdict.awaiting)},
            {u"rejected_steps"_s, QJsonArray::fromStringList(verdict.rejected)},
            {u"reason"_s, verdict.reason}};
}

} // namespace

QJsonObject planPayload(const Plan &plan, const ToolDescriptor &tool)
{
    const Draft &draft = plan.draft;
    const QList<Question> questions = openQuestions(plan);
    const QJsonObject package = artifactPackage(plan, shownSteps(plan));
    QJsonObject payload{
        {u"response_mode"_s, plan.status == PlanStatus::Failed ? u"terminal"_s : u"planning"_s},
        {u"plan_id"_s, plan.id},
        {u"workflow_kind"_s, plan.info.kind},
        {u"status"_s, planStatusName(plan.status)},
        {u"summary"_s, u"%1: %2."_s.arg(plan.title(), planStatusName(plan.status))},
        {u"current_step"_s, currentStep(plan.status)},
        {u"global_steps"_s, QJsonArray::fromStringList(globalSteps(plan.info))},
        {u"issues"_s, issuesToJson(draft.issues() + plan.failures)},
        {u"missing_required_inputs"_s, listToJson(questions, &Question::field)},
        {u"clarification_questions"_s, listToJson(questions, questionToJson)},
        {u"algorithm_recommendations"_s, listToJson(draft.recommendations, recommendationToJson)},
        {u"property_requirements"_s, listToJson(draft.requirements, &PropertyRequirement::toJson)},
        {u"validation_strategy"_s, QJsonObject{{u"layers"_s, QJsonArray::fromStringList(plan.info.layers)}}},
        {u"delivery_mode"_s, modeOf(plan, u"delivery_mode"_s)},
        {u"execution_mode"_s, modeOf(plan, u"execution_mode"_s)},
        {u"intent_inference"_s, inferenceOf(plan)},
        {u"argument_provenance"_s, provenanceOf(plan)},
        {u"review_focus"_s, reviewFocus(plan, package)},
        {u"proxy_topology_hint"_s,
         QJsonObject{{u"expected_runtime_view"_s, u"proxy_rule_distsql"_s},
                     {u"workflow_kind"_s, plan.info.kind},
                     {u"reason"_s, u"Rules are read and changed with DistSQL."_s},
                     {u"safe_recovery"_s, u"Name a logical database of a Proxy."_s}}},
        {u"resources_to_read"_s, toJson(resourcesToRead(plan, tool))},
        {u"next_actions"_s, toJson(nextActionsOf(plan))}};
    if (!plan.revertOf.isEmpty())
        payload.insert(u"revert_of", plan.revertOf);
    for (const QJsonObject &more : {package, draft.payload}) {
        for (auto it = more.constBegin(); it != more.constEnd(); ++it)
            payload.insert(it.key(), it.value());
    }
    return payload;
}

QJsonObject planDetailPayload(const Plan &plan, const ToolDescriptor &tool,
                              const std::optional<Verdict> &verdict)
{
    QJsonObject payload = planPayload(plan, tool);
    payload.insert(u"impact", impactToJson(plan.impact));
    payload.insert(u"step_results", stepResultsToJson(plan));
    if (plan.progress)
        payload.insert(u"progress", plan.progress->toJson());
    if (verdict)
        payload.insert(u"approval", verdictToJson(*verdict));
    return payload;
}

} // namespace Countersign
