#pragma once

#include "server/workflow/Planner.h"

namespace Countersign::DistSql {

// A Standalone 5.5.2 stores the removal of a rule but goes on applying the rule until it is told to reload.
[[nodiscard]] bool keepsRemovedRules(const ProxyInfo &proxy);
// Adds the step that tells it, and does nothing on other Proxies.
void addReloadAfterRemoval(const ProxyInfo &proxy, Draft &draft,
                           ApprovalStep approval = ApprovalStep::RuleDistSql);
// That reload may also drop components that nothing uses, and validation must not count those.
void allowToVanish(const QString &kind, const QStringList &unused, Draft &draft);

} // namespace Countersign::DistSql
