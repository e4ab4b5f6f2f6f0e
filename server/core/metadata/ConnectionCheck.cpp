#include "server/core/metadata/ConnectionCheck.h"

#include "server/base/Text.h"
#include "server/database/catalog/Catalog.h"

namespace Countersign {

namespace {

Error asConnectionFailure(Error error)
{
    if (error.code == ErrorCode::InsufficientPrivileges)
        error.code = ErrorCode::AuthorizationFailed;
    else if (error.code == ErrorCode::ExecutionTimeout || error.code == ErrorCode::Cancelled)
        error.code = ErrorCode::ConnectionTimeout;
    else if (error.code == ErrorCode::ConnectionInterrupted)
        error.code = ErrorCode::DatabaseUnavailable;
    else if (!connectionFailureCodes().contains(error.code))
        error.code = ErrorCode::ConnectionFailed;
    return error;
}

// Runs the next step, unless an earlier one has failed. A step that passes says what it found.
void runStep(ConnectionReport &report, const std::function<Result<QString>()> &step)
{
    static const QStringList names{u"configuration"_s, u"jdbc_driver"_s, u"jdbc_connectivity"_s,
                                   u"metadata_read"_s, u"database_visibility"_s};
    const QString &name = names.at(report.steps.size());
    if (report.failure) {
        report.steps.append({name, CheckStatus::Skipped, u"An earlier check failed."_tr});
    } else if (const Result<QString> finding = step()) {
        report.steps.append({name, CheckStatus::Passed, *finding});
    } else {
        report.failure = asConnectionFailure(finding.error());
        report.steps.append({name, CheckStatus::Failed, finding.error().text()});
    }
}

Result<QString> checkDriver(const Database &database)
{
    const QString driver = qtDriverName(database.config().endpoint.driver);
    if (database.hasDriver())
        return u"The %1 driver is loaded."_tr.arg(driver);
    return Error{ErrorCode::MissingDriver, u"The %1 driver cannot be loaded."_tr.arg(driver),
                 u"Install Qt's SQL plugin for it."_tr};
}

Result<QString> checkConnectivity(Database &database, const CancelToken &cancel, ConnectionReport &report)
{
    ASSIGN_OR_RETURN(const Connection connection, database.connectAfresh(cancel));
    const ServerInfo &server = connection.serverInfo();
    const DatabaseConfig &config = database.config();
    report.server = server;
    if (config.endpoint.dialectKnown && config.endpoint.dialect != server.dialect) {
        return Error{ErrorCode::InvalidConfiguration,
                     u"The server is %1, not %2."_tr.arg(server.product, config.databaseType),
                     u"Correct databaseType."_tr};
    }
    return (server.encrypted ? u"Connected to %1 over TLS."_tr : u"Connected to %1."_tr)
        .arg(describeServer(server));
}

Result<QString> checkMetadata(Database &database, const CancelToken &cancel, ConnectionReport &report)
{
    ASSIGN_OR_RETURN(const QStringList schemas, database.catalog().schemas(cancel));
    ASSIGN_OR_RETURN(const QList<TableSummary> tables, database.catalog().tables({}, cancel));
    report.schemaCount = schemas.size();
    return u"The default schema has %1."_tr.arg(
        Text::counted(tables.size(), u"table or view"_s, u"tables and views"_s));
}

Result<QString> checkVisibility(Database &database, const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const ServerInfo server, database.serverInfo(cancel));
    if (server.dialect == Dialect::MySql && server.database.isEmpty()) {
        return Error{ErrorCode::DatabaseNotVisible, u"The connection is in no database."_tr,
                     u"Name one in jdbcUrl, or in the ODBC data source."_tr};
    }
    ASSIGN_OR_RETURN(const QStringList schemas, database.catalog().schemas(cancel));
    if (schemas.isEmpty()) {
        return Error{ErrorCode::DatabaseNotVisible, u"The account may use no schema of the database."_tr,
                     u"Grant it USAGE on one."_tr};
    }
    return u"The account sees %1."_tr.arg(Text::counted(schemas.size(), u"schema"_s));
}

ConnectionReport runChecks(const Result<Database *> &configured, const CancelToken &cancel)
{
    ConnectionReport report;
    runStep(report, [&]() -> Result<QString> {
        RETURN_IF_ERROR(configured);
        return u"The database is configured."_tr;
    });
    runStep(report, [&] { return checkDriver(**configured); });
    runStep(report, [&] { return checkConnectivity(**configured, cancel, report); });
    runStep(report, [&] { return checkMetadata(**configured, cancel, report); });
    runStep(report, [&] { return checkVisibility(**configured, cancel); });
    return report;
}

} // namespace

QString checkStatusName(CheckStatus status)
{
    if (status == CheckStatus::Skipped)
        return u"skipped"_s;
    return status == CheckStatus::Passed ? u"passed"_s : u"failed"_s;
}

ConnectionReport ConnectionReport::unconfigured(const Error &error)
{
    return runChecks(Error{ErrorCode::InvalidConfiguration, error.message, error.remedy}, {});
}

QString describeServer(const ServerInfo &server)
{
    if (!server.isProxy)
        return u"%1 %2"_s.arg(server.product, server.number.toString());
    QStringList details{server.product};
    if (server.proxyMode != ProxyMode::Unknown)
        details.append(server.proxyMode == ProxyMode::Cluster ? u"Cluster"_s : u"Standalone"_s);
    return u"ShardingSphere-Proxy %1 (%2)"_s.arg(server.proxyVersion.toString(), details.join(u", "_s));
}

ConnectionReport checkConnection(Database &database, const CancelToken &cancel)
{
    return runChecks(&database, cancel);
}

} // namespace Countersign
