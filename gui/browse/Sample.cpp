#include "gui/browse/Sample.h"

#include "gui/browse/SchemaContents.h"
#include "gui/common/Console.h"
#include "server/core/metadata/SampleQuery.h"
#include "server/core/sql/SqlService.h"
#include "server/database/Databases.h"

#include <QElapsedTimer>

namespace Countersign {

Result<Sample> readSample(const Console &console, const ObjectPath &path, const CancelToken &cancel)
{
    constexpr qsizetype sampleSize = 100;
    ASSIGN_OR_RETURN(const std::shared_ptr<Database> database, console.databases().require(path.database));
    ASSIGN_OR_RETURN(const ServerInfo server, database->serverInfo(cancel));
    ASSIGN_OR_RETURN(const TableInfo table, readBrowsedTable(*database, path, cancel));

    // A session of its own keeps it out of a transaction that is open in Query.
    Requester requester = Console::requester();
    requester.session += u"-browse"_s;
    // The extra row tells the result that there are more.
    ASSIGN_OR_RETURN(const PreparedSql sql,
                     console.sql().prepare({.requester = requester,
                                            .database = path.database,
                                            .sql = sampleQuery(table, server, sampleSize + 1),
                                            .maxRows = sampleSize,
                                            .cancel = cancel}));
    QElapsedTimer timer;
    timer.start();
    ASSIGN_OR_RETURN(const SqlResult result, console.sql().query(sql));
    return Sample{std::get<Rows>(result.rows), qualifiedName(table, server), sql.dialect,
                  std::chrono::milliseconds(timer.elapsed())};
}

} // namespace Countersign
