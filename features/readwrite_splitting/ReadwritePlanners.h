#pragma once

#include "features/distsql/Algorithms.h"
#include "features/distsql/ChangePlanner.h"
#include "features/distsql/Placement.h"

namespace Countersign::Readwrite {

inline constexpr auto ruleKind = "readwrite-splitting rule"_tr;

class RulePlanner final : public DistSql::ChangePlanner
{
public:
    PlannerInfo info() const override;
    Result<RuleSet> readRules(ProxyReader &proxy) const override;

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
};

// Besides the rules, it reads one "read unit", named {rule, unit}, for each status.
class StatusPlanner final : public DistSql::ChangePlanner
{
public:
    PlannerInfo info() const override;
    Result<RuleSet> readRules(ProxyReader &proxy) const override;

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
};

[[nodiscard]] const DistSql::AlgorithmTable &loadBalancers();
[[nodiscard]] DistSql::UnitGroup groupOf(const Rule &rule);

// The status rows of one rule, or with no name of all. Each names its rule, which those of 5.5.2 do not.
[[nodiscard]] Result<ProxyRows> statusRows(ProxyReader &proxy, const QString &rule = {});

} // namespace Countersign::Readwrite
