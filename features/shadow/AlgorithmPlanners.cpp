#include "features/distsql/Inputs.h"
#include "features/distsql/Reload.h"
#include "features/distsql/Rendering.h"
#include "features/shadow/ShadowChecks.h"
#include "features/shadow/ShadowPlanners.h"

namespace Countersign::Shadow {

using namespace DistSql;

namespace {

Result<QStringList> usersOf(const QString &algorithmName, ProxyReader &proxy)
{
    QStringList users;
    ASSIGN_OR_RETURN(const ProxyRows tables, tableRows(proxy));
    for (const ProxyRow &row : tables) {
        if (splitNames(row.value(u"shadow_algorithm_name"_s)).contains(algorithmName))
            users.append(u"the table %1"_tr.arg(row.value(u"shadow_table"_s)));
    }
    ASSIGN_OR_RETURN(const ProxyRows defaults, proxy.rows(u"SHOW DEFAULT SHADOW ALGORITHM"_s));
    if (defaults.value(0).value(u"shadow_algorithm_name"_s) == algorithmName)
        users.append(u"the default"_tr);
    return users;
}

} // namespace

PlannerInfo DefaultPlanner::info() const
{
    return {.tool = u"database_gateway_plan_default_shadow_algorithm"_s,
            .kind = u"shadow.default"_s,
            .layers = {u"rules"_s, u"algorithms"_s}};
}

Result<DefaultPlanner::Changes> DefaultPlanner::choose(const PlanRequest &request, ProxyReader &proxy,
                                                       Draft &draft) const
{
    Subject subject = findSubject(defaultKind, {}, {}, request, draft);
    if (!subject.needsDefinition())
        return Changes{subject.change()};
    if (const QString type = request.text(u"algorithm_type"_s).toUpper();
        !type.isEmpty() && type != hintType) {
        draft.fail(IssueCode::UnsuitableAlgorithm, u"The default shadow algorithm cannot be %1."_tr.arg(type),
                   u"Use SQL_HINT, or give each table its algorithm in a shadow rule."_tr);
        return Changes();
    }
    const AlgorithmChoice choice{.preferred = {hintType},
                                 .preferenceReason = u"The Proxy takes no other as the default."_tr,
                                 .current = subject.next.algorithms.value(primaryRole)};
    ASSIGN_OR_RETURN(subject.next.algorithms[primaryRole],
                     chooseAlgorithm(algorithms(), choice, request, proxy, draft));
    return Changes{subject.change()};
}

Result<void> DefaultPlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    const RuleChange &change = changes.first();
    addRuleStep(change, defaultStatement(change, draft), proxy.info(), draft);
    if (!change.after) {
        addReloadAfterRemoval(proxy.info(), draft);
        draft.warn(IssueCode::DataRisk,
                   u"Hinted test traffic on tables that no rule lists will reach production."_tr,
                   u"Stop the test traffic first."_tr);
    }
    draft.probe = [rules = draft.wanted](ProxyReader &reader, Validation &validation) {
        probeDefault(rules, reader, validation);
    };
    return {};
}

PlannerInfo CleanupPlanner::info() const
{
    return {.tool = u"database_gateway_plan_shadow_algorithm_cleanup"_s,
            .kind = u"shadow.cleanup"_s,
            .layers = {u"rules"_s, u"algorithms"_s},
            .basicInputs = {u"algorithm_name"_s}};
}

Result<RuleSet> CleanupPlanner::readRules(ProxyReader &proxy) const
{
    ASSIGN_OR_RETURN(RuleSet rules, readShadowRules(proxy));
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW SHADOW ALGORITHMS"_s));
    for (const ProxyRow &row : rows) {
        rules.set(
            {.kind = algorithmKind,
             .names = {row.value(u"shadow_algorithm_name"_s)},
             .algorithms = {{primaryRole, algorithms().parse(row.value(u"type"_s), row.value(u"props"_s))}}});
    }
    return rules;
}

Result<CleanupPlanner::Changes> CleanupPlanner::choose(const PlanRequest &request, ProxyReader &proxy,
                                                       Draft &draft) const
{
    const QString given = requiredName(request, {u"algorithm_name"_s, u"Which unused algorithm?"_tr}, draft);
    const std::optional<Rule> found =
        findForCleanup(algorithmKind, given, {{u"algorithm"_s, given}}, request, draft);
    if (!found)
        return Changes();
    ASSIGN_OR_RETURN(const QStringList users, usersOf(found->name(), proxy));
    refuseIfUsed(u"The algorithm %1"_tr.arg(found->name()), users, draft, {{u"algorithm"_s, found->name()}});
    return Changes{RuleChange{.before = found}};
}

Result<void> CleanupPlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    const RuleChange &change = changes.first();
    if (change.after) {
        refuseToRestore(*change.after, draft);
        return {};
    }
    addRuleStep(
        change,
        Statement(u"DROP SHADOW ALGORITHM "_s + name(change.rule().name(), u"algorithm_name"_s, draft)),
        proxy.info(), draft);
    if (!keepsRemovedRules(proxy.info()))
        return {};
    addReloadAfterRemoval(proxy.info(), draft);
    for (const QStringList others = namesOf(draft.wanted, algorithmKind); const QString &other : others) {
        ASSIGN_OR_RETURN(const QStringList users, usersOf(other, proxy));
        if (users.isEmpty())
            allowToVanish(algorithmKind, {other}, draft);
    }
    return {};
}

} // namespace Countersign::Shadow
