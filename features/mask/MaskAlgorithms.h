#pragma once

#include "features/distsql/Algorithms.h"

namespace Countersign::Mask {

[[nodiscard]] const DistSql::AlgorithmTable &algorithms();

// What the Proxy shows for a value. Empty for an algorithm that is random, or not a built-in one.
// An empty algorithm leaves the value as it is.
[[nodiscard]] std::optional<QString> masked(const Algorithm &algorithm, const QString &value);

// Whether `after` may show a character that `before` hides, in a value of up to `maxLength`
// characters. When in doubt it may.
[[nodiscard]] bool mayRevealMore(const Algorithm &before, const Algorithm &after, qsizetype maxLength);

} // namespace Countersign::Mask
