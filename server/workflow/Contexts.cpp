#include "server/workflow/Contexts.h"

#include "server/database/Databases.h"
#include "server/workflow/LiveProxy.h"

namespace Countersign {

DatabaseContext::DatabaseContext(const ServiceContext &service, Databases &databases)
    : ServiceContext(service)
    , m_databases(&databases)
{
}

Result<std::unique_ptr<ProxyReader>> DatabaseContext::proxy(const QString &database) const
{
    QList<std::shared_ptr<Database>> candidates = m_databases->all();
    if (!database.isEmpty()) {
        ASSIGN_OR_RETURN(const auto named, m_databases->require(database));
        candidates = {named};
    }
    std::optional<Error> failure;
    for (const auto &candidate : std::as_const(candidates)) {
        Result<std::unique_ptr<LiveProxy>> opened = LiveProxy::open(candidate, cancel());
        if (opened)
            return std::unique_ptr<ProxyReader>(*std::move(opened));
        // A database that cannot be reached may well be the Proxy, so its error says the most.
        if (!failure || failure->code == ErrorCode::UnsupportedCapability)
            failure = opened.error();
    }
    return failure.value_or(Error{ErrorCode::InvalidConfiguration, u"No database is configured."_tr,
                                  u"Add a ShardingSphere-Proxy under runtimeDatabases."_tr});
}

WorkflowContext::WorkflowContext(const ServiceContext &service, Databases &databases, Workflows &workflows)
    : DatabaseContext(service, databases)
    , m_workflows(&workflows)
{
}

} // namespace Countersign
