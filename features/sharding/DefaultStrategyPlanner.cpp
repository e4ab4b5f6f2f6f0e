#include "features/distsql/Inputs.h"
#include "features/distsql/Reload.h"
#include "features/sharding/ShardingPlanners.h"
#include "features/sharding/Strategies.h"

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

constexpr auto levelArgument = "default_strategy_type"_L1;

Level levelOf(const Rule &rule)
{
    return rule.name() == levelName(Level::Database) ? Level::Database : Level::Table;
}

} // namespace

PlannerInfo DefaultStrategyPlanner::info() const
{
    return describe(u"default_strategy"_s, u"default.strategy"_s, {levelArgument});
}

Result<DefaultStrategyPlanner::Changes> DefaultStrategyPlanner::choose(const PlanRequest &request,
                                                                       ProxyReader &proxy, Draft &draft) const
{
    const QStringList choices{levelName(Level::Database), levelName(Level::Table)};
    const QString given = spellingIn(choices, request.text(levelArgument));
    if (given.isEmpty())
        draft.ask({levelArgument,
                   u"Does the strategy choose the storage unit (DATABASE) or the physical TABLE?"_tr,
                   choices});
    Subject subject = findSubject(defaultKind, levelArgument, given, request, draft);
    if (subject.needsDefinition()) {
        const Level level = levelOf(subject.next);
        const StrategyChoice choice{.purpose = u"chooses the shard"_tr,
                                    .current = strategyOf(subject.next, level)};
        ASSIGN_OR_RETURN(const Strategy strategy, chooseStrategy(choice, request, proxy, draft));
        setStrategy(subject.next, level, strategy);
    }
    return Changes{subject.change()};
}

Result<void> DefaultStrategyPlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    const RuleChange &change = changes.first();
    const Rule rule = change.rule();
    Statement statement(u"%1 DEFAULT SHARDING %2 STRATEGY"_s.arg(verbOf(change), rule.name()));
    if (change.after)
        statement.append(u" ("_s)
            .append(strategyClause(strategyOf(rule, levelOf(rule)), draft))
            .append(u")"_s);
    addRuleStep(change, statement, proxy.info(), draft);
    if (!change.after)
        addReloadAfterRemoval(proxy.info(), draft);
    return assess(changes, proxy, draft);
}

} // namespace Countersign::Sharding
