#pragma once

#include "server/base/Result.h"
#include "server/config/Endpoint.h"

namespace Countersign {

struct JdbcUrl
{
    Endpoint endpoint;
    QString databaseType; // as in DatabaseConfig
};

// Takes the mysql, mariadb, postgresql, opengauss, sqlite and odbc schemes. Relative paths start
// from baseDirectory. A TLS option that cannot be honoured is an error. Errors never quote the
// URL, since it may hold a password.
Result<JdbcUrl> parseJdbcUrl(const QString &url, const QString &baseDirectory = {});

} // namespace Countersign
