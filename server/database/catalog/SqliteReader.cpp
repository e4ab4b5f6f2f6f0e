#include "server/database/catalog/CatalogReader.h"
#include "server/database/catalog/ColumnTypes.h"

#include <QMap>

namespace Countersign {

namespace {

class SqliteReader final : public CatalogReader
{
public:
    using CatalogReader::CatalogReader;

    Result<QList<TableSummary>> tables(const QString &) override { return summaries({}); }

    Result<std::optional<TableInfo>> table(const QString &, const QString &name) override
    {
        ASSIGN_OR_RETURN(const QList<TableSummary> found, summaries(name));
        if (found.isEmpty())
            return std::nullopt;
        TableInfo table{found.first()};
        RETURN_IF_ERROR(readColumns(table));
        ASSIGN_OR_RETURN(const Rows indexes, read(u"SELECT l.name, i.name, l.\"unique\", l.origin = 'pk' "
                                                  "FROM pragma_index_list(?) l, pragma_index_info(l.name) i "
                                                  "ORDER BY l.name, i.seqno"_s,
                                                  {name}));
        // Keys have no names, and one that lists no columns refers to the primary key.
        ASSIGN_OR_RETURN(const Rows keys,
                         read(u"SELECT 'fk_' || k.id, k.\"from\", NULL, k.\"table\", COALESCE(k.\"to\", "
                              "(SELECT name FROM pragma_table_info(k.\"table\") WHERE pk = k.seq + 1)) "
                              "FROM pragma_foreign_key_list(?) k ORDER BY k.id, k.seq"_s,
                              {name}));
        table.indexes = indexesOf(indexes);
        table.foreignKeys = foreignKeysOf(keys);
        return table;
    }

    Result<QList<MemberName>> members(const QString &, MemberKind kind) override
    {
        if (kind == MemberKind::Index) {
            ASSIGN_OR_RETURN(const Rows rows,
                             read(u"SELECT tbl_name, name FROM sqlite_master WHERE type = 'index'"_s));
            return memberNames(rows);
        }
        const QString selectColumns =
            u"SELECT m.name, c.name FROM sqlite_master m, pragma_table_xinfo(m.name) c "
            "WHERE c.hidden <> 1 AND m.type IN ('table', 'view') AND "_s;
        ASSIGN_OR_RETURN(const Rows stored, read(selectColumns + u"m.rootpage > 0"_s));
        QList<MemberName> found = memberNames(stored);

        // A view or virtual table whose base is gone cannot be described, and must not hide the rest.
        ASSIGN_OR_RETURN(const Rows derived, read(u"SELECT name FROM sqlite_master "
                                                  "WHERE type IN ('table', 'view') AND rootpage = 0"_s));
        for (const Row &row : derived) {
            const Result<Rows> columns = read(selectColumns + u"m.name = ?"_s, {row.text(0)});
            if (columns)
                found.append(memberNames(*columns));
            else if (columns.error().code == ErrorCode::Cancelled)
                return columns.error();
        }
        return found;
    }

    Result<QList<SequenceInfo>> sequences(const QString &) override { return QList<SequenceInfo>(); }

private:
    // Of one table, or of all when the name is null.
    Result<QList<TableSummary>> summaries(const QString &name)
    {
        ASSIGN_OR_RETURN(const Rows statistics,
                         read(u"SELECT 1 FROM sqlite_master WHERE name = 'sqlite_stat1'"_s));
        const QString estimates = statistics.isEmpty()
                                      ? u"SELECT NULL AS tbl, NULL AS estimate"_s
                                      : u"SELECT tbl, max(CAST(stat AS INTEGER)) AS estimate "
                                        "FROM sqlite_stat1 GROUP BY tbl"_s;
        ASSIGN_OR_RETURN(
            const Rows rows,
            read(u"SELECT m.name, m.type = 'view', s.estimate FROM sqlite_master m "
                 "LEFT JOIN (%1) s ON s.tbl = m.name WHERE m.type IN ('table', 'view') "
                 "AND m.name NOT GLOB 'sqlite_*' AND m.name = COALESCE(?, m.name)"_s.arg(estimates),
                 {name}));
        QList<TableSummary> found;
        for (const Row &row : rows) {
            const TableKind kind = row.value(1).toBool() ? TableKind::View : TableKind::Table;
            found.append({{}, row.text(0), kind, {}, row.value(2).toInteger()});
        }
        return found;
    }

    Result<> readColumns(TableInfo &table)
    {
        ASSIGN_OR_RETURN(const Rows rows, read(u"SELECT name, type, \"notnull\", dflt_value, pk, hidden > 1 "
                                               "FROM pragma_table_xinfo(?) WHERE hidden <> 1 ORDER BY cid"_s,
                                               {table.name}));
        QMap<qint64, QString> keyColumns;
        for (const Row &row : rows) {
            ColumnInfo column{.name = row.text(0)};
            setDeclaredType(column, row.text(1), Dialect::Sqlite);
            column.nullable = !row.value(2).toBool();
            if (!row.value(3).isNull())
                column.defaultValue = row.text(3);
            column.generated = row.value(5).toBool();
            table.columns.append(column);
            if (const qint64 place = row.value(4).toInteger().value_or(0); place > 0)
                keyColumns.insert(place, column.name);
        }
        table.primaryKey = keyColumns.values();

        // A lone INTEGER key is the row id, which is filled in and never NULL.
        for (ColumnInfo &column : table.columns) {
            if (table.primaryKey == QStringList{column.name} && column.type.toUpper() == u"INTEGER") {
                column.generated = true;
                column.nullable = false;
            }
        }
        return {};
    }
};

} // namespace

std::unique_ptr<CatalogReader> makeSqliteReader(Connection &connection, const CancelToken &cancel)
{
    return std::make_unique<SqliteReader>(connection, cancel);
}

} // namespace Countersign
