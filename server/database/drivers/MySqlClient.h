#pragma once

#include "server/database/drivers/Failures.h"
#include "server/database/drivers/QtConnection.h"

#include <mysql.h>

namespace Countersign::Db {

// Opens a MySQL connection with the TLS that the endpoint asks for, or not at all. It must stay on one
// thread.
class MySqlClient
{
public:
    Result<MYSQL *> open(const Endpoint &endpoint);

    // Stops a statement from a second connection. It does nothing if that cannot be opened.
    static void killQuery(const Endpoint &endpoint, unsigned long connectionId);
    // A Proxy does not tell a client its id, so the statement is looked for by its text. If several of this
    // account's have that text, none is stopped.
    static void killQueryOnProxy(const Endpoint &endpoint, const QString &sql);

private:
    Result<MYSQL *> openThroughQt(const Endpoint &endpoint);
    Result<MYSQL *> openNatively(const Endpoint &endpoint);

    std::optional<QtConnection> m_qt;
    std::unique_ptr<MYSQL, decltype(&mysql_close)> m_native{nullptr, &mysql_close};
};

Diagnostic lastMySqlDiagnostic(MYSQL *handle);

} // namespace Countersign::Db
