#pragma once

#include "server/sql/Dialect.h"

#include <QString>

#include <chrono>

namespace Countersign {

enum class Driver { MySql, PostgreSql, Sqlite, Odbc };

// The name under which QtSql knows the driver, such as QMYSQL.
QString qtDriverName(Driver driver);

// Ordered from the weakest to the strongest promise.
enum class TlsMode { Disabled, Preferred, Required, VerifyCa, VerifyIdentity };

struct TlsSettings
{
    TlsMode mode = TlsMode::Preferred;
    // Absolute paths of PEM files, or empty.
    QString caFile;
    QString certificateFile;
    QString keyFile;

    friend bool operator==(const TlsSettings &, const TlsSettings &) = default;
};

// Where a database is and how to sign in. A plain value, safe to copy between threads.
struct Endpoint
{
    Driver driver = Driver::Sqlite;
    // Over ODBC this follows databaseType or the driver's name, and dialectKnown says whether
    // either told.
    Dialect dialect = Dialect::Sqlite;
    bool dialectKnown = true;

    QString host; // an IPv6 address has no brackets; empty for SQLite and ODBC
    int port = 0;
    // The database's name; for SQLite an absolute path; for ODBC a DSN or a connection string,
    // from which the user and the password have been taken out.
    QString database;
    QString schema; // PostgreSQL's currentSchema: a search path, or empty
    QString user;
    QString password; // resolved; never to be shown or logged

    TlsSettings tls;
    std::chrono::milliseconds connectTimeout = std::chrono::seconds(10);
    std::chrono::milliseconds socketTimeout{0}; // zero waits for ever

    // Such as "agent@127.0.0.1:3307/orders". Holds no secret.
    QString displayName() const;

    friend bool operator==(const Endpoint &, const Endpoint &) = default;
};

bool isLoopbackHost(const QString &host);

} // namespace Countersign
