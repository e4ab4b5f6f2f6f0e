#include "server/database/catalog/CatalogReader.h"
#include "server/database/catalog/ColumnTypes.h"

namespace Countersign {

namespace {

// The queries keep to what PostgreSQL 9.2 knows, since openGauss descends from it. Each column of
// theirs has a name of its own, since a Proxy merges catalog columns that share one.
class PostgreSqlReader final : public CatalogReader
{
public:
    using CatalogReader::CatalogReader;

    Result<QStringList> schemas() override
    {
        ASSIGN_OR_RETURN(
            const Rows rows,
            read(u"SELECT nspname FROM pg_catalog.pg_namespace WHERE nspname !~ '^pg_' "
                 "AND nspname <> 'information_schema' AND has_schema_privilege(oid, 'USAGE')"_s));
        QStringList names;
        for (const Row &row : rows)
            names.append(row.text(0));
        return names;
    }

    Result<QString> defaultSchema() override
    {
        ASSIGN_OR_RETURN(const Rows rows, read(u"SELECT COALESCE(current_schema(), 'public')"_s));
        return rows.scalar().text();
    }

    Result<QList<TableSummary>> tables(const QString &schema) override
    {
        ASSIGN_OR_RETURN(const Rows rows, read(selectRelations(), {schema}));
        QList<TableSummary> found;
        for (const Row &row : rows)
            found.append(summaryOf(row));
        return found;
    }

    Result<std::optional<TableInfo>> table(const QString &schema, const QString &name) override
    {
        // The query for foreign keys is slow to plan, so this one asks whether there are any.
        const QString sql =
            selectRelations(u", c.oid::bigint, EXISTS (SELECT 1 FROM pg_catalog.pg_constraint "
                            "WHERE conrelid = c.oid AND contype = 'f') AS refers"_s)
            + u" AND c.relname = ?"_s;
        ASSIGN_OR_RETURN(const Rows rows, read(sql, {schema, name}));
        if (rows.isEmpty())
            return std::nullopt;
        const Row &relation = rows.rows.first();
        const QString oid = QString::number(relation.value(4).toInteger().value_or(0));
        TableInfo table{summaryOf(relation)};
        ASSIGN_OR_RETURN(table.columns, columns(oid));
        if (table.kind == TableKind::View)
            return table;
        ASSIGN_OR_RETURN(table.indexes, indexes(oid));
        if (relation.value(5).toBool()) {
            ASSIGN_OR_RETURN(table.foreignKeys, foreignKeys(oid));
        }
        return table;
    }

    Result<QList<MemberName>> members(const QString &schema, MemberKind kind) override
    {
        const QString sql = kind == MemberKind::Column
                                ? u"SELECT c.relname, a.attname FROM pg_catalog.pg_class c "
                                  "JOIN pg_catalog.pg_attribute a ON a.attrelid = c.oid "
                                  "WHERE a.attnum > 0 AND NOT a.attisdropped AND "_s
                                : u"SELECT c.relname, i.relname AS member FROM pg_catalog.pg_class c "
                                  "JOIN pg_catalog.pg_index x ON x.indrelid = c.oid "
                                  "JOIN pg_catalog.pg_class i ON i.oid = x.indexrelid WHERE "_s;
        ASSIGN_OR_RETURN(const Rows rows, read(sql + isTableOrView() + inSchema(), {schema}));
        return memberNames(rows);
    }

    Result<QList<SequenceInfo>> sequences(const QString &schema) override
    {
        const QString sql = since(10) ? u"SELECT c.relname, format_type(s.seqtypid, NULL), s.seqstart, "
                                        "s.seqincrement FROM pg_catalog.pg_class c "
                                        "JOIN pg_catalog.pg_sequence s ON s.seqrelid = c.oid"_s
                                      : u"SELECT c.relname FROM pg_catalog.pg_class c"_s;
        ASSIGN_OR_RETURN(const Rows rows, read(sql + u" WHERE c.relkind = 'S'"_s + inSchema(), {schema}));
        QList<SequenceInfo> found;
        for (const Row &row : rows)
            found.append({schema, row.text(0), row.text(1), row.text(2), row.text(3)});
        return found;
    }

private:
    bool since(int majorVersion) const { return server().number.majorVersion() >= majorVersion; }

    static QString isTableOrView() { return u"c.relkind IN ('r', 'p', 'f', 'v', 'm')"_s; }

    static QString inSchema()
    {
        return u" AND c.relnamespace = (SELECT oid FROM pg_catalog.pg_namespace WHERE nspname = ? "
               "AND nspname !~ '^pg_' AND nspname <> 'information_schema' "
               "AND has_schema_privilege(oid, 'USAGE'))"_s;
    }

    // What obj_description() and col_description() do, without planning their bodies at each call.
    static QString commentOn(const QString &relation, const QString &column)
    {
        return u"(SELECT description FROM pg_catalog.pg_description WHERE objoid = %1 AND objsubid = %2 "
               "AND classoid = 'pg_catalog.pg_class'::regclass)"_s.arg(relation, column);
    }

    static QString selectRelations(const QString &moreColumns = {})
    {
        return u"SELECT c.relname, c.relkind IN ('v', 'm') AS is_view, %1, c.reltuples::bigint%2 "
               "FROM pg_catalog.pg_class c WHERE "_s.arg(commentOn(u"c.oid"_s, u"0"_s), moreColumns)
               + isTableOrView() + inSchema();
    }

    static TableSummary summaryOf(const Row &row)
    {
        TableSummary summary{.name = row.text(0), .comment = row.text(2)};
        if (row.value(1).toBool())
            summary.kind = TableKind::View;
        else if (row.value(3).toInteger() >= 0) // -1 until the table is first analysed
            summary.estimatedRows = row.value(3).toInteger();
        return summary;
    }

    Result<QList<ColumnInfo>> columns(const QString &oid)
    {
        const QString identity = since(10) ? u"a.attidentity <> ''"_s : u"false"_s;
        const QString computed = since(12) ? u"a.attgenerated <> ''"_s : u"false"_s;
        ASSIGN_OR_RETURN(
            const Rows rows,
            read(u"SELECT a.attname, format_type(a.atttypid, a.atttypmod), NOT a.attnotnull AS optional, "
                 "(SELECT pg_get_expr(adbin, adrelid) FROM pg_catalog.pg_attrdef "
                 "WHERE adrelid = a.attrelid AND adnum = a.attnum), %1, %2 OR %3 AS filled "
                 "FROM pg_catalog.pg_attribute a "
                 "WHERE a.attrelid = %4 AND a.attnum > 0 AND NOT a.attisdropped ORDER BY a.attnum"_s.arg(
                     commentOn(u"a.attrelid"_s, u"a.attnum"_s), identity, computed, oid)));
        QList<ColumnInfo> found;
        for (const Row &row : rows) {
            ColumnInfo column{.name = row.text(0)};
            setDeclaredType(column, row.text(1), Dialect::PostgreSql);
            column.nullable = row.value(2).toBool();
            if (!row.value(3).isNull())
                column.defaultValue = row.text(3);
            column.comment = row.text(4);
            column.generated = row.value(5).toBool() || row.text(3).startsWith(u"nextval(");
            found.append(column);
        }
        return found;
    }

    Result<QList<IndexInfo>> indexes(const QString &oid)
    {
        // The columns of an INCLUDE clause follow the key's, and are no part of it.
        const QString keyCount = since(11) ? u"indnkeyatts"_s : u"indnatts"_s;
        ASSIGN_OR_RETURN(const Rows rows,
                         read(u"SELECT (SELECT relname FROM pg_catalog.pg_class WHERE oid = x.indexrelid), "
                              "COALESCE((SELECT attname::text FROM pg_catalog.pg_attribute "
                              "WHERE attrelid = x.indrelid AND attnum = x.indkey[x.n - 1]), "
                              "pg_get_indexdef(x.indexrelid, x.n, true)), x.indisunique, x.indisprimary "
                              "FROM (SELECT indexrelid, indrelid, indkey, indisunique, indisprimary, "
                              "generate_series(1, %1) AS n FROM pg_catalog.pg_index WHERE indrelid = %2) x "
                              "ORDER BY x.indexrelid, x.n"_s.arg(keyCount, oid)));
        return indexesOf(rows);
    }

    Result<QList<ForeignKeyInfo>> foreignKeys(const QString &oid)
    {
        ASSIGN_OR_RETURN(
            const Rows rows,
            read(u"SELECT k.conname, (SELECT attname FROM pg_catalog.pg_attribute "
                 "WHERE attrelid = k.conrelid AND attnum = k.conkey[k.n]), "
                 "(SELECT nspname FROM pg_catalog.pg_namespace WHERE oid = c.relnamespace), c.relname, "
                 "(SELECT attname FROM pg_catalog.pg_attribute "
                 "WHERE attrelid = k.confrelid AND attnum = k.confkey[k.n]) AS referenced "
                 "FROM (SELECT conname, conrelid, conkey, confrelid, confkey, "
                 "generate_subscripts(conkey, 1) AS n FROM pg_catalog.pg_constraint "
                 "WHERE conrelid = %1 AND contype = 'f') k "
                 "JOIN pg_catalog.pg_class c ON c.oid = k.confrelid ORDER BY k.conname, k.n"_s.arg(oid)));
        return foreignKeysOf(rows);
    }
};

} // namespace

std::unique_ptr<CatalogReader> makePostgreSqlReader(Connection &connection, const CancelToken &cancel)
{
    return std::make_unique<PostgreSqlReader>(connection, cancel);
}

} // namespace Countersign
