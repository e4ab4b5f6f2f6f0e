#pragma once

#include "server/core/sql/SqlCall.h"
#include "server/surface/ToolResult.h"

// How the two SQL tools present what SqlService gives them. Pure functions; rows must be JsonRows.
namespace Countersign {

[[nodiscard]] QString queryToolName();
[[nodiscard]] QString updateToolName();

[[nodiscard]] ToolResult queryPayload(const PreparedSql &sql, const SqlResult &result);
[[nodiscard]] ToolResult previewPayload(const PreparedSql &sql, const SqlPreview &preview);
[[nodiscard]] ToolResult executionPayload(const PreparedSql &sql, const SqlExecution &execution);
[[nodiscard]] ToolResult sqlRecovery(const PreparedSql &sql, const Error &error);

} // namespace Countersign
