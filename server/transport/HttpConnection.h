#pragma once

#include "server/transport/HttpParser.h"

#include <QDeadlineTimer>
#include <QTimer>

#include <functional>

class QTcpSocket;

namespace Countersign {

class HttpConnection;

class HttpHandler
{
    Q_DISABLE_COPY_MOVE(HttpHandler)

public:
    HttpHandler() = default;
    virtual ~HttpHandler() = default;

    // Sees the head alone. A response ends the request there, with its body unread.
    virtual std::optional<HttpResponse> screen(HttpRequest &head) = 0;
    // Must lead, now or later, to respond() or endStream().
    virtual void serve(const HttpRequest &request, HttpConnection &connection) = 0;
};

// One client's socket, on which requests are served one after another. Every wait for the client has a
// deadline. It lives on the server's thread, and deletes itself once closed.
class HttpConnection : public QObject
{
    Q_OBJECT

public:
    struct Limits
    {
        int maxBodyBytes = 0;
        std::chrono::seconds patience{}; // for a request to arrive, and for a response to be read on
    };

    // It owns the socket.
    HttpConnection(QTcpSocket *socket, HttpHandler &handler, Limits limits, QObject *parent);
    ~HttpConnection() override;

    void respond(const HttpResponse &response);
    // These three answer with server-sent events instead.
    void beginStream();
    void sendEvent(const QByteArray &message);
    void endStream();
    bool isStreaming() const { return m_state == State::Streaming; }

    // Called once, when the request being served is over: answered, or left by the client.
    void onExchangeEnd(std::function<void(bool wasAbandoned)> callback);

    // Answers whatever the client may be sending, and closes.
    void turnAway(const HttpResponse &response);
    // Closes once what has been written has gone out.
    void close();

private:
    enum class State { Idle, Reading, Serving, Streaming, Flushing, Lingering, Closed };

    void readInput();
    void parseInput();
    void admitHead();
    void writeResponse(const HttpResponse &response);
    void writeHead(const HttpResponse &response, const QByteArray &framing);
    void writeChunk(const QByteArray &bytes);
    void endExchange();
    void enter(State state, std::chrono::milliseconds timeout);
    void handleWritten();
    void handleTimeout();
    void handleDisconnect();

    QTcpSocket *const m_socket;
    HttpHandler &m_handler;
    const Limits m_limits;
    const QString m_peer;
    State m_state = State::Idle;
    QTimer m_timer;
    QDeadlineTimer m_lingerDeadline;
    QByteArray m_input;
    std::optional<HttpParser> m_parser;
    bool m_keepAlive = false;
    bool m_omitsBody = false;
    std::function<void(bool)> m_onExchangeEnd;
};

} // namespace Countersign
