#pragma once

#include "server/base/Result.h"
#include "server/journal/Approval.h"

namespace Countersign {

// A script with which a DBA makes the change by hand. Secrets stay masked.
[[nodiscard]] Result<QString> manualPackage(const Approval &approval);

} // namespace Countersign
