#pragma once

#include "server/sql/SqlTokens.h"

// Where a statement names what it acts on. Each function gives a token index, or -1 when there is no such
// name.
namespace Countersign {

// The statement under EXPLAIN, or under MariaDB's ANALYZE. Zero when there is neither.
[[nodiscard]] qsizetype findExplainedStatement(const SqlTokens &tokens);

// The table that the statement at `begin` writes to; for a query, that of its first writing CTE.
[[nodiscard]] qsizetype findDataTarget(const SqlTokens &tokens, qsizetype begin);

[[nodiscard]] qsizetype findGrantTarget(const SqlTokens &tokens);

struct DefinitionTarget
{
    qsizetype kind = -1; // TABLE, INDEX, VIEW and so on; for TRUNCATE, that word
    qsizetype name = -1;
};

[[nodiscard]] DefinitionTarget findDefinitionTarget(const SqlTokens &tokens);

} // namespace Countersign
