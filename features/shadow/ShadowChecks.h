#pragma once

#include "features/distsql/Regrouping.h"

// What a shadow rule does to production rows, and whether the Proxy diverts what it should.
namespace Countersign::Shadow {

// Production rows that carry the mark of test traffic, and tables that the shadow unit lacks.
[[nodiscard]] QList<Impact> measureDiversion(const Rule &rule, const DistSql::Regrouping &group,
                                             ProxyReader &proxy);

// Checks that marked statements on each of the rule's tables go to the shadow unit, or with `diverts`
// false, that they no longer do.
void probeDiversion(const Rule &rule, bool diverts, const DistSql::Topology &topology, ProxyReader &proxy,
                    Validation &validation);

// The same for hinted statements on a table that no rule of `rules` lists.
void probeDefault(const RuleSet &rules, ProxyReader &proxy, Validation &validation);

} // namespace Countersign::Shadow
