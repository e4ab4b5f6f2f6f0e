#include "features/distsql/Regrouping.h"

#include "features/distsql/ChangePlanner.h"
#include "features/distsql/PhysicalTables.h"
#include "features/distsql/Rendering.h"
#include "features/distsql/Storage.h"

namespace Countersign::DistSql {
namespace {

Result<QString> defaultUnit(ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW DEFAULT SINGLE TABLE STORAGE UNIT"_s));
    return rows.value(0).value(u"storage_unit_name"_s);
}

PlanStep &addLoadStep(const QString &pattern, const QList<DataNode> &nodes, const QString &unit, Draft &draft)
{
    PlanStep &step = draft.addStep(ApprovalStep::RuleDistSql, u"Keep serving the tables"_tr,
                                   Statement(u"LOAD SINGLE TABLE "_s + pattern));
    step.effect = [nodes, unit](ProxyReader &proxy) -> Result<bool> {
        ASSIGN_OR_RETURN(const QList<PlacedTable> served, singleTables(proxy));
        return std::ranges::all_of(nodes, [&](const DataNode &node) {
            return std::ranges::any_of(served, [&](const PlacedTable &table) {
                return table.node.isSame({unit, node.table});
            });
        });
    };
    return step;
}

} // namespace

Result<Regrouping> Regrouping::plan(const RuleChange &change, UnitGroup (*groupOf)(const Rule &),
                                    ProxyReader &proxy, Draft &draft)
{
    Regrouping result;
    ASSIGN_OR_RETURN(result.m_topology, Topology::read(proxy));
    result.m_group = groupOf(change.rule());
    const UnitGroup &group = result.m_group;
    result.m_drops = !change.after;
    result.m_unitNow = change.before ? group.name : group.primary;
    result.m_unitNext = change.after ? group.name : group.primary;

    ASSIGN_OR_RETURN(result.m_tables, tablesOn(proxy, result.m_unitNow));
    if (!change.before) {
        // A sharding rule that names the storage unit itself goes on reaching it, past the group.
        result.m_tables.removeIf(
            [](const PlacedTable &table) { return table.kind == PlacedTable::Kind::Sharded; });
        if (result.m_topology.allUnits().contains(group.name, Qt::CaseInsensitive)) {
            draft.fail(IssueCode::InputInvalid,
                       u"A storage unit or a rule is named %1 already."_tr.arg(group.name),
                       u"Give the rule another name."_tr, {{u"rule"_s, group.name}});
        }
    }
    ASSIGN_OR_RETURN(result.m_displaced, singleTables(proxy));
    result.m_displaced.removeIf([&](const PlacedTable &table) {
        return table.node.unit == result.m_unitNow || !group.members().contains(table.node.unit);
    });

    if (result.m_drops)
        result.refuseDropIfUsed(draft);
    ASSIGN_OR_RETURN(const bool overshadowed, result.isOvershadowed(proxy));
    // 5.5.4 refuses to load a table by name while it remembers the table's columns.
    if (overshadowed)
        result.m_loading =
            proxy.info().version < QVersionNumber(5, 5, 4) ? Loading::ByName : Loading::Impossible;
    return result;
}

void Regrouping::refuseDropIfUsed(Draft &draft) const
{
    QStringList users;
    for (const PlacedTable &table : m_tables) {
        if (table.kind == PlacedTable::Kind::Sharded)
            users.append(u"the sharded table %1"_tr.arg(table.name));
        else if (table.kind == PlacedTable::Kind::Broadcast)
            users.append(u"the broadcast table %1"_tr.arg(table.name));
    }
    for (const UnitGroup &other : m_topology.groups) {
        if (other.members().contains(m_group.name))
            users.append(u"the rule %1"_tr.arg(other.name));
    }
    users.removeDuplicates();
    refuseIfUsed(u"The rule %1"_tr.arg(m_group.name), users, draft, {{u"rule"_s, m_group.name}});
}

QList<DataNode> Regrouping::singleNodes() const
{
    QList<DataNode> nodes;
    for (const PlacedTable &table : m_tables) {
        if (table.kind == PlacedTable::Kind::Single)
            nodes.append(table.node);
    }
    return nodes;
}

Result<void> Regrouping::addFollowingSteps(ProxyReader &proxy, Draft &draft) const
{
    if (m_unitNow == m_unitNext)
        return {};
    if (!singleNodes().isEmpty())
        addLoadSteps(proxy.info(), draft);
    // New tables would go on being created under a name that the Proxy no longer serves.
    ASSIGN_OR_RETURN(const QString unit, defaultUnit(proxy));
    if (m_drops ? unit == m_group.name : m_group.members().contains(unit)) {
        PlanStep &step = draft.addStep(
            ApprovalStep::RuleDistSql, u"Create new tables on %1"_tr.arg(m_unitNext),
            Statement(u"SET DEFAULT SINGLE TABLE STORAGE UNIT = "_s + name(m_unitNext, u"rule"_s, draft)));
        step.effect = [wanted = m_unitNext](ProxyReader &reader) {
            return defaultUnit(reader).valueOr({}) == wanted;
        };
    }
    return {};
}

// A wildcard finds each table on the first unit that has it. Groups come first, so that matters only for a
// drop.
Result<bool> Regrouping::isOvershadowed(ProxyReader &proxy) const
{
    if (!m_drops)
        return false;
    QStringList earlier;
    for (const UnitGroup &group : m_topology.groups)
        earlier.append(group.name);
    earlier.removeAll(m_group.name);
    ASSIGN_OR_RETURN(const ProxyRows units, proxy.rows(u"SHOW STORAGE UNITS"_s));
    for (qsizetype i = 0; i < units.size() && units.at(i).value(u"name"_s) != m_unitNext; ++i)
        earlier.append(units.at(i).value(u"name"_s));
    QList<DataNode> copies;
    for (const QList<DataNode> nodes = singleNodes(); const DataNode &node : nodes) {
        for (const QString &unit : std::as_const(earlier))
            copies.append({unit, node.table, node.schema});
    }
    ASSIGN_OR_RETURN(const QStringList missing, missingNodes(proxy, m_topology, copies));
    return missing.size() < copies.size();
}

void Regrouping::addLoadSteps(const ProxyInfo &proxy, Draft &draft) const
{
    if (m_loading == Loading::Impossible) {
        draft.warn(
            IssueCode::ProxyLimitation,
            u"The Proxy will not load the tables of %1 again while an earlier storage unit has tables of "
            "the same names."_tr.arg(m_unitNext),
            u"Afterwards, unregister that unit or drop its copies, and load them with LOAD SINGLE TABLE."_tr);
        return;
    }
    const QString unit = name(m_unitNext, u"rule"_s, draft);
    const bool hasSchemas = proxy.dialect == Dialect::PostgreSql;
    const QList<DataNode> nodes = singleNodes();
    QString warning =
        u"The tables of %1 are out of reach between this plan's statements."_tr.arg(m_group.primary);
    if (m_loading == Loading::Wildcard) {
        warning += u" It loads every table of that unit, even those that are not served now."_tr;
        addLoadStep(unit + (hasSchemas ? u".*.*"_s : u".*"_s), nodes, m_unitNext, draft);
    } else {
        for (const DataNode &node : nodes) {
            QStringList path{unit, name(node.table, u"table"_s, draft)};
            if (hasSchemas)
                path.insert(1, name(node.schema.isEmpty() ? u"public"_s : node.schema, u"schema"_s, draft));
            // It is refused for a table that has come back by itself, from an earlier LOAD.
            addLoadStep(path.join(u'.'), {node}, m_unitNext, draft).mayFailYetApply = true;
        }
    }
    draft.warn(IssueCode::DataRisk, warning, u"Apply it while those tables are idle."_tr);
}

QList<Impact> Regrouping::measure(const QStringList &readers, ProxyReader &proxy) const
{
    if (m_loading == Loading::Impossible)
        return measureOutage(u"the table is loaded again"_tr, proxy);
    QList<Impact> impact;
    for (const PlacedTable &table : m_tables)
        impact += rowsMissingFromCopies(table.name, table.node, QStringList{m_group.primary} + readers,
                                        m_topology, proxy);
    for (const PlacedTable &table : m_displaced) {
        impact += impactOf(ImpactKind::RowsHidden, table.name, rowsAt(proxy, m_topology, table.node),
                           u"will be left on %1, which the Proxy then serves only as part of %2"_tr.arg(
                               table.node.unit, m_group.name));
    }
    return impact;
}

QList<Impact> Regrouping::measureOutage(const QString &until, ProxyReader &proxy) const
{
    QList<Impact> impact;
    for (const PlacedTable &table : m_tables) {
        impact += impactOf(ImpactKind::RowsHidden, table.name, rowsAt(proxy, m_topology, table.node),
                           u"at %1 cannot be read until %2"_tr.arg(table.node.name(), until));
    }
    return impact;
}

void Regrouping::probe(const QStringList &readers, ProxyReader &proxy, Validation &validation) const
{
    const QList<DataNode> nodes = singleNodes();
    if (nodes.isEmpty() || m_loading == Loading::Impossible)
        return;
    const DataNode &table = nodes.first();
    const QStringList readUnits = readers.isEmpty() ? m_topology.storageUnitsOf(m_group.primary) : readers;
    const QString read = sampleRead(table, proxy.info());
    const QString write = sampleWrite(table, proxy.info());
    probeRoutes(read, u"%1 goes to %2"_tr.arg(read, readUnits.join(u" or ")), goesToOneOf(readUnits), proxy,
                validation);
    const QString writeUnit = m_topology.primaryOf(m_group.primary);
    probeRoutes(write, u"%1 goes to %2"_tr.arg(write, writeUnit), goesToOneOf({writeUnit}), proxy,
                validation);
    probeQuery(proxy, read + u" LIMIT 1"_s, validation);
}

} // namespace Countersign::DistSql
