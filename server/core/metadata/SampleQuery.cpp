#include "server/core/metadata/SampleQuery.h"

#include "server/sql/Quoting.h"

namespace Countersign {

QStringList qualifiedName(const TableInfo &table, const ServerInfo &server)
{
    if (server.dialect == Dialect::PostgreSql && (!server.isProxy || table.schema != u"public"))
        return {table.schema, table.name};
    return {table.name};
}

QString sampleQuery(const TableInfo &table, const ServerInfo &server, qsizetype rows)
{
    QStringList columns;
    for (const ColumnInfo &column : table.columns)
        columns.append(quoteIdentifier(column.name, server.dialect));
    return u"SELECT %1 FROM %2 LIMIT %3"_s.arg(
        columns.join(u", "_s), quoteQualifiedName(qualifiedName(table, server), server.dialect),
        QString::number(rows));
}

} // namespace Countersign
