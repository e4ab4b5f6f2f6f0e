#pragma once

#include "server/base/CancelToken.h"
#include "server/base/Result.h"

#include <QMap>

namespace Countersign {

class Database;

struct StorageUnit
{
    QString name;
    QString address; // such as "10.0.0.5:3306/orders_0"
};

// What lies behind a Proxy's logical database, whatever its rules. A plain value; it holds no secret.
struct ProxyStorage
{
    QList<StorageUnit> units;            // by name
    QMap<QString, QString> singleTables; // each table that no rule spreads, and where it is
};

// Blocks; any thread.
Result<ProxyStorage> readProxyStorage(Database &database, const CancelToken &cancel);

} // namespace Countersign
