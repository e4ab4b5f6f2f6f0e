#pragma once

#include "server/base/CancelToken.h"
#include "server/workflow/ProxyReader.h"

#include <QDeadlineTimer>

#include <memory>

namespace Countersign {

class Database;

// Reads a real Proxy. It leases a connection for each statement, and holds none in between.
class LiveProxy final : public ProxyReader
{
public:
    LiveProxy(std::shared_ptr<Database> database, ProxyInfo info, CancelToken cancel);

    // Fails with UnsupportedCapability when the database is not a Proxy.
    [[nodiscard]] static Result<std::unique_ptr<LiveProxy>> open(std::shared_ptr<Database> database,
                                                                 const CancelToken &cancel);
    // The same for a database that the caller keeps alive.
    [[nodiscard]] static Result<std::unique_ptr<LiveProxy>> open(Database &database,
                                                                 const CancelToken &cancel);

    // For all later statements together.
    void setDeadline(QDeadlineTimer deadline) { m_deadline = deadline; }

    const ProxyInfo &info() const override { return m_info; }
    Result<ProxyRows> rows(const QString &sql) override;
    Result<QStringList> schemas() override;
    Result<std::optional<TableInfo>> table(const QString &schema, const QString &name) override;

private:
    std::shared_ptr<Database> m_database;
    ProxyInfo m_info;
    CancelToken m_cancel;
    QDeadlineTimer m_deadline{QDeadlineTimer::Forever};
};

} // namespace Countersign
