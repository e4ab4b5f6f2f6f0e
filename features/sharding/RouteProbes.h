#pragma once

#include "features/sharding/ShardingRules.h"

// Asking the Proxy where it would send real statements, since its SHOW statements can be wrong.
// Each does nothing for a table that does not exist yet.
namespace Countersign::Sharding {

// The physical tables, a read, an insert and its generated key, as `rules` have them.
void probeTable(const QString &table, const RuleSet &before, const RuleSet &rules, ProxyReader &proxy,
                Validation &validation);

// That a dropped rule routes nothing any more.
void probeUnsharded(const Layout &dropped, ProxyReader &proxy, Validation &validation);

// That a join of two tables goes shard by shard if `rules` bind them, and to every pair of shards if not.
void probeJoin(const QString &first, const QString &second, const RuleSet &rules, ProxyReader &proxy,
               Validation &validation);

} // namespace Countersign::Sharding
