#pragma once

#include "server/sql/SqlTokens.h"

// The forms that neither SQL tool sends, whoever would approve them.
namespace Countersign {

// Commands that change the session or the server, and code that the text hides.
[[nodiscard]] std::optional<SqlRefusal> findBannedCommand(const SqlTokens &tokens);

// Functions and clauses with effects that no transaction undoes. A read may use fewer than a write.
[[nodiscard]] std::optional<SqlRefusal> findBannedForm(const SqlTokens &tokens, bool isRead);

} // namespace Countersign
