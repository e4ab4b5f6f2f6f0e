#include "features/distsql/Inputs.h"
#include "features/distsql/PhysicalTables.h"
#include "features/distsql/Reload.h"
#include "features/distsql/Rendering.h"
#include "features/sharding/ShardingPlanners.h"
#include "features/sharding/Strategies.h"
#include "features/sharding/TableInputs.h"

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

Statement placementClause(const Rule &rule, Draft &draft)
{
    if (const QStringList units = splitNames(rule.fields.value(unitsField)); !units.isEmpty()) {
        const Strategy strategy = strategyOf(rule, Level::Table);
        return Statement(u"STORAGE_UNITS(%1), SHARDING_COLUMN=%2, "_s.arg(
                             names(units, unitsField, draft), names(strategy.columns, columnField, draft)))
            .append(algorithm(strategy.algorithm, draft));
    }
    Statement clause(u"DATANODES(%1)"_s.arg(literal(rule.fields.value(nodesField), nodesField, draft)));
    for (const Level level : levels) {
        if (const Strategy strategy = strategyOf(rule, level); strategy.splits())
            clause.append(u", %1_STRATEGY("_s.arg(levelName(level)))
                .append(strategyClause(strategy, draft))
                .append(u")"_s);
    }
    return clause;
}

Statement auditClause(const Rule &rule, Draft &draft)
{
    const QStringList types = splitNames(rule.fields.value(auditorsField));
    if (types.isEmpty())
        return {};
    Statement clause(u", AUDIT_STRATEGY("_s);
    for (const QString &type : types)
        clause.append(algorithm({type}, draft)).append(u", "_s);
    return clause.append(u"ALLOW_HINT_DISABLE=%1)"_s.arg(rule.fields.value(hintDisableField).toUpper()));
}

// A revert that changes only the table's key has no change of the table rule itself.
QString tableAmong(const QList<RuleChange> &changes)
{
    for (const RuleChange &change : changes) {
        if (change.rule().kind == tableKind)
            return change.rule().name();
    }
    return changes.first().rule().fields.value(tableField);
}

Result<void> checkNeighbours(const RuleChange &change, ProxyReader &proxy, Draft &draft)
{
    const QString table = change.rule().name();
    if (const std::optional<Rule> reference = referenceOf(draft.now, table); reference && !change.after)
        refuseIfUsed(u"The rule of %1"_tr.arg(table), {u"the reference rule %1"_tr.arg(reference->name())},
                     draft, {{tableField, table}});
    if (!change.before) {
        ASSIGN_OR_RETURN(const ProxyRows broadcast,
                         rowsWith(proxy, u"SHOW BROADCAST TABLE RULES"_s, u"broadcast_table"_s, table));
        if (!broadcast.isEmpty()) {
            draft.fail(IssueCode::RuleMismatch,
                       u"%1 is a broadcast table, so it cannot be sharded."_tr.arg(table),
                       u"Drop its broadcast rule first."_tr, {{tableField, table}});
        }
        return {};
    }
    ASSIGN_OR_RETURN(QStringList idle, Component::generator().unused(proxy));
    idle.removeAll(keyStrategyOf(draft.wanted, table).value_or(Rule()).fields.value(generatorField));
    if (!idle.isEmpty() && proxy.info().version >= keyStrategiesSince()) {
        draft.warn(
            IssueCode::NotRestored,
            u"With this statement the Proxy also removes the key generators that nothing uses: %1."_tr.arg(
                someOf(idle)),
            u"Put them to use first, or plan them again afterwards."_tr);
    }
    return {};
}

} // namespace

PlannerInfo TablePlanner::info() const
{
    return describe(u"table_rule"_s, u"table.rule"_s, {tableField});
}

Result<TablePlanner::Changes> TablePlanner::choose(const PlanRequest &request, ProxyReader &proxy,
                                                   Draft &draft) const
{
    if (!request.has(tableField))
        draft.ask({tableField, u"Which table?"_tr}, IssueCode::TableMissing);
    Subject subject =
        findSubject(tableKind, tableField, optionalName(request, tableField, draft), request, draft);
    if (subject.needsDefinition()) {
        if (!subject.current && !subject.next.name().isEmpty()) {
            ASSIGN_OR_RETURN(subject.next.names.first(), expectTable(subject.next.name(), proxy, draft));
        }
        RETURN_IF_ERROR(defineTable(subject, request, proxy, draft));
    }
    ASSIGN_OR_RETURN(const Changes keyChanges, chooseTableKey(subject, request, proxy, draft));
    return Changes{subject.change()} + keyChanges;
}

// From 5.5.4 on, the clause only adds a key strategy of its own making; the rest takes separate steps.
Result<Statement> TablePlanner::keyClause(const QString &table, const Changes &changes, ProxyReader &proxy,
                                          Draft &draft) const
{
    const bool keepsRule = draft.wanted.find(tableKind, {table}) != nullptr;
    std::optional<Rule> stated = keyStrategyOf(draft.wanted, table);
    if (proxy.info().version >= keyStrategiesSince()) {
        stated.reset();
        for (const RuleChange &change : changes) {
            const Rule strategy = change.rule();
            if (strategy.fields.value(tableField).compare(table, Qt::CaseInsensitive) != 0)
                continue;
            if (change.after && keepsRule
                && strategy.name() == impliedName(table, strategy.fields.value(columnField)))
                stated = strategy;
            else
                RETURN_IF_ERROR(addKeyStrategyStep(change, proxy, draft));
        }
    }
    if (!stated || !keepsRule)
        return Statement();
    ASSIGN_OR_RETURN(const Statement generator, generatorClause(*stated, table, proxy, draft));
    return Statement(u", KEY_GENERATE_STRATEGY(COLUMN=%1, "_s.arg(
                         name(stated->fields.value(columnField), columnField, draft)))
        .append(generator)
        .append(u")"_s);
}

Result<void> TablePlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    const QString table = tableAmong(changes);
    const RuleChange change{ruleIn(draft.now, tableKind, {table}), ruleIn(draft.wanted, tableKind, {table})};
    if (!change.before && !change.after) {
        draft.fail(IssueCode::NoSuchRule, u"%1 no longer has a sharding table rule."_tr.arg(table),
                   u"Plan the change that you want."_tr, {{tableField, table}});
        return {};
    }
    RETURN_IF_ERROR(checkNeighbours(change, proxy, draft));
    ASSIGN_OR_RETURN(const Statement key, keyClause(table, changes, proxy, draft));
    Statement body(u" SHARDING TABLE RULE "_s + name(table, tableField, draft));
    if (change.after) {
        body.append(u"("_s).append(placementClause(*change.after, draft)).append(key);
        body.append(auditClause(*change.after, draft)).append(u")"_s);
    }
    addRuleStep(change, Statement(verbOf(change)).append(body), proxy.info(), draft);
    addKeyRefresh(Statement(u"ALTER"_s).append(body), proxy, draft);
    // The Proxy keeps the two forms apart, so going from one to the other also removes a rule.
    const auto hasUnits = [](const Rule &rule) { return !rule.fields.value(unitsField).isEmpty(); };
    if (!change.after || (change.before && hasUnits(*change.before) != hasUnits(*change.after)))
        addReloadAfterRemoval(proxy.info(), draft);
    if (!change.after) {
        draft.warn(IssueCode::LeftoversRemain,
                   u"The physical tables of %1 stay in storage, with their rows."_tr.arg(table),
                   u"Drop them there once they are no longer needed."_tr);
    }
    return assess(changes, proxy, draft);
}

} // namespace Countersign::Sharding
