#pragma once

#include "server/core/sql/SqlCall.h"
#include "server/database/catalog/CatalogTypes.h"

namespace Countersign {

// A statement that may be sent, and what its database's rules mean for it.
struct GuardedSql : PreparedSql
{
    bool mayExposeMaskedValues = false; // in an error, whose message must then be withheld
    QList<RuleColumn> encryptedColumns; // only where it has an escaped string
};

// The checks that need the database: which one it is and, on a Proxy, its rules. Blocks.
[[nodiscard]] Result<GuardedSql> checkGuards(const PreparedSql &sql, const RuleLookups &rules);

// The table that a name in the statement stands for, from the catalog's list.
[[nodiscard]] Result<std::optional<TableSummary>> findTable(const PreparedSql &sql,
                                                            const QualifiedName &name);

} // namespace Countersign
