#pragma once

#include "server/config/Configuration.h"
#include "server/database/Connection.h"

namespace Countersign {

class Catalog;

// One configured database and its pool. Thread-safe. Nothing is contacted before the first use.
class Database
{
public:
    explicit Database(DatabaseConfig config);
    ~Database();
    Q_DISABLE_COPY_MOVE(Database)

    const DatabaseConfig &config() const { return m_config; }
    const QString &name() const { return m_config.name; }
    Catalog &catalog() { return *m_catalog; }

    // Blocks while a connection opens, or while all are leased; either for the connect timeout at most.
    // A failure has one of the codes under "Reaching a database", or Cancelled.
    Result<Connection> connect(const CancelToken &cancel = {});
    // The same, but the server is asked now: no pooled connection is used.
    Result<Connection> connectAfresh(const CancelToken &cancel = {});
    // One read on a connection of its own.
    Result<Rows> read(const QString &sql, const RunOptions &options = {});

    // Connects if no connection has been made yet.
    Result<ServerInfo> serverInfo(const CancelToken &cancel = {});
    // Never blocks: empty until a connection has been made.
    std::optional<ServerInfo> knownServerInfo() const;
    // From the URL, without connecting, except over an ODBC driver that the URL does not identify.
    Result<Dialect> dialect(const CancelToken &cancel = {});
    // Whether QtSql can load the driver.
    bool hasDriver() const;

private:
    const DatabaseConfig m_config;
    std::shared_ptr<Db::Pool> m_pool;
    std::unique_ptr<Catalog> m_catalog;
};

} // namespace Countersign
