#pragma once

#include "features/encrypt/ColumnRule.h"

namespace Countersign::Encrypt {

// The roles that a request needs, each with its algorithm. What the request does not restate comes from
// `current`. Whatever is missing or unsuitable is asked for, all at once.
[[nodiscard]] Result<QMap<Role, Algorithm>> selectAlgorithms(const PlanRequest &request,
                                                             const std::optional<ColumnRule> &current,
                                                             ProxyReader &proxy, Draft &draft);

} // namespace Countersign::Encrypt
