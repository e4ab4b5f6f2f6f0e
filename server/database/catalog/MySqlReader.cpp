#include "server/database/catalog/CatalogReader.h"
#include "server/database/catalog/ColumnTypes.h"

#include <algorithm>

namespace Countersign {

namespace {

// Given both a schema and a table name, the server opens that table alone. A join would open them all,
// hence one query for each part.
class MySqlReader final : public CatalogReader
{
public:
    using CatalogReader::CatalogReader;

    Result<QList<TableSummary>> tables(const QString &) override { return summaries(Detail::Full); }

    Result<QList<TableSummary>> tableNames(const QString &) override
    {
        return summaries(Detail::NameAndKind);
    }

    Result<std::optional<TableInfo>> table(const QString &, const QString &name) override
    {
        // No name holds a character beyond U+FFFF, and comparing with one is an error.
        if (std::any_of(name.cbegin(), name.cend(), [](QChar unit) { return unit.isSurrogate(); }))
            return std::nullopt;
        ASSIGN_OR_RETURN(const QList<TableSummary> found,
                         summaries(Detail::Full, u" AND TABLE_NAME = ?"_s, {name}));
        if (found.isEmpty())
            return std::nullopt;
        TableInfo table{found.first()};
        ASSIGN_OR_RETURN(table.columns, columns(table.name));
        if (table.kind == TableKind::View)
            return table;

        ASSIGN_OR_RETURN(const Rows indexes,
                         read(u"SELECT INDEX_NAME, COLUMN_NAME, NON_UNIQUE = 0, INDEX_NAME = 'PRIMARY' "
                              "FROM information_schema.STATISTICS "
                              "WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = ? "
                              "ORDER BY INDEX_NAME, SEQ_IN_INDEX"_s,
                              {table.name}));
        ASSIGN_OR_RETURN(
            const Rows keys,
            read(u"SELECT CONSTRAINT_NAME, COLUMN_NAME, NULLIF(REFERENCED_TABLE_SCHEMA, DATABASE()), "
                 "REFERENCED_TABLE_NAME, REFERENCED_COLUMN_NAME "
                 "FROM information_schema.KEY_COLUMN_USAGE "
                 "WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = ? "
                 "AND REFERENCED_TABLE_NAME IS NOT NULL ORDER BY CONSTRAINT_NAME, ORDINAL_POSITION"_s,
                 {table.name}));
        table.indexes = indexesOf(indexes);
        table.foreignKeys = foreignKeysOf(keys);
        return table;
    }

    Result<QList<MemberName>> members(const QString &, MemberKind kind) override
    {
        ASSIGN_OR_RETURN(const Rows rows,
                         read(kind == MemberKind::Column
                                  ? u"SELECT TABLE_NAME, COLUMN_NAME FROM information_schema.COLUMNS "
                                    "WHERE TABLE_SCHEMA = DATABASE()"_s
                                  : u"SELECT TABLE_NAME, INDEX_NAME FROM information_schema.STATISTICS "
                                    "WHERE TABLE_SCHEMA = DATABASE() AND SEQ_IN_INDEX = 1"_s));
        return memberNames(rows);
    }

    Result<QList<SequenceInfo>> sequences(const QString &) override
    {
        ASSIGN_OR_RETURN(const Rows rows,
                         read(u"SELECT TABLE_NAME FROM information_schema.TABLES "
                              "WHERE TABLE_SCHEMA = DATABASE() AND TABLE_TYPE = 'SEQUENCE'"_s));
        QList<SequenceInfo> found;
        for (const Row &row : rows)
            found.append({.name = row.text(0)});
        return found;
    }

private:
    enum class Detail { NameAndKind, Full };

    Result<QList<TableSummary>> summaries(Detail detail, const QString &condition = {},
                                          const QVariantList &parameters = {})
    {
        const QString details = detail == Detail::Full ? u"TABLE_COMMENT, TABLE_ROWS"_s : u"'', NULL"_s;
        ASSIGN_OR_RETURN(const Rows rows,
                         read(u"SELECT TABLE_NAME, TABLE_TYPE, %1 "
                              "FROM information_schema.TABLES "
                              "WHERE TABLE_SCHEMA = DATABASE() AND TABLE_TYPE <> 'SEQUENCE'"_s.arg(details)
                                  + condition,
                              parameters));
        QList<TableSummary> found;
        for (const Row &row : rows) {
            if (row.text(1).endsWith(u"VIEW"))
                found.append({.name = row.text(0), .kind = TableKind::View});
            else
                found.append({{}, row.text(0), TableKind::Table, row.text(2), row.value(3).toInteger()});
        }
        return found;
    }

    Result<QList<ColumnInfo>> columns(const QString &table)
    {
        ASSIGN_OR_RETURN(
            const Rows rows,
            read(u"SELECT COLUMN_NAME, COLUMN_TYPE, IS_NULLABLE, COLUMN_DEFAULT, COLLATION_NAME, "
                 "COLUMN_COMMENT, EXTRA FROM information_schema.COLUMNS "
                 "WHERE TABLE_SCHEMA = DATABASE() AND TABLE_NAME = ? ORDER BY ORDINAL_POSITION"_s,
                 {table}));
        QList<ColumnInfo> found;
        for (const Row &row : rows) {
            ColumnInfo column{.name = row.text(0)};
            setDeclaredType(column, row.text(1), Dialect::MySql);
            column.nullable = row.value(2).toBool();
            // MariaDB quotes text defaults, and spells no default as a bare NULL.
            if (!row.value(3).isNull() && !(server().isMariaDb() && row.text(3) == u"NULL"))
                column.defaultValue = row.text(3);
            column.collation = row.text(4);
            column.comment = row.text(5);
            column.generated = isGeneratedInMySql(row.text(6));
            found.append(column);
        }
        return found;
    }
};

} // namespace

std::unique_ptr<CatalogReader> makeMySqlReader(Connection &connection, const CancelToken &cancel)
{
    return std::make_unique<MySqlReader>(connection, cancel);
}

} // namespace Countersign
