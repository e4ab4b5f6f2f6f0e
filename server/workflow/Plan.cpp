#include "server/workflow/Plan.h"

#include "server/database/Database.h"

namespace Countersign {
namespace {

constexpr qsizetype longestTimeline = 200;

bool touches(const QList<RuleChange> &changes, const Rule &rule)
{
    return std::ranges::any_of(changes, [&rule](const RuleChange &change) {
        const Rule changed = change.rule();
        return changed.kind == rule.kind && changed.name().compare(rule.name(), Qt::CaseInsensitive) == 0;
    });
}

// Sorted, so that the same rule is on the same line before and after.
QStringList ruleLines(const RuleSet &rules, const QList<RuleChange> &changes)
{
    QStringList lines;
    const RuleSet near = rulesNear(rules, changes);
    for (const Rule &rule : near.rules())
        lines.append(rule.toString());
    lines.sort();
    return lines;
}

// Approval steps may interleave, and then neither can be finished before the other starts.
QStringList prerequisites(const Plan &plan, const StepIndexes &indexes, qsizetype first)
{
    QStringList earlier;
    for (const qsizetype index : indexes) {
        const PlanStep &step = plan.draft.steps.at(index);
        if (index < first && step.need == PlanStep::Need::Required)
            earlier.append(approvalStepName(step.approval));
        else if (index >= first)
            earlier.removeAll(approvalStepName(step.approval));
    }
    earlier.removeDuplicates();
    return earlier;
}

QList<RequestStep> requestSteps(const Plan &plan)
{
    StepIndexes unsent = plan.pending();
    unsent.removeIf(
        [&plan](qsizetype index) { return plan.results.at(index).state == StepResult::State::Sent; });
    QList<RequestStep> groups;
    for (const qsizetype index : std::as_const(unsent)) {
        const PlanStep &step = plan.draft.steps.at(index);
        const QString name = approvalStepName(step.approval);
        auto group = std::ranges::find(groups, name, &RequestStep::name);
        if (group == groups.end()) {
            groups.append(
                {.name = name, .title = step.title, .dependsOn = prerequisites(plan, unsent, index)});
            group = std::prev(groups.end());
        } else if (!group->title.contains(step.title)) {
            group->title += u"; "_s + step.title;
        }
        group->addStatement(step.statement, plan.request.secrets());
    }
    return groups;
}

// A request lists its statements by approval step, which is their order unless a step comes round again.
bool canRunByHand(const Plan &plan)
{
    QList<ApprovalStep> order;
    for (const StepIndexes pending = plan.pending(); const qsizetype index : pending) {
        const PlanStep &step = plan.draft.steps.at(index);
        if (step.task || (order.contains(step.approval) && order.constLast() != step.approval))
            return false;
        order.append(step.approval);
    }
    return true;
}

} // namespace

QString planStatusName(PlanStatus status)
{
    switch (status) {
    case PlanStatus::Clarifying:
        return u"clarifying"_s;
    case PlanStatus::Planned:
        return u"planned"_s;
    case PlanStatus::Previewed:
        return u"previewed"_s;
    case PlanStatus::AwaitingManualExecution:
        return u"awaiting-manual-execution"_s;
    case PlanStatus::Running:
        return u"running"_s;
    case PlanStatus::PartlyApplied:
        return u"partly-applied"_s;
    case PlanStatus::Completed:
        return u"completed"_s;
    case PlanStatus::Validated:
        return u"validated"_s;
    case PlanStatus::Failed:
        return u"failed"_s;
    }
    Q_UNREACHABLE();
}

PlanStatus planStatusFromName(const QString &name)
{
    for (int status = 0; status < int(PlanStatus::Failed); ++status) {
        if (name == planStatusName(PlanStatus(status)))
            return PlanStatus(status);
    }
    return PlanStatus::Failed;
}

void Plan::adopt(Draft planned)
{
    draft = std::move(planned);
    if (!draft.isReady())
        draft.steps.clear();
    previewed = false;
    impact.clear();
    approvalId.clear();
    lastRun.clear();
    expected = draft.now;
    progress.reset();
    failures.clear();
    validation.reset();
    results.clear();
    for (const PlanStep &step : std::as_const(draft.steps)) {
        results.append({.approvalStep = approvalStepName(step.approval),
                        .title = step.title,
                        .statement = step.statement.shownText(),
                        .isRequired = step.need == PlanStep::Need::Required});
    }

    if (draft.hasFailed())
        setStatus(PlanStatus::Failed);
    else
        setStatus(draft.isReady() ? PlanStatus::Planned : PlanStatus::Clarifying);
}

void Plan::setStatus(PlanStatus newStatus, const QString &message)
{
    status = newStatus;
    const PlanEvent event{QDateTime::currentDateTimeUtc(), planStatusName(status), message};
    if (!timeline.isEmpty() && timeline.constLast().status == event.status
        && timeline.constLast().message == message)
        return;
    if (timeline.size() == longestTimeline)
        timeline.removeAt(1);
    timeline.append(event);
}

void Plan::recordRules(const RuleSet &rules)
{
    const QList<RuleChange> planned = draft.now.changesTo(draft.wanted, request.secrets());
    applied = AppliedChange::between(draft.now, rules, planned);
    applied->arguments = revertOf.isEmpty() ? request.storableArguments() : revertedArguments;
    applied->operation = draft.operation;
    applied->memo = draft.memo;
    applied->wanted = rulesAbout(draft.wanted, applied->subjects);
    expected = rules;
}

QString Plan::title() const
{
    return draft.title.isEmpty() ? info.kind : draft.title;
}

bool Plan::hasBegun() const
{
    return std::ranges::any_of(
        results, [](const StepResult &result) { return result.state != StepResult::State::Pending; });
}

bool Plan::isApplied() const
{
    const auto isOwed = [](const StepResult &result) { return result.isRequired && !result.isDone(); };
    return hasBegun() && std::ranges::none_of(results, isOwed);
}

StepIndexes Plan::pending() const
{
    const auto isOptIn = [](const PlanStep &step) { return step.need == PlanStep::Need::OptIn; };
    const bool offersOptIn = isApplied() || std::ranges::all_of(draft.steps, isOptIn);
    StepIndexes indexes;
    for (qsizetype index = 0; index < results.size(); ++index) {
        if (!results.at(index).isDone() && (offersOptIn || !isOptIn(draft.steps.at(index))))
            indexes.append(index);
    }
    return indexes;
}

StepIndexes Plan::runnable(const QStringList &approvalSteps) const
{
    StepIndexes indexes;
    const StepIndexes unfinished = pending();
    for (const qsizetype index : unfinished) {
        const StepResult &result = results.at(index);
        if (approvalSteps.contains(result.approvalStep) || result.state == StepResult::State::Sent)
            indexes.append(index);
        else if (draft.steps.at(index).need == PlanStep::Need::Required)
            break;
    }
    return indexes;
}

QStringList Plan::approvalSteps(const StepIndexes &indexes) const
{
    QStringList names;
    for (const qsizetype index : indexes)
        names.append(results.at(index).approvalStep);
    names.removeDuplicates();
    return names;
}

QList<RuleChange> Plan::driftIn(const RuleSet &rules) const
{
    QList<RuleChange> drift = expected.changesTo(rules);
    if (hasBegun()) {
        const QList<RuleChange> unwanted = draft.wanted.changesTo(rules, request.secrets());
        drift.removeIf([&](const RuleChange &change) { return !touches(unwanted, change.rule()); });
    }
    return drift;
}

bool Plan::isInEffect(const RuleSet &rules) const
{
    const QList<RuleChange> planned = draft.now.changesTo(draft.wanted, request.secrets());
    return rulesNear(draft.wanted, planned).changesTo(rulesNear(rules, planned), request.secrets()).isEmpty();
}

QList<Secret> Plan::references() const
{
    QList<Secret> found;
    for (const PlanStep &step : draft.steps) {
        const QList<Secret> secrets = step.statement.secrets();
        for (const Secret &secret : secrets) {
            if (secret.isReference() && !found.contains(secret))
                found.append(secret);
        }
    }
    return found;
}

QString Plan::scrubbed(const QString &message) const
{
    Statement all;
    for (const PlanStep &step : draft.steps)
        all.append(step.statement);
    for (const Rule &rule : draft.now.rules()) {
        for (const Algorithm &algorithm : rule.algorithms) {
            for (const Secret &secret : algorithm.secrets)
                all.appendSecret(secret);
        }
    }
    return all.scrub(message, request.secrets());
}

Request Plan::approvalRequest() const
{
    const QList<RuleChange> changes = expected.changesTo(draft.wanted, request.secrets());
    Request result{.requester = requester,
                   .target = Target::of(database->config().endpoint),
                   .planId = id,
                   .steps = requestSteps(*this),
                   .database = database->name(),
                   .environment = database->config().environment,
                   .title = title(),
                   .impact = impact,
                   .measuredAt = measuredAt,
                   .rulesBefore = ruleLines(expected, changes),
                   .rulesAfter = ruleLines(draft.wanted, changes),
                   .details = draft.details,
                   .dialect = database->config().endpoint.dialect,
                   .canRunByHand = canRunByHand(*this)};
    for (const RuleChange &change : changes) {
        // The diff cannot show this, since both sides have the same marker.
        if (change.before && change.after && change.before->toString() == change.after->toString())
            result.notes.append(u"A secret of %1 changes."_tr.arg(change.rule().name()));
    }
    for (const PlanIssue &issue : draft.issues())
        result.notes.append(issue.message);
    return result;
}

PlanSnapshot Plan::snapshot() const
{
    PlanRecord record{.steps = results,
                      .impact = impact,
                      .approvalId = approvalId,
                      .revertOf = revertOf,
                      .environment = database ? database->config().environment : QString(),
                      .dialect = database ? database->config().endpoint.dialect : Dialect::MySql,
                      .applied = applied};
    if (draft.isReady()) {
        const QList<RuleChange> changes = draft.now.changesTo(draft.wanted, request.secrets());
        record.rulesBefore = ruleLines(draft.now, changes);
        record.rulesAfter = ruleLines(draft.wanted, changes);
    }
    const QList<PlanIssue> issues = draft.issues() + failures;
    for (const PlanIssue &issue : issues)
        record.notes.append({issue.severity == PlanIssue::Severity::Error, issue.message, issue.userAction});
    if (validation)
        record.setValidation(*validation);
    return {.id = id,
            .caller = requester.caller,
            .database = database ? database->name() : QString(),
            .target = database ? Target::of(database->config().endpoint) : Target(),
            .kind = info.kind,
            .title = title(),
            .status = planStatusName(status),
            .timeline = timeline,
            .progress = progress,
            .document = record.toJson(),
            .durable = applied.has_value()};
}

QList<PlanIssue> unusableSecrets(const Plan &plan)
{
    QList<PlanIssue> issues;
    const QList<Secret> references = plan.references();
    for (const Secret &secret : references) {
        if (const auto text = Statement().appendSecret(secret).executableText(plan.request.secrets());
            !text) {
            issues.append(
                {.code = IssueCode::SecretUnresolved,
                 .message = u"%1 cannot be filled in. %2"_tr.arg(secret.placeholder(), text.error().message),
                 .userAction =
                     u"Have the operator set it under `secrets:` in the configuration, or use manual-only."_tr,
                 .details = {{u"placeholder"_s, secret.placeholder()}}});
        }
    }
    return issues;
}

PlanIssue driftIssue(const QList<RuleChange> &drift)
{
    const auto described = [](const std::optional<Rule> &rule) {
        return rule ? QJsonValue(rule->toString()) : QJsonValue();
    };
    QJsonArray differences;
    QStringList names;
    for (const RuleChange &change : drift) {
        differences.append(
            QJsonObject{{u"was"_s, described(change.before)}, {u"now"_s, described(change.after)}});
        names.append(QString(change.rule().kind + u' ' + change.rule().name()).trimmed());
    }
    return {IssueCode::RulesDrifted,
            PlanIssue::Severity::Error,
            u"The rules on the Proxy have changed meanwhile: %1."_tr.arg(names.join(u", ")),
            u"Plan again from the rules as they are now."_tr,
            {{u"differences"_s, differences}}};
}

} // namespace Countersign
