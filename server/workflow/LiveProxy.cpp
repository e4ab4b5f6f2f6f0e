#include "server/workflow/LiveProxy.h"

#include "server/database/Database.h"
#include "server/database/catalog/Catalog.h"

namespace Countersign {

LiveProxy::LiveProxy(std::shared_ptr<Database> database, ProxyInfo info, CancelToken cancel)
    : m_database(std::move(database))
    , m_info(std::move(info))
    , m_cancel(std::move(cancel))
{
}

Result<std::unique_ptr<LiveProxy>> LiveProxy::open(std::shared_ptr<Database> database,
                                                   const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const ServerInfo server, database->serverInfo(cancel));
    if (!server.isProxy) {
        return Error{ErrorCode::UnsupportedCapability,
                     u"This needs a ShardingSphere-Proxy, and '%1' is a plain %2 database."_tr.arg(
                         database->name(), server.product),
                     u"Name a database whose jdbcUrl points at a logical database of a Proxy."_tr};
    }
    const ProxyInfo info{database->name(), server.database, server.dialect, server.proxyVersion,
                         server.proxyMode == ProxyMode::Cluster};
    return std::make_unique<LiveProxy>(std::move(database), info, cancel);
}

Result<std::unique_ptr<LiveProxy>> LiveProxy::open(Database &database, const CancelToken &cancel)
{
    return open(std::shared_ptr<Database>(&database, [](Database *) {}), cancel);
}

Result<ProxyRows> LiveProxy::rows(const QString &sql)
{
    RunOptions options{.cancel = m_cancel};
    if (!m_deadline.isForever()) {
        options.timeout = std::chrono::milliseconds(m_deadline.remainingTime());
        if (options.timeout == 0ms)
            return Error{ErrorCode::ExecutionTimeout, u"The time for these queries ran out."_tr};
    }
    ASSIGN_OR_RETURN(const Rows answer, m_database->read(sql, options));
    QStringList labels;
    for (const Column &column : answer.columns)
        labels.append(column.name.toLower());
    ProxyRows result;
    for (const Row &row : answer) {
        ProxyRow &cells = result.emplaceBack();
        for (qsizetype i = 0; i < labels.size(); ++i)
            cells.insert(labels.at(i), row.text(i));
    }
    return result;
}

Result<QStringList> LiveProxy::schemas()
{
    return m_database->catalog().schemas(m_cancel);
}

Result<std::optional<TableInfo>> LiveProxy::table(const QString &schema, const QString &name)
{
    return m_database->catalog().freshTable(schema, name, m_cancel);
}

} // namespace Countersign
