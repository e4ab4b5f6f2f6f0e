#include "server/database/drivers/OdbcConnecting.h"

#include "server/config/OdbcAttributes.h"
#include "server/database/drivers/OdbcResults.h"

namespace Countersign::Db {

namespace {

QList<OdbcAttribute> optionsFor(Dialect dialect, const QList<OdbcAttribute> &given)
{
    // Without a cursor, psqlODBC fetches the whole result before it gives the first row. The protocol's last
    // digit keeps it from rolling anything back by itself, which would go unnoticed.
    if (dialect == Dialect::PostgreSql)
        return {{u"UseDeclareFetch"_s, u"1"_s}, {u"Fetch"_s, u"256"_s}, {u"Protocol"_s, u"7.4-0"_s}};

    constexpr uint countMatchedRows = 2; // as the other drivers do
    constexpr uint reconnect = 1U << 22; // it would lose the session's settings and its transaction
    uint flags = 0;
    for (const OdbcAttribute &attribute : given) {
        if (attribute.name.startsWith(u"OPTION", Qt::CaseInsensitive))
            flags = attribute.value.toUInt();
    }
    return {{u"OPTION"_s, QString::number((flags | countMatchedRows) & ~reconnect)},
            {u"AUTO_RECONNECT"_s, u"0"_s},
            {u"CHARSET"_s, u"utf8mb4"_s}};
}

} // namespace

QString odbcConnectionString(const Endpoint &endpoint)
{
    QList<OdbcAttribute> attributes =
        parseOdbcAttributes(endpoint.database).value_or(QList<OdbcAttribute>{{u"DSN"_s, endpoint.database}});
    QList<OdbcAttribute> added =
        endpoint.dialectKnown ? optionsFor(endpoint.dialect, attributes) : QList<OdbcAttribute>();
    // QODBC would paste these in unquoted.
    if (!endpoint.user.isEmpty())
        added.append({u"UID"_s, endpoint.user, endpoint.user.contains(u';')});
    if (!endpoint.password.isEmpty())
        added.append({u"PWD"_s, endpoint.password, true});

    // Drivers differ on whether the first or the last of two counts.
    for (const OdbcAttribute &ours : std::as_const(added)) {
        attributes.removeIf([&ours](const OdbcAttribute &theirs) {
            return theirs.name.compare(ours.name, Qt::CaseInsensitive) == 0;
        });
    }
    return joinOdbcAttributes(attributes + added);
}

void sendOverOdbc(const QString &connectionString, const QString &sql)
{
    SQLHENV environment = SQL_NULL_HENV;
    SQLHDBC connection = SQL_NULL_HDBC;
    QString text = connectionString;
    SQLAllocHandle(SQL_HANDLE_ENV, SQL_NULL_HANDLE, &environment);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): ODBC passes numbers so
    SQLSetEnvAttr(environment, SQL_ATTR_ODBC_VERSION, reinterpret_cast<SQLPOINTER>(SQL_OV_ODBC3), 0);
    SQLAllocHandle(SQL_HANDLE_DBC, environment, &connection);
    if (SQL_SUCCEEDED(SQLDriverConnectW(connection, nullptr, reinterpret_cast<SQLWCHAR *>(text.data()),
                                        SQLSMALLINT(text.size()), nullptr, 0, nullptr,
                                        SQL_DRIVER_NOPROMPT))) {
        OdbcStatement(connection).execute(sql);
        SQLDisconnect(connection);
    }
    SQLFreeHandle(SQL_HANDLE_DBC, connection);
    SQLFreeHandle(SQL_HANDLE_ENV, environment);
}

} // namespace Countersign::Db
