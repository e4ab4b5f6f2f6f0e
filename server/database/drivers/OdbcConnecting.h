#pragma once

#include "server/config/Endpoint.h"

namespace Countersign::Db {

// The endpoint's data source with its account and, where the dialect is known, the options that sessions rely
// on.
QString odbcConnectionString(const Endpoint &endpoint);

// Sends one statement over a connection of its own, and ignores what comes of it. It does without QtSql, so
// it may still be running when the program ends.
void sendOverOdbc(const QString &connectionString, const QString &sql);

} // namespace Countersign::Db
