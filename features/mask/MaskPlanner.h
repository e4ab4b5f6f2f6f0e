#pragma once

#include "server/workflow/Planner.h"

namespace Countersign::Mask {

// There is one rule for each masked column, named {table, column}, with a "primary" algorithm.
class MaskPlanner final : public Planner
{
public:
    PlannerInfo info() const override;
    Result<RuleSet> readRules(ProxyReader &proxy) const override;
    Result<void> plan(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> planRevert(const AppliedPlan &applied, const PlanRequest &request, ProxyReader &proxy,
                            Draft &draft) const override;
};

// Empty for no rule.
[[nodiscard]] Algorithm algorithmOf(const Rule *rule);

} // namespace Countersign::Mask
