#include "server/core/metadata/DatabaseCapabilities.h"

#include "server/base/Literals.h"
#include "server/database/Databases.h"
#include "server/sql/Classifier.h"

#include <QJsonArray>

namespace Countersign {

DatabaseCapabilities DatabaseCapabilities::of(const DatabaseConfig &config, const ServerInfo &server)
{
    const bool postgres = server.dialect == Dialect::PostgreSql;
    DatabaseCapabilities capabilities;
    capabilities.databaseType = config.databaseType.isEmpty() ? server.product : config.databaseType;
    capabilities.nativeSchemas = postgres;
    capabilities.sequences = !server.isProxy && (postgres || capabilities.databaseType == u"MariaDB");
    capabilities.explainAnalyze =
        postgres || (server.product == u"MySQL" && server.number >= QVersionNumber(8, 0, 18));
    return capabilities;
}

QStringList DatabaseCapabilities::objectTypeNames() const
{
    QStringList names;
    const QList<ObjectType> types = allObjectTypes();
    for (const ObjectType type : types) {
        if (type != ObjectType::Database && (sequences || type != ObjectType::Sequence))
            names.append(objectTypeName(type).toUpper());
    }
    return names;
}

QStringList DatabaseCapabilities::statementClassNames() const
{
    QList<StatementClass> classes{StatementClass::Query,
                                  StatementClass::Dml,
                                  StatementClass::Ddl,
                                  StatementClass::Dcl,
                                  StatementClass::TransactionControl,
                                  StatementClass::Savepoint};
    if (databaseType == u"SQLite")
        classes.removeOne(StatementClass::Dcl);
    if (explainAnalyze)
        classes.append(StatementClass::ExplainAnalyze);
    QStringList names;
    for (const StatementClass each : std::as_const(classes))
        names.append(statementClassName(each).toUpper());
    return names;
}

Result<QJsonObject> databaseCapabilitiesPayload(const Databases &databases, const QString &name,
                                                const CancelToken &cancel)
{
    const Result<std::shared_ptr<Database>> database = databases.require(name);
    if (!database)
        return Error{ErrorCode::NotFound, database.error().message, database.error().remedy};
    ASSIGN_OR_RETURN(const ServerInfo server, (*database)->serverInfo(cancel));
    const auto offered = DatabaseCapabilities::of((*database)->config(), server);
    return QJsonObject{
        {u"response_mode"_s, u"detail"_s},
        {u"database"_s, name},
        {u"databaseType"_s, offered.databaseType},
        {u"supportedObjectTypes"_s, QJsonArray::fromStringList(offered.objectTypeNames())},
        {u"supportedStatementClasses"_s, QJsonArray::fromStringList(offered.statementClassNames())},
        {u"supportsTransactionControl"_s, true},
        {u"supportsSavepoint"_s, true},
        {u"defaultSchemaSemantics"_s, offered.nativeSchemas ? u"NATIVE_SCHEMA"_s : u"DATABASE_AS_SCHEMA"_s},
        {u"schemaExecutionSemantics"_s, offered.nativeSchemas ? u"BEST_EFFORT"_s : u"FIXED_TO_DATABASE"_s},
        {u"supportsCrossSchemaSql"_s, offered.nativeSchemas},
        {u"supportsExplainAnalyze"_s, offered.explainAnalyze},
        {u"explainAnalyzeExecutionRisk"_s,
         u"EXPLAIN ANALYZE runs its statement, so over a write it is a write."_s},
        {u"supportsRulePlanning"_s, server.isProxy},
        {u"approval"_s, approvalModeName((*database)->config().approval)}};
}

} // namespace Countersign
