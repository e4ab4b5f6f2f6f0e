#pragma once

#include "features/distsql/ChangePlanner.h"

namespace Countersign::Broadcast {

class BroadcastPlanner final : public DistSql::ChangePlanner
{
public:
    PlannerInfo info() const override;
    Result<RuleSet> readRules(ProxyReader &proxy) const override;

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
};

} // namespace Countersign::Broadcast
