#include "features/distsql/Placement.h"

#include "features/distsql/Inputs.h"
#include "features/distsql/Storage.h"
#include "server/sql/Quoting.h"

namespace Countersign::DistSql {
namespace {

bool isMissingTable(const Error &error)
{
    return error.sqlState == "42S02"_L1 || error.sqlState == "42P01"_L1;
}

} // namespace

QString DataNode::sqlName(Dialect dialect) const
{
    return quoteQualifiedName({schema == "public"_L1 ? QString() : schema, table}, dialect);
}

bool DataNode::isSame(const DataNode &other) const
{
    return name().compare(other.name(), Qt::CaseInsensitive) == 0;
}

Result<Topology> Topology::read(ProxyReader &proxy)
{
    Topology topology;
    ASSIGN_OR_RETURN(topology.storageUnits, DistSql::storageUnits(proxy));
    ASSIGN_OR_RETURN(const ProxyRows splits, proxy.rows(u"SHOW READWRITE_SPLITTING RULES"_s));
    for (const ProxyRow &row : splits) {
        topology.groups.append({row.value(u"name"_s), row.value(u"write_storage_unit_name"_s),
                                splitNames(row.value(u"read_storage_unit_names"_s))});
    }
    ASSIGN_OR_RETURN(const ProxyRows shadows, proxy.rows(u"SHOW SHADOW RULES"_s));
    for (const ProxyRow &row : shadows) {
        const QString name = row.value(u"rule_name"_s);
        if (!topology.allUnits().contains(name))
            topology.groups.append({name, row.value(u"source_name"_s), {row.value(u"shadow_name"_s)}});
    }
    return topology;
}

QStringList Topology::allUnits() const
{
    QStringList units = storageUnits;
    for (const UnitGroup &group : groups)
        units.append(group.name);
    return units;
}

QStringList Topology::topUnits() const
{
    QStringList units = allUnits();
    for (const UnitGroup &group : groups)
        units.removeIf([members = group.members()](const QString &unit) { return members.contains(unit); });
    return units;
}

QString Topology::primaryOf(const QString &unit) const
{
    QString primary = unit;
    // Groups nest, but never deeper than there are groups.
    for (qsizetype depth = 0; depth < groups.size(); ++depth) {
        if (const auto group = std::ranges::find(groups, primary, &UnitGroup::name); group != groups.cend())
            primary = group->primary;
    }
    return primary;
}

QStringList Topology::storageUnitsOf(const QString &unit) const
{
    QStringList units{unit};
    for (qsizetype depth = 0; depth < groups.size(); ++depth) {
        for (const UnitGroup &group : groups) {
            if (units.removeAll(group.name) > 0)
                units += group.members();
        }
    }
    return units;
}

Result<QList<DataNode>> parseDataNodes(const QStringList &names)
{
    QList<DataNode> nodes;
    for (const QString &name : names) {
        const QStringList parts = name.split(u'.');
        if (parts.size() < 2 || parts.size() > 3 || parts.contains(QString()))
            return Error{ErrorCode::InvalidArgument,
                         u"%1 is not of the form storage_unit.table"_tr.arg(name)};
        nodes.append({parts.first(), parts.last(), parts.size() == 3 ? parts.at(1) : QString()});
    }
    return nodes;
}

Result<QList<PlacedTable>> singleTables(ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW SINGLE TABLES"_s));
    QList<PlacedTable> tables;
    for (const ProxyRow &row : rows) {
        const QString table = row.value(u"table_name"_s);
        tables.append({PlacedTable::Kind::Single,
                       table,
                       {row.value(u"storage_unit_name"_s), table, row.value(u"schema_name"_s)}});
    }
    return tables;
}

Result<QList<PlacedTable>> tablesOn(ProxyReader &proxy, const QString &unit)
{
    ASSIGN_OR_RETURN(QList<PlacedTable> tables, singleTables(proxy));
    ASSIGN_OR_RETURN(const ProxyRows sharded, proxy.rows(u"SHOW SHARDING TABLE NODES"_s));
    for (const ProxyRow &row : sharded) {
        ASSIGN_OR_RETURN(const QList<DataNode> nodes, parseDataNodes(splitNames(row.value(u"nodes"_s))));
        for (const DataNode &node : nodes)
            tables.append({PlacedTable::Kind::Sharded, row.value(u"name"_s), node});
    }
    ASSIGN_OR_RETURN(const ProxyRows broadcast, proxy.rows(u"SHOW BROADCAST TABLE RULES"_s));
    for (const ProxyRow &row : broadcast) {
        const QString table = row.value(u"broadcast_table"_s);
        tables.append({PlacedTable::Kind::Broadcast, table, {unit, table}});
    }
    tables.removeIf([&unit](const PlacedTable &table) { return table.node.unit != unit; });
    return tables;
}

Result<std::optional<ProxyRows>> selectAt(ProxyReader &proxy, const Topology &topology, const DataNode &node,
                                          const QString &what, const QString &rest)
{
    const Dialect dialect = proxy.info().dialect;
    QStringList spellings{node.table};
    // PostgreSQL has folded the name, unless the table was created with quotes.
    if (dialect == Dialect::PostgreSql && node.table != node.table.toLower())
        spellings.append(node.table.toLower());

    for (const QString &table : std::as_const(spellings)) {
        const QString query = u"SELECT %1 FROM %2 %3"_s.arg(
            what, DataNode{node.unit, table, node.schema}.sqlName(dialect), rest);
        ASSIGN_OR_RETURN(const QString hinted, onStorageUnit(topology.primaryOf(node.unit), query.trimmed()));
        const Result<ProxyRows> rows = proxy.rows(hinted);
        if (rows)
            return std::optional(*rows);
        if (!isMissingTable(rows.error()))
            return rows.error();
    }
    return std::optional<ProxyRows>();
}

Result<qint64> rowsAt(ProxyReader &proxy, const Topology &topology, const DataNode &node)
{
    ASSIGN_OR_RETURN(const std::optional<ProxyRows> rows,
                     selectAt(proxy, topology, node, u"COUNT(*) AS n"_s));
    bool isNumber = true;
    const qint64 number = rows ? rows->value(0).value(u"n"_s).toLongLong(&isNumber) : 0;
    if (!isNumber)
        return Error{ErrorCode::QueryFailed, u"The count of %1 was not a number."_tr.arg(node.name())};
    return number;
}

Result<QStringList> missingNodes(ProxyReader &proxy, const Topology &topology, const QList<DataNode> &nodes)
{
    QStringList missing;
    for (const DataNode &node : nodes) {
        ASSIGN_OR_RETURN(const std::optional<ProxyRows> rows,
                         selectAt(proxy, topology, node, u"1"_s, u"WHERE 1 = 0"_s));
        if (!rows)
            missing.append(node.name());
    }
    return missing;
}

Result<ProxyRows> rowsWith(ProxyReader &proxy, const QString &statement, const QString &column,
                           const QString &value)
{
    ASSIGN_OR_RETURN(ProxyRows rows, proxy.rows(statement));
    rows.removeIf(
        [&](const ProxyRow &row) { return row.value(column).compare(value, Qt::CaseInsensitive) != 0; });
    return rows;
}

QString someOf(const QStringList &names)
{
    constexpr qsizetype shown = 6;
    if (names.size() <= shown)
        return names.join(u", ");
    return u"%1 and %2 more"_tr.arg(names.first(shown).join(u", "), QString::number(names.size() - shown));
}

} // namespace Countersign::DistSql
