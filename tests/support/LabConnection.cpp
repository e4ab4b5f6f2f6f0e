#include "tests/support/LabConnection.h"

#include <libpq-fe.h>
#include <mysql.h>
#include <sqlite3.h>

namespace Countersign::Lab {

class Connection::Client
{
public:
    Client() = default;
    virtual ~Client() = default;
    Q_DISABLE_COPY_MOVE(Client)

    virtual Result<Rows> query(const QByteArray &sql) = 0;
    virtual bool isOpen() const = 0;
};

namespace {

Error clientError(const char *message)
{
    return {ErrorCode::QueryFailed, QString::fromUtf8(message).trimmed()};
}

class MySqlClient : public Connection::Client
{
public:
    MySqlClient(const Target &target, const QString &database)
    {
        mysql_options(m_handle, MYSQL_SET_CHARSET_NAME, "utf8mb4");
        m_open = mysql_real_connect(
            m_handle, "127.0.0.1", qUtf8Printable(target.user), qUtf8Printable(target.password),
            database.isEmpty() ? nullptr : qUtf8Printable(database), target.port, nullptr, 0);
    }
    ~MySqlClient() override { mysql_close(m_handle); }

    bool isOpen() const override { return m_open; }

    Result<Rows> query(const QByteArray &sql) override
    {
        if (!m_open || mysql_real_query(m_handle, sql.constData(), sql.size()) != 0)
            return clientError(mysql_error(m_handle));
        const std::unique_ptr<MYSQL_RES, decltype(&mysql_free_result)> result(mysql_store_result(m_handle),
                                                                              mysql_free_result);
        if (mysql_errno(m_handle) != 0)
            return clientError(mysql_error(m_handle));
        Rows rows;
        if (!result)
            return rows;
        while (const MYSQL_FIELD *field = mysql_fetch_field(result.get()))
            rows.columns.append(QString::fromUtf8(field->name));
        while (MYSQL_ROW row = mysql_fetch_row(result.get())) {
            const unsigned long *lengths = mysql_fetch_lengths(result.get());
            QStringList &cells = rows.cells.emplace_back();
            for (qsizetype index = 0; index < rows.columns.size(); ++index)
                cells.append(QString::fromUtf8(row[index], qsizetype(lengths[index])));
        }
        return rows;
    }

private:
    MYSQL *m_handle = mysql_init(nullptr);
    bool m_open = false;
};

class PostgreSqlClient : public Connection::Client
{
public:
    PostgreSqlClient(const Target &target, const QString &database)
        : m_handle(PQsetdbLogin("127.0.0.1", QByteArray::number(target.port).constData(), nullptr, nullptr,
                                database.isEmpty() ? "postgres" : qUtf8Printable(database),
                                qUtf8Printable(target.user), qUtf8Printable(target.password)))
    {
        PQsetNoticeProcessor(
            m_handle, [](void *, const char *) {}, nullptr);
    }
    ~PostgreSqlClient() override { PQfinish(m_handle); }

    bool isOpen() const override { return PQstatus(m_handle) == CONNECTION_OK; }

    Result<Rows> query(const QByteArray &sql) override
    {
        if (!isOpen())
            return clientError(PQerrorMessage(m_handle));
        const std::unique_ptr<PGresult, decltype(&PQclear)> owner(PQexec(m_handle, sql.constData()), PQclear);
        const PGresult *result = owner.get();
        if (PQresultStatus(result) != PGRES_TUPLES_OK && PQresultStatus(result) != PGRES_COMMAND_OK)
            return clientError(PQerrorMessage(m_handle));
        Rows rows;
        for (int index = 0; index < PQnfields(result); ++index)
            rows.columns.append(QString::fromUtf8(PQfname(result, index)));
        for (int row = 0; row < PQntuples(result); ++row) {
            QStringList &cells = rows.cells.emplace_back();
            for (int index = 0; index < PQnfields(result); ++index) {
                const bool isNull = PQgetisnull(result, row, index);
                cells.append(QString::fromUtf8(isNull ? nullptr : PQgetvalue(result, row, index)));
            }
        }
        return rows;
    }

private:
    PGconn *m_handle;
};

class SqliteClient : public Connection::Client
{
public:
    explicit SqliteClient(const QString &file)
    {
        sqlite3_open(qUtf8Printable(file), &m_handle);
        sqlite3_busy_timeout(m_handle, 30'000);
    }
    ~SqliteClient() override { sqlite3_close(m_handle); }

    bool isOpen() const override { return true; }

    Result<Rows> query(const QByteArray &sql) override
    {
        Rows rows;
        if (sqlite3_exec(m_handle, sql.constData(), addRow, &rows, nullptr) != SQLITE_OK)
            return clientError(sqlite3_errmsg(m_handle));
        return rows;
    }

private:
    static int addRow(void *context, int count, char **values, char **names)
    {
        auto &rows = *static_cast<Rows *>(context);
        QStringList &cells = rows.cells.emplace_back();
        rows.columns.clear();
        for (int index = 0; index < count; ++index) {
            rows.columns.append(QString::fromUtf8(names[index]));
            cells.append(QString::fromUtf8(values[index]));
        }
        return 0;
    }

    sqlite3 *m_handle = nullptr;
};

std::unique_ptr<Connection::Client> openClient(const Target &target, const QString &database)
{
    if (target.wire == Wire::MySql)
        return std::make_unique<MySqlClient>(target, database);
    if (target.wire == Wire::PostgreSql)
        return std::make_unique<PostgreSqlClient>(target, database);
    return std::make_unique<SqliteClient>(database);
}

} // namespace

Connection::Connection(const Target &target, const QString &database)
    : m_target(target)
    , m_database(database)
{
}

Connection::~Connection() = default;

Result<Rows> Connection::query(const QString &sql)
{
    if (!m_client || !m_client->isOpen())
        m_client = openClient(m_target, m_database);
    Result<Rows> rows = m_client->query(sql.toUtf8());
    if (!rows)
        return Error{rows.error().code, u"%1 [%2]"_s.arg(rows.error().message, sql.left(300))};
    return rows;
}

Result<> Connection::run(const QStringList &statements)
{
    for (const QString &sql : statements)
        RETURN_IF_ERROR(query(sql));
    return {};
}

QStringList Connection::column(const QString &sql)
{
    const Result<Rows> rows = query(sql);
    if (!rows)
        return {u"error: "_s + rows.error().message};
    QStringList values;
    for (const QStringList &row : rows->cells)
        values.append(row.first().isNull() ? u"NULL"_s : row.first());
    return values;
}

} // namespace Countersign::Lab
