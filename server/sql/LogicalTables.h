#pragma once

#include "server/sql/Classifier.h"

namespace Countersign {

[[nodiscard]] bool isSystemTable(const QualifiedName &name);

// The tables that a statement reads or writes, less CTEs and system tables. The caller must check that the
// Proxy lists each: in some positions it passes an unknown name on to storage, where that can be a shard of a
// masked table.
[[nodiscard]] QList<QualifiedName> tablesThatMustBeLogical(QStringView sql, Dialect dialect);

} // namespace Countersign
