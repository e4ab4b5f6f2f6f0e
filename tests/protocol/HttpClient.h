#pragma once

#include "tests/support/McpClient.h"

#include <QSslSocket>
#include <QUrl>

namespace Countersign {

// By lower-case name. An empty value leaves the header out.
using HttpHeaders = QMap<QByteArray, QByteArray>;

struct HttpReply
{
    int status = 0; // zero when the connection closed first
    HttpHeaders headers;
    QByteArray body;

    QJsonObject message() const;
    bool isStream() const { return headers.value("content-type") == "text/event-stream"; }
};

// One connection that speaks HTTP byte by byte, so that a test can stop anywhere. Calls block.
class HttpClient
{
public:
    // The headers go with every request.
    explicit HttpClient(QUrl url, const HttpHeaders &headers = {});

    void trust(const QString &certificateFile);
    // With the session's, once there is one: for another connection to the same session.
    const HttpHeaders &headers() const { return m_headers; }

    HttpReply initialize(const QString &version = QStringLiteral("2025-11-25"));
    // From now on requests are of revision 2026-07-28.
    void becomeStateless() { m_isStateless = true; }

    // Reads the whole response. Of a stream, the body is the last event.
    HttpReply request(const QString &method, const QJsonObject &params = {}, const HttpHeaders &headers = {});
    ToolReply call(const QString &tool, const QJsonObject &arguments = {});
    // Reads no further than the head of a stream.
    HttpReply exchange(const QByteArray &verb, const QByteArray &body = {}, const HttpHeaders &headers = {});

    // The steps of those. The first gives the request's id.
    QJsonValue beginRequest(const QString &method, const QJsonObject &params, HttpHeaders headers = {});
    HttpReply finishRequest();
    QByteArray head(const QByteArray &verb, qsizetype bodyBytes, const HttpHeaders &headers = {}) const;
    void write(const QByteArray &bytes);
    HttpReply readHead();
    // Empty at the end of the stream.
    QJsonObject readEvent();

    // Until a response begins, of which it takes in little.
    void awaitInput();
    void drop() { m_socket.abort(); }

private:
    QByteArray readLine();
    QByteArray readBytes(qsizetype count);

    const QUrl m_url;
    HttpHeaders m_headers;
    bool m_isStateless = false;
    QSslSocket m_socket;
};

} // namespace Countersign
