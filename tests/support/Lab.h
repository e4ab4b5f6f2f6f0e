#pragma once

#include "server/base/Literals.h"

#include <QList>

// The real servers that tools/lab started for this run.
namespace Countersign::Lab {

enum class Wire { MySql, PostgreSql, Sqlite };

// Names: mariadb, postgresql, sqlite, odbc-mariadb, odbc-postgresql, and for each installed Proxy
// proxy-VERSION-mysql and proxy-VERSION-postgresql; the newest also runs as proxy-VERSION-cluster. With
// COUNTERSIGN_MYSQLD there is also mysql.
struct Target
{
    QString name;
    Wire wire = Wire::Sqlite;
    int port = 0; // on 127.0.0.1
    QString user; // may do anything
    QString password;
    QString odbcDriver;   // ODBC targets only
    QString proxyVersion; // Proxies only, such as "5.5.4"

    bool isProxy() const { return !proxyVersion.isEmpty(); }
    bool isMySql() const { return wire == Wire::MySql; }
    // MySQL itself, as against MariaDB.
    bool isOracleMySql() const { return name == u"mysql"; }
};

enum Kind {
    Server = 1, // MariaDB, MySQL and PostgreSQL
    Sqlite = 2,
    Odbc = 4,
    Proxy = 8,    // Standalone
    Cluster = 16, // a Proxy in Cluster mode, with the MySQL front end
};

// The targets of these kinds in this run. CTest runs plain databases and Proxies apart, and
// COUNTERSIGN_TARGETS=a,b narrows them further.
QList<Target> targets(int kinds);

// Any target of the lab, whether or not this run tests it.
Target target(const QString &name);

// The plain server that keeps a target's rows.
Target storageOf(const Target &target);

// For a _data() function: a row for each target, in the QString column "target". Skips the test, with the
// reason, if there is none. In initTestCase_data() the rows apply to every test: use QFETCH_GLOBAL.
void addTargetRows(int kinds);

// The plain servers offer TLS. Their certificate names `localhost` only, and this authority signed it.
QString certificateAuthorityFile();
QString serverCertificateFile();
QString serverKeyFile();
QString unrelatedAuthorityFile();

QString sourcePath(const QString &relative); // in the checkout
QString programPath(const QString &name);    // in build/bin

} // namespace Countersign::Lab
