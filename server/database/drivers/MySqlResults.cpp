#include "server/database/drivers/MySqlResults.h"

#include "server/database/drivers/Session.h"

#include <bit>

namespace Countersign::Db {
namespace {

using MySqlResult = std::unique_ptr<MYSQL_RES, decltype(&mysql_free_result)>;

struct MySqlType
{
    const char *name;
    ValueKind kind;
};

QByteArray mariaDbAttribute(const MYSQL_FIELD &field, mariadb_field_attr_t which)
{
    MARIADB_CONST_STRING attribute{};
    if (mariadb_field_attr(&attribute, &field, which) != 0)
        return {};
    return {attribute.str, qsizetype(attribute.length)};
}

MySqlType mySqlStringType(const MYSQL_FIELD &field)
{
    constexpr unsigned int binaryCharset = 63;
    const bool binary = field.charsetnr == binaryCharset;
    if (mariaDbAttribute(field, MARIADB_FIELD_ATTR_FORMAT_NAME) == "json")
        return {"JSON", ValueKind::Json};
    if (field.flags & ENUM_FLAG)
        return {"ENUM", ValueKind::Text};
    if (field.flags & SET_FLAG)
        return {"SET", ValueKind::Text};
    if (field.type == MYSQL_TYPE_STRING)
        return binary ? MySqlType{"BINARY", ValueKind::Binary} : MySqlType{"CHAR", ValueKind::Text};
    if (field.type == MYSQL_TYPE_VAR_STRING || field.type == MYSQL_TYPE_VARCHAR)
        return binary ? MySqlType{"VARBINARY", ValueKind::Binary} : MySqlType{"VARCHAR", ValueKind::Text};
    return binary ? MySqlType{"BLOB", ValueKind::Binary} : MySqlType{"TEXT", ValueKind::Text};
}

MySqlType mySqlType(const MYSQL_FIELD &field)
{
    static const QHash<int, MySqlType> types{
        {MYSQL_TYPE_TINY, {"TINYINT", ValueKind::Integer}},
        {MYSQL_TYPE_SHORT, {"SMALLINT", ValueKind::Integer}},
        {MYSQL_TYPE_INT24, {"MEDIUMINT", ValueKind::Integer}},
        {MYSQL_TYPE_LONG, {"INT", ValueKind::Integer}},
        {MYSQL_TYPE_LONGLONG, {"BIGINT", ValueKind::Integer}},
        {MYSQL_TYPE_YEAR, {"YEAR", ValueKind::Integer}},
        {MYSQL_TYPE_BIT, {"BIT", ValueKind::Integer}},
        {MYSQL_TYPE_FLOAT, {"FLOAT", ValueKind::Float}},
        {MYSQL_TYPE_DOUBLE, {"DOUBLE", ValueKind::Float}},
        {MYSQL_TYPE_DECIMAL, {"DECIMAL", ValueKind::Decimal}},
        {MYSQL_TYPE_NEWDECIMAL, {"DECIMAL", ValueKind::Decimal}},
        {MYSQL_TYPE_DATE, {"DATE", ValueKind::Temporal}},
        {MYSQL_TYPE_NEWDATE, {"DATE", ValueKind::Temporal}},
        {MYSQL_TYPE_TIME, {"TIME", ValueKind::Temporal}},
        {MYSQL_TYPE_DATETIME, {"DATETIME", ValueKind::Temporal}},
        {MYSQL_TYPE_TIMESTAMP, {"TIMESTAMP", ValueKind::Temporal}},
        {MYSQL_TYPE_JSON, {"JSON", ValueKind::Json}},
        {MYSQL_TYPE_GEOMETRY, {"GEOMETRY", ValueKind::Binary}},
        {MYSQL_TYPE_NULL, {"NULL", ValueKind::Text}},
    };
    const auto found = types.constFind(field.type);
    return found == types.cend() ? mySqlStringType(field) : *found;
}

Column mySqlColumn(const MYSQL_FIELD &field)
{
    const MySqlType type = mySqlType(field);
    // MariaDB names UUID, INET6 and the kinds of geometry apart from the type that carries them.
    const QByteArray ownName = mariaDbAttribute(field, MARIADB_FIELD_ATTR_DATA_TYPE_NAME).toUpper();
    Column column{QString::fromUtf8(field.name, field.name_length),
                  QString::fromLatin1(ownName.isEmpty() ? type.name : ownName.constData()), type.kind,
                  !(field.flags & NOT_NULL_FLAG)};
    if (column.isNumeric() && (field.flags & UNSIGNED_FLAG) && field.type != MYSQL_TYPE_BIT
        && field.type != MYSQL_TYPE_YEAR) {
        column.typeName += u" UNSIGNED";
    }
    return column;
}

// Gathers the cells of one row at a time.
class MySqlRow
{
public:
    MySqlRow(MYSQL *connection, MYSQL_RES *result, RowSink &sink)
        : m_isMariaDb(mariadb_connection(connection))
        , m_fields(mysql_fetch_fields(result), mysql_num_fields(result))
        , m_cells(m_fields.size())
        , m_digits(m_fields.size())
    {
        for (size_t index = 0; index < width(); ++index) {
            sink.summary().columns.append(mySqlColumn(m_fields[index]));
            m_cells[index].kind = sink.summary().columns.constLast().kind;
        }
    }

    size_t width() const { return m_fields.size(); }
    std::span<const Cell> cells() const { return m_cells; }

    void set(size_t index, const char *data, unsigned long length)
    {
        Cell &cell = m_cells[index];
        cell.isNull = !data;
        cell.bytes = data ? QByteArrayView(data, qsizetype(length)) : QByteArrayView();
        if (!data || m_fields[index].type != MYSQL_TYPE_BIT)
            return;
        // A Proxy can spell out a single bit.
        if (m_fields[index].length == 1 && length > 1) {
            cell.bytes = cell.bytes == "true" ? "1" : "0";
            return;
        }
        quint64 number = 0;
        for (const char byte : cell.bytes)
            number = number << 8 | uchar(byte);
        const BitForm form = formOf(m_fields[index], cell.bytes, number);
        cell.kind = form == BitForm::Either ? ValueKind::Binary : ValueKind::Integer;
        if (form == BitForm::Packed)
            cell.bytes = m_digits[index].setNum(number);
    }

private:
    enum class BitForm { Packed, Digits, Either };

    // Some expressions of type BIT, such as COALESCE(flags, 0), are sent as digits. MariaDB marks them as
    // binary. MySQL does not mark them, so "5" in a BIT(8) may mean 5 or 53, and is passed on as the byte
    // that it is.
    BitForm formOf(const MYSQL_FIELD &field, QByteArrayView bytes, quint64 unpacked) const
    {
        if (m_isMariaDb)
            return !(field.flags & BINARY_FLAG) || field.org_name_length > 0 ? BitForm::Packed
                                                                             : BitForm::Digits;
        const auto isDigit = [](char each) { return each >= '0' && each <= '9'; };
        if (field.org_table_length > 0 || !std::ranges::all_of(bytes, isDigit))
            return BitForm::Packed;
        const bool fits = quint64(bytes.size()) == (field.length + 7) / 8
                          && quint64(std::bit_width(unpacked)) <= field.length;
        return fits ? BitForm::Either : BitForm::Digits;
    }

    const bool m_isMariaDb;
    std::span<const MYSQL_FIELD> m_fields;
    std::vector<Cell> m_cells;
    std::vector<QByteArray> m_digits;
};

// The memory behind one MYSQL_BIND.
struct MySqlSlot
{
    QByteArray bytes;
    qint64 integer = 0;
    double real = 0;
    unsigned long length = 0;
    my_bool isNull = 0;
};

MYSQL_BIND bindMySqlParameter(const QVariant &value, MySqlSlot &slot)
{
    MYSQL_BIND bind{};
    switch (isNullParameter(value) ? QMetaType::UnknownType : value.typeId()) {
    case QMetaType::UnknownType:
        bind.buffer_type = MYSQL_TYPE_NULL;
        break;
    case QMetaType::Bool:
    case QMetaType::Int:
    case QMetaType::UInt:
    case QMetaType::LongLong:
    case QMetaType::ULongLong:
        slot.integer = value.toLongLong();
        bind.buffer_type = MYSQL_TYPE_LONGLONG;
        bind.buffer = &slot.integer;
        bind.is_unsigned = my_bool(value.typeId() == QMetaType::ULongLong);
        break;
    case QMetaType::Double:
        slot.real = value.toDouble();
        bind.buffer_type = MYSQL_TYPE_DOUBLE;
        bind.buffer = &slot.real;
        break;
    default:
        const bool binary = value.typeId() == QMetaType::QByteArray;
        slot.bytes = binary ? value.toByteArray() : value.toString().toUtf8();
        bind.buffer_type = binary ? MYSQL_TYPE_BLOB : MYSQL_TYPE_VAR_STRING;
        bind.buffer = slot.bytes.data();
        bind.buffer_length = slot.bytes.size();
    }
    return bind;
}

// The library rounds to the scale that a column declares, and a Proxy declares none.
void keepFractions(MYSQL_FIELD &field)
{
    constexpr unsigned int asManyAsNeeded = 39;
    const ValueKind kind = mySqlType(field).kind;
    if (field.decimals == 0 && (kind == ValueKind::Float || kind == ValueKind::Temporal))
        field.decimals = asManyAsNeeded;
}

// The library keeps the names that a statement was prepared with, which a Proxy may have left empty.
void nameColumnsAsExecuted(const MYSQL &handle, QList<Column> &columns)
{
    if (!handle.fields || handle.field_count != columns.size())
        return;
    for (qsizetype index = 0; index < columns.size(); ++index) {
        if (columns[index].name.isEmpty())
            columns[index].name = QString::fromUtf8(handle.fields[index].name);
    }
}

// The library writes every type as text. A value too long for its slot is fetched again.
bool fetchMySqlRows(MYSQL_STMT *statement, MYSQL_RES *metadata, RowSink &sink)
{
    constexpr qsizetype slotSize = 512;
    MySqlRow row(statement->mysql, metadata, sink);
    nameColumnsAsExecuted(*statement->mysql, sink.summary().columns);
    std::vector<MySqlSlot> values(row.width());
    std::vector<QByteArray> longValues(row.width());
    std::vector<MYSQL_BIND> binds(row.width());
    for (size_t index = 0; index < row.width(); ++index) {
        keepFractions(mysql_fetch_fields(metadata)[index]);
        values[index].bytes.resize(slotSize);
        binds[index].buffer_type = MYSQL_TYPE_STRING;
        binds[index].buffer = values[index].bytes.data();
        binds[index].buffer_length = slotSize;
        binds[index].length = &values[index].length;
        binds[index].is_null = &values[index].isNull;
    }
    if (mysql_stmt_bind_result(statement, binds.data()))
        return false;

    for (int status = 0; (status = mysql_stmt_fetch(statement)) != MYSQL_NO_DATA;) {
        if (status == 1)
            return false;
        for (size_t index = 0; index < row.width(); ++index) {
            const MySqlSlot &slot = values[index];
            const char *data = slot.isNull ? nullptr : slot.bytes.constData();
            if (data && slot.length > slotSize) {
                longValues[index].resize(qsizetype(slot.length));
                MYSQL_BIND whole = binds[index];
                whole.buffer = longValues[index].data();
                whole.buffer_length = slot.length;
                if (mysql_stmt_fetch_column(statement, &whole, index, 0) != 0)
                    return false;
                data = longValues[index].constData();
            }
            row.set(index, data, slot.length);
        }
        sink.add(row.cells());
    }
    return true;
}

} // namespace

bool receiveMySqlRows(MYSQL *handle, RowSink &sink)
{
    if (const MySqlResult result{mysql_use_result(handle), &mysql_free_result}) {
        MySqlRow row(handle, result.get(), sink);
        while (MYSQL_ROW data = mysql_fetch_row(result.get())) {
            const unsigned long *lengths = mysql_fetch_lengths(result.get());
            for (size_t index = 0; index < row.width(); ++index)
                row.set(index, data[index], lengths[index]);
            sink.add(row.cells());
            ++sink.summary().affectedRows;
        }
    } else if (mysql_errno(handle) == 0) {
        sink.summary().affectedRows = qint64(mysql_affected_rows(handle));
    }
    if (mysql_errno(handle) != 0)
        return false;

    // A procedure can answer several times, and only its first answer is kept.
    while (mysql_more_results(handle)) {
        if (mysql_next_result(handle) > 0)
            return false;
        mysql_free_result(mysql_use_result(handle));
    }
    return mysql_errno(handle) == 0;
}

bool executeMySqlStatement(MYSQL_STMT *statement, const QVariantList &parameters, RowSink &sink)
{
    std::vector<MySqlSlot> values(parameters.size());
    std::vector<MYSQL_BIND> binds;
    for (qsizetype index = 0; index < parameters.size(); ++index)
        binds.push_back(bindMySqlParameter(parameters[index], values[index]));
    if (mysql_stmt_bind_param(statement, binds.data()) || mysql_stmt_execute(statement) != 0)
        return false;

    if (const MySqlResult metadata{mysql_stmt_result_metadata(statement), &mysql_free_result})
        return fetchMySqlRows(statement, metadata.get(), sink);
    sink.summary().affectedRows = qint64(mysql_stmt_affected_rows(statement));
    return true;
}

} // namespace Countersign::Db
