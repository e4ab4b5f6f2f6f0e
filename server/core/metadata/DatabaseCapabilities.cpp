#include "server/core/metadata/DatabaseCapabilities.h"

#include "server/base/Literals.h"
#include "server/sql/Classifier.h"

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

} // namespace Countersign
