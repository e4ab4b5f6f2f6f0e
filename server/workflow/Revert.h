#pragma once

#include "server/workflow/PlanRecord.h"
#include "server/workflow/Planner.h"

namespace Countersign {

// Plans the way back from `applied` into a draft that holds the rules now. It fails the draft when
// the rules near the change are no longer as it left them, and asks for the secrets that it lost.
[[nodiscard]] Result<void> draftRevert(const Planner &planner, const AppliedChange &applied,
                                       const PlanRequest &request, ProxyReader &proxy, Draft &draft);

} // namespace Countersign
