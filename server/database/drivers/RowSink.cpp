#include "server/database/drivers/RowSink.h"

#include "server/base/JsonWriter.h"

#include <charconv>
#include <cmath>

namespace Countersign::Db {
namespace {

// Text that is not UTF-8 is treated as bytes, which loses nothing.
bool isBytes(const Cell &cell)
{
    return cell.kind == ValueKind::Binary || !Json::isValidUtf8(cell.bytes);
}

bool isDigit(char character)
{
    return character >= '0' && character <= '9';
}

template<typename Number>
std::optional<Number> parseWhole(QByteArrayView text)
{
    Number number{};
    const auto [end, error] = std::from_chars(text.begin(), text.end(), number);
    return error == std::errc() && end == text.end() ? std::optional(number) : std::nullopt;
}

// Whether a reader that keeps numbers as doubles gets this one back unchanged.
bool fitsJsonNumber(const Cell &cell)
{
    constexpr qint64 largestSafeInteger = (qint64(1) << 53) - 1;
    if (cell.kind == ValueKind::Integer) {
        const auto number = parseWhole<qint64>(cell.bytes);
        return number && *number >= -largestSafeInteger && *number <= largestSafeInteger;
    }
    if (cell.kind != ValueKind::Float)
        return false;
    const auto number = parseWhole<double>(cell.bytes);
    const qsizetype point = cell.bytes.indexOf('.');
    const bool digitsSurroundPoint = point < 0
                                     || (point > 0 && point + 1 < cell.bytes.size()
                                         && isDigit(cell.bytes[point - 1]) && isDigit(cell.bytes[point + 1]));
    return number && std::isfinite(*number) && digitsSurroundPoint;
}

void appendCell(QByteArray &out, const Cell &cell)
{
    if (cell.isNull) {
        out.append("null", 4);
    } else if (cell.kind == ValueKind::Boolean) {
        out.append(cell.bytes);
    } else if (fitsJsonNumber(cell)) {
        // JSON forbids the padding of MySQL's ZEROFILL.
        QByteArrayView digits = cell.bytes;
        while (digits.size() > 1 && digits[0] == '0' && isDigit(digits[1]))
            digits = digits.sliced(1);
        out.append(digits);
    } else if (isBytes(cell)) {
        out.append('"')
            .append(QByteArray::fromRawData(cell.bytes.data(), cell.bytes.size()).toBase64())
            .append('"');
    } else {
        Json::appendString(out, cell.bytes);
    }
}

qsizetype sizeOfRow(std::span<const Cell> row)
{
    qsizetype size = 0;
    for (const Cell &cell : row)
        size += cell.bytes.size() + 1;
    return size;
}

} // namespace

RowSink::RowSink(const RunOptions &options)
    : m_maxRows(options.maxRows)
    , m_room(options.maxBytes > 0 ? options.maxBytes : std::numeric_limits<qsizetype>::max())
{
}

Truncation RowSink::tryToKeep(std::span<const Cell> row)
{
    if (m_maxRows > 0 && m_summary.rowCount == m_maxRows)
        return Truncation::MaxRows;
    const qsizetype size = append(row, m_room);
    if (size > m_room)
        return Truncation::MaxBytes;
    m_room -= size;
    ++m_summary.rowCount;
    return Truncation::None;
}

bool RowSink::add(std::span<const Cell> row)
{
    m_rowsSeen.fetch_add(1, std::memory_order_relaxed);
    if (isFull())
        return false;
    m_summary.truncation = tryToKeep(row);
    if (isFull() && m_fullHandler)
        m_fullHandler();
    return !isFull();
}

qsizetype TextSink::append(std::span<const Cell> row, qsizetype room)
{
    const qsizetype size = sizeOfRow(row);
    if (size > room)
        return size;
    QList<Value> values;
    values.reserve(qsizetype(row.size()));
    for (const Cell &cell : row) {
        values.append(cell.isNull
                          ? Value()
                          : Value(cell.bytes.toByteArray(), isBytes(cell) ? ValueKind::Binary : cell.kind));
    }
    m_rows.emplaceBack(summary().columns, std::move(values));
    return size;
}

Rows TextSink::take()
{
    return {summary(), std::move(m_rows)};
}

qsizetype JsonSink::append(std::span<const Cell> row, qsizetype room)
{
    if (const qsizetype atLeast = sizeOfRow(row); atLeast > room)
        return atLeast;
    const qsizetype start = m_json.size();
    m_json.append(summary().rowCount == 0 ? "[" : ",[");
    for (const Cell &cell : row) {
        if (&cell != row.data())
            m_json.append(',');
        appendCell(m_json, cell);
        m_cellEnds.append(m_json.size());
    }
    m_json.append(']');
    const qsizetype size = m_json.size() - start;
    // Escapes can make a row six times as long.
    if (size > room) {
        m_json.truncate(start);
        m_json.squeeze();
        m_cellEnds.resize(m_cellEnds.size() - qsizetype(row.size()));
    }
    return size;
}

JsonRows JsonSink::take()
{
    m_json.append(']');
    return {summary(), std::move(m_json), std::move(m_cellEnds)};
}

} // namespace Countersign::Db
