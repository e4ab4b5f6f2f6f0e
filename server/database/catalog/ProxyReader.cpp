#include "server/database/catalog/CatalogReader.h"
#include "server/database/catalog/ColumnTypes.h"
#include "server/database/catalog/LogicalTables.h"
#include "server/sql/Quoting.h"

#include <QRegularExpression>

namespace Countersign {

namespace {

// A Proxy's information_schema is empty or shows physical tables, so the names come from DistSQL.
// Declared types, defaults and comments are then added from storage, as far as the Proxy lets us ask.
class ProxyReader final : public CatalogReader
{
public:
    using CatalogReader::CatalogReader;

    Result<QStringList> schemas() override
    {
        if (!isPostgres())
            return QStringList();
        QStringList names{u"public"_s};
        ASSIGN_OR_RETURN(const Rows singles, readIfAllowed(u"SHOW SINGLE TABLES"_s));
        for (const Row &row : singles)
            names.append(row.text(u"schema_name"));
        names.removeAll(QString());
        names.removeDuplicates();
        return names;
    }

    Result<QString> defaultSchema() override { return isPostgres() ? u"public"_s : QString(); }
    Result<QList<SequenceInfo>> sequences(const QString &) override { return QList<SequenceInfo>(); }

    Result<QList<TableSummary>> tables(const QString &schema) override
    {
        if (!isDefaultSchema(schema))
            return listInStorage(schema, &TableSummary::name,
                                 [&](CatalogReader &unit) { return unit.tables(schema); });
        ASSIGN_OR_RETURN(QList<TableSummary> found, summaries({}));
        if (!isPostgres())
            RETURN_IF_ERROR(unlessRefused(addMySqlStatuses(found, {})));
        return found;
    }

    Result<std::optional<TableInfo>> table(const QString &schema, const QString &name) override
    {
        const Result<QString> quoted = quoteDistSqlIdentifier(name);
        if (!quoted)
            return std::nullopt;
        ASSIGN_OR_RETURN(LogicalTables found, isDefaultSchema(schema) ? describeOne(name, *quoted)
                                                                      : describeInStorage(schema, name));
        if (found.isEmpty())
            return std::nullopt;
        ASSIGN_OR_RETURN(const Rows rules, readIfAllowed(u"SHOW ENCRYPT TABLE RULE "_s + *quoted));
        TableInfo table = *found.cbegin();
        foldEncryptedColumns(rules, table);
        if (isDefaultSchema(schema)) {
            RETURN_IF_ERROR(unlessRefused(isPostgres() ? addPostgresDetails(table) : addMySqlDetails(table)));
            foldEncryptedColumns(rules, table); // storage has named its indexes' columns
        }
        return table;
    }

    Result<QList<MemberName>> members(const QString &schema, MemberKind kind) override
    {
        ASSIGN_OR_RETURN(LogicalTables described,
                         isDefaultSchema(schema) ? describeAll() : membersInStorage(schema, kind));
        ASSIGN_OR_RETURN(const Rows rules, readIfAllowed(u"SHOW ENCRYPT RULES"_s));

        QList<MemberName> found;
        for (TableInfo &table : described) {
            foldEncryptedColumns(rules, table);
            if (kind == MemberKind::Column) {
                for (const ColumnInfo &column : std::as_const(table.columns))
                    found.append({table.name, column.name});
            } else {
                for (const IndexInfo &index : std::as_const(table.indexes))
                    found.append({table.name, index.name});
            }
        }
        return found;
    }

private:
    bool isPostgres() const { return server().dialect == Dialect::PostgreSql; }
    // DistSQL describes no other.
    bool isDefaultSchema(const QString &schema) const { return !isPostgres() || schema == u"public"; }

    // For what only refines an answer: a statement that this Proxy or account cannot run is no failure.
    static Result<> unlessRefused(const Result<> &result)
    {
        const QList<ErrorCode> fatal{ErrorCode::Cancelled, ErrorCode::ExecutionTimeout,
                                     ErrorCode::ConnectionInterrupted};
        return !result && fatal.contains(result.error().code) ? result : Result<>();
    }

    Result<Rows> readIfAllowed(const QString &sql)
    {
        const Result<Rows> rows = read(sql);
        if (!rows)
            RETURN_IF_ERROR(unlessRefused(rows.error()));
        return rows.valueOr({});
    }

    // It matches that name and its shards, among others, and needs no escapes.
    static QString likeFilter(QString name)
    {
        static const QRegularExpression special(uR"([^\w]+)"_s);
        return u" LIKE '%1%'"_s.arg(name.replace(special, u"%"_s));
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

    // The list decides whether that spelling exists, since SHOW TABLE METADATA may echo any that it is given.
    Result<LogicalTables> describeOne(const QString &name, const QString &quotedName)
    {
        ASSIGN_OR_RETURN(const QList<TableSummary> similar, summaries(likeFilter(name)));
        const auto listed = std::find_if(similar.cbegin(), similar.cend(),
                                         [&name](const TableSummary &each) { return each.name == name; });
        if (listed == similar.cend())
            return LogicalTables();
        ASSIGN_OR_RETURN(LogicalTables found, describe({quotedName}));
        for (TableInfo &table : found)
            table.kind = listed->kind;
        return found;
    }

    Result<LogicalTables> describeAll()
    {
        ASSIGN_OR_RETURN(const QList<TableSummary> all, summaries({}));
        QStringList names;
        for (const TableSummary &each : all) {
            if (const Result<QString> quoted = quoteDistSqlIdentifier(each.name))
                names.append(*quoted);
        }
        return describe(names);
    }

    std::unique_ptr<CatalogReader> storageReader(const QString &unit) const
    {
        std::unique_ptr<CatalogReader> storage = makePostgreSqlReader(connection(), cancel());
        storage->routeToStorageUnit(unit);
        return storage;
    }

    // The single tables of a schema, by storage unit. Before 5.5.4 a Proxy does not tell their schema.
    Result<QMap<QString, QSet<QString>>> singleTablesIn(const QString &schema)
    {
        ASSIGN_OR_RETURN(const Rows rows, read(u"SHOW SINGLE TABLES"_s));
        QMap<QString, QSet<QString>> byUnit;
        for (const Row &row : rows) {
            if (row.text(u"schema_name") == schema)
                byUnit[row.text(u"storage_unit_name")].insert(row.text(u"table_name"));
        }
        return byUnit;
    }

    // What the storage units list in a schema, less the tables that the Proxy does not serve from them.
    template<typename Item, typename List>
    Result<QList<Item>> listInStorage(const QString &schema, QString Item::*table, const List &list)
    {
        ASSIGN_OR_RETURN(const auto byUnit, singleTablesIn(schema));
        QList<Item> found;
        for (auto unit = byUnit.cbegin(); unit != byUnit.cend(); ++unit) {
            ASSIGN_OR_RETURN(QList<Item> items, list(*storageReader(unit.key())));
            items.removeIf([&](const Item &item) { return !unit->contains(item.*table); });
            found.append(items);
        }
        return found;
    }

    Result<LogicalTables> describeInStorage(const QString &schema, const QString &name)
    {
        ASSIGN_OR_RETURN(const auto byUnit, singleTablesIn(schema));
        LogicalTables found;
        for (auto unit = byUnit.cbegin(); unit != byUnit.cend(); ++unit) {
            if (!unit->contains(name))
                continue;
            ASSIGN_OR_RETURN(const std::optional<TableInfo> stored,
                             storageReader(unit.key())->table(schema, name));
            if (stored)
                found.insert(name, *stored);
        }
        return found;
    }

    Result<LogicalTables> membersInStorage(const QString &schema, MemberKind kind)
    {
        ASSIGN_OR_RETURN(const QList<MemberName> members,
                         listInStorage(schema, &MemberName::table,
                                       [&](CatalogReader &unit) { return unit.members(schema, kind); }));
        LogicalTables found;
        for (const MemberName &member : members) {
            TableInfo &table = found[member.table];
            table.name = member.table;
            if (kind == MemberKind::Column)
                table.columns.append({.name = member.name});
            else
                table.indexes.append({.name = member.name});
        }
        return found;
    }

    Result<> addMySqlDetails(TableInfo &table)
    {
        const QString quoted = quoteIdentifier(table.name, Dialect::MySql);
        ASSIGN_OR_RETURN(const Rows columns, read(u"SHOW FULL COLUMNS FROM "_s + quoted));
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

        ASSIGN_OR_RETURN(const Rows indexes, read(u"SHOW INDEX FROM "_s + quoted));
        stored.name = table.name;
        stored.indexes = shownIndexes(indexes);
        adoptStoredIndexes(stored, table);

        QList<TableSummary> summary{table};
        RETURN_IF_ERROR(addMySqlStatuses(summary, likeFilter(table.name)));
        static_cast<TableSummary &>(table) = summary.constFirst();

        ASSIGN_OR_RETURN(const Rows definition, read(u"SHOW CREATE TABLE "_s + quoted));
        for (const Row &row : definition)
            table.foreignKeys = foreignKeysInDefinition(row.text(1));
        return {};
    }

    // The Proxy adds the rows of a table's shards up.
    Result<> addMySqlStatuses(QList<TableSummary> &tables, const QString &filter)
    {
        ASSIGN_OR_RETURN(const Rows rows, read(u"SHOW TABLE STATUS"_s + filter));
        QHash<QString, const Row *> statuses;
        for (const Row &row : rows)
            statuses.insert(row.text(u"Name"), &row);
        for (TableSummary &table : tables) {
            if (const Row *status = statuses.value(table.name); status && table.kind == TableKind::Table) {
                table.comment = status->text(u"Comment");
                table.estimatedRows = status->value(u"Rows").toInteger();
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
        ASSIGN_OR_RETURN(const std::optional<TableInfo> stored,
                         storageReader(route.text(0))->table(u"public"_s, storedName));
        if (!stored)
            return {};
        adoptStoredColumns(*stored, table);
        adoptStoredIndexes(*stored, table);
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
