#pragma once

#include "server/database/ServerInfo.h"
#include "server/database/catalog/CatalogTypes.h"

namespace Countersign {

// The parts of a table's name, as a statement on that server needs them.
QStringList qualifiedName(const TableInfo &table, const ServerInfo &server);

// A query for the first rows of a table. It names the columns, since "*" on a Proxy can show cipher text.
QString sampleQuery(const TableInfo &table, const ServerInfo &server, qsizetype rows);

} // namespace Countersign
