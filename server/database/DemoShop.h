#pragma once

#include "server/base/Result.h"
#include "server/config/Configuration.h"

namespace Countersign {

// The SQLite shop that --demo serves under the name "demo". Its file is made in `directory` unless it is
// there already, whole or not at all, so that several processes may ask at once.
Result<DatabaseConfig> demoShop(const QString &directory);

} // namespace Countersign
