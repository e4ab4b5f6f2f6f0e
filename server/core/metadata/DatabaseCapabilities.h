#pragma once

#include "server/base/Result.h"
#include "server/config/Configuration.h"
#include "server/core/metadata/ObjectPath.h"
#include "server/database/ServerInfo.h"

#include <QJsonObject>

namespace Countersign {

class CancelToken;
class Databases;

// What a database offers, by its configured type and what answered. A plain value.
struct DatabaseCapabilities
{
    QString databaseType;
    bool nativeSchemas = false; // otherwise the database is its own only schema
    bool sequences = false;
    bool explainAnalyze = false;

    static DatabaseCapabilities of(const DatabaseConfig &config, const ServerInfo &server);

    // In upper case, as the resources spell them.
    QStringList objectTypeNames() const;
    QStringList statementClassNames() const;
};

// shardingsphere://databases/{database}/capabilities
Result<QJsonObject> databaseCapabilitiesPayload(const Databases &databases, const QString &name,
                                                const CancelToken &cancel);

} // namespace Countersign
