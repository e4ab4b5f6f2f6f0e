#pragma once

#include "features/distsql/RowTally.h"
#include "features/sharding/Routing.h"

// What becomes of a table's rows when the way that it is sharded changes.
namespace Countersign::Sharding {

// An existing table, with the nodes that hold its rows now.
struct LayoutChange
{
    TableInfo table;
    Result<QList<DataNode>> nodesNow;
    std::optional<Layout> next; // empty when its rule is dropped
};

// The rows that a query for their sharding key will no longer find.
[[nodiscard]] Impact measureHiddenRows(const LayoutChange &change, const DistSql::Topology &topology,
                                       ProxyReader &proxy);

// Inserts that the layout will send to several nodes, or to none.
[[nodiscard]] QList<Impact> unroutableWrites(const Layout &layout);

// Why two tables cannot be joined shard by shard; empty when they can, as far as we can tell.
[[nodiscard]] QString differenceBetween(const Layout &first, const Layout &second);

} // namespace Countersign::Sharding
