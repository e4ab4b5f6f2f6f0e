#include "server/database/Rows.h"

#include "server/base/JsonWriter.h"

#include <QStringDecoder>

#include <algorithm>

namespace Countersign {
namespace {

qsizetype indexOfColumn(const QList<Column> &columns, QStringView name)
{
    const auto found = std::ranges::find_if(columns, [name](const Column &column) {
        return name.compare(column.name, Qt::CaseInsensitive) == 0;
    });
    return found == columns.end() ? -1 : found - columns.begin();
}

} // namespace

Value::Value(QByteArray bytes, ValueKind kind)
    : m_bytes(bytes.isNull() ? QByteArray("") : std::move(bytes))
    , m_kind(kind)
    , m_null(false)
{
}

QString Value::text() const
{
    if (m_null)
        return {};
    if (m_bytes.isEmpty())
        return QStringLiteral("");
    if (m_kind == ValueKind::Binary)
        return QString::fromLatin1(m_bytes.toBase64());
    // The ordinary conversion would swallow a leading U+FEFF.
    return QStringDecoder(QStringDecoder::Utf8, QStringDecoder::Flag::ConvertInitialBom).decode(m_bytes);
}

std::optional<qint64> Value::toInteger() const
{
    bool ok = false;
    const qint64 number = m_bytes.toLongLong(&ok);
    return ok ? std::optional(number) : std::nullopt;
}

bool Value::toBool() const
{
    static const QByteArrayList spellings{"true", "t", "yes", "y", "on", "1"};
    return spellings.contains(m_bytes.toLower());
}

QVariant Value::toParameter() const
{
    if (m_null)
        return {};
    if (m_kind == ValueKind::Binary)
        return m_bytes;
    if (m_kind == ValueKind::Boolean)
        return toBool();
    if (m_kind == ValueKind::Integer) {
        if (const std::optional<qint64> number = toInteger())
            return *number;
        bool ok = false;
        if (const quint64 number = m_bytes.toULongLong(&ok); ok)
            return number;
    }
    return text();
}

Row::Row(QList<Column> columns, QList<Value> values)
    : m_columns(std::move(columns))
    , m_values(std::move(values))
{
}

Value Row::value(QStringView column) const
{
    return value(indexOfColumn(m_columns, column));
}

Value Rows::scalar() const
{
    return rows.isEmpty() ? Value() : rows.first().value(0);
}

QByteArray JsonRows::objects() const
{
    QByteArrayList keys;
    for (const Column &column : columns) {
        QByteArray key(keys.isEmpty() ? "{" : ",");
        Json::appendString(key, column.name);
        keys.append(key + ':');
    }

    QByteArray out("[");
    auto end = cellEnds.cbegin();
    qsizetype start = 2; // past [[
    for (qsizetype row = 0; row < rowCount && !keys.isEmpty(); ++row) {
        if (row > 0)
            out.append(',');
        for (const QByteArray &key : std::as_const(keys)) {
            out.append(key).append(arrays.constData() + start, *end - start);
            start = *end++ + 1;
        }
        out.append('}');
        start += 2; // the rest of ],[
    }
    return out.append(']');
}

} // namespace Countersign
