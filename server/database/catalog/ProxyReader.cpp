#include "server/database/catalog/CatalogReader.h"
#include "server/database/catalog/ColumnTypes.h"
#include "server/sql/Quoting.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

#include <algorithm>

namespace Countersign {

namespace {

using LogicalTables = QHash<QString, TableInfo>;

ColumnInfo logicalColumn(const QJsonObject &description)
{
    ColumnInfo column{.name = description.value(u"name").toString()};
    setJdbcType(column, description.value(u"dataType").toInt());
    column.nullable = description.value(u"nullable").toBool(true);
    column.primaryKey = description.value(u"primaryKey").toBool();
    column.generated = description.value(u"generated").toBool();
    return column;
}

IndexInfo logicalIndex(const QString &table, const QJsonObject &description)
{
    // An index that PostgreSQL named itself carries its shard's number: orders_0_pkey.
    static const QRegularExpression shardSuffix(uR"(^_\d+(_(\w+_)?(pkey|key|idx))$)"_s);
    IndexInfo index{.name = description.value(u"name").toString(),
                    .unique = description.value(u"unique").toBool()};
    const QRegularExpressionMatch match = shardSuffix.match(index.name.mid(table.size()));
    if (index.name.startsWith(table) && match.hasMatch())
        index.name = table + match.captured(1);
    index.primary = index.unique && (index.name == u"PRIMARY" || index.name.endsWith(u"_pkey"));
    const QJsonArray columns = description.value(u"columns").toArray();
    for (const auto &column : columns)
        index.columns.append(column.toString());
    return index;
}

// Takes in a row of SHOW TABLE METADATA.
void addLogicalMember(const Row &row, LogicalTables &tables)
{
    const QString name = row.text(u"table_name");
    const QJsonObject description = QJsonDocument::fromJson(row.value(u"value").bytes()).object();
    TableInfo &table = tables[name];
    table.name = name;
    if (row.text(u"type") == u"INDEX") {
        const IndexInfo index = logicalIndex(name, description);
        if (!table.index(index.name))
            table.indexes.append(index);
    } else if (description.value(u"visible").toBool(true)) {
        table.columns.append(logicalColumn(description));
        if (table.columns.constLast().primaryKey)
            table.primaryKey.append(table.columns.constLast().name);
    }
}

// A Standalone Proxy lists the columns behind an encrypted one until it next reloads the table.
void foldDerivedColumn(const QString &derived, const QString &logical, TableInfo &table)
{
    if (derived.isEmpty() || derived.compare(logical, Qt::CaseInsensitive) == 0)
        return;
    const auto isDerived = [&derived](const QString &name) {
        return name.compare(derived, Qt::CaseInsensitive) == 0;
    };
    for (ColumnInfo &column : table.columns) {
        if (isDerived(column.name) && !table.column(logical))
            column.name = logical;
    }
    table.columns.removeIf([&isDerived](const ColumnInfo &column) { return isDerived(column.name); });
    for (IndexInfo &index : table.indexes)
        std::replace_if(index.columns.begin(), index.columns.end(), isDerived, logical);
}

// Keeps the logical column's name and place, and takes the rest from the stored one.
void adoptStoredColumns(const TableInfo &stored, TableInfo &table)
{
    for (ColumnInfo &column : table.columns) {
        if (const ColumnInfo *source = stored.column(column.name)) {
            const QString name = column.name;
            column = *source;
            column.name = name;
        }
    }
}

// A Proxy's information_schema is empty or shows physical tables, so the names come from DistSQL.
// Declared types, defaults and comments are then added from storage, as far as the Proxy lets us ask.
class ProxyReader final : public CatalogReader
{
public:
    using CatalogReader::CatalogReader;

    // DistSQL shows the default schema only.
    Result<QStringList> schemas() override { return isPostgres() ? QStringList{u"public"_s} : QStringList(); }
    Result<QString> defaultSchema() override { return isPostgres() ? u"public"_s : QString(); }
    Result<QList<SequenceInfo>> sequences(const QString &) override { return QList<SequenceInfo>(); }

    Result<QList<TableSummary>> tables(const QString &schema) override
    {
        return hasSchema(schema) ? summaries({}) : QList<TableSummary>();
    }

    Result<std::optional<TableInfo>> table(const QString &schema, const QString &name) override
    {
        const Result<QString> quoted = quoteDistSqlIdentifier(name);
        if (!quoted || !hasSchema(schema))
            return std::nullopt;
        ASSIGN_OR_RETURN(LogicalTables found, describe({*quoted}));
        if (found.isEmpty())
            return std::nullopt;
        RETURN_IF_ERROR(foldEncryptedColumns(u"SHOW ENCRYPT TABLE RULE "_s + *quoted, found));
        TableInfo table = *found.cbegin();

        static const QRegularExpression special(uR"([^\w])"_s);
        const QString pattern = QString(table.name).replace(special, u"%"_s);
        ASSIGN_OR_RETURN(const QList<TableSummary> similar, summaries(u" LIKE '%1'"_s.arg(pattern)));
        for (const TableSummary &each : similar) {
            if (each.name == table.name)
                table.kind = each.kind;
        }
        RETURN_IF_ERROR(
            unlessRefused(isPostgres() ? addPostgresDetails(table) : addMySqlDetails(table, pattern)));
        return table;
    }

    Result<QList<MemberName>> members(const QString &schema, MemberKind kind) override
    {
        ASSIGN_OR_RETURN(const QList<TableSummary> all, tables(schema));
        QStringList names;
        for (const TableSummary &each : all) {
            if (const Result<QString> quoted = quoteDistSqlIdentifier(each.name))
                names.append(*quoted);
        }
        ASSIGN_OR_RETURN(LogicalTables described, describe(names));
        RETURN_IF_ERROR(foldEncryptedColumns(u"SHOW ENCRYPT RULES"_s, described));

        QList<MemberName> found;
        for (const TableInfo &table : std::as_const(described)) {
            if (kind == MemberKind::Column) {
                for (const ColumnInfo &column : table.columns)
                    found.append({table.name, column.name});
            } else {
                for (const IndexInfo &index : table.indexes)
                    found.append({table.name, index.name});
            }
        }
        return found;
    }

private:
    bool isPostgres() const { return server().dialect == Dialect::PostgreSql; }
    bool hasSchema(const QString &schema) const { return !isPostgres() || schema == u"public"; }

    // For what only refines an answer: a statement that this Proxy or account cannot run is no failure.
    static Result<> unlessRefused(const Result<> &result)
    {
        const QList<ErrorCode> fatal{ErrorCode::Cancelled, ErrorCode::ExecutionTimeout,
                                     ErrorCode::ConnectionInterrupted};
        return !result && fatal.contains(result.error().code) ? result : Result<>();
    }

    Result<QList<TableSummary>> summaries(const QString &filter)
    {
        ASSIGN_OR_RETURN(const Rows rows, read(u"SHOW FULL LOGICAL TABLES"_s + filter));
        QList<TableSummary> found;
        for (const Row &row : rows) {
            if (!row.text(0).isEmpty())
                found.append({{}, row.text(0), row.text(1) == u"VIEW" ? TableKind::View : TableKind::Table});
        }
        return found;
    }

    Result<LogicalTables> describe(const QStringList &quotedNames)
    {
        constexpr qsizetype batchSize = 200;
        LogicalTables found;
        for (qsizetype first = 0; first < quotedNames.size(); first += batchSize) {
            ASSIGN_OR_RETURN(const Rows rows, read(u"SHOW TABLE METADATA "_s
                                                   + quotedNames.mid(first, batchSize).join(u", "_s)));
            for (const Row &row : rows) {
                if (!row.text(u"table_name").isEmpty())
                    addLogicalMember(row, found);
            }
        }
        return found;
    }

    // These rows also hold keys, which go no further.
    Result<> foldEncryptedColumns(const QString &showRules, LogicalTables &tables)
    {
        const Result<Rows> rules = read(showRules);
        if (!rules)
            return unlessRefused(rules.error());
        for (const Row &rule : *rules) {
            for (TableInfo &table : tables) {
                if (table.name.compare(rule.text(u"table"), Qt::CaseInsensitive) != 0)
                    continue;
                for (const auto *role : {u"cipher_column", u"assisted_query_column", u"like_query_column"})
                    foldDerivedColumn(rule.text(QStringView(role)), rule.text(u"logic_column"), table);
            }
        }
        return {};
    }

    Result<> addMySqlDetails(TableInfo &table, const QString &pattern)
    {
        ASSIGN_OR_RETURN(const Rows columns,
                         read(u"SHOW FULL COLUMNS FROM "_s + quoteIdentifier(table.name, Dialect::MySql)));
        TableInfo stored;
        for (const Row &row : columns) {
            ColumnInfo column{.name = row.text(u"Field")};
            setDeclaredType(column, row.text(u"Type"), Dialect::MySql);
            column.nullable = row.value(u"Null").toBool();
            if (!row.value(u"Default").isNull())
                column.defaultValue = row.text(u"Default");
            column.collation = row.text(u"Collation");
            column.comment = row.text(u"Comment");
            column.generated = isGeneratedInMySql(row.text(u"Extra"));
            stored.columns.append(column);
        }
        adoptStoredColumns(stored, table);
        if (table.kind == TableKind::View)
            return {};

        // Storage matches the pattern against the shards' names, and the Proxy adds their rows up.
        ASSIGN_OR_RETURN(const Rows statuses, read(u"SHOW TABLE STATUS LIKE '"_s + pattern + u"%'"_s));
        for (const Row &row : statuses) {
            if (row.text(u"Name") == table.name) {
                table.comment = row.text(u"Comment");
                table.estimatedRows = row.value(u"Rows").toInteger();
            }
        }
        return {};
    }

    Result<> addPostgresDetails(TableInfo &table)
    {
        static const QRegularExpression source(uR"re(FROM "((?:[^"]|"")+)")re"_s);
        ASSIGN_OR_RETURN(const Rows routes, read(u"PREVIEW SELECT 1 FROM "_s
                                                 + quoteIdentifier(table.name, Dialect::PostgreSql)));
        if (routes.isEmpty())
            return {};
        const Row &route = routes.rows.first();
        const QString storedName = source.match(route.text(1)).captured(1).replace(u"\"\""_s, u"\""_s);
        const std::unique_ptr<CatalogReader> storage = makePostgreSqlReader(connection(), cancel());
        storage->routeToStorageUnit(route.text(0));
        ASSIGN_OR_RETURN(const std::optional<TableInfo> stored, storage->table(u"public"_s, storedName));
        if (!stored)
            return {};
        adoptStoredColumns(*stored, table);
        table.comment = stored->comment;
        // One shard's rows and keys say little about the whole table.
        if (routes.rows.size() == 1 && storedName == table.name) {
            table.estimatedRows = stored->estimatedRows;
            table.foreignKeys = stored->foreignKeys;
        }
        return {};
    }
};

} // namespace

std::unique_ptr<CatalogReader> makeProxyReader(Connection &connection, const CancelToken &cancel)
{
    return std::make_unique<ProxyReader>(connection, cancel);
}

} // namespace Countersign
