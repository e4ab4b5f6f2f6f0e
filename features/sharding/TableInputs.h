#pragma once

#include "features/distsql/ChangePlanner.h"

// Reading a table rule from a request.
namespace Countersign::Sharding {

// Fills in subject.next: nodes or storage units, strategies and auditors.
[[nodiscard]] Result<void> defineTable(DistSql::Subject &subject, const PlanRequest &request,
                                       ProxyReader &proxy, Draft &draft);

// What the request changes about the table's generated key.
[[nodiscard]] Result<QList<RuleChange>>
chooseTableKey(const DistSql::Subject &subject, const PlanRequest &request, ProxyReader &proxy, Draft &draft);

} // namespace Countersign::Sharding
