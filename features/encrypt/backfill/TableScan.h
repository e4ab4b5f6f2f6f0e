#pragma once

#include "features/encrypt/backfill/NodeRows.h"

namespace Countersign {
class TaskContext;
}

namespace Countersign::Encrypt {

// Called on several threads at once, each with rows and a connection of its own.
using BatchVisitor = std::function<Result<>(NodeRows &rows, const QList<RowAddress> &batch)>;

// Visits every row of every node in key order, in constant memory, and reports progress under `phase`.
// The first failure ends it. A row that is added behind the scan's position is not visited.
[[nodiscard]] Result<> scanTable(TaskContext &context, const TableLayout &layout, const QString &sizedColumn,
                                 const QString &phase, const BatchVisitor &visit);

} // namespace Countersign::Encrypt
