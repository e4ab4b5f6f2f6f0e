#include "features/distsql/ChangePlanner.h"

#include "features/distsql/Inputs.h"
#include "features/distsql/Rendering.h"

namespace Countersign::DistSql {
namespace {

RuleOperation operationOf(const RuleChange &change)
{
    if (!change.after)
        return RuleOperation::Drop;
    return change.before ? RuleOperation::Alter : RuleOperation::Create;
}

QString labelOf(const Rule &rule)
{
    return QString(rule.kind + u' ' + rule.name()).trimmed();
}

QString titleOf(const RuleChange &change)
{
    const QString title = !change.after   ? u"Drop the %1"_tr
                          : change.before ? u"Alter the %1"_tr
                                          : u"Create the %1"_tr;
    return title.arg(labelOf(change.rule()));
}

} // namespace

Result<void> ChangePlanner::plan(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const
{
    ASSIGN_OR_RETURN(const Changes changes, choose(request, proxy, draft));
    if (!draft.isReady() || changes.isEmpty())
        return {};
    for (const RuleChange &change : changes) {
        if (change.after)
            draft.wanted.set(*change.after);
        else
            draft.wanted.remove(change.rule().kind, change.rule().names);
    }
    return carryOut(changes, proxy, draft);
}

Result<void> ChangePlanner::planRevert(const AppliedPlan &, const PlanRequest &, ProxyReader &proxy,
                                       Draft &draft) const
{
    const Changes changes = draft.now.changesTo(draft.wanted);
    return changes.isEmpty() ? Result<void>() : carryOut(changes, proxy, draft);
}

PlanStep &ChangePlanner::addRuleStep(const RuleChange &change, const Statement &statement,
                                     const ProxyInfo &proxy, Draft &draft) const
{
    draft.operation = operationOf(change);
    draft.title = titleOf(change);
    PlanStep &step = draft.addStep(ApprovalStep::RuleDistSql, draft.title, statement);
    // A Standalone Proxy has made the change by the time that it answers.
    if (proxy.cluster) {
        step.effect = [this, change](ProxyReader &reader) -> Result<bool> {
            ASSIGN_OR_RETURN(const RuleSet rules, readRules(reader));
            const Rule *found = rules.find(change.rule().kind, change.rule().names);
            return change.after ? found && found->matches(*change.after) : !found;
        };
    }
    return step;
}

Subject findSubject(const QString &kind, const QString &argument, const QString &name,
                    const PlanRequest &request, Draft &draft)
{
    Subject subject{.next = {.kind = kind, .names = argument.isEmpty() ? QStringList() : QStringList{name}}};
    subject.current = ruleIn(draft.now, kind, subject.next.names);
    subject.next = subject.current.value_or(subject.next);
    const bool exists = subject.current.has_value();
    subject.operation = chooseOperation(request, exists, draft);
    if (subject.operation == RuleOperation::Enable || subject.operation == RuleOperation::Disable) {
        draft.fail(IssueCode::WrongState, u"A %1 cannot be enabled or disabled."_tr.arg(kind),
                   u"Plan with operation_type create, alter or drop."_tr);
    } else if (argument.isEmpty() || !name.isEmpty()) {
        const QJsonObject details = argument.isEmpty() ? QJsonObject() : QJsonObject{{argument, name}};
        checkLifecycle(subject.operation, exists, u"The %1"_tr.arg(labelOf(subject.next)), draft, details);
    }
    return subject;
}

std::optional<Rule> findForCleanup(const QString &kind, const QString &name, const QJsonObject &details,
                                   const PlanRequest &request, Draft &draft)
{
    draft.operation = RuleOperation::Drop;
    if (ruleOperationFromName(request.text(u"operation_type"_s)).value_or(RuleOperation::Drop)
        != RuleOperation::Drop) {
        draft.fail(IssueCode::WrongState, u"A cleanup can only drop."_tr,
                   u"Plan again with operation_type drop."_tr);
        return std::nullopt;
    }
    std::optional<Rule> found = ruleIn(draft.now, kind, {name});
    if (!found && !name.isEmpty()) {
        draft.fail(IssueCode::RuleMismatch, u"There is no %1 %2."_tr.arg(kind, name),
                   u"Check the name against the feature's resources."_tr, details);
    }
    return found;
}

void refuseIfUsed(const QString &what, const QStringList &users, Draft &draft, const QJsonObject &details)
{
    if (!users.isEmpty()) {
        draft.fail(IssueCode::RuleMismatch, u"%1 is still used by %2."_tr.arg(what, users.join(u", ")),
                   u"Change or drop what uses it first."_tr, details);
    }
}

QString verbOf(const RuleChange &change)
{
    return ruleOperationName(operationOf(change)).toUpper();
}

void refuseToRestore(const Rule &component, Draft &draft)
{
    draft.fail(IssueCode::NotRestored,
               u"The %1 cannot be brought back: DistSQL creates one only as part of a rule."_tr.arg(
                   labelOf(component)),
               u"Nothing used it. A rule that needs it can state it again: %1."_tr.arg(component.toString()));
}

std::optional<Rule> ruleIn(const RuleSet &rules, const QString &kind, const QStringList &names)
{
    const Rule *found = rules.find(kind, names);
    return found ? std::optional(*found) : std::nullopt;
}

QStringList namesOf(const RuleSet &rules, const QString &kind)
{
    QStringList result;
    for (const QList<Rule> all = rules.all(kind); const Rule &rule : all)
        result.append(rule.name());
    return result;
}

} // namespace Countersign::DistSql
