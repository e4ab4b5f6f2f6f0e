#include "server/protocol/Methods.h"

#include "server/base/Log.h"
#include "server/protocol/Call.h"

#include <exception>

namespace Countersign {
namespace {

constexpr qsizetype maxClientNameLength = 200;

RpcError invalidParams(const QString &problem)
{
    return {RpcCode::InvalidParams, problem};
}

RpcResult<QString> textParam(const QJsonValue &value, QStringView name)
{
    if (!value.isString())
        return invalidParams(u"params.%1 is required, and must be a string."_s.arg(name));
    return value.toString();
}

RpcResult<QJsonObject> objectParam(const QJsonValue &value, QStringView name)
{
    if (!value.isObject() && !value.isUndefined() && !value.isNull())
        return invalidParams(u"params.%1 must be an object."_s.arg(name));
    return value.toObject();
}

RpcResult<LogLevel> logLevelParam(const QJsonValue &value)
{
    if (const std::optional<LogLevel> level = logLevelFromName(value.toString()))
        return *level;
    return invalidParams(
        u"A log level is debug, info, notice, warning, error, critical, alert or emergency."_s);
}

ClientProfile namedProfile(Revision revision, const QJsonValue &clientInfo)
{
    return {.revision = revision,
            .name = clientInfo[u"name"].toString().left(maxClientNameLength),
            .version = clientInfo[u"version"].toString().left(maxClientNameLength)};
}

RpcResult<ClientProfile> initialProfile(const Message &request, TransportKind transport)
{
    ASSIGN_OR_RETURN(const QString requested,
                     textParam(request.params[u"protocolVersion"], u"protocolVersion"));
    ClientProfile profile =
        namedProfile(negotiateRevision(requested, transport), request.params[u"clientInfo"]);
    const QJsonValue declared = request.params[u"capabilities"][u"elicitation"];
    if (declared.isObject() && profile.revision >= Revision::V20250618) {
        const QJsonObject modes = declared.toObject();
        profile.elicitation = {.form = modes.contains(u"form") || !modes.contains(u"url"),
                               .url = modes.contains(u"url")};
    }
    return profile;
}

RpcResult<ClientProfile> statelessProfile(const Message &request, TransportKind transport)
{
    ASSIGN_OR_RETURN(const Revision revision, statelessRevision(request, transport));
    ClientProfile profile = namedProfile(revision, request.protocolMeta(u"clientInfo"));
    if (const QJsonValue level = request.protocolMeta(u"logLevel"); !level.isUndefined()) {
        ASSIGN_OR_RETURN(profile.logLevel, logLevelParam(level));
    }
    return profile;
}

// One request being served.
class Invocation
{
public:
    Invocation(const Service &service, const ResultWriter &writer, ClientSession &session, Call &call)
        : m_service(service)
        , m_writer(writer)
        , m_session(session)
        , m_call(call)
        , m_params(call.request().params)
    {
    }

    RpcResult<QByteArray> run()
    {
        using Method = RpcResult<QByteArray> (Invocation::*)();
        static const QHash<QString, Method> methods{
            {u"initialize"_s, &Invocation::initialize},
            {u"server/discover"_s, &Invocation::introduce},
            {u"ping"_s, &Invocation::acknowledge},
            {u"logging/setLevel"_s, &Invocation::setLogLevel},
            {u"tools/list"_s, &Invocation::listTools},
            {u"tools/call"_s, &Invocation::callTool},
            {u"resources/list"_s, &Invocation::listResources},
            {u"resources/templates/list"_s, &Invocation::listTemplates},
            {u"resources/read"_s, &Invocation::readResource},
            {u"resources/subscribe"_s, &Invocation::subscribe},
            {u"resources/unsubscribe"_s, &Invocation::unsubscribe},
            {u"subscriptions/listen"_s, &Invocation::listen},
            {u"prompts/list"_s, &Invocation::listPrompts},
            {u"prompts/get"_s, &Invocation::getPrompt},
            {u"completion/complete"_s, &Invocation::complete}};
        try {
            return (this->*methods.value(m_call.request().method))();
        } catch (const std::exception &) {
            // The exception's text is left out, since a plugin may have put anything there.
            Log::error(u"handler_threw"_s, {{u"method"_s, m_call.request().method}});
            return RpcError{
                RpcCode::InternalError,
                u"The request failed unexpectedly. Check whether it took effect before repeating it."_s};
        }
    }

    bool hasToolFailed() const { return m_hasToolFailed; }

private:
    CallContext context() const { return {m_session.info(m_call.profile()), m_call.cancelToken(), &m_call}; }

    RpcResult<QByteArray> acknowledge() { return m_writer.plain({}); }
    RpcResult<QByteArray> introduce() { return m_writer.introduction(m_session.transport()); }

    RpcResult<QByteArray> initialize()
    {
        m_session.setProfile(m_call.profile());
        return introduce();
    }

    RpcResult<QByteArray> setLogLevel()
    {
        ClientProfile profile = m_call.profile();
        ASSIGN_OR_RETURN(profile.logLevel, logLevelParam(m_params[u"level"]));
        m_session.setProfile(profile);
        return acknowledge();
    }

    RpcResult<QByteArray> list(const QString &key, Service::List which) const
    {
        if (!m_params[u"cursor"].toString().isEmpty())
            return invalidParams(u"The list comes whole, so no cursor is valid. Ask again without one."_s);
        return m_writer.list(key, m_service.list(which));
    }

    RpcResult<QByteArray> listTools() { return list(u"tools"_s, Service::List::Tools); }
    RpcResult<QByteArray> listResources() { return list(u"resources"_s, Service::List::Resources); }
    RpcResult<QByteArray> listTemplates()
    {
        return list(u"resourceTemplates"_s, Service::List::ResourceTemplates);
    }
    RpcResult<QByteArray> listPrompts() { return list(u"prompts"_s, Service::List::Prompts); }

    RpcResult<QByteArray> callTool()
    {
        CallContext toolContext = context();
        toolContext.isOverQuota = !m_session.spendToolCall();
        ASSIGN_OR_RETURN(const QString name, textParam(m_params[u"name"], u"name"));
        ASSIGN_OR_RETURN(const QJsonObject arguments, objectParam(m_params[u"arguments"], u"arguments"));
        ASSIGN_OR_RETURN(const ToolOutput output, m_service.callTool(name, arguments, toolContext));
        m_hasToolFailed = output.isError;
        return m_writer.tool(output);
    }

    RpcResult<QByteArray> readResource()
    {
        ASSIGN_OR_RETURN(const QString uri, textParam(m_params[u"uri"], u"uri"));
        ASSIGN_OR_RETURN(const QJsonObject contents, m_service.readResource(uri, context()));
        return m_writer.resource(contents);
    }

    // Reading comes first, so that nobody learns of changes to what they may not see.
    RpcResult<QByteArray> subscribe()
    {
        RETURN_IF_ERROR(readResource());
        if (!m_session.subscribe(m_params[u"uri"].toString())) {
            return invalidParams(u"A session has at most %1 subscriptions. Unsubscribe from one first."_s.arg(
                maxSubscriptions));
        }
        return acknowledge();
    }

    RpcResult<QByteArray> unsubscribe()
    {
        ASSIGN_OR_RETURN(const QString uri, textParam(m_params[u"uri"], u"uri"));
        m_session.unsubscribe(uri);
        return acknowledge();
    }

    RpcResult<QByteArray> listen()
    {
        const QJsonValue filter = m_params[u"notifications"];
        const QJsonArray wanted = filter[u"resourceSubscriptions"].toArray();
        if (!filter.isObject() || wanted.size() > maxSubscriptions) {
            return invalidParams(
                u"params.notifications must be an object that names at most %1 resources."_s.arg(
                    maxSubscriptions));
        }
        QStringList readable;
        for (const auto &uri : wanted) {
            if (m_service.sendsUpdatesOf(uri.toString()) && m_service.readResource(uri.toString(), context()))
                readable.append(uri.toString());
        }
        m_call.startListening(readable);
        while (m_call.cancelToken().sleepFor(1h)) {
        }
        return m_writer.plain({{u"_meta"_s, m_call.subscriptionMeta()}});
    }

    RpcResult<QByteArray> getPrompt()
    {
        ASSIGN_OR_RETURN(const QString name, textParam(m_params[u"name"], u"name"));
        ASSIGN_OR_RETURN(const QJsonObject arguments, objectParam(m_params[u"arguments"], u"arguments"));
        ASSIGN_OR_RETURN(const QJsonObject prompt, m_service.getPrompt(name, arguments, context()));
        return m_writer.plain(prompt);
    }

    RpcResult<QByteArray> complete()
    {
        const QJsonValue reference = m_params[u"ref"];
        const QString type = reference[u"type"].toString();
        if (type != u"ref/prompt" && type != u"ref/resource")
            return invalidParams(u"params.ref.type must be ref/prompt or ref/resource."_s);
        const QString key = type == u"ref/prompt" ? u"name"_s : u"uri"_s;
        CompletionQuery query;
        ASSIGN_OR_RETURN(query.reference, textParam(reference[key], u"ref.%1"_s.arg(key)));
        ASSIGN_OR_RETURN(query.argument, textParam(m_params[u"argument"][u"name"], u"argument.name"));
        ASSIGN_OR_RETURN(query.prefix, textParam(m_params[u"argument"][u"value"], u"argument.value"));
        ASSIGN_OR_RETURN(query.context,
                         objectParam(m_params[u"context"][u"arguments"], u"context.arguments"));
        ASSIGN_OR_RETURN(const QJsonObject completion, m_service.complete(query, context()));
        return m_writer.plain(completion);
    }

    const Service &m_service;
    const ResultWriter &m_writer;
    ClientSession &m_session;
    Call &m_call;
    const QJsonObject &m_params;
    bool m_hasToolFailed = false;
};

} // namespace

RpcResult<ClientProfile> profileFor(const Message &request, const ClientSession &session)
{
    if (isStatelessRequest(request, session.transport()))
        return statelessProfile(request, session.transport());
    if (request.method == u"initialize")
        return initialProfile(request, session.transport());
    if (const std::optional<ClientProfile> profile = session.profile())
        return *profile;
    // Meant to be stateless, so it is told what it lacks for that.
    if (!request.protocolMeta(u"clientCapabilities").isUndefined())
        return statelessProfile(request, session.transport());
    if (request.method == u"ping" || !hasMethod(ClientProfile().revision, request.method))
        return ClientProfile();
    return RpcError{RpcCode::InvalidRequest, u"The session has not begun. Send initialize first."_s};
}

Methods::Methods(const Service &service)
    : m_service(service)
    , m_description(service.describe())
{
}

bool Methods::mayBlock(const QString &method)
{
    static const QStringList blocking{u"tools/call"_s,  u"resources/read"_s,      u"resources/subscribe"_s,
                                      u"prompts/get"_s, u"completion/complete"_s, u"subscriptions/listen"_s};
    return blocking.contains(method);
}

Methods::Answer Methods::serve(ClientSession &session, Call &call) const
{
    const ResultWriter writer(call.profile().revision, m_description);
    Invocation invocation(m_service, writer, session, call);
    const RpcResult<QByteArray> result = invocation.run();
    if (!result)
        return {errorMessage(call.request().id, writer.error(result.error())), true};
    return {resultMessage(call.request().id, *result), invocation.hasToolFailed()};
}

} // namespace Countersign
