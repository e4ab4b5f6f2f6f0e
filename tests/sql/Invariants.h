#pragma once

#include "server/sql/Dialect.h"

#include <QString>

namespace Countersign {

// Runs every function of server/sql on any text, and names the first promise that is broken. Empty when all
// hold.
QString findBrokenInvariant(const QString &sql, Dialect dialect);

} // namespace Countersign
