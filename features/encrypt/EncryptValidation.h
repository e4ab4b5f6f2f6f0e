#pragma once

#include "features/encrypt/ColumnChange.h"

namespace Countersign::Encrypt {

// The ddl, logical_metadata and sql_executability layers; the engine compares the rules.
// It warns when storage still holds plaintext.
void probeChange(ProxyReader &proxy, const ColumnChange &change, Validation &validation);

} // namespace Countersign::Encrypt
