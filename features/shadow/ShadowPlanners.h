#pragma once

#include "features/distsql/ChangePlanner.h"
#include "features/shadow/ShadowRules.h"

namespace Countersign::Shadow {

class RulePlanner final : public DistSql::ChangePlanner
{
public:
    PlannerInfo info() const override;
    Result<RuleSet> readRules(ProxyReader &proxy) const override { return readShadowRules(proxy); }

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
    void addDrop(const Rule &rule, const ProxyInfo &proxy, Draft &draft) const;
};

class DefaultPlanner final : public DistSql::ChangePlanner
{
public:
    PlannerInfo info() const override;
    Result<RuleSet> readRules(ProxyReader &proxy) const override { return readShadowRules(proxy); }

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
};

// Besides the rules, it reads the named algorithms.
class CleanupPlanner final : public DistSql::ChangePlanner
{
public:
    PlannerInfo info() const override;
    Result<RuleSet> readRules(ProxyReader &proxy) const override;

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
};

} // namespace Countersign::Shadow
