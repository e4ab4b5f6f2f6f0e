#pragma once

#include "features/sharding/ShardingRules.h"

// Generated keys: what the table, generator and key strategy planners share.
namespace Countersign::Sharding {

[[nodiscard]] QStringList generatorArguments();

// False when it has failed the draft.
bool requireNamedGenerators(const ProxyInfo &proxy, Draft &draft);

// From key_generator_type and key_generator_properties.
[[nodiscard]] Result<Algorithm> chooseGeneratorAlgorithm(const Algorithm &current, const PlanRequest &request,
                                                         ProxyReader &proxy, Draft &draft);

// Gives a key strategy the named generator, or one of its own, which is named after `owner`.
[[nodiscard]] Result<void> chooseGenerator(Rule &strategy, const QString &owner, const PlanRequest &request,
                                           ProxyReader &proxy, Draft &draft);

// What becomes of the strategies that use a generator, but for `except`, when it gets this algorithm.
[[nodiscard]] QList<RuleChange> followGenerator(const QString &generator, const Algorithm &algorithm,
                                                const RuleSet &rules, const QString &except = {});

// For the key strategies among `changes`: columns that cannot hold their keys, and those that no longer get
// any.
[[nodiscard]] Result<QList<Impact>> keyImpact(const QList<RuleChange> &changes, const RuleSet &wanted,
                                              ProxyReader &proxy);

} // namespace Countersign::Sharding
