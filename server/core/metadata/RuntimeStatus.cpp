#include "server/core/metadata/RuntimeStatus.h"

#include "server/core/metadata/CapabilityCatalog.h"
#include "server/core/metadata/ConnectionCheck.h"
#include "server/core/metadata/DatabaseCapabilities.h"
#include "server/core/metadata/EachDatabase.h"
#include "server/database/Databases.h"
#include "server/sql/Statement.h"
#include "server/surface/Recovery.h"
#include "server/surface/ServiceContext.h"

namespace Countersign {

namespace {

QString categoryOf(const ConnectionReport &report)
{
    return report.failure ? Recovery(*report.failure).category() : u"ready"_s;
}

// The failure's message is left to validate_runtime_database, as it may name a host or a user.
QJsonObject runtimeEntry(const DatabaseConfig &config, const ConnectionReport &report)
{
    const auto visibility = [](bool ready) { return ready ? u"ready"_s : u"unavailable"_s; };
    QString type = config.databaseType;
    QJsonObject capabilities{{u"available"_s, report.server.has_value()}};
    if (report.server) {
        const auto offered = DatabaseCapabilities::of(config, *report.server);
        type = offered.databaseType;
        capabilities.insert(u"supports_explain_analyze", offered.explainAnalyze);
        capabilities.insert(u"supported_statement_classes",
                            QJsonArray::fromStringList(offered.statementClassNames()));
        capabilities.insert(u"supported_metadata_object_types",
                            QJsonArray::fromStringList(offered.objectTypeNames()));
    }
    const Hint detail{ObjectPath().child(ObjectType::Database, config.name).uri(), u"logical-database"_s,
                      Hint::Purpose::InspectDetail, u"Its schemas."_s};
    return {{u"database"_s, config.name},
            {u"database_type"_s, type},
            {u"driver_category"_s, type.toLower()},
            {u"server"_s, report.server ? describeServer(*report.server) : QString()},
            {u"category"_s, categoryOf(report)},
            {u"approval"_s, approvalModeName(config.approval)},
            {u"schema_count"_s, report.schemaCount},
            {u"metadata_visibility"_s, visibility(!report.failure)},
            {u"feature_visibility"_s, visibility(!report.failure && report.server && report.server->isProxy)},
            {u"capability_visibility"_s, visibility(report.server.has_value())},
            {u"resource"_s, detail.toJson(u"resource"_s)},
            {u"capabilities"_s, capabilities}};
}

QJsonObject diagnostics(const QString &currentCategory)
{
    QJsonArray categories;
    QJsonArray actions;
    const QList<ErrorCode> codes = connectionFailureCodes();
    for (const ErrorCode code : codes) {
        const Recovery recovery(Error{code});
        categories.append(recovery.category());
        actions.append(QJsonObject{{u"category"_s, recovery.category()},
                                   {u"operator_action"_s, recovery.recoveryObject().value(u"model_action")},
                                   {u"secret_safe"_s, true}});
    }
    return {{u"current_category"_s, currentCategory},
            {u"safe_categories"_s, categories},
            {u"operator_next_actions"_s, actions},
            {u"secret_policy"_s, u"No URL, user name, password or token is shown here."_s}};
}

QJsonObject runtimeProtection(const Descriptors &descriptors, const SessionInfo &session)
{
    const ToolDescriptor *query = descriptors.tool(u"database_gateway_execute_query");
    const QJsonValue arguments = query ? query->inputSchema.value(u"properties") : QJsonValue();
    const auto limit = [&arguments](const QString &name, QJsonObject fields) {
        fields.insert(u"default_value", arguments[name][u"default"]);
        fields.insert(u"maximum_value", arguments[name][u"maximum"]);
        fields.insert(u"applied_field", u"applied_"_s + name);
        return fields;
    };
    const QJsonObject sqlLimits{
        {u"max_rows"_s, limit(u"max_rows"_s, {{u"truncation_field"_s, u"truncated"_s},
                                              {u"recovery"_s, u"Narrow the query, or raise max_rows."_s}})},
        {u"timeout_ms"_s,
         limit(u"timeout_ms"_s, {{u"zero_means"_s, u"server_default"_s},
                                 {u"recovery"_s, u"Narrow the statement, or raise timeout_ms."_s}})}};
    const QJsonObject callLimit{
        {u"scope"_s, u"session"_s},
        {u"max_calls"_s, session.maxToolCalls},
        {u"property"_s, u"transport.http.maxToolCallsPerSession"_s},
        {u"recovery"_s, u"Start a new session. Zero means that this one has no limit."_s}};
    return {{u"tool_call_limit"_s, callLimit}, {u"sql_execution_limits"_s, sqlLimits}};
}

struct RuntimeState
{
    QString serverStatus = u"ready"_s;
    QString status = u"available"_s;
    QString category = u"ready"_s;
    QString reason;
    QList<NextAction> actions;
};

RuntimeState stateOf(const QList<std::shared_ptr<Database>> &databases,
                     const std::vector<ConnectionReport> &reports)
{
    if (databases.isEmpty()) {
        const QString reason = u"No database is configured."_s;
        return {u"configuration_required"_s,
                u"configuration_required"_s,
                u"invalid_configuration"_s,
                reason,
                {NextAction::askUser(u"Ask for a database"_s,
                                     reason + u" Which should be added under runtimeDatabases?"_s,
                                     {u"runtime_database_configuration"_s})}};
    }
    RuntimeState state;
    for (qsizetype index = 0; index < databases.size(); ++index) {
        if (!reports.at(index).failure)
            continue;
        if (state.actions.isEmpty())
            state.category = categoryOf(reports.at(index));
        state.actions.append(NextAction::toolCall(
            u"Find the cause"_s, u"database_gateway_validate_runtime_database"_s,
            {{u"database"_s, databases.at(index)->name()}}, u"This database cannot be used now."_s));
    }
    if (!state.actions.isEmpty()) {
        state.status = state.actions.size() == databases.size() ? u"unavailable"_s : u"degraded"_s;
        state.reason =
            u"%1 of %2 databases cannot be used."_s.arg(state.actions.size()).arg(databases.size());
    }
    return state;
}

} // namespace

QJsonObject runtimePayload(const Databases &databases, const Descriptors &descriptors,
                           const ServiceContext &context)
{
    const QList<std::shared_ptr<Database>> all = databases.all();
    const auto reports = forEachDatabase(all, context.cancel(), clientPatience, &checkConnection);
    QJsonArray entries;
    for (qsizetype index = 0; index < all.size(); ++index)
        entries.append(runtimeEntry(all.at(index)->config(), reports.at(index)));

    const RuntimeState state = stateOf(all, reports);
    QJsonObject readiness{{u"ready"_s, state.reason.isEmpty()},
                          {u"token_safe"_s, true},
                          {u"resource_uri"_s, resourceUri({u"runtime"_s})}};
    if (!state.reason.isEmpty())
        readiness.insert(u"reason", state.reason);
    const QList<Hint> reading{{resourceUri({u"capabilities"_s}), u"capability"_s, Hint::Purpose::ReadFirst,
                               u"The tools and resources."_s},
                              {ObjectPath().uri(), u"logical-database"_s, Hint::Purpose::ReadFirst,
                               u"The configured databases."_s}};
    const QString transport = transportName(context.session().transport);
    return {{u"response_mode"_s, u"runtime"_s},
            {u"server_status"_s, state.serverStatus},
            {u"status"_s, state.status},
            {u"transport"_s, transport},
            {u"active_transport"_s, transport},
            {u"configured_database_count"_s, all.size()},
            {u"capability_fingerprint"_s, catalogFingerprint(descriptors)},
            {u"databases"_s, entries},
            {u"readiness"_s, readiness},
            {u"redaction_summary"_s, QJsonObject{{u"categories"_s, QJsonArray()},
                                                 {u"redacted_count"_s, 0},
                                                 {u"marker"_s, Secret::marker()}}},
            {u"diagnostics"_s, diagnostics(state.category)},
            {u"runtime_protection"_s, runtimeProtection(descriptors, context.session())},
            {u"resources_to_read"_s, toJson(reading)},
            {u"next_actions"_s, toJson(state.actions)}};
}

QJsonObject validationPayload(const Databases &databases, const QString &name, const CancelToken &cancel)
{
    const Result<std::shared_ptr<Database>> database = databases.require(name);
    const ConnectionReport report =
        database ? checkConnection(**database, cancel) : ConnectionReport::unconfigured(database.error());
    QJsonArray checks;
    for (const CheckStep &step : report.steps) {
        QString category = step.status == CheckStatus::Passed ? u"ready"_s : u"skipped"_s;
        if (step.status == CheckStatus::Failed)
            category = categoryOf(report);
        checks.append(QJsonObject{{u"name"_s, step.name},
                                  {u"status"_s, checkStatusName(step.status)},
                                  {u"category"_s, category},
                                  {u"message"_s, step.message}});
    }
    return {{u"response_mode"_s, u"validation"_s},
            {u"database"_s, name},
            {u"status"_s, report.failure ? u"failed"_s : u"ready"_s},
            {u"checks"_s, checks},
            {u"category"_s, categoryOf(report)},
            {u"recovery"_s, report.failure
                                ? Recovery(*report.failure).with(u"database"_s, name).recoveryObject()
                                : QJsonObject()}};
}

} // namespace Countersign
