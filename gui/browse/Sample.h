#pragma once

#include "server/base/CancelToken.h"
#include "server/base/Result.h"
#include "server/core/metadata/ObjectPath.h"
#include "server/database/Rows.h"
#include "server/sql/Dialect.h"

namespace Countersign {

class Console;

// The first rows of a table or view. A plain value.
struct Sample
{
    Rows rows;
    QStringList table; // its qualified name
    Dialect dialect = Dialect::Sqlite;
    std::chrono::milliseconds elapsed{0};
};

// It goes the way of an agent's query, so masks hold. Blocks; any thread.
[[nodiscard]] Result<Sample> readSample(const Console &console, const ObjectPath &path,
                                        const CancelToken &cancel);

} // namespace Countersign
