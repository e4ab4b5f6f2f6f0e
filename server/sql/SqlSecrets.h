#pragma once

#include "server/sql/Dialect.h"
#include "server/sql/Statement.h"

namespace Countersign {

// Turns SQL that someone typed into a statement whose keys and passwords are parts of their own: the secret
// properties of DistSQL, and the credentials in DDL and DCL. Data statements are left whole. A pure function.
[[nodiscard]] Statement hideSecrets(QStringView sql, Dialect dialect);

} // namespace Countersign
