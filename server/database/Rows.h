#pragma once

#include "server/database/Column.h"

#include <QByteArray>
#include <QList>
#include <QVariant>

#include <optional>

namespace Countersign {

// Which limit ended a result early.
enum class Truncation { None, MaxRows, MaxBytes };

// What a statement answered, apart from its cells.
struct ResultSummary
{
    QList<Column> columns; // empty unless the statement gave a result set
    qsizetype rowCount = 0;
    Truncation truncation = Truncation::None;
    qint64 affectedRows = 0; // the rows that a write matched

    bool hasResultSet() const { return !columns.isEmpty(); }
    bool isTruncated() const { return truncation != Truncation::None; }
};

// One cell: the database's own text in UTF-8, or the raw bytes of a binary value.
class Value
{
public:
    Value() = default; // NULL
    Value(QByteArray bytes, ValueKind kind);

    bool isNull() const { return m_null; }
    // Its column's kind, except in SQLite, and for text that is not valid UTF-8, which is Binary.
    ValueKind kind() const { return m_kind; }
    const QByteArray &bytes() const { return m_bytes; }

    // A null string for NULL; "true" or "false" for a boolean; base64 for binary.
    QString text() const;
    std::optional<qint64> toInteger() const;
    // True for true, t, yes, y, on and 1, in any letter case.
    bool toBool() const;
    // A parameter that equals this value, for finding its row again.
    QVariant toParameter() const;

    friend bool operator==(const Value &, const Value &) = default;

private:
    QByteArray m_bytes;
    ValueKind m_kind = ValueKind::Text;
    bool m_null = true;
};

// One row. A column that does not exist reads as NULL.
class Row
{
public:
    Row(QList<Column> columns, QList<Value> values);

    const QList<Value> &values() const { return m_values; }
    Value value(qsizetype column) const { return m_values.value(column); }
    // The first column of that name, in any letter case.
    Value value(QStringView column) const;
    QString text(qsizetype column) const { return value(column).text(); }
    QString text(QStringView column) const { return value(column).text(); }

private:
    QList<Column> m_columns;
    QList<Value> m_values;
};

// A whole result in memory. A plain value, cheap to copy.
struct Rows : ResultSummary
{
    QList<Row> rows;

    // The first cell of the first row; NULL when there is none.
    Value scalar() const;

    bool isEmpty() const { return rows.isEmpty(); }
    QList<Row>::const_iterator begin() const { return rows.cbegin(); }
    QList<Row>::const_iterator end() const { return rows.cend(); }
};

// A whole result as JSON text, written straight from the driver's buffers.
struct JsonRows : ResultSummary
{
    QByteArray arrays;         // [[1,"a"],[2,null]]
    QList<qsizetype> cellEnds; // where in `arrays` each cell ends

    // The same rows keyed by column name: [{"id":1,"name":"a"},{"id":2,"name":null}]
    QByteArray objects() const;
};

} // namespace Countersign
