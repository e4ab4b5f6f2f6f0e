#include "features/distsql/TableDefinition.h"

#include "features/distsql/Storage.h"
#include "server/sql/Quoting.h"

#include <QRegularExpression>

namespace Countersign::DistSql {
namespace {

Error noDefinition()
{
    return {ErrorCode::QueryFailed, u"The Proxy gave no definition of the table."_tr};
}

Result<QString> mySqlDefinition(const QString &table, ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const ProxyRows rows,
                     proxy.rows(u"SHOW CREATE TABLE "_s + quoteIdentifier(table, Dialect::MySql)));
    QString definition = rows.value(0).value(u"create table"_s);
    const QString opening = u"CREATE TABLE "_s;
    if (!definition.startsWith(opening))
        return noDefinition();
    static const QRegularExpression nextKey(uR"(^\) ENGINE=\w+\K AUTO_INCREMENT=\d+)"_s,
                                            QRegularExpression::MultilineOption);
    return definition.insert(opening.size(), u"IF NOT EXISTS "_s).remove(nextKey);
}

QString postgresColumn(const ProxyRow &row)
{
    const QString column = quoteIdentifier(row.value(u"attname"_s), Dialect::PostgreSql);
    const QString type = row.value(u"column_type"_s);
    const QString value = row.value(u"column_default"_s);
    // A sequence belongs to one storage unit, so each new table gets its own.
    static const QHash<QString, QString> serials{
        {u"smallint"_s, u"smallserial"_s}, {u"integer"_s, u"serial"_s}, {u"bigint"_s, u"bigserial"_s}};
    if (serials.contains(type) && (value.startsWith(u"nextval(") || !row.value(u"attidentity"_s).isEmpty()))
        return column + u' ' + serials.value(type);
    QString definition = column + u' ' + type;
    if (!value.isEmpty())
        definition += (row.value(u"attgenerated"_s).isEmpty() ? u" DEFAULT %1"_s
                                                              : u" GENERATED ALWAYS AS (%1) STORED"_s)
                          .arg(value);
    if (row.value(u"required"_s) == u"1")
        definition += u" NOT NULL"_s;
    return definition;
}

// Empty when the catalog does not have the table.
Result<QStringList> postgresParts(const DataNode &node, const Topology &topology, ProxyReader &proxy)
{
    const auto catalog = [&](const QString &query) -> Result<ProxyRows> {
        const QString relation = quoteLiteral(node.sqlName(Dialect::PostgreSql), Dialect::PostgreSql);
        ASSIGN_OR_RETURN(const QString hinted,
                         onStorageUnit(topology.primaryOf(node.unit), query.arg(relation)));
        return proxy.rows(hinted);
    };
    ASSIGN_OR_RETURN(
        const ProxyRows columns,
        catalog(u"SELECT a.attname, format_type(a.atttypid, a.atttypmod) AS column_type, "
                "CAST(a.attnotnull AS INT) AS required, a.attidentity, a.attgenerated, "
                "pg_get_expr(d.adbin, d.adrelid) AS column_default FROM pg_catalog.pg_attribute a "
                "LEFT JOIN pg_catalog.pg_attrdef d ON d.adrelid = a.attrelid AND d.adnum = a.attnum "
                "WHERE a.attrelid = to_regclass(%1) AND a.attnum > 0 AND NOT a.attisdropped "
                "ORDER BY a.attnum"_s));
    ASSIGN_OR_RETURN(
        const ProxyRows constraints,
        catalog(u"SELECT pg_get_constraintdef(c.oid) AS clause FROM pg_catalog.pg_constraint c "
                "WHERE c.conrelid = to_regclass(%1) AND c.contype IN ('p', 'u', 'c') ORDER BY c.oid"_s));
    QStringList parts;
    for (const ProxyRow &row : columns)
        parts.append(postgresColumn(row));
    for (const ProxyRow &row : constraints)
        parts.append(row.value(u"clause"_s));
    return columns.isEmpty() ? QStringList() : parts;
}

// 5.5.2 sends every query of the catalog to one storage unit, whatever the hint, so each node is tried.
Result<QString> postgresDefinition(const QString &table, const QList<DataNode> &nodes,
                                   const Topology &topology, ProxyReader &proxy)
{
    for (const DataNode &node : nodes) {
        ASSIGN_OR_RETURN(const QStringList parts, postgresParts(node, topology, proxy));
        if (!parts.isEmpty()) {
            return u"CREATE TABLE IF NOT EXISTS %1 (%2)"_s.arg(
                DataNode{{}, table, node.schema}.sqlName(Dialect::PostgreSql), parts.join(u", "));
        }
    }
    return noDefinition();
}

} // namespace

Result<QString> createIfMissing(const QString &table, const QList<DataNode> &nodes, const Topology &topology,
                                ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const ProxyRows encrypted, rowsWith(proxy, u"SHOW ENCRYPT RULES"_s, u"table"_s, table));
    if (!encrypted.isEmpty())
        return Error{ErrorCode::UnsupportedCapability,
                     u"The Proxy rewrites an encrypted table's definition."_tr};
    ASSIGN_OR_RETURN(const QString ddl, proxy.info().dialect == Dialect::MySql
                                            ? mySqlDefinition(table, proxy)
                                            : postgresDefinition(table, nodes, topology, proxy));
    // The Proxy's parser knows less than storage does.
    RETURN_IF_ERROR(routes(proxy, ddl));
    return ddl;
}

} // namespace Countersign::DistSql
