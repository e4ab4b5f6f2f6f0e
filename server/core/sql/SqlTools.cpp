#include "server/core/sql/SqlTools.h"

#include "server/core/sql/SqlPayloads.h"
#include "server/core/sql/SqlService.h"
#include "server/protocol/Revision.h"
#include "server/surface/Registry.h"

namespace Countersign {
namespace {

SqlCall sqlCallOf(const Arguments &arguments, const ServiceContext &context)
{
    const SessionInfo &session = context.session();
    const std::optional<Revision> revision = revisionFromName(session.protocolVersion, session.transport);
    SqlCall call{.requester = {session.caller, session.id, session.clientName},
                 .database = arguments.string(u"database"),
                 .sql = arguments.string(u"sql"),
                 .schema = arguments.string(u"schema"),
                 .timeout = std::chrono::milliseconds(arguments.integer(u"timeout_ms")),
                 .cancel = context.cancel(),
                 .wantsJson = true,
                 .transactionId = arguments.string(u"transaction_id"),
                 .sharesSession = revision && isStateless(*revision)};
    if (const qint64 maxRows = arguments.integer(u"max_rows"); maxRows > 0)
        call.maxRows = maxRows;
    return call;
}

ToolResult executeQueryTool(SqlService &service, const SqlCall &call)
{
    ASSIGN_OR_RETURN(const PreparedSql sql, service.prepare(call));
    const Result<SqlResult> result = service.query(sql);
    return result ? queryPayload(sql, *result) : sqlRecovery(sql, result.error());
}

ToolResult executeUpdateTool(SqlService &service, const SqlCall &call, bool onlyPreviews)
{
    ASSIGN_OR_RETURN(const PreparedSql sql, service.prepare(call));
    if (onlyPreviews) {
        const Result<SqlPreview> preview = service.preview(sql);
        return preview ? previewPayload(sql, *preview) : sqlRecovery(sql, preview.error());
    }
    const Result<SqlExecution> execution = service.execute(sql);
    return execution ? executionPayload(sql, *execution) : sqlRecovery(sql, execution.error());
}

} // namespace

void registerSqlTools(Registry &registry, SqlService &service)
{
    registry.addModule(u"sql"_s);
    registry.addTool(queryToolName(), [&service](const Arguments &arguments, const ServiceContext &context) {
        return executeQueryTool(service, sqlCallOf(arguments, context));
    });
    registry.addTool(updateToolName(), [&service](const Arguments &arguments, const ServiceContext &context) {
        return executeUpdateTool(service, sqlCallOf(arguments, context),
                                 arguments.string(u"execution_mode") != u"execute");
    });
    registry.onSessionEnd([&service](const SessionInfo &session) { service.endSession(session.id); });
}

} // namespace Countersign
