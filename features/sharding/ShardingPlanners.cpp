#include "features/sharding/ShardingPlanners.h"

#include "features/distsql/Inputs.h"
#include "features/distsql/PhysicalTables.h"
#include "features/distsql/Reload.h"
#include "features/distsql/Rendering.h"
#include "features/sharding/Keys.h"
#include "features/sharding/LayoutImpact.h"
#include "features/sharding/RouteProbes.h"

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

Result<QList<DataNode>> nodesNowOf(const QString &table, ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const ProxyRows sharded,
                     rowsWith(proxy, u"SHOW SHARDING TABLE NODES"_s, u"name"_s, table));
    if (!sharded.isEmpty())
        return parseDataNodes(splitNames(sharded.first().value(u"nodes"_s)));
    ASSIGN_OR_RETURN(const QList<PlacedTable> singles, singleTables(proxy));
    QList<DataNode> nodes;
    for (const PlacedTable &single : singles) {
        if (single.name.compare(table, Qt::CaseInsensitive) == 0)
            nodes.append(single.node);
    }
    return nodes;
}

QStringList reshardedTables(const Draft &draft)
{
    QStringList tables = namesOf(draft.now, tableKind) + namesOf(draft.wanted, tableKind);
    tables.removeDuplicates();
    tables.removeIf([&draft](const QString &table) {
        const std::optional<Layout> before = layoutOf(draft.now, table);
        const std::optional<Layout> after = layoutOf(draft.wanted, table);
        return before && after && before->matches(*after);
    });
    return tables;
}

struct Assessment
{
    Topology topology;
    QList<LayoutChange> layouts;
    QList<Impact> failingWrites;
};

Result<void> assessTable(const QString &table, Assessment &assessment, ProxyReader &proxy, Draft &draft)
{
    const std::optional<Layout> next = layoutOf(draft.wanted, table);
    if (const std::optional<Rule> reference = referenceOf(draft.wanted, table); reference && next)
        checkReference(*reference, draft);
    if (next)
        assessment.failingWrites += unroutableWrites(*next);
    ASSIGN_OR_RETURN(const std::optional<TableInfo> info, proxy.table({}, table));
    if (!info)
        return {};
    assessment.layouts.append({*info, nodesNowOf(table, proxy), next});
    if (!next)
        return {};
    for (const QStringList columns = next->shardingColumns(); const QString &column : columns)
        RETURN_IF_ERROR(expectColumn(table, column, proxy, draft));
    ASSIGN_OR_RETURN(const QList<Impact> missing,
                     mendMissingTables(info->name, assessment.layouts.constLast().nodesNow.valueOr({}),
                                       next->nodes().valueOr({}), assessment.topology, proxy, draft));
    assessment.failingWrites += missing;
    return {};
}

} // namespace

PlannerInfo ShardingPlanner::describe(const QString &tool, const QString &kind,
                                      const QStringList &basicInputs)
{
    return {.tool = u"database_gateway_plan_sharding_"_s + tool,
            .kind = u"sharding."_s + kind,
            .layers = {u"rules"_s, u"algorithms"_s, u"key-generators"_s, u"auditors"_s},
            .basicInputs = basicInputs};
}

Result<void> ShardingPlanner::assess(const Changes &changes, ProxyReader &proxy, Draft &draft)
{
    Assessment assessment;
    ASSIGN_OR_RETURN(assessment.topology, Topology::read(proxy));
    ASSIGN_OR_RETURN(assessment.failingWrites, keyImpact(changes, draft.wanted, proxy));
    QStringList tables = reshardedTables(draft);
    for (const QString &table : std::as_const(tables))
        RETURN_IF_ERROR(assessTable(table, assessment, proxy, draft));
    draft.measureImpact = [assessment](ProxyReader &reader) {
        QList<Impact> impact;
        for (const LayoutChange &change : assessment.layouts)
            impact.append(measureHiddenRows(change, assessment.topology, reader));
        return impact + assessment.failingWrites;
    };

    for (const RuleChange &change : changes) {
        const Rule rule = change.rule();
        tables.append(rule.kind == tableKind ? rule.name() : rule.fields.value(tableField));
    }
    tables.removeDuplicates();
    draft.probe = [tables, now = draft.now, wanted = draft.wanted](ProxyReader &reader,
                                                                   Validation &validation) {
        for (const QString &table : tables) {
            if (wanted.find(tableKind, {table}))
                probeTable(table, now, wanted, reader, validation);
            else if (const std::optional<Layout> dropped = layoutOf(now, table))
                probeUnsharded(*dropped, reader, validation);
        }
    };
    return {};
}

Result<Statement> ShardingPlanner::generatorClause(const Rule &strategy, const QString &owner,
                                                   ProxyReader &proxy, Draft &draft)
{
    const Rule wanted{.kind = generatorKind,
                      .names = {strategy.fields.value(generatorField)},
                      .algorithms = strategy.algorithms};
    const Algorithm generator = wanted.algorithms.value(primaryRole);
    if (proxy.info().version < keyStrategiesSince())
        return algorithm(generator, draft);
    ASSIGN_OR_RETURN(const RuleSet generators, Component::generator().read(proxy));
    const RuleChange change{ruleIn(generators, generatorKind, wanted.names), wanted};
    if (!change.before && wanted.name() == impliedName(owner, generator.type))
        return algorithm(generator, draft);
    if (!change.before || !change.before->matches(wanted)) {
        PlanStep &step =
            draft.addStep(ApprovalStep::RuleDistSql, u"Define the key generator %1"_tr.arg(wanted.name()),
                          generatorStatement(change, draft));
        step.effect = [wanted](ProxyReader &reader) -> Result<bool> {
            ASSIGN_OR_RETURN(const RuleSet found, Component::generator().read(reader));
            return ruleIn(found, generatorKind, wanted.names).value_or(Rule()).matches(wanted);
        };
    }
    return Statement(u"GENERATOR="_s + name(wanted.name(), generatorField, draft));
}

Result<void> ShardingPlanner::addReloadAfterCleanup(ProxyReader &proxy, Draft &draft)
{
    if (!keepsRemovedRules(proxy.info()))
        return {};
    addReloadAfterRemoval(proxy.info(), draft);
    for (const Component &component : Component::all()) {
        ASSIGN_OR_RETURN(const QStringList unused, component.unused(proxy));
        allowToVanish(component.kind, unused, draft);
    }
    return {};
}

void ShardingPlanner::addKeyRefresh(const Statement &restatement, ProxyReader &proxy, Draft &draft)
{
    const auto keyColumn = [](const RuleSet &rules, const QString &table) {
        return keyStrategyOf(rules, table).value_or(Rule()).fields.value(columnField);
    };
    QStringList tables = namesOf(draft.wanted, tableKind);
    tables.removeIf([&](const QString &table) {
        return keyColumn(draft.now, table) == keyColumn(draft.wanted, table) || !hasTable(proxy, table);
    });
    if (tables.isEmpty() || proxy.info().version < keyStrategiesSince())
        return;
    const QString title = u"Have the Proxy notice the key column"_tr;
    for (const QString &table : std::as_const(tables))
        draft.addStep(ApprovalStep::RuleDistSql, title,
                      Statement(u"REFRESH TABLE METADATA "_s + name(table, tableField, draft)));
    if (!proxy.info().cluster)
        draft.addStep(ApprovalStep::RuleDistSql, title, restatement);
}

Statement ShardingPlanner::generatorStatement(const RuleChange &change, Draft &draft)
{
    Statement statement(u"%1 SHARDING KEY GENERATOR %2"_s.arg(
        verbOf(change), name(change.rule().name(), generatorField, draft)));
    if (change.after)
        statement.append(u"("_s)
            .append(algorithm(change.after->algorithms.value(primaryRole), draft))
            .append(u")"_s);
    return statement;
}

Result<void> ShardingPlanner::addKeyStrategyStep(const RuleChange &change, ProxyReader &proxy,
                                                 Draft &draft) const
{
    const Rule strategy = change.rule();
    Statement statement(u"%1 SHARDING KEY GENERATE STRATEGY %2"_s.arg(
        verbOf(change), name(strategy.name(), u"key_generate_strategy"_s, draft)));
    if (change.after) {
        const QString sequence = strategy.fields.value(sequenceField);
        statement.append(sequence.isEmpty()
                             ? u"(TABLE=%1, COLUMN=%2, "_s.arg(
                                 name(strategy.fields.value(tableField), tableField, draft),
                                 name(strategy.fields.value(columnField), columnField, draft))
                             : u"(SEQUENCE=%1, "_s.arg(literal(sequence, sequenceField, draft)));
        ASSIGN_OR_RETURN(const Statement generator, generatorClause(strategy, strategy.name(), proxy, draft));
        statement.append(generator).append(u")"_s);
    }
    addRuleStep(change, statement, proxy.info(), draft);
    return {};
}

Result<void> refuseIfInUse(const Component &component, const QString &name, ProxyReader &proxy, Draft &draft)
{
    ASSIGN_OR_RETURN(const QStringList unused, component.unused(proxy));
    ASSIGN_OR_RETURN(QStringList users, component.tablesUsing(name, proxy));
    if (users.isEmpty() && !unused.contains(name))
        users.append(u"a default or a key strategy"_tr);
    refuseIfUsed(u"The %1 %2"_tr.arg(component.kind, name), users, draft,
                 {{u"component_type"_s, component.argument}, {u"component_name"_s, name}});
    return {};
}

void checkReference(const Rule &reference, Draft &draft)
{
    const QStringList tables = splitNames(reference.fields.value(referenceField));
    const std::optional<Layout> first = layoutOf(draft.wanted, tables.value(0));
    for (const QString &table : tables) {
        const std::optional<Layout> layout = layoutOf(draft.wanted, table);
        if (!layout) {
            draft.fail(IssueCode::NoSuchRule, u"%1 has no sharding table rule."_tr.arg(table),
                       u"Plan its table rule first."_tr, {{tableField, table}});
        } else if (const QString difference = first ? differenceBetween(*first, *layout) : QString();
                   !difference.isEmpty()) {
            draft.fail(
                IssueCode::UnsuitableAlgorithm,
                u"The reference rule %1 would make joins of %2 and %3 miss rows, since %4."_tr.arg(
                    reference.name(), first->table, table, difference),
                u"Bind only tables that are sharded alike. To reshard bound tables, drop that rule first."_tr,
                {{u"rule"_s, reference.name()}, {tableField, table}});
        }
    }
}

} // namespace Countersign::Sharding
