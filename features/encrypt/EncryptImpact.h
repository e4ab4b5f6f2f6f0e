#pragma once

#include "features/encrypt/ColumnChange.h"

namespace Countersign::Encrypt {

// What the change does to the rows that the table holds now. It counts in storage, where no rule hides any.
[[nodiscard]] QList<Impact> measureImpact(ProxyReader &proxy, const ColumnChange &change);

// What the change leaves undone or breaks, that no count expresses.
void addWarnings(Draft &draft, const ColumnChange &change);

} // namespace Countersign::Encrypt
