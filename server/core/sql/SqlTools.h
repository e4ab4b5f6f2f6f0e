#pragma once

namespace Countersign {

class Registry;
class SqlService;

// Publishes execute_query and execute_update, and ends a session's transaction with the session.
// The service must outlive the registry's last call.
void registerSqlTools(Registry &registry, SqlService &service);

} // namespace Countersign
