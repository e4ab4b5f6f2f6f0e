#pragma once

#include "server/core/sql/SqlCall.h"

namespace Countersign {

[[nodiscard]] Error errorOf(const SqlRefusal &refusal);
[[nodiscard]] Error cancelledBeforeSending();

// A database's error as the caller may see it: with no secret, and with no text that could quote a masked
// value.
[[nodiscard]] Error safeError(Error error, const Statement &statement, bool mayExposeMaskedValues);

// For the journal, which holds no row value. Pass it a safe error.
[[nodiscard]] Outcome outcomeOfFailure(const Error &error);

} // namespace Countersign
