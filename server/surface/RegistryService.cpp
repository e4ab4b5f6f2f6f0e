#include "server/surface/RegistryService.h"

#include "server/base/JsonWriter.h"
#include "server/base/System.h"
#include "server/surface/ResourceLinks.h"

#include <algorithm>

namespace Countersign {
namespace {

constexpr QStringView instructions =
    u"A gateway to SQL databases and Apache ShardingSphere-Proxy. Find names in shardingsphere://databases "
    u"or with database_gateway_search_metadata, and read with database_gateway_execute_query. Preview every "
    u"change before you run it. A change may need an operator's approval: on the status awaiting-approval, "
    u"tell the user, and repeat the same call once it has been approved. Follow next_actions in each reply.";

ServiceContext handlerContext(const CallContext &context)
{
    return ServiceContext(context.session, context.cancel, context.client);
}

RpcCode rpcCodeFor(ErrorCode code)
{
    switch (code) {
    case ErrorCode::NotFound:
    case ErrorCode::UnsupportedResource:
        return RpcCode::ResourceNotFound;
    case ErrorCode::MissingArgument:
    case ErrorCode::UnknownArgument:
    case ErrorCode::InvalidArgument:
    case ErrorCode::InvalidArgumentType:
    case ErrorCode::InvalidEnumValue:
    case ErrorCode::InvalidIntegerArgument:
    case ErrorCode::StaleWorkflow:
    case ErrorCode::UnsupportedCapability:
        return RpcCode::InvalidParams;
    default:
        return RpcCode::InternalError;
    }
}

Recovery overQuota(const QString &tool, const SessionInfo &session)
{
    return Recovery(u"tool_call_limit_exceeded"_s,
                    u"This session has made its %1 tool calls. Start a new one."_s.arg(session.maxToolCalls))
        .with(u"identity_scope"_s, u"mcp_session"_s)
        .with(u"session_id"_s, session.id)
        .with(u"tool_name"_s, tool)
        .with(u"max_tool_calls_per_session"_s, session.maxToolCalls);
}

std::optional<Recovery> promptArgumentProblem(const PromptDescriptor &prompt, const QJsonObject &arguments)
{
    for (const PromptArgument &argument : prompt.arguments) {
        const QJsonValue value = arguments[argument.name];
        if (!value.isUndefined() && !value.isString())
            return Recovery(u"invalid_argument_type"_s,
                            u"Argument %1 must be a string."_s.arg(argument.name));
        if (argument.required && value.toString().trimmed().isEmpty()) {
            return Recovery(u"missing_argument"_s,
                            u"%1 needs a value for %2."_s.arg(prompt.name, argument.name))
                .with(u"missing_fields"_s, QJsonArray{argument.name});
        }
    }
    return std::nullopt;
}

QHash<QString, QString> chosenArguments(const QJsonObject &context)
{
    QHash<QString, QString> chosen;
    for (auto argument = context.constBegin(); argument != context.constEnd(); ++argument) {
        if (!argument->toString().trimmed().isEmpty())
            chosen.insert(argument.key(), argument->toString());
    }
    return chosen;
}

} // namespace

RegistryService::RegistryService(const HandlerTable &handlers)
    : m_handlers(handlers)
{
}

void RegistryService::setToolNaming(ToolNaming naming)
{
    m_naming = std::move(naming);
}

ServerDescription RegistryService::describe() const
{
    return {u"Countersign"_s, System::productVersion(), m_naming.published(instructions.toString())};
}

QJsonArray RegistryService::list(List which) const
{
    const Descriptors &descriptors = m_handlers.descriptors;
    QJsonArray entries;
    if (which == List::Tools) {
        for (const ToolDescriptor &tool : descriptors.tools)
            entries.append(m_naming.published(tool.toJson()));
    } else if (which == List::Prompts) {
        for (const PromptDescriptor &prompt : descriptors.prompts)
            entries.append(m_naming.published(prompt.toJson()));
    } else {
        for (const ResourceDescriptor &resource : descriptors.resources) {
            if (resource.isTemplate() == (which == List::ResourceTemplates))
                entries.append(m_naming.published(resource.toJson()));
        }
    }
    return entries;
}

bool RegistryService::changesData(const QString &tool) const
{
    const ToolDescriptor *descriptor = m_handlers.descriptors.tool(m_naming.fullName(tool));
    return descriptor && !descriptor->annotations[u"readOnlyHint"].toBool()
           && descriptor->workflowRole != u"plan";
}

RpcResult<ToolOutput> RegistryService::callTool(const QString &name, const QJsonObject &arguments,
                                                const CallContext &context) const
{
    const Result<const ToolDescriptor *, Recovery> found = m_handlers.findTool(m_naming.fullName(name));
    if (!found)
        return rpcError(RpcCode::InvalidParams, found.error().payload());

    const ServiceContext service = handlerContext(context);
    ToolResult result = context.isOverQuota ? ToolResult(overQuota((*found)->name, context.session))
                                            : m_handlers.callTool(**found, arguments, service);
    result.payload() = m_naming.published(result.payload());
    if (result.isError()) {
        const QJsonValue recovery = result.payload().value(u"recovery");
        service.log(LogLevel::Warning, u"%1 failed: %2"_s.arg(name, recovery[u"category"].toString()));
    } else {
        service.log(LogLevel::Debug, u"%1 finished"_s.arg(name));
    }

    ToolOutput output{.json = result.toJson(), .isError = result.isError()};
    addResourceLinks(output, result.payload());
    return output;
}

// Only plans change here; a database can change without a word.
bool RegistryService::sendsUpdatesOf(const QString &uri) const
{
    const Result<HandlerTable::Route, Recovery> route = m_handlers.route(uri);
    return route && !route->request.variable(u"plan_id"_s).isEmpty();
}

RpcResult<QJsonObject> RegistryService::readResource(const QString &uri, const CallContext &context) const
{
    const auto fail = [&](RpcCode code, QJsonObject payload) {
        payload.insert(u"uri", uri);
        return rpcError(code, payload);
    };
    const Result<HandlerTable::Route, Recovery> route = m_handlers.route(uri);
    if (!route)
        return fail(RpcCode::ResourceNotFound, route.error().payload());

    const ResourceRequest &request = route->request;
    const Result<QJsonObject> payload = route->resource->read(request, handlerContext(context));
    if (!payload) {
        QJsonObject failure = Recovery(payload.error()).payload();
        nameSubject(failure, request.variable(u"database"_s), request.variable(u"plan_id"_s));
        return fail(rpcCodeFor(payload.error().code), failure);
    }
    return QJsonObject{{u"uri"_s, uri},
                       {u"mimeType"_s, u"application/json"_s},
                       {u"text"_s, QString::fromUtf8(Json::toBytes(m_naming.published(*payload)))}};
}

RpcResult<QJsonObject> RegistryService::getPrompt(const QString &name, const QJsonObject &arguments,
                                                  const CallContext &) const
{
    const PromptDescriptor *prompt = m_handlers.descriptors.prompt(name);
    if (!prompt)
        return RpcError{RpcCode::InvalidParams,
                        u"There is no prompt named %1. See prompts/list."_s.arg(name)};
    if (const std::optional<Recovery> problem = promptArgumentProblem(*prompt, arguments))
        return rpcError(RpcCode::InvalidParams, problem->payload());

    const QString text = fillSlots(m_naming.published(prompt->text),
                                   [&](const QString &slot) { return arguments[slot].toString(); });
    const QJsonObject message{{u"role"_s, u"user"_s},
                              {u"content"_s, QJsonObject{{u"type"_s, u"text"_s}, {u"text"_s, text}}}};
    return QJsonObject{{u"description"_s, m_naming.published(prompt->description)},
                       {u"messages"_s, QJsonArray{message}},
                       {u"_meta"_s, m_naming.published(prompt->meta)}};
}

RpcResult<QJsonObject> RegistryService::complete(const CompletionQuery &query,
                                                 const CallContext &context) const
{
    const Descriptors &descriptors = m_handlers.descriptors;
    if (!descriptors.prompt(query.reference) && !descriptors.resource(query.reference)) {
        return RpcError{RpcCode::InvalidParams,
                        u"%1 is not in prompts/list or resources/templates/list."_s.arg(query.reference)};
    }
    CompletionRequest request{query.reference, query.argument, query.prefix, chosenArguments(query.context)};
    const QList<CompletionTarget> &targets = descriptors.completionTargets;
    const auto target = std::find_if(targets.begin(), targets.end(), [&](const CompletionTarget &candidate) {
        return candidate.reference == query.reference && candidate.arguments.contains(query.argument);
    });
    const Completer completer = m_handlers.completers.value(
        {query.reference, query.argument}, m_handlers.completers.value({{}, query.argument}));
    if (target == targets.end() || !completer)
        return completionResult(request, {}, 0);

    request.meta = target->meta;
    const Result<Candidates> candidates = completer(request, handlerContext(context));
    if (!candidates)
        return rpcError(rpcCodeFor(candidates.error().code), Recovery(candidates.error()).payload());
    return completionResult(request, *candidates, target->maxValues);
}

void RegistryService::releaseSession(const SessionInfo &session) const
{
    for (const SessionEndHook &hook : m_handlers.sessionEndHooks)
        hook(session);
}

RpcError RegistryService::rpcError(RpcCode code, const QJsonObject &payload) const
{
    const QJsonObject data = m_naming.published(payload);
    return {code, data[u"message"].toString(), data};
}

} // namespace Countersign
