#include "features/distsql/Inputs.h"
#include "features/distsql/PhysicalTables.h"
#include "features/sharding/Keys.h"
#include "features/sharding/ShardingPlanners.h"

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

constexpr auto strategyArgument = "key_generate_strategy"_L1;

PlanRequest withoutAlias(PlanRequest request)
{
    if (!request.has(u"key_generator_type"_s))
        request.set(u"key_generator_type"_s, request.text(u"algorithm_type"_s));
    return request;
}

Result<void> chooseKeyTarget(Rule &strategy, const PlanRequest &request, ProxyReader &proxy, Draft &draft)
{
    if (request.has(sequenceField)) {
        refuseUnused({tableField, columnField}, u"a sequence"_tr, request, draft);
        strategy.fields = {{sequenceField, request.text(sequenceField)},
                           {generatorField, strategy.fields.value(generatorField)}};
        return {};
    }
    if (!strategy.fields.value(sequenceField).isEmpty() && !hasAny(request, {tableField, columnField}))
        return {};
    strategy.fields.remove(sequenceField);
    QString table =
        nameOr(strategy.fields.value(tableField),
               {tableField, u"Which table gets the keys? For a sequence, give `sequence` instead."_tr},
               request, draft);
    const QString column = nameOr(strategy.fields.value(columnField),
                                  {columnField, u"Which of its columns?"_tr}, request, draft);
    if (table.isEmpty() || column.isEmpty())
        return {};

    if (const Rule *sharded = draft.now.find(tableKind, {table})) {
        table = sharded->name();
    } else {
        draft.warn(IssueCode::NoSuchTable,
                   u"%1 has no sharding table rule yet, and gets no keys until it has."_tr.arg(table),
                   u"Check the spelling, or plan its table rule."_tr, {{tableField, table}});
    }
    if (const std::optional<Rule> other = keyStrategyOf(draft.now, table);
        other && other->names != strategy.names) {
        draft.fail(IssueCode::RuleMismatch,
                   u"%1 gets its keys from the strategy %2 already."_tr.arg(table, other->name()),
                   u"Alter that strategy, or drop it first."_tr, {{strategyArgument, other->name()}});
    }
    strategy.fields.insert(tableField, table);
    strategy.fields.insert(columnField, column);
    RETURN_IF_ERROR(expectColumn(table, column, proxy, draft));
    return {};
}

} // namespace

PlannerInfo GeneratorPlanner::info() const
{
    return describe(u"key_generator"_s, u"key.generator"_s, {generatorField});
}

Result<RuleSet> GeneratorPlanner::readRules(ProxyReader &proxy) const
{
    ASSIGN_OR_RETURN(const RuleSet rules, readShardingRules(proxy));
    return Component::generator().read(proxy, rules);
}

Result<GeneratorPlanner::Changes> GeneratorPlanner::choose(const PlanRequest &request, ProxyReader &proxy,
                                                           Draft &draft) const
{
    const QString generator =
        requiredName(request, {generatorField, u"What is the generator's name?"_tr}, draft);
    Subject subject = findSubject(generatorKind, generatorField, generator, request, draft);
    if (!subject.needsDefinition() || !requireNamedGenerators(proxy.info(), draft))
        return Changes{subject.change()};
    ASSIGN_OR_RETURN(const Algorithm chosen,
                     chooseGeneratorAlgorithm(subject.next.algorithms.value(primaryRole),
                                              withoutAlias(request), proxy, draft));
    subject.next.algorithms.insert(primaryRole, chosen);
    return Changes{subject.change()} + followGenerator(subject.next.name(), chosen, draft.now);
}

Result<void> GeneratorPlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    // The others are the strategies that follow it.
    for (const RuleChange &change : changes) {
        if (change.rule().kind != generatorKind)
            continue;
        if (change.after)
            requireNamedGenerators(proxy.info(), draft);
        else
            RETURN_IF_ERROR(refuseIfInUse(Component::generator(), change.rule().name(), proxy, draft));
        addRuleStep(change, generatorStatement(change, draft), proxy.info(), draft);
        if (!change.after)
            RETURN_IF_ERROR(addReloadAfterCleanup(proxy, draft));
    }
    return assess(changes, proxy, draft);
}

PlannerInfo KeyStrategyPlanner::info() const
{
    return describe(u"key_generate_strategy"_s, u"key.generate.strategy"_s, {strategyArgument});
}

Result<KeyStrategyPlanner::Changes> KeyStrategyPlanner::choose(const PlanRequest &request, ProxyReader &proxy,
                                                               Draft &draft) const
{
    if (!requireVersion(proxy.info(), keyStrategiesSince(), u"A key generate strategy"_tr, draft))
        return Changes();
    const QString strategy =
        requiredName(request, {strategyArgument, u"What is the strategy's name?"_tr}, draft);
    Subject subject = findSubject(keyStrategyKind, strategyArgument, strategy, request, draft);
    if (!subject.needsDefinition())
        return Changes{subject.change()};
    Rule &next = subject.next;
    RETURN_IF_ERROR(chooseKeyTarget(next, request, proxy, draft));
    RETURN_IF_ERROR(chooseGenerator(next, next.name(), withoutAlias(request), proxy, draft));
    return Changes{subject.change()}
           + followGenerator(next.fields.value(generatorField), next.algorithms.value(primaryRole), draft.now,
                             next.name());
}

Result<void> KeyStrategyPlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    // The others share its generator, and differ in nothing else.
    const auto ownChange = std::ranges::find_if(changes, [](const RuleChange &change) {
        return !change.before || !change.after
               || !Rule{.fields = change.before->fields}.matches({.fields = change.after->fields});
    });
    const RuleChange &change = ownChange == changes.cend() ? changes.first() : *ownChange;
    RETURN_IF_ERROR(addKeyStrategyStep(change, proxy, draft));
    const Rule generator{.kind = generatorKind,
                         .names = {change.rule().fields.value(generatorField)},
                         .algorithms = change.rule().algorithms};
    addKeyRefresh(generatorStatement({generator, generator}, draft), proxy, draft);
    if (!change.after) {
        draft.warn(IssueCode::LeftoversRemain,
                   u"The key generator %1 stays."_tr.arg(change.rule().fields.value(generatorField)),
                   u"Drop it with the component cleanup, if nothing else uses it."_tr);
    }
    return assess(changes, proxy, draft);
}

} // namespace Countersign::Sharding
