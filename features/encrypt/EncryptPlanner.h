#pragma once

#include "server/workflow/Planner.h"

namespace Countersign::Encrypt {

// Serves database_gateway_plan_encrypt_rule: one column's rule, its derived columns and its backfill.
class EncryptPlanner : public Planner
{
public:
    [[nodiscard]] PlannerInfo info() const override;
    [[nodiscard]] Result<RuleSet> readRules(ProxyReader &proxy) const override;
    [[nodiscard]] Result<> plan(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    [[nodiscard]] Result<> planRevert(const AppliedPlan &applied, const PlanRequest &request,
                                      ProxyReader &proxy, Draft &draft) const override;
};

} // namespace Countersign::Encrypt
