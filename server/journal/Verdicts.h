#pragma once

#include "server/journal/Approval.h"
#include "server/journal/Gate.h"

// The gate's rules. They read the clock, and nothing else outside their arguments.
namespace Countersign {

// The name that approving this request takes; empty when it is not destructive.
[[nodiscard]] QString confirmNameOf(const Request &request);

// Whether a stored request with the same binding still answers for the `wanted` steps of `asked`.
[[nodiscard]] bool stillCovers(const Approval &stored, const Request &asked, const QStringList &wanted);

// Fails when none of the `wanted` steps can run, be decided or be reported as rejected.
[[nodiscard]] Result<Verdict> verdictOn(const Approval &approval, const QStringList &wanted);

// Whether the step may start now.
[[nodiscard]] Result<> checkClaim(const Approval &approval, const QString &step);

} // namespace Countersign
