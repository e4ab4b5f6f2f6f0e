#pragma once

#include "server/workflow/Planner.h"

// Where a database's tables lie, and what storage really holds there.
namespace Countersign::DistSql {

// A physical table. Its unit may be a storage unit or a group.
struct DataNode
{
    QString unit;
    QString table;
    QString schema; // empty for the default

    [[nodiscard]] QString name() const { return unit + u'.' + table; }
    [[nodiscard]] QString sqlName(Dialect dialect) const; // quoted, without the unit
    [[nodiscard]] bool isSame(const DataNode &other) const;
};

// A readwrite-splitting or shadow rule. Its name stands for its members wherever a storage unit is expected.
struct UnitGroup
{
    QString name;
    QString primary; // takes the production writes
    QStringList others;

    [[nodiscard]] QStringList members() const { return QStringList{primary} + others; }
};

struct PlacedTable
{
    enum class Kind { Single, Sharded, Broadcast };

    Kind kind = Kind::Single;
    QString name; // the logical one
    DataNode node;
};

struct Topology
{
    QStringList storageUnits;
    QList<UnitGroup> groups;

    [[nodiscard]] static Result<Topology> read(ProxyReader &proxy);

    // Storage units and groups alike.
    [[nodiscard]] QStringList allUnits() const;
    // Those that are not a member of a group: what tables with no node of their own are spread over.
    [[nodiscard]] QStringList topUnits() const;
    // The storage unit that takes a unit's production writes.
    [[nodiscard]] QString primaryOf(const QString &unit) const;
    // Every storage unit that a statement for the unit may end on.
    [[nodiscard]] QStringList storageUnitsOf(const QString &unit) const;
};

// Reads "unit.table" and "unit.schema.table".
[[nodiscard]] Result<QList<DataNode>> parseDataNodes(const QStringList &names);

[[nodiscard]] Result<QList<PlacedTable>> singleTables(ProxyReader &proxy);
// What lies on one unit. A sharded table is listed once for each of its physical tables there.
[[nodiscard]] Result<QList<PlacedTable>> tablesOn(ProxyReader &proxy, const QString &unit);

// Runs "SELECT what FROM table rest" in storage, past every rule. Empty when there is no such table.
[[nodiscard]] Result<std::optional<ProxyRows>> selectAt(ProxyReader &proxy, const Topology &topology,
                                                        const DataNode &node, const QString &what,
                                                        const QString &rest = {});
// All of a node's rows. A table that storage lacks has none.
[[nodiscard]] Result<qint64> rowsAt(ProxyReader &proxy, const Topology &topology, const DataNode &node);
// The names of those nodes that storage lacks.
[[nodiscard]] Result<QStringList> missingNodes(ProxyReader &proxy, const Topology &topology,
                                               const QList<DataNode> &nodes);

// The rows of a SHOW statement in which a column has this value, whatever its letter case.
[[nodiscard]] Result<ProxyRows> rowsWith(ProxyReader &proxy, const QString &statement, const QString &column,
                                         const QString &value);

// "a, b, c and 61 more".
[[nodiscard]] QString someOf(const QStringList &names);

} // namespace Countersign::DistSql
