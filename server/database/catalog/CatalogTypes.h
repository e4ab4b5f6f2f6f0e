#pragma once

#include <QList>
#include <QStringList>

#include <optional>

namespace Countersign {

// What a column holds, whatever its dialect calls it.
enum class TypeFamily { Boolean, Integer, Decimal, Float, Text, Binary, Temporal, Json, Other };

struct ColumnInfo
{
    QString name;
    int position = 0; // from 1
    // As declared, such as "varchar(32)". A Proxy that cannot ask its storage tells no length.
    QString type;
    int jdbcType = 0; // the number in java.sql.Types
    TypeFamily family = TypeFamily::Other;
    std::optional<qint64> length; // the declared length of a text or binary type
    std::optional<bool> nullable;
    std::optional<QString> defaultValue;
    QString collation; // MySQL only, where it also tells the character set
    QString comment;
    bool primaryKey = false;
    bool generated = false; // an auto-increment, identity or computed column
};

struct IndexInfo
{
    QString name;
    QStringList columns; // in the index's order; an expression appears as its text
    bool unique = false;
    bool primary = false;
};

struct ForeignKeyInfo
{
    QString name;
    QStringList columns;
    QString referencedSchema;
    QString referencedTable;
    QStringList referencedColumns;
};

enum class TableKind { Table, View };

// A table or view as a list shows it.
struct TableSummary
{
    QString schema;
    QString name;
    TableKind kind = TableKind::Table;
    QString comment;
    std::optional<qint64> estimatedRows; // from statistics, never from a count
};

struct TableInfo : TableSummary
{
    QList<ColumnInfo> columns; // by position
    QStringList primaryKey;
    QList<IndexInfo> indexes; // by name
    QList<ForeignKeyInfo> foreignKeys;

    // The exact spelling wins; failing that, letter case is ignored. Null when there is none.
    const ColumnInfo *column(const QString &columnName) const;
    const IndexInfo *index(const QString &indexName) const;
};

struct SequenceInfo
{
    QString schema;
    QString name;
    QString type;
    // The server's own digits, or empty when it does not tell.
    QString start;
    QString increment;
};

// A column or an index, found by name across a schema.
struct MemberName
{
    QString table;
    QString name;
};

enum class MemberKind { Column, Index };

} // namespace Countersign
