#include "server/surface/Recovery.h"

#include "server/base/System.h"

#include <algorithm>

namespace Countersign {
namespace {

enum class NextStep { Capabilities, Databases, Runtime, Ask, RuntimeThenAsk, Search, CompletePlanId, Stop };

struct Category
{
    QStringView name;
    std::optional<ErrorCode> code;
    QStringView group;
    NextStep step;
    QStringView advice;
    QStringView input; // what to ask the user for
};

constexpr Category categories[] = {
    {u"internal_error", ErrorCode::Internal, u"validation", NextStep::Runtime,
     u"Check whether the call took effect before you repeat it."},
    {u"cancelled", ErrorCode::Cancelled, u"validation", NextStep::Stop,
     u"Repeat the call if it is still wanted."},
    {u"limit_exceeded", ErrorCode::LimitExceeded, u"validation", NextStep::Runtime,
     u"Ask for less at a time."},
    {u"not_found", ErrorCode::NotFound, u"missing_context", NextStep::Databases, u"Check the name."},
    {u"invalid_state", ErrorCode::InvalidState, u"validation", NextStep::Stop,
     u"Do what the message says first."},

    {u"missing_database", {}, u"missing_context", NextStep::Databases, u"Name a configured database."},
    {u"missing_argument", ErrorCode::MissingArgument, u"missing_context", NextStep::Capabilities,
     u"Call again with the missing arguments."},
    {u"missing_execution_mode", {}, u"missing_context", NextStep::Capabilities, u"Preview the change first."},
    {u"unknown_argument", ErrorCode::UnknownArgument, u"validation", NextStep::Capabilities,
     u"Use only the arguments in the tool's input schema."},
    {u"invalid_argument", ErrorCode::InvalidArgument, u"validation", NextStep::Capabilities,
     u"Correct the argument and call again."},
    {u"invalid_argument_type", ErrorCode::InvalidArgumentType, u"validation", NextStep::Capabilities,
     u"Send the type that the input schema names."},
    {u"invalid_enum_value", ErrorCode::InvalidEnumValue, u"invalid_enum", NextStep::Capabilities,
     u"Use one of the allowed values, in the same letter case."},
    {u"invalid_integer_argument", ErrorCode::InvalidIntegerArgument, u"validation", NextStep::Capabilities,
     u"Use a value within the limits."},
    {u"unsupported_tool", ErrorCode::UnsupportedTool, u"unsupported_target", NextStep::Capabilities,
     u"Use a tool from tools/list."},
    {u"unsupported_resource", ErrorCode::UnsupportedResource, u"unsupported_target", NextStep::Capabilities,
     u"Use a listed URI or template, with each name percent-encoded."},
    {u"stale_workflow", ErrorCode::StaleWorkflow, u"stale_workflow", NextStep::CompletePlanId,
     u"Use a plan of this session, or plan again."},
    {u"tool_call_limit_exceeded", ErrorCode::ToolCallLimitExceeded, u"validation", NextStep::Capabilities,
     u"Start a new session."},

    {u"unsafe_sql_attempted", ErrorCode::UnsafeSql, u"unsafe_sql", NextStep::Capabilities,
     u"Preview the statement with database_gateway_execute_update."},
    {u"read_only_sql_sent_to_update_tool", ErrorCode::ReadOnlySqlInUpdateTool, u"unsupported_target",
     NextStep::Capabilities, u"Run the statement with database_gateway_execute_query."},
    {u"multiple_sql_statements", ErrorCode::MultipleSqlStatements, u"unsafe_sql", NextStep::Ask,
     u"Send one statement in each call.", u"single_sql_statement"},
    {u"banned_sql_statement", ErrorCode::BannedSql, u"terminal_operator_action", NextStep::Ask,
     u"Do not retry: only an operator can run this, outside the gateway.", u"safe_sql_or_metadata_request"},
    {u"unsupported_sql_statement", ErrorCode::UnsupportedSql, u"unsupported_target", NextStep::Capabilities,
     u"Use one of the supported statement classes."},
    {u"metadata_introspection_sql", ErrorCode::IntrospectionSql, u"validation", NextStep::Search,
     u"Read metadata through the resources or database_gateway_search_metadata."},
    {u"masked_column_exposed", ErrorCode::MaskedColumnExposed, u"unsafe_sql", NextStep::Ask,
     u"Select a masked column only by its plain name.", u"sql"},
    {u"transaction_state", ErrorCode::TransactionState, u"validation", NextStep::Stop,
     u"Begin or end the transaction as the message says."},

    {u"invalid_configuration", ErrorCode::InvalidConfiguration, u"unavailable_runtime",
     NextStep::RuntimeThenAsk, u"Use a configured database, or have the operator mend the configuration."},
    {u"missing_jdbc_driver", ErrorCode::MissingDriver, u"unavailable_runtime", NextStep::RuntimeThenAsk,
     u"Have the operator install the database driver."},
    {u"connection_timeout", ErrorCode::ConnectionTimeout, u"unavailable_runtime", NextStep::RuntimeThenAsk,
     u"Retry later, or have the operator check the network."},
    {u"authorization_failed", ErrorCode::AuthorizationFailed, u"unavailable_runtime",
     NextStep::RuntimeThenAsk, u"Have the operator grant the account access."},
    {u"authentication_failed", ErrorCode::AuthenticationFailed, u"unavailable_runtime",
     NextStep::RuntimeThenAsk, u"Have the operator correct the user name or password."},
    {u"database_unavailable", ErrorCode::DatabaseUnavailable, u"unavailable_runtime",
     NextStep::RuntimeThenAsk, u"Retry later, or have the operator start the database."},
    {u"connection_failed", ErrorCode::ConnectionFailed, u"unavailable_runtime", NextStep::RuntimeThenAsk,
     u"Have the operator check the connection settings."},
    {u"database_not_visible", ErrorCode::DatabaseNotVisible, u"validation", NextStep::RuntimeThenAsk,
     u"Have the operator check the database's name."},

    {u"execution_timeout", ErrorCode::ExecutionTimeout, u"validation", NextStep::Runtime,
     u"Narrow the statement, or raise timeout_ms."},
    {u"connection_interrupted", ErrorCode::ConnectionInterrupted, u"validation", NextStep::Runtime,
     u"Check whether a write took effect before you repeat it."},
    {u"insufficient_privileges", ErrorCode::InsufficientPrivileges, u"validation", NextStep::Ask,
     u"Have the operator grant the privilege.", u"database_privileges"},
    {u"object_not_visible", ErrorCode::ObjectNotVisible, u"validation", NextStep::Databases,
     u"Look the name up in the metadata."},
    {u"sql_syntax_error", ErrorCode::SqlSyntaxError, u"validation", NextStep::Ask,
     u"Correct the statement for this database's dialect.", u"sql"},
    {u"query_failed", ErrorCode::QueryFailed, u"validation", NextStep::Runtime,
     u"Correct what the database's message names."},
    {u"unsupported_database_capability", ErrorCode::UnsupportedCapability, u"unsupported_target",
     NextStep::Capabilities, u"Use what this database supports."},

    {u"writes_forbidden", ErrorCode::WritesForbidden, u"terminal_operator_action", NextStep::Stop,
     u"Do not retry: only an operator can allow this write."},
    {u"journal_unavailable", ErrorCode::JournalUnavailable, u"unavailable_runtime", NextStep::RuntimeThenAsk,
     u"Have the operator restore the journal. No write runs without it."},
};

template<typename Predicate>
const Category &findCategory(Predicate matches)
{
    const Category *found = std::find_if(std::begin(categories), std::end(categories), matches);
    return found == std::end(categories) ? categories[0] : *found;
}

Hint firstReading(NextStep step)
{
    switch (step) {
    case NextStep::Databases:
    case NextStep::Search:
        return {resourceUri({u"databases"_s}), u"logical-database"_s, Hint::Purpose::ReadFirst,
                u"Lists the configured databases."_s};
    case NextStep::Runtime:
    case NextStep::RuntimeThenAsk:
        return {resourceUri({u"runtime"_s}), u"runtime"_s, Hint::Purpose::ReadFirst,
                u"Shows each database's state, and the limits."_s};
    default:
        return {resourceUri({u"capabilities"_s}), u"capability"_s, Hint::Purpose::ReadFirst,
                u"Describes the tools and resources."_s};
    }
}

QList<NextAction> defaultActions(const Category &category, const Hint &reading)
{
    const QString advice = category.advice.toString();
    const NextAction read = NextAction::resourceRead(u"Read "_s + reading.uri, reading.uri, reading.reason);
    switch (category.step) {
    case NextStep::Ask:
        return {NextAction::askUser(u"Ask the user"_s, advice, {category.input.toString()})};
    case NextStep::RuntimeThenAsk:
        return {
            read,
            NextAction::askUser(u"Ask the user"_s, advice, {u"runtime_database_configuration"_s}).after(1)};
    case NextStep::Search:
        return {read, NextAction::toolCall(u"Search the metadata"_s, u"database_gateway_search_metadata"_s,
                                           {{u"object_types"_s, QJsonArray{u"database"_s}}}, advice)
                          .after(1)};
    case NextStep::CompletePlanId:
        return {NextAction::completion(u"List this session's plans"_s, u"ref/resource"_s,
                                       u"shardingsphere://workflows/{plan_id}"_s, u"plan_id"_s),
                read.after(1)};
    case NextStep::Stop:
        return {NextAction::terminal(u"Stop"_s, advice)};
    default:
        return {read};
    }
}

} // namespace

Recovery::Recovery(const Error &error)
    : Recovery(findCategory([&](const Category &known) { return known.code == error.code; }).name.toString(),
               error.text())
{
    m_fields.insert(u"secret_safe", true);
    if (!error.remedy.isEmpty())
        m_fields.insert(u"model_action", error.remedy);
    if (!error.sqlState.isEmpty())
        m_fields.insert(u"sql_state", error.sqlState);
    if (!error.nativeCode.isEmpty())
        m_fields.insert(u"database_error_code", error.nativeCode);
}

Recovery::Recovery(const QString &category, QString message)
    : m_message(std::move(message))
{
    const Category &known =
        findCategory([&](const Category &candidate) { return candidate.name == category; });
    const Hint reading = firstReading(known.step);
    m_fields = {{u"response_mode"_s, u"recovery"_s},
                {u"request_id"_s, System::randomId()},
                {u"category"_s, category},
                {u"recovery_category"_s, known.group.toString()},
                {u"recoverable"_s, true},
                {u"model_action"_s, known.advice.toString()},
                {u"next_actions"_s, toJson(defaultActions(known, reading))}};
    if (known.step == NextStep::Ask || known.step == NextStep::RuntimeThenAsk)
        m_fields.insert(u"ask_user_when_uncertain", true);
    if (known.step != NextStep::Ask && known.step != NextStep::Stop)
        m_fields.insert(u"resources_to_read", toJson(QList{reading}));
    if (known.step == NextStep::CompletePlanId) {
        m_fields.insert(u"completion_first",
                        QJsonObject{{u"argument"_s, u"plan_id"_s}, {u"scope"_s, u"current MCP session"_s}});
    }
}

Recovery Recovery::with(const QString &field, const QJsonValue &value) const
{
    Recovery changed = *this;
    changed.m_fields.insert(field, value);
    return changed;
}

Recovery Recovery::withAdvice(const QString &modelAction) const
{
    return with(u"model_action"_s, modelAction);
}

Recovery Recovery::withActions(const QList<NextAction> &actions) const
{
    return with(u"next_actions"_s, toJson(actions));
}

Recovery Recovery::withHints(const QList<Hint> &resourcesToRead) const
{
    return with(u"resources_to_read"_s, toJson(resourcesToRead));
}

QString Recovery::category() const
{
    return m_fields[u"category"].toString();
}

QJsonObject Recovery::recoveryObject() const
{
    return m_fields;
}

QJsonObject Recovery::payload() const
{
    return {{u"response_mode"_s, u"recovery"_s},
            {u"request_id"_s, m_fields[u"request_id"]},
            {u"message"_s, m_message},
            {u"recovery"_s, m_fields}};
}

} // namespace Countersign
