#pragma once

#include "server/sql/Dialect.h"

#include <QString>
#include <QVersionNumber>

namespace Countersign {

enum class ProxyMode { Unknown, Standalone, Cluster };

// What answered at an endpoint. A plain value.
struct ServerInfo
{
    Dialect dialect = Dialect::Sqlite;
    QString product;       // MySQL, MariaDB, PostgreSQL, openGauss or SQLite; a Proxy gives its front end
    QString version;       // as the server spells it
    QVersionNumber number; // the digits of `version`; on a Proxy, those of the server that it imitates

    bool isProxy = false; // ShardingSphere-Proxy
    QVersionNumber proxyVersion;
    ProxyMode proxyMode = ProxyMode::Unknown; // unknown if the account may not ask

    QString database;       // the one that the session is in; empty when the URL names none
    bool encrypted = false; // known to use TLS

    bool isMariaDb() const { return product == u"MariaDB"; }
};

} // namespace Countersign
