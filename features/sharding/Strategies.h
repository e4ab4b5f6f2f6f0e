#pragma once

#include "features/sharding/Routing.h"

// Reading a sharding strategy from a request, and writing it as DistSQL.
namespace Countersign::Sharding {

// The arguments that describe one strategy, after `prefix`.
[[nodiscard]] QStringList strategyArguments(const QString &prefix);

struct StrategyChoice
{
    QString prefix;  // of its arguments, such as "database_"
    QString purpose; // completes "Which column", such as "chooses the storage unit"
    Strategy current;
    bool automatic = false; // for a rule with storage units
};

// What is not restated stays as it is now, as far as it still fits.
[[nodiscard]] Result<Strategy> chooseStrategy(const StrategyChoice &choice, const PlanRequest &request,
                                              ProxyReader &proxy, Draft &draft);

// TYPE='standard', SHARDING_COLUMN=c, SHARDING_ALGORITHM(...)
[[nodiscard]] Statement strategyClause(const Strategy &strategy, Draft &draft);

// For an inline expression that is more than we can read.
void warnOfCode(const QString &argument, const Error &reason, Draft &draft);

} // namespace Countersign::Sharding
