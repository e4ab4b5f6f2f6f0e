#pragma once

#include "server/database/drivers/Failures.h"
#include "server/database/drivers/RowSink.h"

#include <mysql.h>

// Moves values between the MySQL client library and a sink. Rows are streamed, never stored, and are read to
// the end even when the sink is full, since the protocol has no way to leave a result.
namespace Countersign::Db {

// After a statement was sent as text. False on an error, which the handle then describes.
bool receiveMySqlRows(MYSQL *handle, RowSink &sink);

// The same for a prepared statement.
bool executeMySqlStatement(MYSQL_STMT *statement, const QVariantList &parameters, RowSink &sink);

} // namespace Countersign::Db
