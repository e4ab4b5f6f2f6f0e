#include "server/database/drivers/OdbcResults.h"

#include "server/database/drivers/Session.h"

#include <QRegularExpression>

#include <array>

namespace Countersign::Db {
namespace {

static_assert(sizeof(SQLWCHAR) == sizeof(char16_t));
using WideBuffer = std::array<SQLWCHAR, 2048>;

QString textOf(const WideBuffer &buffer)
{
    return QString::fromUtf16(reinterpret_cast<const char16_t *>(buffer.data()));
}

SQLWCHAR *wideData(QString &text)
{
    return reinterpret_cast<SQLWCHAR *>(text.data());
}

ValueKind kindOfOdbcType(SQLSMALLINT type, const QString &name)
{
    if (name == u"bool")
        return ValueKind::Boolean;
    if (name.startsWith(u"json", Qt::CaseInsensitive))
        return ValueKind::Json;
    switch (type) {
    case SQL_BIT:
    case SQL_TINYINT:
    case SQL_SMALLINT:
    case SQL_INTEGER:
    case SQL_BIGINT:
        return ValueKind::Integer;
    case SQL_REAL:
    case SQL_FLOAT:
    case SQL_DOUBLE:
        return name == u"money" ? ValueKind::Text : ValueKind::Float;
    case SQL_DECIMAL:
    case SQL_NUMERIC:
        return ValueKind::Decimal;
    case SQL_BINARY:
    case SQL_VARBINARY:
    case SQL_LONGVARBINARY:
        return ValueKind::Binary;
    case SQL_TYPE_DATE:
    case SQL_TYPE_TIME:
    case SQL_TYPE_TIMESTAMP:
        return ValueKind::Temporal;
    default:
        return ValueKind::Text;
    }
}

// The memory behind one bound parameter.
struct OdbcParameter
{
    explicit OdbcParameter(const QVariant &value)
    {
        const auto hold = [this](auto number) {
            bytes = QByteArray(reinterpret_cast<const char *>(&number), sizeof number);
        };
        switch (value.typeId()) {
        case QMetaType::Bool:
            hold(SQLCHAR(value.toBool()));
            std::tie(cType, sqlType) = std::pair(SQL_C_BIT, SQL_BIT);
            break;
        case QMetaType::Int:
        case QMetaType::UInt:
        case QMetaType::LongLong:
            hold(SQLBIGINT(value.toLongLong()));
            std::tie(cType, sqlType) = std::pair(SQL_C_SBIGINT, SQL_BIGINT);
            break;
        case QMetaType::Double:
            hold(value.toDouble());
            std::tie(cType, sqlType) = std::pair(SQL_C_DOUBLE, SQL_DOUBLE);
            break;
        case QMetaType::QByteArray:
            bytes = value.toByteArray();
            std::tie(cType, sqlType) = std::pair(SQL_C_BINARY, SQL_VARBINARY);
            break;
        default:
            bytes = value.toString().toUtf8();
        }
        length = isNullParameter(value) ? SQL_NULL_DATA : bytes.size();
    }

    QByteArray bytes;
    SQLSMALLINT cType = SQL_C_CHAR;
    SQLSMALLINT sqlType = SQL_VARCHAR;
    SQLLEN length = 0;
};

} // namespace

OdbcStatement::OdbcStatement(SQLHDBC connection)
    : m_connection(connection)
{
    SQLAllocHandle(SQL_HANDLE_STMT, connection, &m_handle);
}

OdbcStatement::~OdbcStatement()
{
    if (m_handle != SQL_NULL_HSTMT)
        SQLFreeHandle(SQL_HANDLE_STMT, m_handle);
}

bool OdbcStatement::prepare(const QString &sql)
{
    QString text = sql;
    SQLSMALLINT count = 0;
    return SQL_SUCCEEDED(SQLPrepareW(m_handle, wideData(text), SQLINTEGER(text.size())))
           && SQL_SUCCEEDED(SQLNumResultCols(m_handle, &count));
}

bool OdbcStatement::execute(const QString &sql, const QVariantList &parameters)
{
    std::vector<OdbcParameter> bound(parameters.begin(), parameters.end());
    SQLUSMALLINT position = 0;
    for (OdbcParameter &parameter : bound) {
        const SQLLEN size = parameter.bytes.size();
        if (!SQL_SUCCEEDED(SQLBindParameter(m_handle, ++position, SQL_PARAM_INPUT, parameter.cType,
                                            parameter.sqlType, size, 0, parameter.bytes.data(), size,
                                            &parameter.length))) {
            return false;
        }
    }
    QString text = sql;
    const SQLRETURN status = SQLExecDirectW(m_handle, wideData(text), SQLINTEGER(text.size()));
    m_warned = status == SQL_SUCCESS_WITH_INFO;
    return SQL_SUCCEEDED(status) || status == SQL_NO_DATA;
}

QList<Column> OdbcStatement::columns() const
{
    SQLSMALLINT count = 0;
    SQLNumResultCols(m_handle, &count);
    QList<Column> columns;
    for (int position = 1; position <= count; ++position) {
        WideBuffer name{};
        WideBuffer typeName{};
        SQLSMALLINT length = 0;
        SQLSMALLINT type = 0;
        SQLSMALLINT nullable = SQL_NULLABLE_UNKNOWN;
        SQLDescribeColW(m_handle, position, name.data(), name.size(), &length, &type, nullptr, nullptr,
                        &nullable);
        SQLColAttributeW(m_handle, position, SQL_DESC_TYPE_NAME, typeName.data(), sizeof typeName, &length,
                         nullptr);
        columns.append({textOf(name), textOf(typeName), kindOfOdbcType(type, textOf(typeName)),
                        nullable != SQL_NO_NULLS});
    }
    return columns;
}

// Everything but binary is asked for as text, which keeps the driver from rounding it.
bool OdbcStatement::readCell(int column, Cell &cell, QByteArray &buffer)
{
    const bool binary = cell.kind == ValueKind::Binary;
    std::array<char, 16384> piece;
    const SQLLEN room = SQLLEN(piece.size()) - (binary ? 0 : 1);
    buffer.resize(0);
    for (SQLLEN left = SQL_NO_TOTAL; left == SQL_NO_TOTAL || left > room;) {
        const SQLRETURN status = SQLGetData(m_handle, column + 1, binary ? SQL_C_BINARY : SQL_C_CHAR,
                                            piece.data(), piece.size(), &left);
        if (status == SQL_NO_DATA)
            break;
        if (!SQL_SUCCEEDED(status))
            return false;
        cell.isNull = left == SQL_NULL_DATA;
        if (!cell.isNull)
            buffer.append(piece.data(), left == SQL_NO_TOTAL ? room : std::min(left, room));
    }
    // MariaDB's driver gives BIT(1) as the bit itself.
    if (cell.kind == ValueKind::Integer && buffer.size() == 1 && uchar(buffer.front()) <= 1)
        buffer.front() += '0';
    cell.bytes = buffer;
    if (cell.kind == ValueKind::Boolean)
        cell.bytes =
            buffer == "1" || buffer.startsWith('t') ? QByteArrayView("true") : QByteArrayView("false");
    return true;
}

bool OdbcStatement::fetch(RowSink &sink, Surplus surplus)
{
    std::vector<Cell> cells;
    for (const Column &column : std::as_const(sink.summary().columns))
        cells.push_back({.kind = column.kind});
    std::vector<QByteArray> buffers(cells.size());
    while (!cells.empty() && (surplus == Surplus::Count || !sink.isFull())) {
        const SQLRETURN status = SQLFetch(m_handle);
        if (!SQL_SUCCEEDED(status))
            return status == SQL_NO_DATA;
        for (size_t column = 0; column < cells.size(); ++column) {
            if (!readCell(int(column), cells[column], buffers[column]))
                return false;
        }
        sink.add(cells);
        sink.summary().affectedRows = sink.rowsSeen();
    }
    return true;
}

qint64 OdbcStatement::affectedRows() const
{
    SQLLEN count = 0;
    SQLRowCount(m_handle, &count);
    return std::max<SQLLEN>(count, 0);
}

Diagnostic OdbcStatement::diagnostic() const
{
    WideBuffer state{};
    WideBuffer message{};
    SQLINTEGER code = 0;
    SQLSMALLINT length = 0;
    const bool allocated = m_handle != SQL_NULL_HSTMT;
    SQLGetDiagRecW(allocated ? SQL_HANDLE_STMT : SQL_HANDLE_DBC, allocated ? m_handle : m_connection, 1,
                   state.data(), &code, message.data(), message.size() - 1, &length);
    // Each layer signs the message on its way up.
    static const QRegularExpression signatures(u"^(\\[[^\\]]*\\])+"_s);
    return {textOf(message).remove(signatures), textOf(state), code};
}

QString odbcInfo(SQLHDBC connection, SQLUSMALLINT which)
{
    WideBuffer value{};
    SQLSMALLINT length = 0;
    SQLGetInfoW(connection, which, value.data(), sizeof value, &length);
    return textOf(value);
}

} // namespace Countersign::Db
