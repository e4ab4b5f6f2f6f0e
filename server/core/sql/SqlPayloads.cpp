#include "server/core/sql/SqlPayloads.h"

#include "server/base/JsonWriter.h"
#include "server/database/Database.h"

namespace Countersign {
namespace {

constexpr qsizetype maxRowObjects = 100;

void insertUnlessEmpty(QJsonObject &object, const QString &field, const QString &value)
{
    if (!value.isEmpty())
        object.insert(field, value);
}

QJsonObject describeStatement(const PreparedSql &sql)
{
    const Classification &classification = sql.classification;
    QJsonObject fields{{u"statement_class"_s, statementClassName(classification.statementClass)},
                       {u"statement_type"_s, classification.type},
                       {u"normalized_sql"_s, sql.statement.shownText()}};
    insertUnlessEmpty(fields, u"target_object"_s, classification.target.join(u'.'));
    insertUnlessEmpty(fields, u"savepoint"_s, classification.savepoint);
    return fields;
}

// Text with a secret in it is never echoed, so the client supplies `sql` again itself.
QJsonObject argumentsToRepeat(const PreparedSql &sql, const QString &executionMode = {})
{
    QJsonObject arguments{{u"database"_s, sql.call.database}};
    if (sql.statement.secrets().isEmpty())
        arguments.insert(u"sql"_s, sql.statement.shownText());
    insertUnlessEmpty(arguments, u"schema"_s, sql.call.schema);
    insertUnlessEmpty(arguments, u"transaction_id"_s, sql.call.transactionId);
    insertUnlessEmpty(arguments, u"execution_mode"_s, executionMode);
    return arguments;
}

NextAction callToRepeat(const PreparedSql &sql, const QString &title, const QJsonObject &arguments,
                        QString reason)
{
    if (!arguments.contains(u"sql"))
        reason += u" Add the same sql as before: it holds a secret, so it is not repeated here."_s;
    return NextAction::toolCall(title, sql.classification.isRead() ? queryToolName() : updateToolName(),
                                arguments, reason);
}

QByteArray columnsToJson(const QList<Column> &columns)
{
    QByteArray json;
    json.reserve(100 * columns.size());
    json.append('[');
    for (const Column &column : columns) {
        Json::appendString(json.append(json.size() > 1 ? R"(,{"columnName":)" : R"({"columnName":)"),
                           column.name);
        Json::appendString(json.append(R"(,"logicalType":)"), column.typeName);
        Json::appendString(json.append(R"(,"nativeType":)"), column.typeName);
        json.append(column.nullable ? R"(,"nullable":true})" : R"(,"nullable":false})");
    }
    return json.append(']');
}

QString rowObjectStatus(const ResultSummary &rows)
{
    QSet<QString> labels;
    for (const Column &column : rows.columns)
        labels.insert(column.name);
    if (labels.contains(QString()))
        return u"unnamed_columns"_s;
    if (labels.size() < rows.columns.size())
        return u"duplicate_column_labels"_s;
    return rows.rowCount > maxRowObjects ? u"omitted_large_result"_s : u"available"_s;
}

NextAction actionAfter(const PreparedSql &sql, const SqlResult &result)
{
    const Truncation truncation = result.summary().truncation;
    if (!sql.classification.isRead() || truncation == Truncation::None) {
        const bool isUncommitted = !result.transactionId.isEmpty() && !sql.classification.isRead();
        return NextAction::terminal(u"Done"_s, isUncommitted
                                                   ? u"Nothing in this transaction is kept until COMMIT."_s
                                                   : u"The statement has run."_s);
    }
    return NextAction::askUser(
        u"Narrow the query"_s,
        truncation == Truncation::MaxRows
            ? u"More rows exist than max_rows allows. Which of them are needed?"_s
            : u"The result reached its size limit. Which rows and columns are needed?"_s,
        {u"sql"_s});
}

void addContext(QJsonObject &payload, const SqlResult &result)
{
    insertUnlessEmpty(payload, u"transaction_id"_s, result.transactionId);
    if (!result.warnings.isEmpty())
        payload.insert(u"warnings"_s, QJsonArray::fromStringList(result.warnings));
}

void addRows(ToolResult &reply, const JsonRows &rows)
{
    const QString objectStatus = rowObjectStatus(rows);
    QJsonObject &payload = reply.payload();
    payload.insert(u"result_kind"_s, u"result_set"_s);
    payload.insert(u"returned_row_count"_s, rows.rowCount);
    payload.insert(u"row_object_status"_s, objectStatus);
    reply.addRawField(u"columns"_s, columnsToJson(rows.columns));
    reply.addRawField(u"rows"_s, rows.arrays);
    if (objectStatus == u"available")
        reply.addRawField(u"row_objects"_s, rows.objects());
}

ToolResult resultPayload(const PreparedSql &sql, const SqlResult &result, const QString &responseMode)
{
    const ResultSummary &summary = result.summary();
    ToolResult reply = describeStatement(sql);
    QJsonObject &payload = reply.payload();
    payload.insert(u"response_mode"_s, responseMode);
    payload.insert(u"status"_s, u"OK"_s);
    payload.insert(u"applied_max_rows"_s, sql.call.maxRows);
    payload.insert(u"applied_timeout_ms"_s, qint64(sql.call.timeout.count()));
    payload.insert(u"truncated"_s, summary.isTruncated());
    payload.insert(u"next_actions"_s, toJson({actionAfter(sql, result)}));
    addContext(payload, result);
    if (summary.hasResultSet() || sql.classification.isRead()) {
        addRows(reply, std::get<JsonRows>(result.rows));
    } else if (sql.classification.statementClass == StatementClass::Dml) {
        payload.insert(u"result_kind"_s, u"update_count"_s);
        payload.insert(u"affected_rows"_s, summary.affectedRows);
    } else {
        payload.insert(u"result_kind"_s, u"statement_ack"_s);
        payload.insert(u"message"_s, result.message.isEmpty() ? u"The statement has run."_s : result.message);
    }
    return reply;
}

NextAction actionWhileAwaiting(const PreparedSql &sql)
{
    QJsonObject arguments = argumentsToRepeat(sql, u"execute"_s);
    if (sql.call.timeout > 0ms)
        arguments.insert(u"timeout_ms"_s, qint64(sql.call.timeout.count()));
    if (sql.call.maxRows != SqlCall().maxRows)
        arguments.insert(u"max_rows"_s, sql.call.maxRows);
    return callToRepeat(sql, u"Repeat the call after the operator has decided"_s, arguments,
                        u"It finds the same request, and runs it if it has been approved."_s);
}

QJsonObject heldPayload(const PreparedSql &sql, const SqlExecution &execution)
{
    const Verdict &verdict = execution.verdict;
    QJsonObject payload = describeStatement(sql);
    payload.insert(u"result_kind"_s, u"approval"_s);
    payload.insert(u"impact"_s, impactToJson(verdict.shownImpact));
    addContext(payload, execution.result);
    if (verdict.status == Verdict::Status::Rejected) {
        payload.insert(u"response_mode"_s, u"terminal"_s);
        payload.insert(u"status"_s, u"rejected"_s);
        payload.insert(u"reason"_s, verdict.reason);
        payload.insert(u"message"_s, u"The operator rejected this statement. Nothing was run."_s);
        payload.insert(u"next_actions"_s,
                       toJson({NextAction::terminal(u"Tell the user"_s,
                                                    u"Repeating the call gets the same answer."_s)}));
        return payload;
    }
    payload.insert(u"response_mode"_s, u"preview"_s);
    payload.insert(u"status"_s, u"awaiting-approval"_s);
    payload.insert(u"repeat"_s, verdict.repeat);
    payload.insert(u"message"_s,
                   u"Nothing has changed yet. The operator decides in the Countersign console, or with "
                   u"`countersign-mcp approvals`. Tell the user, and give them the approval_id."_s);
    payload.insert(u"next_actions"_s, toJson({actionWhileAwaiting(sql)}));
    return payload;
}

QJsonArray routesToJson(const QList<RequestRoute> &routes)
{
    QJsonArray json;
    for (const RequestRoute &route : routes)
        json.append(QJsonObject{{u"storage_unit"_s, route.storageUnit}, {u"sql"_s, route.statement}});
    return json;
}

QString reviewSummary(const PreparedSql &sql, const SqlPreview &preview)
{
    QStringList sentences{u"This %1 was not run."_s.arg(sql.classification.type)};
    for (const Impact &impact : preview.impact)
        sentences.append(impact.message);
    return sentences.join(u' ');
}

QString reviewGuidance(const PreparedSql &sql)
{
    if (sql.classification.sideEffect == SideEffect::Transaction)
        return u"Transaction control needs no approval of its own."_s;
    switch (sql.database->config().approval) {
    case ApprovalMode::Operator:
        return u"Check the impact. Executing puts the statement before the operator, who must approve it."_s;
    case ApprovalMode::Client:
        return u"Check the impact with the user: executing runs the statement at once."_s;
    case ApprovalMode::ReadOnly:
        return u"This database is read-only here, so the statement cannot be executed."_s;
    }
    Q_UNREACHABLE();
}

NextAction actionAfterPreview(const PreparedSql &sql, const QJsonObject &arguments)
{
    if (sql.database->config().approval == ApprovalMode::ReadOnly
        && sql.classification.sideEffect != SideEffect::Transaction)
        return NextAction::terminal(u"Hand the statement to the user"_s, reviewGuidance(sql));
    return callToRepeat(sql, u"Execute the statement"_s, arguments, reviewGuidance(sql));
}

QJsonObject provenanceOf(const QJsonObject &arguments)
{
    QJsonObject provenance;
    for (auto argument = arguments.begin(); argument != arguments.end(); ++argument)
        provenance.insert(argument.key(), u"user_provided"_s);
    if (arguments.contains(u"sql"))
        provenance.insert(u"sql"_s, u"server_generated"_s);
    provenance.insert(u"execution_mode"_s, u"server_defaulted"_s);
    return provenance;
}

Recovery wrongToolRecovery(const PreparedSql &sql, const Error &error)
{
    const bool isRead = sql.classification.isRead();
    const QJsonObject arguments = argumentsToRepeat(sql, isRead ? QString() : u"preview"_s);
    Recovery recovery =
        Recovery(error)
            .with(u"source_tool"_s, isRead ? updateToolName() : queryToolName())
            .with(u"suggested_arguments"_s, arguments)
            .withActions({callToRepeat(sql, isRead ? u"Run it as a query"_s : u"Preview it as an update"_s,
                                       arguments, error.message)});
    const QJsonObject fields = describeStatement(sql);
    for (auto field = fields.begin(); field != fields.end(); ++field)
        recovery = recovery.with(field.key(), field.value());
    return recovery;
}

} // namespace

QString queryToolName()
{
    return u"database_gateway_execute_query"_s;
}

QString updateToolName()
{
    return u"database_gateway_execute_update"_s;
}

ToolResult queryPayload(const PreparedSql &sql, const SqlResult &result)
{
    return resultPayload(sql, result, u"query"_s);
}

ToolResult previewPayload(const PreparedSql &sql, const SqlPreview &preview)
{
    const QJsonObject arguments = argumentsToRepeat(sql, u"execute"_s);
    const Hint capabilities{resourceUri({u"databases"_s, sql.call.database, u"capabilities"_s}),
                            u"logical-database-capability"_s, Hint::Purpose::ReadFirst,
                            u"Tells which statements this database supports."_s};
    const bool isCounted = std::any_of(preview.impact.cbegin(), preview.impact.cend(),
                                       [](const Impact &impact) { return impact.rows.has_value(); });
    QJsonObject payload = describeStatement(sql);
    for (const QString &field : {u"response_mode"_s, u"result_kind"_s, u"execution_mode"_s})
        payload.insert(field, u"preview"_s);
    payload.insert(u"status"_s, u"PREVIEWED"_s);
    payload.insert(u"preview_semantics"_s, u"classification_only"_s);
    payload.insert(u"would_execute"_s, false);
    payload.insert(u"affected_rows_estimated"_s, isCounted);
    payload.insert(u"side_effect_scope"_s, QJsonArray{sideEffectName(sql.classification.sideEffect)});
    payload.insert(u"impact"_s, impactToJson(preview.impact));
    payload.insert(u"destructive"_s, !preview.confirmName.isEmpty());
    payload.insert(u"routes"_s, routesToJson(preview.routes));
    payload.insert(u"warnings"_s, QJsonArray::fromStringList(preview.warnings));
    payload.insert(u"review_summary"_s, reviewSummary(sql, preview));
    payload.insert(u"review_guidance"_s, reviewGuidance(sql));
    payload.insert(u"suggested_arguments"_s, arguments);
    payload.insert(u"argument_provenance"_s, provenanceOf(arguments));
    payload.insert(u"resources_to_read"_s, toJson({capabilities}));
    payload.insert(u"next_actions"_s, toJson({actionAfterPreview(sql, arguments)}));
    return payload;
}

ToolResult executionPayload(const PreparedSql &sql, const SqlExecution &execution)
{
    ToolResult reply = execution.verdict.status == Verdict::Status::Approved
                           ? resultPayload(sql, execution.result, u"executed"_s)
                           : heldPayload(sql, execution);
    reply.payload().insert(u"execution_mode"_s, u"execute"_s);
    insertUnlessEmpty(reply.payload(), u"approval_id"_s, execution.verdict.approvalId);
    return reply;
}

ToolResult sqlRecovery(const PreparedSql &sql, const Error &error)
{
    switch (error.code) {
    case ErrorCode::UnsafeSql:
    case ErrorCode::ReadOnlySqlInUpdateTool:
        return wrongToolRecovery(sql, error);
    case ErrorCode::MultipleSqlStatements:
        return Recovery(error).with(u"suggested_arguments"_s,
                                    QJsonObject{{u"execution_mode"_s, u"preview"_s}});
    case ErrorCode::IntrospectionSql:
        return Recovery(error)
            .with(u"statement_type"_s, sql.classification.type)
            .with(u"suggested_arguments"_s, QJsonObject{{u"object_types"_s, QJsonArray{u"database"_s}}});
    default:
        return Recovery(error).with(u"database"_s, sql.call.database);
    }
}

} // namespace Countersign
