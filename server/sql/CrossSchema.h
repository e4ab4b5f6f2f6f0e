#pragma once

#include "server/sql/Classifier.h"

namespace Countersign {

// In MySQL a schema is another database, which the configuration has not exposed. Refuses a statement that
// names one that is not among `ownNames`, in any letter case. Other dialects pass. A pure function.
[[nodiscard]] std::optional<SqlRefusal> checkCrossSchema(QStringView sql, Dialect dialect,
                                                         const QStringList &ownNames);

} // namespace Countersign
