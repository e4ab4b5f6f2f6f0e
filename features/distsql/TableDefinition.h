#pragma once

#include "features/distsql/Placement.h"

namespace Countersign::DistSql {

// CREATE TABLE IF NOT EXISTS for a logical table, as it is defined at one of `nodes`. The Proxy sends that
// to every node of the table, so it creates just those that are missing.
// On PostgreSQL it has the columns, keys and checks, but no other index and no foreign key.
[[nodiscard]] Result<QString> createIfMissing(const QString &table, const QList<DataNode> &nodes,
                                              const Topology &topology, ProxyReader &proxy);

} // namespace Countersign::DistSql
