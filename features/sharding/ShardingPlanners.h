#pragma once

#include "features/distsql/ChangePlanner.h"
#include "features/sharding/ShardingRules.h"

namespace Countersign::Sharding {

class ShardingPlanner : public DistSql::ChangePlanner
{
public:
    Result<RuleSet> readRules(ProxyReader &proxy) const override { return readShardingRules(proxy); }

protected:
    [[nodiscard]] static PlannerInfo describe(const QString &tool, const QString &kind,
                                              const QStringList &basicInputs);

    // Sets the impact and the probe for every table that draft.wanted shards differently, or whose key
    // is among `changes`, and adds the steps that create missing physical tables. Call it last.
    [[nodiscard]] static Result<void> assess(const Changes &changes, ProxyReader &proxy, Draft &draft);

    // How a statement names the strategy's generator. `owner` is what it would name an inline one after.
    // A generator that has to be created or changed first gets a step of its own.
    [[nodiscard]] static Result<Statement> generatorClause(const Rule &strategy, const QString &owner,
                                                           ProxyReader &proxy, Draft &draft);
    // After a component's DROP. The reload that 5.5.2 needs can make it forget other unused components too.
    [[nodiscard]] static Result<void> addReloadAfterCleanup(ProxyReader &proxy, Draft &draft);
    // 5.5.4 goes on generating an existing table's old key column until its metadata is refreshed, and when
    // Standalone, until the next rule statement after that. `restatement` is one that changes nothing.
    static void addKeyRefresh(const Statement &restatement, ProxyReader &proxy, Draft &draft);
    [[nodiscard]] static Statement generatorStatement(const RuleChange &change, Draft &draft);
    [[nodiscard]] Result<void> addKeyStrategyStep(const RuleChange &change, ProxyReader &proxy,
                                                  Draft &draft) const;
};

class TablePlanner final : public ShardingPlanner
{
public:
    PlannerInfo info() const override;

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
    Result<Statement> keyClause(const QString &table, const Changes &changes, ProxyReader &proxy,
                                Draft &draft) const;
};

class ReferencePlanner final : public ShardingPlanner
{
public:
    PlannerInfo info() const override;

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
};

class DefaultStrategyPlanner final : public ShardingPlanner
{
public:
    PlannerInfo info() const override;

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
};

// Besides the rules, it reads the key generators.
class GeneratorPlanner final : public ShardingPlanner
{
public:
    PlannerInfo info() const override;
    Result<RuleSet> readRules(ProxyReader &proxy) const override;

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
};

class KeyStrategyPlanner final : public ShardingPlanner
{
public:
    PlannerInfo info() const override;

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
};

// Besides the rules, it reads every component.
class CleanupPlanner final : public ShardingPlanner
{
public:
    PlannerInfo info() const override;
    Result<RuleSet> readRules(ProxyReader &proxy) const override;

private:
    Result<Changes> choose(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override;
    Result<void> carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const override;
};

// Fails the draft when a rule uses the component.
[[nodiscard]] Result<void> refuseIfInUse(const Component &component, const QString &name, ProxyReader &proxy,
                                         Draft &draft);
// Fails the draft when, in draft.wanted, the tables of this reference rule are not sharded alike.
void checkReference(const Rule &reference, Draft &draft);

} // namespace Countersign::Sharding
