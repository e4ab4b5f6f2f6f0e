#pragma once

#include "server/database/Database.h"

namespace Countersign {

enum class CheckStatus { Passed, Failed, Skipped };

// "passed", "failed" or "skipped".
QString checkStatusName(CheckStatus status);

struct CheckStep
{
    QString name;
    CheckStatus status = CheckStatus::Skipped;
    QString message;
};

// A plain value. It holds no secret.
struct ConnectionReport
{
    // Always configuration, jdbc_driver, jdbc_connectivity, metadata_read and database_visibility.
    // Those after a failure are skipped.
    QList<CheckStep> steps;
    std::optional<Error> failure; // its code is one of connectionFailureCodes()
    std::optional<ServerInfo> server;
    qsizetype schemaCount = 0;

    // The report for a database that is not configured.
    static ConnectionReport unconfigured(const Error &error);
};

// Such as "ShardingSphere-Proxy 5.5.4 (MySQL, Standalone)" or "PostgreSQL 15.8".
QString describeServer(const ServerInfo &server);

// Opens a new connection and tries it. Blocks; any thread.
ConnectionReport checkConnection(Database &database, const CancelToken &cancel = {});

} // namespace Countersign
