#include "features/distsql/Inputs.h"
#include "features/distsql/Rendering.h"
#include "features/sharding/Keys.h"
#include "features/sharding/ShardingPlanners.h"

namespace Countersign::Sharding {

using namespace DistSql;

PlannerInfo CleanupPlanner::info() const
{
    return describe(u"rule_component_cleanup"_s, u"component.cleanup"_s,
                    {u"component_type"_s, u"component_name"_s});
}

Result<RuleSet> CleanupPlanner::readRules(ProxyReader &proxy) const
{
    ASSIGN_OR_RETURN(RuleSet rules, readShardingRules(proxy));
    for (const Component &component : Component::all()) {
        ASSIGN_OR_RETURN(rules, component.read(proxy, rules));
    }
    return rules;
}

Result<CleanupPlanner::Changes> CleanupPlanner::choose(const PlanRequest &request, ProxyReader &,
                                                       Draft &draft) const
{
    const QString type = request.text(u"component_type"_s).toLower();
    const auto component = std::ranges::find(Component::all(), type, &Component::argument);
    if (component == Component::all().cend()) {
        QStringList types;
        for (const Component &each : Component::all())
            types.append(each.argument);
        draft.ask({u"component_type"_s, u"Which kind of component?"_tr, types});
    }
    const QString given = requiredName(request, {u"component_name"_s, u"What is its name?"_tr}, draft);
    if (component == Component::all().cend())
        return Changes();
    const std::optional<Rule> found = findForCleanup(
        component->kind, given, {{u"component_type"_s, type}, {u"component_name"_s, given}}, request, draft);
    return found ? Changes{RuleChange{.before = found}} : Changes();
}

Result<void> CleanupPlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    const RuleChange &change = changes.first();
    const Rule rule = change.rule();
    if (!change.after) {
        const Component &component = *std::ranges::find(Component::all(), rule.kind, &Component::kind);
        RETURN_IF_ERROR(refuseIfInUse(component, rule.name(), proxy, draft));
        const QString sql =
            u"DROP SHARDING %1 %2"_s.arg(component.keyword, name(rule.name(), u"component_name"_s, draft));
        addRuleStep(change, Statement(sql), proxy.info(), draft);
        RETURN_IF_ERROR(addReloadAfterCleanup(proxy, draft));
    } else if (rule.kind != generatorKind) {
        refuseToRestore(rule, draft);
    } else if (requireNamedGenerators(proxy.info(), draft)) {
        addRuleStep(change, generatorStatement(change, draft), proxy.info(), draft);
    }
    return {};
}

} // namespace Countersign::Sharding
