#pragma once

#include "server/config/Endpoint.h"

#include <QList>
#include <QMap>
#include <QStringList>

#include <chrono>
#include <optional>

namespace Countersign {

// Ordered from the loosest to the strictest.
enum class ApprovalMode { Client, Operator, ReadOnly };

// "client", "operator" or "read-only".
QString approvalModeName(ApprovalMode mode);
// Takes any letter case, and "_" for "-".
std::optional<ApprovalMode> approvalModeFromName(const QString &name);

struct DatabaseConfig
{
    QString name; // the key under runtimeDatabases, by which clients know it
    Endpoint endpoint;
    // MySQL, MariaDB, PostgreSQL, openGauss or SQLite; empty over ODBC when nothing tells.
    QString databaseType;
    ApprovalMode approval = ApprovalMode::Operator;
    bool approvalStated = false; // the file gives this database an approval of its own
    QString environment;
    int maxConnections = 8;

    friend bool operator==(const DatabaseConfig &, const DatabaseConfig &) = default;
};

// The headers from which a session takes its attribution.
struct SessionAttribution
{
    QString subjectHeader = QStringLiteral("X-ShardingSphere-MCP-Subject");
    QString sourceHeader = QStringLiteral("X-ShardingSphere-MCP-Source");
    QString attributeHeaderPrefix = QStringLiteral("X-ShardingSphere-MCP-Attribute-");

    bool operator==(const SessionAttribution &) const = default;
};

struct HttpTls
{
    // Absolute paths of PEM files.
    QString certificate;
    QString key;

    bool operator==(const HttpTls &) const = default;
};

struct HttpConfig
{
    QString bindHost = QStringLiteral("127.0.0.1");
    int port = 18088; // zero picks a free one
    QString endpointPath = QStringLiteral("/mcp");
    // Bearer tokens by caller name. A lone accessToken belongs to the caller "default".
    QMap<QString, QString> tokens;
    std::optional<HttpTls> tls;
    std::optional<SessionAttribution> sessionAttribution;
    QStringList allowedOrigins;
    QStringList allowedHosts;

    int maxBodyBytes = 4 * 1024 * 1024;
    int maxConnections = 1024;
    int maxSessions = 1024;
    int maxCallsPerMinute = 60000;
    int maxToolCallsPerSession = 10000;
    int requestSeconds = 30; // for a request to arrive whole
    int sessionIdleSeconds = 1800;

    bool bindsToLoopback() const;
    bool operator==(const HttpConfig &) const = default;
};

enum class TransportType { Stdio, Http };

// A loaded configuration, with every reference resolved. A plain value.
struct Configuration
{
    QString filePath; // absolute; empty when no file was read

    TransportType transport = TransportType::Stdio;
    HttpConfig http;

    QList<DatabaseConfig> databases; // in the file's order
    QMap<QString, QString> secrets;  // the only names that a plan may refer to
    std::optional<Endpoint> journal; // absent: SQLite in the state folder

    int approvalWaitSeconds = 45;
    int approvalExpiryMinutes = 60;
    int idleTransactionSeconds = 300;
    int backfillWaitSeconds = 40;
    int metadataCacheSeconds = 10;

    // Null when no database has that name.
    const DatabaseConfig *database(const QString &name) const;

    // Applies --approval to every database, but never loosens one that states its own mode.
    void overrideApproval(ApprovalMode mode);
};

} // namespace Countersign
