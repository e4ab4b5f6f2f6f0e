#pragma once

#include "features/distsql/Placement.h"

// Whether storage has the tables and rows that a rule will route to: the impact, the mending and the probes.
namespace Countersign::DistSql {

// The table's stored spelling; a rule may come before its table, so a missing one is only a warning.
[[nodiscard]] Result<QString> expectTable(const QString &table, ProxyReader &proxy, Draft &draft);
// Fails the draft when the table exists and lacks the column.
[[nodiscard]] Result<std::optional<ColumnInfo>> expectColumn(const QString &table, const QString &column,
                                                             ProxyReader &proxy, Draft &draft);

// For the physical tables of an existing table that storage lacks: gives the writes_will_fail impact, and
// adds the step that creates them where the Proxy can tell the table's definition. Call it after the rule's
// step.
[[nodiscard]] Result<QList<Impact>> mendMissingTables(const QString &table, const QList<DataNode> &nodesNow,
                                                      const QList<DataNode> &nodes, const Topology &topology,
                                                      ProxyReader &proxy, Draft &draft);

// The rows of `original` that a read misses on the worst of `units`, which are to hold copies of it.
// Copies are compared by their size. Empty when none is smaller.
[[nodiscard]] QList<Impact> rowsMissingFromCopies(const QString &table, const DataNode &original,
                                                  const QStringList &units, const Topology &topology,
                                                  ProxyReader &proxy);

// Checks for the ddl layer that every node exists.
void probeNodes(const QString &table, const QList<DataNode> &nodes, const Topology &topology,
                ProxyReader &proxy, Validation &validation);

// Has the Proxy route `sql` without running it, and reports the routes as evidence or as a mismatch.
using RouteTest = std::function<bool(const QList<RequestRoute> &)>;
void probeRoutes(const QString &sql, const QString &expected, const RouteTest &isExpected, ProxyReader &proxy,
                 Validation &validation);
// A test that there is one route, to one of `units`.
[[nodiscard]] RouteTest goesToOneOf(const QStringList &units);

// Statements that touch no row, for probeRoutes(). The node's unit is not used.
[[nodiscard]] QString sampleRead(const DataNode &table, const ProxyInfo &proxy);
[[nodiscard]] QString sampleWrite(const DataNode &table, const ProxyInfo &proxy);

[[nodiscard]] bool hasTable(ProxyReader &proxy, const QString &table);

} // namespace Countersign::DistSql
