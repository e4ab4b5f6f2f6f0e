#include "server/database/Database.h"

#include "server/database/catalog/Catalog.h"
#include "server/database/drivers/Pool.h"

#include <QSqlDatabase>

namespace Countersign {

Database::Database(DatabaseConfig config)
    : m_config(std::move(config))
    , m_pool(std::make_shared<Db::Pool>(m_config.endpoint, m_config.maxConnections))
    , m_catalog(std::make_unique<Catalog>(*this))
{
}

Database::~Database() = default;

Result<Connection> Database::connect(const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(auto link, m_pool->acquire(cancel, Db::Pool::Reuse::Allowed));
    return Connection(m_pool, std::move(link));
}

Result<Connection> Database::connectAfresh(const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(auto link, m_pool->acquire(cancel, Db::Pool::Reuse::Never));
    return Connection(m_pool, std::move(link));
}

Result<Rows> Database::read(const QString &sql, const RunOptions &options)
{
    ASSIGN_OR_RETURN(Connection connection, connect(options.cancel));
    return connection.read(sql, options);
}

Result<ServerInfo> Database::serverInfo(const CancelToken &cancel)
{
    if (const std::optional<ServerInfo> known = knownServerInfo())
        return *known;
    ASSIGN_OR_RETURN(const Connection connection, connect(cancel));
    return connection.serverInfo();
}

std::optional<ServerInfo> Database::knownServerInfo() const
{
    return m_pool->serverInfo();
}

Result<Dialect> Database::dialect(const CancelToken &cancel)
{
    if (m_config.endpoint.dialectKnown)
        return m_config.endpoint.dialect;
    ASSIGN_OR_RETURN(const ServerInfo info, serverInfo(cancel));
    return info.dialect;
}

bool Database::hasDriver() const
{
    return QSqlDatabase::isDriverAvailable(qtDriverName(m_config.endpoint.driver));
}

} // namespace Countersign
