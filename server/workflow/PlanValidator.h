#pragma once

#include "server/workflow/Workflows.h"

namespace Countersign {

// Compares all of the feature's rules with the wanted ones, and runs the planner's probes.
// Before the plan is applied it reports the same, and leaves the plan as it is.
[[nodiscard]] Result<ValidationOutcome> validatePlan(OpenPlan &open, Gate &gate, const CancelToken &cancel);

} // namespace Countersign
