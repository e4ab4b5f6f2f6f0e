#include "features/distsql/Reload.h"

#include "features/distsql/ChangePlanner.h"
#include "features/distsql/Rendering.h"

namespace Countersign::DistSql {

bool keepsRemovedRules(const ProxyInfo &proxy)
{
    return !proxy.cluster && proxy.version < QVersionNumber(5, 5, 4);
}

void addReloadAfterRemoval(const ProxyInfo &proxy, Draft &draft, ApprovalStep approval)
{
    if (!keepsRemovedRules(proxy))
        return;
    const Statement reload(u"REFRESH DATABASE METADATA "_s + name(proxy.database, u"database"_s, draft));
    draft.addStep(approval, u"Make the Proxy forget what was removed"_tr, reload).artifactType =
        u"rule_distsql"_s;
}

void allowToVanish(const QString &kind, const QStringList &unused, Draft &draft)
{
    for (const QString &other : unused) {
        if (std::optional<Rule> leftover = ruleIn(draft.wanted, kind, {other})) {
            leftover->mayVanish = true;
            draft.wanted.set(*leftover);
        }
    }
}

} // namespace Countersign::DistSql
