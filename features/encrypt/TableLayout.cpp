#include "features/encrypt/TableLayout.h"

#include "features/distsql/Placement.h"
#include "features/distsql/Storage.h"
#include "server/sql/Lexer.h"
#include "server/sql/Quoting.h"

namespace Countersign::Encrypt {

namespace {

bool sameName(const QString &left, const QString &right)
{
    return left.compare(right, Qt::CaseInsensitive) == 0;
}

// A DELETE is routed to every node that takes writes, and its text ends with the physical name.
Result<QList<DataNode>> readNodes(ProxyReader &proxy, const QString &sqlTable)
{
    const QString start = u"DELETE FROM "_s;
    ASSIGN_OR_RETURN(const QList<RequestRoute> routes, DistSql::routes(proxy, start + sqlTable));
    QList<DataNode> nodes;
    for (const RequestRoute &route : routes) {
        if (!route.statement.startsWith(start))
            return Error{ErrorCode::QueryFailed,
                         u"The Proxy's route for %1 names no table."_tr.arg(sqlTable)};
        ASSIGN_OR_RETURN(const QString hint, DistSql::onStorageUnit(route.storageUnit, {}));
        nodes.append({route.storageUnit, route.statement.mid(start.size()).trimmed(), hint});
    }
    if (nodes.isEmpty())
        return Error{ErrorCode::QueryFailed, u"The Proxy routes %1 to no storage unit."_tr.arg(sqlTable)};
    std::ranges::sort(nodes, {}, &DataNode::toString);
    return nodes;
}

// MariaDB lists a default as SQL. MySQL lists its value, or marks it as an expression.
QString defaultClause(const ProxyRow &column)
{
    const QString value = column.value(u"default_value"_s);
    if (value.isNull())
        return {};
    if (column.value(u"server"_s).contains(u"MariaDB") || value.startsWith(u"CURRENT_TIMESTAMP"))
        return u" DEFAULT "_s + value;
    const bool isExpression = column.value(u"extra"_s).contains(u"DEFAULT_GENERATED");
    return u" DEFAULT "_s + (isExpression ? u'(' + value + u')' : quoteLiteral(value, Dialect::MySql));
}

StoredColumn mySqlColumn(const ProxyRow &column)
{
    const QString type = column.value(u"full_type"_s);
    const QString extra = column.value(u"extra"_s).remove(u"DEFAULT_GENERATED"_s).remove(u',').trimmed();
    QString definition = type;
    if (const QString collation = column.value(u"collated"_s); !collation.isEmpty())
        definition += u" COLLATE "_s + collation;
    definition += u" NULL"_s + defaultClause(column);
    if (!extra.isEmpty())
        definition += u' ' + extra;
    if (const QString comment = column.value(u"remark"_s); !comment.isEmpty())
        definition += u" COMMENT "_s + quoteLiteral(comment, Dialect::MySql);
    return {column.value(u"stored_name"_s), column.value(u"takes_null"_s) == u"NO", type, definition,
            extra.contains(u"on update", Qt::CaseInsensitive)};
}

// SHOW CREATE TABLE and SHOW COLUMNS are rewritten even behind the hint.
Result<> readMySqlColumns(ProxyReader &proxy, TableLayout &layout)
{
    const DataNode &node = layout.nodes.constFirst();
    const QString table = tokenize(node.sqlTable, Dialect::MySql).constLast().unquoted();
    ASSIGN_OR_RETURN(
        const ProxyRows rows,
        proxy.rows(
            u"%1SELECT column_name AS stored_name, column_type AS full_type, collation_name AS collated, "
            "is_nullable AS takes_null, column_default AS default_value, extra, column_comment AS remark, "
            "VERSION() AS server FROM information_schema.columns "
            "WHERE table_schema = DATABASE() AND table_name = %2 ORDER BY ordinal_position"_s.arg(
                node.hint, quoteLiteral(table, Dialect::MySql))));
    for (const ProxyRow &row : rows)
        layout.storedColumns.append(mySqlColumn(row));
    return {};
}

Result<> readPostgreSqlColumns(ProxyReader &proxy, TableLayout &layout)
{
    const DataNode &node = layout.nodes.constFirst();
    ASSIGN_OR_RETURN(
        const ProxyRows rows,
        proxy.rows(u"%1SELECT attname, CAST(attnotnull AS text) AS not_null FROM pg_catalog.pg_attribute "
                   "WHERE attrelid = CAST(%2 AS regclass) AND attnum > 0 AND NOT attisdropped "
                   "ORDER BY attnum"_s.arg(node.hint, quoteLiteral(node.sqlTable, Dialect::PostgreSql))));
    for (const ProxyRow &row : rows)
        layout.storedColumns.append({row.value(u"attname"_s), row.value(u"not_null"_s) == u"true"});
    return {};
}

Result<> readOtherRules(ProxyReader &proxy, TableLayout &layout)
{
    ASSIGN_OR_RETURN(const ProxyRows sharding,
                     DistSql::rowsWith(proxy, u"SHOW SHARDING TABLE RULES"_s, u"table"_s, layout.info.name));
    for (const ProxyRow &row : sharding) {
        const QString both =
            row.value(u"database_sharding_column"_s) + u',' + row.value(u"table_sharding_column"_s);
        const QStringList names = both.split(u',', Qt::SkipEmptyParts);
        for (const QString &name : names) {
            if (const ColumnInfo *column = layout.info.column(name.trimmed()))
                layout.shardingColumns.append(column->name);
        }
        layout.isAudited = !row.value(u"auditor_types"_s).isEmpty();
    }

    ASSIGN_OR_RETURN(const ProxyRows masks,
                     DistSql::rowsWith(proxy, u"SHOW MASK RULES"_s, u"table"_s, layout.info.name));
    for (const ProxyRow &row : masks)
        layout.maskedColumns.append(row.value(u"column"_s));

    ASSIGN_OR_RETURN(const ProxyRows broadcast, DistSql::rowsWith(proxy, u"SHOW BROADCAST TABLE RULES"_s,
                                                                  u"broadcast_table"_s, layout.info.name));
    layout.isBroadcast = !broadcast.isEmpty();
    return {};
}

} // namespace

QString TableLayout::quoted(const QString &name) const
{
    return quoteIdentifier(name, dialect);
}

StoredColumn TableLayout::stored(const QString &column) const
{
    const auto found = std::find_if(storedColumns.cbegin(), storedColumns.cend(),
                                    [&](const StoredColumn &each) { return sameName(each.name, column); });
    return found == storedColumns.cend() ? StoredColumn() : *found;
}

QStringList TableLayout::addressColumns() const
{
    QStringList columns = info.primaryKey + shardingColumns;
    columns.removeDuplicates();
    return columns;
}

QString TableLayout::maskedAmong(const QString &column) const
{
    const QStringList names = addressColumns() << column;
    for (const QString &name : names) {
        if (maskedColumns.contains(name, Qt::CaseInsensitive))
            return name;
    }
    return {};
}

Result<TableLayout> readLayout(ProxyReader &proxy, const TableInfo &info, const QString &sqlTable)
{
    TableLayout layout{.dialect = proxy.info().dialect, .info = info, .sqlTable = sqlTable};
    ASSIGN_OR_RETURN(layout.nodes, readNodes(proxy, sqlTable));
    RETURN_IF_ERROR(layout.dialect == Dialect::MySql ? readMySqlColumns(proxy, layout)
                                                     : readPostgreSqlColumns(proxy, layout));
    if (layout.storedColumns.isEmpty()) {
        return Error{ErrorCode::ObjectNotVisible,
                     u"Storage lists no columns for %1."_tr.arg(layout.nodes.constFirst().toString()),
                     u"Create the physical table, or let the storage unit's account see it."_tr};
    }
    RETURN_IF_ERROR(readOtherRules(proxy, layout));
    return layout;
}

bool hasColumns(ProxyReader &proxy, const TableLayout &layout, const DataNode &node,
                const QStringList &columns)
{
    QStringList quoted;
    for (const QString &column : columns)
        quoted.append(layout.quoted(column));
    return proxy.rows(u"%1SELECT %2 FROM %3 WHERE 1 = 0"_s.arg(node.hint, quoted.join(u", "), node.sqlTable))
        .ok();
}

Result<bool> readsFrom(ProxyReader &proxy, const TableLayout &layout, const QString &logicalColumn,
                       const QString &physicalColumn)
{
    ASSIGN_OR_RETURN(
        const QList<RequestRoute> routes,
        DistSql::routes(proxy, u"SELECT %1 FROM %2"_s.arg(layout.quoted(logicalColumn), layout.sqlTable)));
    const QString rewritten = routes.value(0).statement;
    return sameName(tokenize(rewritten, layout.dialect).value(1).unquoted(), physicalColumn);
}

Result<qint64> countStored(ProxyReader &proxy, const TableLayout &layout, const QString &condition)
{
    qint64 total = 0;
    for (const DataNode &node : layout.nodes) {
        ASSIGN_OR_RETURN(const qint64 rows, DistSql::count(proxy, u"%1SELECT COUNT(*) FROM %2 WHERE %3"_s.arg(
                                                                      node.hint, node.sqlTable, condition)));
        total += rows;
        if (layout.isBroadcast)
            break;
    }
    return total;
}

} // namespace Countersign::Encrypt
