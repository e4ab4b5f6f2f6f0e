#include "server/transport/HttpConnection.h"

#include "server/base/Log.h"

#include <QSslSocket>

namespace Countersign {
namespace {

constexpr qint64 socketReadBufferBytes = 64 * 1024;
constexpr qint64 maxUnreadEventBytes = 1024 * 1024;
constexpr auto keepAliveTimeout = 120s;
constexpr auto heartbeatInterval = 15s;
// Closing with input unread would reset the connection, and the client would lose the refusal.
constexpr auto lingerSilence = 250ms;
constexpr auto maxLinger = 5s;

// A TLS socket counts bytes as written once it has encrypted them, whether or not the client reads.
qint64 unsentBytes(const QTcpSocket *socket)
{
    const auto *secure = qobject_cast<const QSslSocket *>(socket);
    return socket->bytesToWrite() + (secure ? secure->encryptedBytesToWrite() : 0);
}

} // namespace

HttpConnection::HttpConnection(QTcpSocket *socket, HttpHandler &handler, Limits limits, QObject *parent)
    : QObject(parent)
    , m_socket(socket)
    , m_handler(handler)
    , m_limits(limits)
    , m_peer(socket->peerAddress().toString())
{
    m_socket->setParent(this);
    m_socket->setReadBufferSize(socketReadBufferBytes);
    m_socket->setSocketOption(QAbstractSocket::LowDelayOption, 1);
    m_socket->setSocketOption(QAbstractSocket::KeepAliveOption, 1);
    connect(m_socket, &QTcpSocket::readyRead, this, &HttpConnection::readInput);
    if (auto *secure = qobject_cast<QSslSocket *>(m_socket))
        connect(secure, &QSslSocket::encryptedBytesWritten, this, &HttpConnection::handleWritten);
    else
        connect(m_socket, &QTcpSocket::bytesWritten, this, &HttpConnection::handleWritten);
    // Queued, since a failed write would report it in the middle of a response.
    connect(m_socket, &QTcpSocket::disconnected, this, &HttpConnection::handleDisconnect,
            Qt::QueuedConnection);
    m_timer.setSingleShot(true);
    connect(&m_timer, &QTimer::timeout, this, &HttpConnection::handleTimeout);
    enter(State::Idle, m_limits.patience);
}

HttpConnection::~HttpConnection()
{
    m_socket->disconnect(this);
}

void HttpConnection::enter(State state, std::chrono::milliseconds timeout)
{
    m_state = state;
    if (timeout > 0ms)
        m_timer.start(timeout);
    else
        m_timer.stop();
}

void HttpConnection::readInput()
{
    if (m_state == State::Lingering) {
        m_socket->skip(m_socket->bytesAvailable());
        m_timer.start(m_lingerDeadline.hasExpired() ? 0ms : lingerSilence);
        return;
    }
    // While a request is served, the next stays in the socket, whose buffer is bounded.
    if (m_state != State::Idle && m_state != State::Reading)
        return;
    m_input += m_socket->readAll();
    if (m_state == State::Idle && !m_input.isEmpty()) {
        m_parser.emplace(m_limits.maxBodyBytes);
        m_omitsBody = false;
        enter(State::Reading, m_limits.patience);
    }
    parseInput();
}

void HttpConnection::parseInput()
{
    while (m_state == State::Reading) {
        const Result<HttpParser::Progress, HttpResponse> progress = m_parser->parse(m_input);
        if (!progress) {
            turnAway(progress.error());
        } else if (*progress == HttpParser::Progress::NeedMore) {
            return;
        } else if (*progress == HttpParser::Progress::Head) {
            admitHead();
        } else {
            const HttpRequest request = std::move(m_parser->request());
            m_parser.reset();
            enter(State::Serving, 0ms);
            m_handler.serve(request, *this);
        }
    }
}

void HttpConnection::admitHead()
{
    HttpRequest &head = m_parser->request();
    m_keepAlive = head.keepAlive;
    m_omitsBody = head.method == "HEAD";
    if (const std::optional<HttpResponse> refusal = m_handler.screen(head))
        turnAway(*refusal);
    else if (head.header("expect").toLower() == "100-continue")
        m_socket->write("HTTP/1.1 100 Continue\r\n\r\n");
}

void HttpConnection::writeHead(const HttpResponse &response, const QByteArray &framing)
{
    QByteArray head = httpStatusLine(response.status) + framing;
    head += "Cache-Control: no-store\r\nX-Content-Type-Options: nosniff\r\n";
    head += m_keepAlive ? "Connection: keep-alive\r\n" : "Connection: close\r\n";
    const bool isTransient =
        response.status == HttpStatus::TooManyRequests || response.status == HttpStatus::Unavailable;
    if (isTransient && !response.headers.contains("Retry-After"))
        head += "Retry-After: 1\r\n";
    for (auto header = response.headers.cbegin(); header != response.headers.cend(); ++header)
        head += header.key() + ": " + header.value() + "\r\n";
    head += "\r\n";
    if (!m_omitsBody)
        head += response.body;
    m_socket->write(head);
}

void HttpConnection::respond(const HttpResponse &response)
{
    if (m_state != State::Serving)
        return;
    writeResponse(response);
    endExchange();
}

void HttpConnection::writeResponse(const HttpResponse &response)
{
    const QByteArray type = response.body.isEmpty() ? "" : "Content-Type: application/json\r\n";
    writeHead(response, type + "Content-Length: " + QByteArray::number(response.body.size()) + "\r\n");
}

void HttpConnection::turnAway(const HttpResponse &response)
{
    Log::warning(u"request_refused"_s,
                 {{u"status"_s, static_cast<int>(response.status)}, {u"peer"_s, m_peer}});
    m_keepAlive = false;
    m_parser.reset();
    m_input.clear();
    writeResponse(response);
    m_lingerDeadline.setRemainingTime(maxLinger);
    enter(State::Lingering, lingerSilence);
    readInput();
}

void HttpConnection::beginStream()
{
    if (m_state != State::Serving)
        return;
    // The last of these tells nginx not to hold events back.
    writeHead({},
              "Content-Type: text/event-stream\r\nTransfer-Encoding: chunked\r\nX-Accel-Buffering: no\r\n");
    enter(State::Streaming, heartbeatInterval);
}

void HttpConnection::writeChunk(const QByteArray &bytes)
{
    m_socket->write(QByteArray::number(bytes.size(), 16) + "\r\n" + bytes + "\r\n");
}

void HttpConnection::sendEvent(const QByteArray &message)
{
    if (m_state != State::Streaming)
        return;
    if (unsentBytes(m_socket) > maxUnreadEventBytes)
        handleDisconnect();
    else
        writeChunk("event: message\ndata: " + message + "\n\n");
}

void HttpConnection::endStream()
{
    if (m_state != State::Streaming)
        return;
    writeChunk({});
    endExchange();
}

void HttpConnection::onExchangeEnd(std::function<void(bool)> callback)
{
    m_onExchangeEnd = std::move(callback);
}

void HttpConnection::endExchange()
{
    enter(State::Flushing, m_limits.patience);
    if (const auto callback = std::exchange(m_onExchangeEnd, {}))
        callback(false);
}

// The next request is read only once this response has left, so a client that never reads piles up nothing.
void HttpConnection::handleWritten()
{
    if (m_state != State::Flushing)
        return;
    if (unsentBytes(m_socket) > 0) {
        m_timer.start(m_limits.patience);
    } else if (!m_keepAlive) {
        m_socket->disconnectFromHost();
    } else {
        enter(State::Idle, keepAliveTimeout);
        readInput();
    }
}

void HttpConnection::close()
{
    m_keepAlive = false;
    endStream();
    if (m_state != State::Flushing)
        m_socket->disconnectFromHost();
}

void HttpConnection::handleTimeout()
{
    if (m_state == State::Streaming) {
        // Proxies keep the stream open, and a client that has vanished shows as a failed write.
        writeChunk(":\n\n");
        m_timer.start(heartbeatInterval);
    } else if (m_state == State::Reading) {
        turnAway(HttpResponse::refusal(
            HttpStatus::RequestTimeout,
            u"The request did not arrive whole within %1 s."_s.arg(m_limits.patience.count())));
    } else {
        handleDisconnect();
    }
}

void HttpConnection::handleDisconnect()
{
    if (m_state == State::Closed)
        return;
    enter(State::Closed, 0ms);
    m_socket->abort();
    if (const auto callback = std::exchange(m_onExchangeEnd, {}))
        callback(true);
    deleteLater();
}

} // namespace Countersign
