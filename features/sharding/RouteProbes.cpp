#include "features/sharding/RouteProbes.h"

#include "features/distsql/PhysicalTables.h"
#include "features/distsql/Storage.h"
#include "server/sql/Quoting.h"
#include "server/workflow/Validation.h"

#include <QRegularExpression>

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

bool mentions(const RequestRoute &route, const QString &name)
{
    return route.statement.contains(
        QRegularExpression(uR"((?<!\w)%1(?!\w))"_s.arg(QRegularExpression::escape(name)),
                           QRegularExpression::CaseInsensitiveOption));
}

void probeDestinations(const QString &sql, const QList<DataNode> &nodes, const Topology &topology,
                       ProxyReader &proxy, Validation &validation)
{
    QStringList names;
    for (const DataNode &node : nodes)
        names.append(node.name());
    // The Proxy may put the physical tables of one unit into one statement.
    const RouteTest isExpected = [&](const QList<RequestRoute> &found) {
        const auto serves = [&topology](const RequestRoute &route, const DataNode &node) {
            return topology.storageUnitsOf(node.unit).contains(route.storageUnit)
                   && mentions(route, node.table);
        };
        return found.size() <= nodes.size() && std::ranges::all_of(nodes, [&](const DataNode &node) {
                   return std::ranges::any_of(found,
                                              [&](const RequestRoute &route) { return serves(route, node); });
               });
    };
    probeRoutes(sql, u"%1 goes to %2"_tr.arg(sql, someOf(names)), isExpected, proxy, validation);
}

// A made-up row with the same value in each sharding column.
struct SampleRow
{
    QMap<QString, QString> literals; // by column
    QList<DataNode> nodes;
};

std::optional<SampleRow> sampleRowOf(const TableInfo &table, const Layout &layout,
                                     const QList<DataNode> &nodes)
{
    const QString text = u"7"_s;
    SampleRow row;
    ShardingKey key;
    for (const QStringList names = layout.shardingColumns(); const QString &name : names) {
        const ColumnInfo *column = table.column(name);
        const Result<KeyValue> value = keyValueOf(text, column ? *column : ColumnInfo());
        if (!column || !value)
            return std::nullopt;
        key.insert(name.toLower(), *value);
        row.literals.insert(column->name, value->numeric ? text : u"'%1'"_s.arg(text));
    }
    for (const DataNode &node : nodes) {
        if (layout.reaches(node, key).valueOr(false))
            row.nodes.append(node);
    }
    return row.literals.isEmpty() || row.nodes.size() != 1 ? std::nullopt : std::optional(row);
}

QString sqlNameOf(const QString &name, const ProxyReader &proxy)
{
    return quoteIdentifier(name, proxy.info().dialect);
}

QString sampleInsert(const TableInfo &table, const QMap<QString, QString> &literals, const ProxyReader &proxy)
{
    QStringList columns = literals.keys();
    for (QString &column : columns)
        column = sqlNameOf(column, proxy);
    return u"INSERT INTO %1 (%2) VALUES (%3)"_s.arg(
        sqlNameOf(table.name, proxy), columns.join(u", "),
        QStringList(literals.cbegin(), literals.cend()).join(u", "));
}

// That an insert which leaves the column out gets a value for it, or with `generates` false, does not.
void probeGeneratedKey(const TableInfo &table, const QString &keyColumn, bool generates, SampleRow row,
                       ProxyReader &proxy, Validation &validation)
{
    const ColumnInfo *key = table.column(keyColumn);
    const auto other =
        std::ranges::find_if(table.columns, [key](const ColumnInfo &column) { return &column != key; });
    if (!key || other == table.columns.cend() || (row.literals.remove(key->name) > 0 && !generates))
        return;
    if (row.literals.isEmpty())
        row.literals.insert(other->name, u"NULL"_s);
    const RouteTest isExpected = [&](const QList<RequestRoute> &found) {
        return found.size() == 1 && mentions(found.first(), keyColumn) == generates;
    };
    const QString insert = sampleInsert(table, row.literals, proxy);
    probeRoutes(
        insert,
        (generates ? u"%1 gets a value for %2"_tr : u"%1 gets no value for %2"_tr).arg(insert, keyColumn),
        isExpected, proxy, validation);
}

// An auditor may refuse a statement that has no sharding key.
bool isAudited(const QString &table, const RuleSet &rules)
{
    const Rule *rule = rules.find(tableKind, {table});
    return rule && !rule->fields.value(auditorsField).isEmpty();
}

std::optional<TableInfo> existingTable(const QString &table, ProxyReader &proxy)
{
    return proxy.table({}, table).valueOr({});
}

} // namespace

void probeTable(const QString &table, const RuleSet &before, const RuleSet &rules, ProxyReader &proxy,
                Validation &validation)
{
    const std::optional<Layout> layout = layoutOf(rules, table);
    const std::optional<TableInfo> info = existingTable(table, proxy);
    if (!layout || !info)
        return;
    const QString read = sampleRead({.table = info->name}, proxy.info());
    const Topology topology = Topology::read(proxy).valueOr({});
    const QList<DataNode> nodes = layout->nodes().valueOr({});
    if (!nodes.isEmpty())
        probeNodes(table, nodes, topology, proxy, validation);
    if (!isAudited(table, rules)) {
        if (!nodes.isEmpty())
            probeDestinations(read, nodes, topology, proxy, validation);
        probeQuery(proxy, read + u" LIMIT 1"_s, validation);
    }

    const std::optional<SampleRow> row = sampleRowOf(*info, *layout, nodes);
    if (!row)
        return;
    probeDestinations(sampleInsert(*info, row->literals, proxy), row->nodes, topology, proxy, validation);
    const std::optional<Rule> key = keyStrategyOf(rules, table);
    if (const std::optional<Rule> either = key ? key : keyStrategyOf(before, table))
        probeGeneratedKey(*info, either->fields.value(columnField), key.has_value(), *row, proxy, validation);
}

void probeUnsharded(const Layout &dropped, ProxyReader &proxy, Validation &validation)
{
    const QString read = sampleRead({.table = dropped.table}, proxy.info());
    const QString expected = u"%1 is no longer sharded"_tr.arg(read);
    // An error is the usual answer: the table is gone.
    const QList<RequestRoute> found = routes(proxy, read).valueOr({});
    if (found.size() > 1 || (found.size() == 1 && !mentions(found.first(), dropped.table))) {
        validation.fail({ValidationLayer::SqlExecutability, expected, found.first().statement,
                         u"The rule is in effect, whatever the Proxy's rules show."_tr,
                         u"Apply the plan if it has not run. Otherwise restart the Proxy."_tr});
    } else {
        validation.pass(ValidationLayer::SqlExecutability, expected);
    }
}

void probeJoin(const QString &first, const QString &second, const RuleSet &rules, ProxyReader &proxy,
               Validation &validation)
{
    const std::optional<Layout> left = layoutOf(rules, first);
    const std::optional<Layout> right = layoutOf(rules, second);
    if (!left || !right || isAudited(first, rules) || isAudited(second, rules) || !hasTable(proxy, first)
        || !hasTable(proxy, second))
        return;
    const QStringList leftColumns = left->shardingColumns();
    const QStringList rightColumns = right->shardingColumns();
    const QList<DataNode> nodes = left->nodes().valueOr({});
    if (nodes.isEmpty() || leftColumns.isEmpty() || leftColumns.size() != rightColumns.size())
        return;

    QStringList conditions;
    for (qsizetype i = 0; i < leftColumns.size(); ++i)
        conditions.append(
            u"a.%1 = b.%2"_s.arg(sqlNameOf(leftColumns.at(i), proxy), sqlNameOf(rightColumns.at(i), proxy)));
    const std::optional<Rule> reference = referenceOf(rules, first);
    const bool isBound = reference && reference->names == referenceOf(rules, second).value_or(Rule()).names;
    qsizetype expected = 0;
    for (const DataNode &node : nodes)
        expected += isBound ? 1 : std::ranges::count(nodes, node.unit, &DataNode::unit);
    const QString join = u"SELECT 1 FROM %1 a JOIN %2 b ON %3"_s.arg(
        sqlNameOf(first, proxy), sqlNameOf(second, proxy), conditions.join(u" AND "));
    probeRoutes(
        join, u"%1 joins %2 pairs of physical tables"_tr.arg(join, QString::number(expected)),
        [expected](const QList<RequestRoute> &found) { return found.size() == expected; }, proxy, validation);
}

} // namespace Countersign::Sharding
