#pragma once

#include "features/distsql/Algorithms.h"

namespace Countersign::Sharding {

[[nodiscard]] const DistSql::AlgorithmTable &shardingAlgorithms();
[[nodiscard]] const DistSql::AlgorithmTable &keyGenerators();

// The use of an algorithm in a rule that has storage units, where the Proxy names the physical tables.
inline constexpr auto automaticUse = "automatic"_L1;

// The built-in algorithms for a strategy type, or for automaticUse.
[[nodiscard]] QStringList algorithmsFor(const QString &use);

} // namespace Countersign::Sharding
