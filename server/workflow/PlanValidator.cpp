#include "server/workflow/PlanValidator.h"

#include "server/workflow/LiveProxy.h"
#include "server/workflow/OpenPlan.h"

namespace Countersign {
namespace {

Mismatch ruleMismatch(const RuleChange &change, bool isApplied)
{
    const QString expected = change.before ? change.before->toString() : u"no rule"_tr;
    QString actual = change.after ? change.after->toString() : u"no rule"_tr;
    if (actual == expected)
        actual = u"%1, with another secret"_tr.arg(actual);
    return {ValidationLayer::Rule, expected, actual, u"The Proxy does not do what the plan says."_tr,
            isApplied ? u"Find out who changed the rule, then plan again."_tr : u"Apply the plan."_tr};
}

Validation check(const Plan &plan, const RuleSet &rules, ProxyReader &proxy)
{
    Validation validation;
    const SecretLookup &secrets = plan.request.secrets();
    const QList<RuleChange> planned = plan.draft.now.changesTo(plan.draft.wanted, secrets);
    const RuleSet near = rulesNear(rules, planned);
    for (const Rule &rule : near.rules())
        validation.pass(ValidationLayer::Rule, rule.toString());
    if (near.isEmpty())
        validation.pass(ValidationLayer::Rule, u"%1 other rules were compared."_tr.arg(rules.rules().size()));
    const QList<RuleChange> differences = plan.draft.wanted.changesTo(rules, secrets);
    for (const RuleChange &difference : differences)
        validation.fail(ruleMismatch(difference, plan.isApplied()));
    if (plan.draft.probe)
        plan.draft.probe(proxy, validation);
    return validation;
}

// The wanted rules are there although no step ran here, so the operator has run them by hand.
bool wasRunByHand(const Plan &plan)
{
    if (plan.isApplied()
        || std::ranges::any_of(plan.draft.steps, [](const PlanStep &step) { return bool(step.task); }))
        return false;
    return plan.status == PlanStatus::AwaitingManualExecution || !plan.isInEffect(plan.draft.now);
}

} // namespace

Result<ValidationOutcome> validatePlan(OpenPlan &open, Gate &gate, const CancelToken &cancel)
{
    const auto callLock = open.lockForCall();
    const Plan plan = open.get();
    if (!plan.draft.isReady() || plan.status == PlanStatus::Running) {
        return ValidationOutcome{
            plan,
            PlanIssue{.code = IssueCode::WrongState,
                      .message = u"The plan is %1, so it cannot be validated yet."_tr.arg(
                          planStatusName(plan.status)),
                      .userAction = plan.draft.isReady() ? u"Wait for it with review-then-execute."_tr
                                                         : u"Call its planner again with this plan_id."_tr,
                      .stage = u"validating"_s}};
    }

    ASSIGN_OR_RETURN(const auto proxy, LiveProxy::open(plan.database, cancel));
    ASSIGN_OR_RETURN(const RuleSet rules, plan.planner->readRules(*proxy));
    const Validation validation = check(plan, rules, *proxy);
    if (cancel.isCancelled())
        return Error{ErrorCode::Cancelled, u"The validation was cancelled."_tr};

    const bool byHand = validation.passed() && wasRunByHand(plan);
    if (byHand)
        gate.voidPlan(plan.id, u"Its statements were run by hand."_tr);
    const Plan updated = open.update([&](Plan &stored) {
        if (byHand) {
            for (StepResult &result : stored.results)
                result.state = StepResult::State::Done;
            stored.recordRules(rules);
        }
        if (!stored.hasBegun() && stored.status != PlanStatus::AwaitingManualExecution)
            return;
        stored.validation = validation;
        if (stored.isApplied()) {
            stored.setStatus(validation.passed() ? PlanStatus::Validated : PlanStatus::Failed,
                             validation.passed() ? QString() : u"Validation found a mismatch."_tr);
        }
    });
    return ValidationOutcome{updated, validation};
}

ValidationOutcome validateInterrupted(const QString &planId, const PlanRecord &record, const RuleSet &rules)
{
    const AppliedChange applied = record.applied.value_or(AppliedChange());
    const RuleSet near = rulesAbout(rules, applied.subjects);
    const QString remedy = u"Plan again, without plan_id."_tr;
    Validation validation;
    for (const Rule &rule : near.rules())
        validation.pass(ValidationLayer::Rule, rule.toString());
    if (near.isEmpty())
        validation.pass(ValidationLayer::Rule, u"no rule"_tr);
    const QList<RuleChange> differences = applied.wanted.changesTo(near);
    for (const RuleChange &difference : differences) {
        Mismatch mismatch = ruleMismatch(difference, false);
        mismatch.remediation = remedy;
        validation.fail(mismatch);
    }

    const bool lastStepShows = differences.isEmpty() && !applied.after.changesTo(near).isEmpty();
    Plan plan{.id = planId, .results = record.steps};
    for (StepResult &step : plan.results) {
        const bool isInDoubt = !step.isDone() && step.state != StepResult::State::Pending;
        if (isInDoubt && lastStepShows) {
            step.state = StepResult::State::Done;
        } else if (isInDoubt || (step.isRequired && !step.isDone())) {
            validation.fail({ValidationLayer::Ddl, step.title,
                             isInDoubt ? u"no sign that it has run"_tr : u"not run"_tr,
                             u"The plan's server stopped while applying it."_tr, remedy});
        }
    }
    validation.warn(
        IssueCode::WrongState,
        u"The plan's server stopped while applying it, so only its rules were compared, without their secrets."_tr,
        u"Query the table to see that it works."_tr);
    return {plan, validation, true};
}

} // namespace Countersign
