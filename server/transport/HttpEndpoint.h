#pragma once

#include "server/transport/HttpConnection.h"
#include "server/transport/HttpGuard.h"
#include "server/transport/HttpSessions.h"

namespace Countersign {

class HttpChannel;

// The rules of MCP's Streamable HTTP transport: it finds each request's session and hands the request to
// the dispatcher. Used on the server's thread.
class HttpEndpoint final : public HttpHandler
{
public:
    // The context lives on that thread, and outlives the dispatcher.
    HttpEndpoint(Dispatcher &dispatcher, const HttpConfig &config, QObject &context);

    // From then on every request gets 503.
    void stopServing() { m_isStopping = true; }

    std::optional<HttpResponse> screen(HttpRequest &head) override;
    void serve(const HttpRequest &request, HttpConnection &connection) override;

private:
    // Success means that the response is under way.
    using Outcome = Result<void, HttpResponse>;

    Outcome post(const HttpRequest &request, HttpConnection &connection);
    Outcome postInitialize(const HttpRequest &request, const Envelope &envelope, HttpConnection &connection);
    Outcome postStateless(const HttpRequest &request, const Envelope &envelope, HttpConnection &connection);
    Outcome openStream(const HttpRequest &request, HttpConnection &connection);
    Outcome endSession(const HttpRequest &request, HttpConnection &connection);

    Result<HttpSessions::Entry, HttpResponse> sessionOf(const HttpRequest &request,
                                                        const QJsonValue &id = {}) const;

    enum class WhenAbandoned { RunOn, Cancel };
    std::shared_ptr<HttpChannel> beginExchange(const HttpSessions::Entry &entry, HttpConnection &connection,
                                               WhenAbandoned policy);

    Dispatcher &m_dispatcher;
    QObject &m_context;
    const QByteArray m_path;
    HttpGuard m_guard;
    HttpSessions m_sessions;
    bool m_isStopping = false;
};

} // namespace Countersign
