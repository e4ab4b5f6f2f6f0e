#pragma once

#include "server/workflow/Workflows.h"

namespace Countersign {

// Compares all of the feature's rules with the wanted ones, and runs the planner's probes.
// Before the plan is applied it reports the same, and leaves the plan as it is.
[[nodiscard]] Result<ValidationOutcome> validatePlan(OpenPlan &open, Gate &gate, const CancelToken &cancel);

// For a plan whose server died while applying it. The journal has no probes and no secrets, so this passes
// only when the rules themselves show that the step in doubt took effect, and no other is owed.
[[nodiscard]] ValidationOutcome validateInterrupted(const QString &planId, const PlanRecord &record,
                                                    const RuleSet &rules);

} // namespace Countersign
