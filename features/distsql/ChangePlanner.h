#pragma once

#include "server/workflow/Planner.h"

namespace Countersign::DistSql {

// A planner whose steps follow from the rules that change alone, so a revert needs no code of its own.
class ChangePlanner : public Planner
{
public:
    Result<void> plan(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const final;
    Result<void> planRevert(const AppliedPlan &applied, const PlanRequest &request, ProxyReader &proxy,
                            Draft &draft) const final;

protected:
    using Changes = QList<RuleChange>;

    // Reads the request. What it returns is ignored unless the draft is still ready.
    [[nodiscard]] virtual Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy,
                                                 Draft &draft) const = 0;
    // Adds the steps, impact and probe. There is at least one change, and draft.wanted has them all.
    [[nodiscard]] virtual Result<void> carryOut(const Changes &changes, ProxyReader &proxy,
                                                Draft &draft) const = 0;

    // Adds the step that makes one change. The plan is named after the last of them.
    PlanStep &addRuleStep(const RuleChange &change, const Statement &statement, const ProxyInfo &proxy,
                          Draft &draft) const;
};

// The rule that a request is about, and what is to be done with it.
struct Subject
{
    RuleOperation operation = RuleOperation::Create;
    std::optional<Rule> current;
    Rule next; // starts as the current rule, so that an alter keeps what is not restated

    [[nodiscard]] bool isDrop() const { return operation == RuleOperation::Drop; }
    // False while an alter still lacks its rule's name: that rule will supply the other inputs.
    [[nodiscard]] bool needsDefinition() const
    {
        return operation == RuleOperation::Create || (operation == RuleOperation::Alter && current);
    }
    [[nodiscard]] RuleChange change() const
    {
        return {current, isDrop() ? std::nullopt : std::optional(next)};
    }
};

// Finds the rule, settles the operation, and checks that the one allows the other. `name` was given as
// `argument`, and is empty while it is being asked for. A kind with only one rule has neither.
[[nodiscard]] Subject findSubject(const QString &kind, const QString &argument, const QString &name,
                                  const PlanRequest &request, Draft &draft);

// The algorithm, generator or auditor that a cleanup is to drop. Empty while `name` is, and when the
// request has failed the draft.
[[nodiscard]] std::optional<Rule> findForCleanup(const QString &kind, const QString &name,
                                                 const QJsonObject &details, const PlanRequest &request,
                                                 Draft &draft);

// Fails the draft, since `what` cannot be dropped while `users` rely on it. Does nothing without users.
void refuseIfUsed(const QString &what, const QStringList &users, Draft &draft,
                  const QJsonObject &details = {});

// "CREATE", "ALTER" or "DROP".
[[nodiscard]] QString verbOf(const RuleChange &change);

// Fails a revert that would have to bring back an algorithm or auditor by itself.
void refuseToRestore(const Rule &component, Draft &draft);

[[nodiscard]] std::optional<Rule> ruleIn(const RuleSet &rules, const QString &kind,
                                         const QStringList &names = {});
[[nodiscard]] QStringList namesOf(const RuleSet &rules, const QString &kind);

} // namespace Countersign::DistSql
