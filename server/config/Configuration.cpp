#include "server/config/Configuration.h"

#include "server/base/Literals.h"

#include <algorithm>

namespace Countersign {

QString approvalModeName(ApprovalMode mode)
{
    switch (mode) {
    case ApprovalMode::Client:
        return u"client"_s;
    case ApprovalMode::Operator:
        return u"operator"_s;
    case ApprovalMode::ReadOnly:
        return u"read-only"_s;
    }
    Q_UNREACHABLE();
}

std::optional<ApprovalMode> approvalModeFromName(const QString &name)
{
    const QString wanted = name.trimmed().toLower().replace(u'_', u'-');
    for (const auto mode : {ApprovalMode::Client, ApprovalMode::Operator, ApprovalMode::ReadOnly}) {
        if (approvalModeName(mode) == wanted)
            return mode;
    }
    return std::nullopt;
}

bool HttpConfig::bindsToLoopback() const
{
    return isLoopbackHost(bindHost);
}

const DatabaseConfig *Configuration::database(const QString &name) const
{
    const auto found = std::find_if(databases.cbegin(), databases.cend(),
                                    [&name](const auto &each) { return each.name == name; });
    return found == databases.cend() ? nullptr : &*found;
}

void Configuration::overrideApproval(ApprovalMode mode)
{
    for (DatabaseConfig &each : databases)
        each.approval = each.approvalStated ? std::max(each.approval, mode) : mode;
}

} // namespace Countersign
