#pragma once

#include "server/sql/Classifier.h"

namespace Countersign {

// Refuses a statement that names another database than `ownName`, in any letter case: the configuration has
// not exposed it. In MySQL every schema is a database. A pure function.
[[nodiscard]] std::optional<SqlRefusal> checkCrossSchema(QStringView sql, Dialect dialect,
                                                         const QString &ownName);

} // namespace Countersign
