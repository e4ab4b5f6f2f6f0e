#include "server/transport/HttpEndpoint.h"

#include "server/transport/HttpChannel.h"

namespace Countersign {
namespace {

bool isHealthCheck(const HttpRequest &request)
{
    return request.path == "/health" && (request.method == "GET" || request.method == "HEAD");
}

// A caller who is over the rate can still cancel a call or end a session. So a body that is short enough to
// be a cancellation is read before it is charged for.
bool mayOnlyStopWork(const HttpRequest &head)
{
    constexpr int longestCancellation = 1024;
    bool hasLength = false;
    const int length = head.header("content-length").toInt(&hasLength);
    if (hasLength ? length > longestCancellation : head.headers.contains("transfer-encoding"))
        return false;
    return head.method == "DELETE" || head.method == "POST";
}

qsizetype chargeFor(const HttpRequest &request, const Envelope &envelope)
{
    const auto isCharged = [](const Message &message) {
        return message.kind != Message::Kind::Notification || message.method != u"notifications/cancelled";
    };
    const qsizetype paid = mayOnlyStopWork(request) ? 0 : 1;
    return std::max<qsizetype>(std::ranges::count_if(envelope.messages, isCharged) - paid, 0);
}

QByteArray mediaTypeOf(const QByteArray &value)
{
    return value.split(';').constFirst().trimmed().toLower();
}

bool accepts(const HttpRequest &request, const QByteArray &type)
{
    const QByteArray family = type.left(type.indexOf('/')) + "/*";
    const QByteArrayList ranges = request.headers.value("accept", "*/*").split(',');
    return std::any_of(ranges.begin(), ranges.end(), [&](const QByteArray &range) {
        const QByteArray accepted = mediaTypeOf(range);
        return accepted == type || accepted == family || accepted == "*/*";
    });
}

std::optional<HttpResponse> checkMethodAndTypes(const HttpRequest &head)
{
    if (head.method == "DELETE")
        return std::nullopt;
    const bool isPost = head.method == "POST";
    // With no session there is no stream to offer.
    if (!isPost && (head.method != "GET" || !head.headers.contains("mcp-session-id"))) {
        HttpResponse response =
            HttpResponse::refusal(HttpStatus::MethodNotAllowed,
                                  u"Send messages with POST. GET and DELETE need an MCP-Session-Id."_s);
        response.headers.insert("Allow", "POST, GET, DELETE");
        return response;
    }
    if (!accepts(head, "text/event-stream") || (isPost && !accepts(head, "application/json")))
        return HttpResponse::refusal(HttpStatus::NotAcceptable,
                                     u"Send \"Accept: application/json, text/event-stream\"."_s);
    // A web page can post a form, or a body of no type, without asking first; it cannot post JSON.
    if (isPost && mediaTypeOf(head.header("content-type")) != "application/json")
        return HttpResponse::refusal(HttpStatus::UnsupportedMediaType,
                                     u"Send \"Content-Type: application/json\"."_s);
    return std::nullopt;
}

// A name that is not plain ASCII comes as =?base64?...?=.
QString decodedHeader(const QByteArray &value)
{
    const QByteArray opening = "=?base64?";
    const QByteArray closing = "?=";
    if (value.size() < opening.size() + closing.size() || !value.startsWith(opening)
        || !value.endsWith(closing))
        return QString::fromLatin1(value);
    const QByteArray encoded = value.sliced(opening.size()).chopped(closing.size());
    return QString::fromUtf8(QByteArray::fromBase64(encoded, QByteArray::AbortOnBase64DecodingErrors));
}

// A stateless request repeats parts of its body in headers, on which a proxy may have routed or judged it.
RpcResult<void> checkMirroredHeaders(const HttpRequest &request, const Message &message)
{
    const QJsonValue version = message.protocolMeta(u"protocolVersion");
    QList<std::pair<QByteArray, QString>> expected{{"Mcp-Method", message.method}};
    if (version.isString())
        expected.emplaceFront("MCP-Protocol-Version", version.toString());
    if (message.method == u"tools/call" || message.method == u"resources/read"
        || message.method == u"prompts/get")
        expected.emplaceBack("Mcp-Name", message.target());
    for (const auto &[name, value] : std::as_const(expected)) {
        const QByteArray given = request.header(name.toLower());
        if ((name == "Mcp-Name" ? decodedHeader(given) : QString::fromLatin1(given)) != value) {
            return RpcError{
                RpcCode::HeaderMismatch,
                u"The header %1 is missing, or differs from the body."_s.arg(QLatin1StringView(name))};
        }
    }
    return {};
}

bool isStatelessPost(const HttpRequest &request, const Envelope &envelope)
{
    const Message &message = envelope.messages.constFirst();
    const std::optional<Revision> announced =
        revisionFromName(QString::fromLatin1(request.header("mcp-protocol-version")), TransportKind::Http);
    return !envelope.isBatch
           && (isStatelessRequest(message, TransportKind::Http)
               || (announced && isStateless(*announced) && message.method != u"initialize"));
}

HttpResponse tooManySessions(const QJsonValue &id)
{
    return HttpResponse::refusal(HttpStatus::Unavailable,
                                 u"The server has too many sessions. End one with DELETE, or retry later."_s,
                                 id);
}

} // namespace

HttpEndpoint::HttpEndpoint(Dispatcher &dispatcher, const HttpConfig &config, QObject &context)
    : m_dispatcher(dispatcher)
    , m_context(context)
    , m_path(config.endpointPath.toUtf8())
    , m_guard(config)
    , m_sessions(dispatcher, config)
{
}

std::optional<HttpResponse> HttpEndpoint::screen(HttpRequest &head)
{
    if (m_isStopping)
        return HttpResponse::refusal(HttpStatus::Unavailable,
                                     u"The server is stopping. Connect again later."_s);
    if (isHealthCheck(head) && head.path != m_path && !head.headers.contains("origin"))
        return std::nullopt;
    ASSIGN_OR_RETURN(head.caller, m_guard.admit(head));
    if (!mayOnlyStopWork(head))
        RETURN_IF_ERROR(m_guard.spend(head.caller, 1));
    if (QByteArray::fromPercentEncoding(head.path) != m_path)
        return HttpResponse::refusal(HttpStatus::NotFound,
                                     u"The MCP endpoint is %1."_s.arg(QString::fromUtf8(m_path)));
    return checkMethodAndTypes(head);
}

void HttpEndpoint::serve(const HttpRequest &request, HttpConnection &connection)
{
    if (isHealthCheck(request) && request.path != m_path) {
        connection.respond({HttpStatus::Ok, "{\"status\":\"ok\"}"});
        return;
    }
    const Outcome outcome = request.method == "POST"  ? post(request, connection)
                            : request.method == "GET" ? openStream(request, connection)
                                                      : endSession(request, connection);
    if (!outcome)
        connection.respond(outcome.error());
}

HttpEndpoint::Outcome HttpEndpoint::post(const HttpRequest &request, HttpConnection &connection)
{
    const Envelope envelope = parseEnvelope(request.body);
    const Message &message = envelope.messages.constFirst();
    RETURN_IF_ERROR(m_guard.spend(request.caller, chargeFor(request, envelope),
                                  envelope.isBatch ? QJsonValue() : message.id));
    if (!envelope.isBatch && message.kind == Message::Kind::Invalid)
        return HttpResponse{HttpStatus::BadRequest, errorMessage(message.id, message.defect)};
    if (isStatelessPost(request, envelope))
        return postStateless(request, envelope, connection);
    if (!envelope.isBatch && message.kind == Message::Kind::Request && message.method == u"initialize")
        return postInitialize(request, envelope, connection);

    ASSIGN_OR_RETURN(const HttpSessions::Entry entry,
                     sessionOf(request, envelope.isBatch ? QJsonValue() : message.id));
    const auto needsNoSession = [](const Message &each) {
        return isStatelessRequest(each, TransportKind::Http);
    };
    if (std::ranges::any_of(envelope.messages, needsNoSession))
        return HttpResponse::refusal(HttpStatus::BadRequest,
                                     u"A stateless request cannot be part of a batch."_s);
    m_dispatcher.dispatch(entry->session, envelope, beginExchange(entry, connection, WhenAbandoned::RunOn));
    return {};
}

HttpEndpoint::Outcome HttpEndpoint::postInitialize(const HttpRequest &request, const Envelope &envelope,
                                                   HttpConnection &connection)
{
    const HttpSessions::Entry entry = m_sessions.open(request.caller, m_guard.attribution(request));
    if (!entry)
        return tooManySessions(envelope.messages.constFirst().id);
    const std::shared_ptr<HttpChannel> channel = beginExchange(entry, connection, WhenAbandoned::RunOn);
    m_dispatcher.dispatch(entry->session, envelope, channel);

    // The dispatcher has answered by now, and the channel has not yet written.
    if (const std::optional<ClientProfile> profile = entry->session->profile()) {
        channel->addHeader("MCP-Session-Id", entry->key);
        channel->addHeader("MCP-Protocol-Version", revisionName(profile->revision).toLatin1());
    } else {
        m_sessions.close(entry);
    }
    return {};
}

HttpEndpoint::Outcome HttpEndpoint::postStateless(const HttpRequest &request, const Envelope &envelope,
                                                  HttpConnection &connection)
{
    const Message &message = envelope.messages.constFirst();
    if (message.kind != Message::Kind::Request) {
        connection.respond({HttpStatus::Accepted});
        return {};
    }
    const auto refuse = [&](const RpcError &error) {
        return HttpResponse{HttpStatus::BadRequest, errorMessage(message.id, error)};
    };
    const RpcResult<Revision> revision = statelessRevision(message, TransportKind::Http);
    const bool isIncomplete = !revision && revision.error().code == RpcCode::InvalidParams;
    if (const RpcResult<void> mirrored = checkMirroredHeaders(request, message); !mirrored && !isIncomplete)
        return refuse(mirrored.error());
    if (!revision)
        return refuse(revision.error());

    const HttpSessions::Entry entry = m_sessions.shared(request.caller, m_guard.attribution(request));
    if (!entry)
        return tooManySessions(message.id);
    m_dispatcher.dispatch(entry->session, envelope, beginExchange(entry, connection, WhenAbandoned::Cancel));
    return {};
}

HttpEndpoint::Outcome HttpEndpoint::openStream(const HttpRequest &request, HttpConnection &connection)
{
    ASSIGN_OR_RETURN(const HttpSessions::Entry entry, sessionOf(request));
    // A client that reconnects may not have closed its earlier stream.
    if (entry->stream)
        entry->stream->finish({}, Disposition::Withdrawn);
    entry->stream = beginExchange(entry, connection, WhenAbandoned::RunOn);
    entry->session->setPushChannel(entry->stream);
    connection.beginStream();
    return {};
}

HttpEndpoint::Outcome HttpEndpoint::endSession(const HttpRequest &request, HttpConnection &connection)
{
    ASSIGN_OR_RETURN(const HttpSessions::Entry entry, sessionOf(request));
    m_sessions.close(entry);
    connection.respond({HttpStatus::Ok});
    return {};
}

Result<HttpSessions::Entry, HttpResponse> HttpEndpoint::sessionOf(const HttpRequest &request,
                                                                  const QJsonValue &id) const
{
    const QString version = QString::fromLatin1(request.header("mcp-protocol-version"));
    if (!version.isEmpty() && !revisionFromName(version, TransportKind::Http)) {
        return HttpResponse::refusal(
            HttpStatus::BadRequest,
            u"MCP-Protocol-Version is not served. Send the one that initialize gave."_s, id);
    }
    if (!request.headers.contains("mcp-session-id")) {
        return HttpResponse::refusal(HttpStatus::BadRequest,
                                     u"The header MCP-Session-Id is missing. Send initialize to get one."_s,
                                     id);
    }
    HttpSessions::Entry entry = m_sessions.find(request.header("mcp-session-id"), request.caller);
    if (!entry)
        return HttpResponse::refusal(HttpStatus::NotFound,
                                     u"There is no such session. Send initialize again."_s, id);
    if (entry->session->attribution() != m_guard.attribution(request)) {
        return HttpResponse::securityRefusal(
            HttpStatus::BadRequest, u"session_attribution_mismatch"_s,
            u"The attribution headers differ from those sent with initialize."_s, id);
    }
    return entry;
}

std::shared_ptr<HttpChannel> HttpEndpoint::beginExchange(const HttpSessions::Entry &entry,
                                                         HttpConnection &connection, WhenAbandoned policy)
{
    auto channel = std::make_shared<HttpChannel>(m_context, connection);
    ++entry->openExchanges;
    connection.onExchangeEnd([entry, channel, policy](bool wasAbandoned) {
        --entry->openExchanges;
        entry->sinceLastExchange.start();
        if (entry->stream == channel) {
            entry->stream.reset();
            entry->session->setPushChannel(nullptr);
        }
        if (wasAbandoned && policy == WhenAbandoned::Cancel)
            Dispatcher::abandon(*entry->session, channel.get());
    });
    return channel;
}

} // namespace Countersign
