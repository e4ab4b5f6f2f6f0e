#pragma once

#include "server/core/sql/SqlGuards.h"

namespace Countersign {

[[nodiscard]] Error errorOf(const SqlRefusal &refusal);
[[nodiscard]] Error cancelledBeforeSending();
[[nodiscard]] bool isUnreachable(const Error &error);

// A database's error as the caller may see it: with no secret, and with no text that could quote a masked
// value.
[[nodiscard]] Error safeError(Error error, const GuardedSql &sql);

// For the journal, which holds no row value. Pass it a safe error.
[[nodiscard]] Outcome outcomeOfFailure(const Error &error);

} // namespace Countersign
