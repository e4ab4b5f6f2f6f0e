#include "features/broadcast/BroadcastPlanner.h"

#include "features/distsql/Inputs.h"
#include "features/distsql/PhysicalTables.h"
#include "features/distsql/Reload.h"
#include "features/distsql/Rendering.h"
#include "features/distsql/Storage.h"

namespace Countersign::Broadcast {

using namespace DistSql;

namespace {

constexpr auto tableKind = "broadcast table"_tr;

QList<DataNode> copiesOf(const QString &table, const Topology &topology)
{
    QList<DataNode> nodes;
    for (const QStringList units = topology.topUnits(); const QString &unit : units)
        nodes.append({unit, table});
    return nodes;
}

Result<void> refuseShardedTables(const QStringList &tables, ProxyReader &proxy, Draft &draft)
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW SHARDING TABLE NODES"_s));
    for (const ProxyRow &row : rows) {
        if (const QString table = row.value(u"name"_s); tables.contains(table, Qt::CaseInsensitive)) {
            draft.fail(IssueCode::RuleMismatch,
                       u"%1 is a sharded table, so it cannot be broadcast."_tr.arg(table),
                       u"Drop its sharding rule first."_tr, {{u"table"_s, table}});
        }
    }
    return {};
}

Result<void> planSpreading(const QStringList &tables, const Topology &topology, ProxyReader &proxy,
                           Draft &draft)
{
    RETURN_IF_ERROR(refuseShardedTables(tables, proxy, draft));
    ASSIGN_OR_RETURN(const QList<PlacedTable> singles, singleTables(proxy));
    QList<Impact> failingWrites;
    QList<DataNode> originals;
    for (const QString &table : tables) {
        const auto single = std::ranges::find(singles, table, &PlacedTable::name);
        if (single == singles.cend() && !hasTable(proxy, table))
            continue;
        // Of a table that is not listed, any copy may be the one that is served now.
        const QList<DataNode> copies = copiesOf(table, topology);
        const QList<DataNode> nodesNow = single == singles.cend() ? copies : QList<DataNode>{single->node};
        originals += nodesNow;
        ASSIGN_OR_RETURN(const QList<Impact> missing,
                         mendMissingTables(table, nodesNow, copies, topology, proxy, draft));
        failingWrites += missing;
    }

    draft.measureImpact = [originals, topology, failingWrites](ProxyReader &reader) {
        QList<Impact> impact;
        for (const DataNode &original : originals)
            impact += rowsMissingFromCopies(original.table, original, topology.topUnits(), topology, reader);
        return impact + failingWrites;
    };
    return {};
}

QList<Impact> measureWithdrawal(const QStringList &tables, const Topology &topology, ProxyReader &proxy)
{
    QList<Impact> impact;
    for (const QString &table : tables) {
        const Result<qint64> rows = rowsAt(proxy, topology, {topology.topUnits().value(0), table});
        Impact hidden =
            impactOf(ImpactKind::RowsHidden, table, rows,
                     u"will be out of reach, unless the table is also loaded as a single table"_tr);
        // The Proxy does not tell whether it is, while the broadcast rule exists.
        hidden.exact = hidden.rows == 0;
        impact.append(hidden);
    }
    return impact;
}

void probeTable(const QString &table, bool isBroadcast, const Topology &topology, ProxyReader &proxy,
                Validation &validation)
{
    if (!hasTable(proxy, table))
        return;
    const QList<DataNode> copies = copiesOf(table, topology);
    const qsizetype count = isBroadcast ? copies.size() : 1;
    const QString write = sampleWrite({.table = table}, proxy.info());
    probeRoutes(
        write,
        (isBroadcast ? u"%1 goes to every storage unit"_tr : u"%1 goes to one storage unit"_tr).arg(write),
        [count](const QList<RequestRoute> &found) { return found.size() == count; }, proxy, validation);
    if (isBroadcast)
        probeNodes(table, copies, topology, proxy, validation);
}

} // namespace

PlannerInfo BroadcastPlanner::info() const
{
    return {.tool = u"database_gateway_plan_broadcast_rule"_s,
            .kind = u"broadcast.rule"_s,
            .layers = {u"rules"_s},
            .basicInputs = {u"tables"_s}};
}

Result<RuleSet> BroadcastPlanner::readRules(ProxyReader &proxy) const
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW BROADCAST TABLE RULES"_s));
    RuleSet rules;
    for (const ProxyRow &row : rows)
        rules.set({.kind = tableKind, .names = {row.value(u"broadcast_table"_s)}});
    return rules;
}

Result<BroadcastPlanner::Changes> BroadcastPlanner::choose(const PlanRequest &request, ProxyReader &proxy,
                                                           Draft &draft) const
{
    const bool onlyTable = request.list(u"tables"_s).isEmpty() && !request.list(u"table"_s).isEmpty();
    const QStringList tables = requiredNames(
        request, {onlyTable ? u"table"_s : u"tables"_s, u"Which tables, comma-separated?"_tr}, draft);
    // There is nothing to alter in a broadcast rule.
    const bool drops = chooseOperation(request, false, draft) == RuleOperation::Drop;
    const RuleOperation operation = drops ? RuleOperation::Drop : RuleOperation::Create;
    if (draft.operation != operation) {
        draft.ask({u"operation_type"_s,
                   u"A broadcast rule cannot be altered. Create or drop it?"_tr,
                   {u"create"_s, u"drop"_s}});
        return Changes();
    }

    Changes changes;
    for (const QString &table : tables) {
        const Rule *current = draft.now.find(tableKind, {table});
        if (!checkLifecycle(operation, current, u"The broadcast rule of %1"_tr.arg(table), draft,
                            {{u"table"_s, table}}))
            continue;
        if (current) {
            changes.append({.before = *current});
        } else {
            ASSIGN_OR_RETURN(const QString stored, expectTable(table, proxy, draft));
            changes.append({.after = Rule{.kind = tableKind, .names = {stored}}});
        }
    }
    return changes;
}

Result<void> BroadcastPlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    QStringList tables;
    for (const RuleChange &change : changes)
        tables.append(change.rule().name());
    const bool creates = changes.first().after.has_value();
    ASSIGN_OR_RETURN(const Topology topology, Topology::read(proxy));

    const QString sql =
        u"%1 BROADCAST TABLE RULE %2"_s.arg(verbOf(changes.first()), names(tables, u"tables"_s, draft));
    PlanStep &step = addRuleStep(changes.last(), Statement(sql), proxy.info(), draft);
    draft.title = (creates ? u"Broadcast %1"_tr : u"Stop broadcasting %1"_tr).arg(someOf(tables));
    step.title = draft.title;
    draft.probe = [tables, creates, topology](ProxyReader &reader, Validation &validation) {
        for (const QString &table : tables)
            probeTable(table, creates, topology, reader, validation);
    };
    if (creates)
        return planSpreading(tables, topology, proxy, draft);

    if (draft.wanted.isEmpty())
        addReloadAfterRemoval(proxy.info(), draft);
    draft.warn(IssueCode::LeftoversRemain,
               u"Every storage unit keeps its copy, and the copies are no longer kept alike."_tr,
               u"Load one copy with LOAD SINGLE TABLE, and drop the others in storage."_tr);
    draft.measureImpact = [tables, topology](ProxyReader &reader) {
        return measureWithdrawal(tables, topology, reader);
    };
    return {};
}

} // namespace Countersign::Broadcast
