#pragma once

#include "server/core/sql/SqlLease.h"

namespace Countersign {

struct BoundedWrite
{
    SqlResult result;
    bool wasRolledBack = false; // the result then tells only how many rows it touched
};

// Runs a write, and undoes it if it touches more than `maxRows` rows. With no bound it just runs.
[[nodiscard]] Result<BoundedWrite> writeWithin(std::optional<qint64> maxRows, const PreparedSql &sql,
                                               SqlLease &lease);

} // namespace Countersign
