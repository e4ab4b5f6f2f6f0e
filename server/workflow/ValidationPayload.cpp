#include "server/workflow/PayloadParts.h"
#include "server/workflow/PlanPayloads.h"

namespace Countersign {
namespace {

QJsonObject sectionOf(const Validation &validation, ValidationLayer layer)
{
    QStringList problems;
    for (const Mismatch &mismatch : validation.mismatches()) {
        if (mismatch.layer == layer)
            problems.append(u"Expected: %1. Found: %2."_s.arg(mismatch.expected, mismatch.actual));
    }
    return {{u"status"_s, validationStatusName(validation.status(layer))},
            {u"evidence"_s, validation.evidence(layer)},
            {u"details"_s, problems.join(u' ')}};
}

std::pair<QString, NextAction> wayForward(const ValidationOutcome &outcome)
{
    const Plan &plan = outcome.plan;
    if (outcome.wasInterrupted) {
        return {u"The plan cannot go on. Plan again, without plan_id."_s,
                NextAction::terminal(u"Report the result"_s, u"The plan was interrupted."_s)};
    }
    if (plan.status == PlanStatus::AwaitingManualExecution) {
        return {u"Run the manual package, then validate again."_s,
                NextAction::askUser(u"Wait for the operator"_s, u"Have all the statements been run?"_s,
                                    {u"manual_artifacts_executed"_s})};
    }
    if (!plan.isApplied())
        return {u"The plan has not been applied in full. Preview and apply it, then validate again."_s,
                previewAction(plan)};
    return {u"See each mismatch's remediation. The plan can be made again, or reverted."_s,
            planAgainAction(plan, u"Plans from the rules as they are now."_s)};
}

} // namespace

QJsonObject validationPayload(const ValidationOutcome &outcome)
{
    const bool passed = outcome.validation && outcome.validation->passed();
    QJsonObject payload{{u"response_mode"_s, outcome.validation ? u"validation"_s : u"terminal"_s},
                        {u"plan_id"_s, outcome.plan.id},
                        {u"status"_s, passed ? u"validated"_s : u"failed"_s},
                        {u"overall_status"_s, passed ? u"passed"_s : u"failed"_s},
                        {u"applied"_s, outcome.plan.isApplied()}};
    const auto finish = [&](const QList<PlanIssue> &issues, const QJsonArray &mismatches,
                            const QString &guidance, const NextAction &action) {
        payload.insert(u"issues", issuesToJson(issues));
        payload.insert(u"mismatches", mismatches);
        payload.insert(u"recovery_guidance", guidance);
        payload.insert(u"next_actions", toJson(QList{action}));
        return payload;
    };
    if (!outcome.validation) {
        const PlanIssue &issue = outcome.validation.error();
        return finish({issue}, {}, issue.userAction,
                      NextAction::askUser(u"Finish the plan first"_s, issue.message,
                                          {u"validatable_workflow_state"_s}));
    }

    const Validation &validation = *outcome.validation;
    QJsonArray sections;
    for (const ValidationLayer layer : validationLayers) {
        QJsonObject section = sectionOf(validation, layer);
        payload.insert(validationLayerName(layer) + u"_validation"_s, section);
        section.insert(u"layer", validationLayerName(layer));
        sections.append(section);
    }
    payload.insert(u"sections", sections);
    if (passed)
        return finish(validation.warnings(), {}, {},
                      NextAction::terminal(u"Report the result"_s, u"Validation has passed."_s));

    QJsonArray mismatches;
    for (const Mismatch &mismatch : validation.mismatches())
        mismatches.append(mismatch.toJson());
    const auto [guidance, action] = wayForward(outcome);
    const PlanIssue issue{.code = validation.mismatches().constFirst().code(),
                          .message = u"The Proxy differs from the plan; see mismatches."_s,
                          .userAction = guidance,
                          .retryable = true,
                          .stage = u"validating"_s};
    return finish(QList{issue} + validation.warnings(), mismatches, guidance, action);
}

} // namespace Countersign
