#include "server/config/Endpoint.h"

#include "server/base/Literals.h"
#include "server/config/OdbcAttributes.h"

#include <QHostAddress>

namespace Countersign {

namespace {

// A connection string may carry further secrets, so only the attributes that locate it are shown.
QString odbcLocation(const QString &source)
{
    if (!source.contains(u'='))
        return source;
    const QStringList shown{u"dsn"_s, u"server"_s, u"servername"_s, u"port"_s, u"database"_s};
    QList<OdbcAttribute> attributes = parseOdbcAttributes(source).value_or(QList<OdbcAttribute>{});
    attributes.removeIf([&shown](const OdbcAttribute &attribute) {
        return !shown.contains(attribute.name, Qt::CaseInsensitive);
    });
    return joinOdbcAttributes(attributes);
}

} // namespace

QString qtDriverName(Driver driver)
{
    switch (driver) {
    case Driver::MySql:
        return u"QMYSQL"_s;
    case Driver::PostgreSql:
        return u"QPSQL"_s;
    case Driver::Sqlite:
        return u"QSQLITE"_s;
    case Driver::Odbc:
        return u"QODBC"_s;
    }
    Q_UNREACHABLE();
}

QString Endpoint::displayName() const
{
    if (driver == Driver::Sqlite)
        return database;
    const QString account = user.isEmpty() ? QString() : user + u'@';
    if (driver == Driver::Odbc)
        return u"%1odbc:%2"_s.arg(account, odbcLocation(database));
    const QString address = host.contains(u':') ? u"[%1]"_s.arg(host) : host;
    return u"%1%2:%3/%4"_s.arg(account, address, QString::number(port), database);
}

bool isLoopbackHost(const QString &host)
{
    return host.compare(u"localhost", Qt::CaseInsensitive) == 0 || QHostAddress(host).isLoopback();
}

} // namespace Countersign
