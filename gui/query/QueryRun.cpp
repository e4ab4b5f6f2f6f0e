#include "gui/query/QueryRun.h"

#include "server/core/sql/SqlService.h"
#include "server/sql/SqlOutline.h"

#include <QElapsedTimer>

namespace Countersign {
namespace {

Result<> sendControl(SqlService &service, SqlCall call, const QString &statement)
{
    call.sql = statement;
    ASSIGN_OR_RETURN(const PreparedSql sql, service.prepare(call));
    RETURN_IF_ERROR(service.execute(sql));
    return {};
}

QualifiedName onlyTableOf(const PreparedSql &sql)
{
    const QList<TableReference> tables = outlineOf(SqlTokens(sql.classification.sql, sql.dialect)).tables;
    return tables.size() == 1 ? tables.first().name : QualifiedName();
}

} // namespace

Result<QueryAnswer> runQuery(SqlService &service, const QueryOrder &order)
{
    ASSIGN_OR_RETURN(PreparedSql sql, service.prepare(order.call));
    QueryAnswer answer{sql.classification, sql.dialect, onlyTableOf(sql)};
    const std::optional<TransactionStatus> transaction = service.transactionOf(sql.call.requester.session);
    if (order.commitsByHand && !transaction && sql.classification.sideEffect == SideEffect::Data) {
        RETURN_IF_ERROR(sendControl(service, order.call, u"BEGIN"_s));
        answer.beganTransaction = true;
    }

    QElapsedTimer clock;
    clock.start();
    if (sql.classification.isRead()) {
        // All tabs are one session, and a transaction in one must not keep the others from reading.
        sql.call.sharesSession = transaction && transaction->database != sql.call.database;
        answer.execution.verdict.status = Verdict::Status::Approved;
        ASSIGN_OR_RETURN(answer.execution.result, service.query(sql));
    } else {
        const Result<SqlExecution> execution = service.execute(sql);
        if (!execution && answer.beganTransaction)
            dropUnusedTransaction(service, order);
        ASSIGN_OR_RETURN(answer.execution, execution);
    }
    answer.elapsed = std::chrono::microseconds(clock.nsecsElapsed() / 1000);
    return answer;
}

void dropUnusedTransaction(SqlService &service, const QueryOrder &order)
{
    const QString &session = order.call.requester.session;
    if (const auto transaction = service.transactionOf(session); transaction && !transaction->hasWritten)
        service.endSession(session);
}

} // namespace Countersign
