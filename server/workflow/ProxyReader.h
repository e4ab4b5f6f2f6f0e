#pragma once

#include "server/base/Result.h"
#include "server/database/catalog/CatalogTypes.h"
#include "server/sql/Dialect.h"

#include <QMap>
#include <QVersionNumber>

namespace Countersign {

// One row as text, by lower-cased column label. NULL is a null string.
using ProxyRow = QMap<QString, QString>;
using ProxyRows = QList<ProxyRow>;

struct ProxyInfo
{
    QString name;     // the database's name in the configuration, as clients know it
    QString database; // its name on the Proxy, for FROM clauses
    Dialect dialect = Dialect::MySql;
    QVersionNumber version;
    bool cluster = false;
};

// All that a planner may do with a Proxy: read. Tests replace it with recorded rows.
// Every call blocks, and only schemas() is cached. Used by one thread at a time.
class ProxyReader
{
public:
    ProxyReader() = default;
    virtual ~ProxyReader() = default;
    Q_DISABLE_COPY_MOVE(ProxyReader)

    [[nodiscard]] virtual const ProxyInfo &info() const = 0;

    // Runs a SHOW, COUNT, PREVIEW or SELECT on the database; DistSQL needs no FROM clause.
    // While impact is measured it fails once the time for counting is over.
    // The rows may hold keys, so they never go into a reply as they are.
    [[nodiscard]] virtual Result<ProxyRows> rows(const QString &sql) = 0;

    [[nodiscard]] virtual Result<QStringList> schemas() = 0;
    // Whatever its letter case; the result has the stored spelling. An empty schema is the default.
    [[nodiscard]] virtual Result<std::optional<TableInfo>> table(const QString &schema,
                                                                 const QString &name) = 0;
};

} // namespace Countersign
