#include "server/database/drivers/PostgresResults.h"

#include "server/database/drivers/Session.h"
#include "server/sql/Lexer.h"

namespace Countersign::Db {
namespace {

enum BuiltInOid : Oid { Unspecified = 0, Bool = 16, Bytea = 17, Int8 = 20, Int4 = 23, Float8 = 701 };

struct PostgresType
{
    QString name;
    ValueKind kind = ValueKind::Text;
};

// The types that are not read as text, and those too common to be worth a look-up. Their numbers never
// change.
PostgresType builtInType(Oid oid)
{
    static const QHash<Oid, PostgresType> types{
        {Bool, {u"bool"_s, ValueKind::Boolean}},
        {Bytea, {u"bytea"_s, ValueKind::Binary}},
        {18, {u"char"_s}},
        {19, {u"name"_s}},
        {Int8, {u"int8"_s, ValueKind::Integer}},
        {21, {u"int2"_s, ValueKind::Integer}},
        {Int4, {u"int4"_s, ValueKind::Integer}},
        {25, {u"text"_s}},
        {26, {u"oid"_s, ValueKind::Integer}},
        {114, {u"json"_s, ValueKind::Json}},
        {142, {u"xml"_s}},
        {700, {u"float4"_s, ValueKind::Float}},
        {Float8, {u"float8"_s, ValueKind::Float}},
        {790, {u"money"_s}},
        {1042, {u"bpchar"_s}},
        {1043, {u"varchar"_s}},
        {1082, {u"date"_s, ValueKind::Temporal}},
        {1083, {u"time"_s, ValueKind::Temporal}},
        {1114, {u"timestamp"_s, ValueKind::Temporal}},
        {1184, {u"timestamptz"_s, ValueKind::Temporal}},
        {1186, {u"interval"_s, ValueKind::Temporal}},
        {1266, {u"timetz"_s, ValueKind::Temporal}},
        {1560, {u"bit"_s}},
        {1700, {u"numeric"_s, ValueKind::Decimal}},
        {2278, {u"void"_s}},
        {2950, {u"uuid"_s}},
        {3802, {u"jsonb"_s, ValueKind::Json}},
    };
    return types.value(oid);
}

Result<QString> numberPlaceholders(const QString &sql, qsizetype expected)
{
    QString numbered;
    qsizetype copied = 0;
    qsizetype count = 0;
    const QList<Token> tokens = tokenize(sql, Dialect::PostgreSql);
    for (const Token &token : tokens) {
        if (token.text != u"?")
            continue;
        numbered.append(QStringView(sql).sliced(copied, token.offset - copied));
        numbered.append(u'$').append(QString::number(++count));
        copied = token.end();
    }
    // None at all: the statement may have numbered its own.
    if (count != 0 && count != expected)
        return parameterCountError(count, expected);
    return numbered.append(QStringView(sql).sliced(copied));
}

// The type that the same value would have as a literal. Text has none, so that it fits any column.
Oid typeOfParameter(const QVariant &value)
{
    switch (value.typeId()) {
    case QMetaType::Bool:
        return Bool;
    case QMetaType::Int:
    case QMetaType::UInt:
    case QMetaType::LongLong:
        return std::in_range<qint32>(value.toLongLong()) ? Int4 : Int8;
    case QMetaType::Double:
        return Float8;
    case QMetaType::QByteArray:
        return Bytea;
    default:
        return Unspecified;
    }
}

} // namespace

Result<bool> sendPostgresStatement(PGconn *handle, const QString &sql, const QVariantList &parameters)
{
    if (parameters.isEmpty())
        return PQsendQueryParams(handle, sql.toUtf8().constData(), 0, nullptr, nullptr, nullptr, nullptr, 0)
               == 1;

    ASSIGN_OR_RETURN(const QString numbered, numberPlaceholders(sql, parameters.size()));
    QByteArrayList storage;
    std::vector<Oid> types;
    std::vector<const char *> values;
    std::vector<int> lengths;
    std::vector<int> formats;
    for (const QVariant &parameter : parameters) {
        const Oid type = typeOfParameter(parameter);
        storage.append(type == Bytea ? parameter.toByteArray() : parameter.toString().toUtf8());
        const QByteArray &bytes = storage.constLast();
        if (type != Bytea && bytes.contains('\0')) {
            return Error{ErrorCode::InvalidArgument, u"PostgreSQL text cannot hold a NUL character."_tr,
                         u"Remove it from the value."_tr};
        }
        types.push_back(type);
        values.push_back(isNullParameter(parameter) ? nullptr : bytes.constData());
        lengths.push_back(int(bytes.size()));
        formats.push_back(type == Bytea ? 1 : 0);
    }
    return PQsendQueryParams(handle, numbered.toUtf8().constData(), int(values.size()), types.data(),
                             values.data(), lengths.data(), formats.data(), 0)
           == 1;
}

Diagnostic postgresDiagnostic(PGconn *handle, const PGresult *result)
{
    const auto field = [result](int code) { return QString::fromUtf8(PQresultErrorField(result, code)); };
    Diagnostic diagnostic{field(PG_DIAG_MESSAGE_PRIMARY), field(PG_DIAG_SQLSTATE)};
    if (diagnostic.message.isEmpty())
        diagnostic.message = QString::fromUtf8(PQerrorMessage(handle)).simplified();
    for (const char code : {PG_DIAG_MESSAGE_DETAIL, PG_DIAG_MESSAGE_HINT}) {
        if (const QString more = field(code); !more.isEmpty())
            diagnostic.message += (diagnostic.message.endsWith(u'.') ? u" "_s : u". "_s) + more;
    }
    // Only libpq itself raises errors without a state, and only when it has lost the server.
    if (diagnostic.sqlState.isEmpty())
        diagnostic.sqlState = u"08006"_s;
    return diagnostic;
}

PostgresRows::PostgresRows(RowSink &sink, bool fromProxy)
    : m_sink(sink)
    , m_fromProxy(fromProxy)
{
}

void PostgresRows::describe(const PGresult *result)
{
    for (int column = 0; column < PQnfields(result); ++column) {
        m_types.push_back(PQftype(result, column));
        const PostgresType type = builtInType(m_types.back());
        m_sink.summary().columns.append({QString::fromUtf8(PQfname(result, column)), type.name, type.kind});
        m_cells.push_back({.kind = type.kind});
    }
    m_decoded.resize(m_cells.size());
}

void PostgresRows::take(const PGresult *result)
{
    if (m_types.empty())
        describe(result);
    for (int row = 0; row < PQntuples(result); ++row) {
        for (int column = 0; column < int(m_cells.size()) && !m_sink.isFull(); ++column) {
            Cell &cell = m_cells[column];
            cell.isNull = PQgetisnull(result, row, column) == 1;
            cell.bytes = QByteArrayView(PQgetvalue(result, row, column), PQgetlength(result, row, column));
            if (cell.kind == ValueKind::Boolean)
                cell.bytes = cell.bytes.startsWith('t') ? QByteArrayView("true") : QByteArrayView("false");
            else if (cell.kind == ValueKind::Binary)
                cell.bytes = decodeBytes(cell.bytes, column);
        }
        m_sink.add(m_cells);
    }
}

QByteArrayView PostgresRows::decodeBytes(QByteArrayView text, int column)
{
    // Some Proxies send the bytes as they are.
    if (m_fromProxy && !text.startsWith("\\x"))
        return text;
    size_t length = 0;
    const std::unique_ptr<uchar, decltype(&PQfreemem)> bytes(
        PQunescapeBytea(reinterpret_cast<const uchar *>(text.data()), &length), &PQfreemem);
    Q_CHECK_PTR(bytes); // out of memory, which must not read as an empty value
    m_decoded[column] = QByteArray(reinterpret_cast<const char *>(bytes.get()), qsizetype(length));
    return m_decoded[column];
}

} // namespace Countersign::Db
