#include "tests/protocol/HttpClient.h"

#include "server/base/JsonWriter.h"
#include "server/base/Literals.h"
#include "tests/protocol/Messages.h"

#include <QJsonDocument>
#include <QNetworkProxy>
#include <QSslConfiguration>

namespace Countersign {

QJsonObject HttpReply::message() const
{
    return QJsonDocument::fromJson(body).object();
}

HttpClient::HttpClient(QUrl url, const HttpHeaders &headers)
    : m_url(std::move(url))
    , m_headers{{"host", m_url.authority().toLatin1()},
                {"accept", "application/json, text/event-stream"},
                {"content-type", "application/json"}}
{
    m_headers.insert(headers);
    m_socket.setProxy(QNetworkProxy::NoProxy);
}

void HttpClient::trust(const QString &certificateFile)
{
    QSslConfiguration configuration = m_socket.sslConfiguration();
    configuration.setCaCertificates(QSslCertificate::fromPath(certificateFile));
    m_socket.setSslConfiguration(configuration);
}

HttpReply HttpClient::initialize(const QString &version)
{
    QJsonObject params = json("{'capabilities': {}, 'clientInfo': {'name': 'by-hand', 'version': '1'}}");
    params.insert(u"protocolVersion", version);
    HttpReply reply = request(u"initialize"_s, params, {{"mcp-session-id", {}}});
    for (const char *name : {"mcp-session-id", "mcp-protocol-version"})
        m_headers.insert(name, reply.headers.value(name));
    return reply;
}

HttpReply HttpClient::request(const QString &method, const QJsonObject &params, const HttpHeaders &headers)
{
    beginRequest(method, params, headers);
    return finishRequest();
}

ToolReply HttpClient::call(const QString &tool, const QJsonObject &arguments)
{
    return ToolReply::fromResponse(request(u"tools/call"_s, toolParams(tool, arguments)).message());
}

HttpReply HttpClient::exchange(const QByteArray &verb, const QByteArray &body, const HttpHeaders &headers)
{
    write(head(verb, body.size(), headers) + body);
    return readHead();
}

QJsonValue HttpClient::beginRequest(const QString &method, const QJsonObject &params, HttpHeaders headers)
{
    if (m_isStateless) {
        HttpHeaders mirrored{{"mcp-protocol-version", "2026-07-28"},
                             {"mcp-method", method.toUtf8()},
                             {"mcp-name", params[u"name"].toString(params[u"uri"].toString()).toUtf8()}};
        mirrored.insert(headers);
        headers = mirrored;
    }
    const QJsonObject message = rpcRequest(method, m_isStateless ? statelessParams(params) : params);
    const QByteArray body = Json::toBytes(message);
    write(head("POST", body.size(), headers) + body);
    return message[u"id"];
}

HttpReply HttpClient::finishRequest()
{
    HttpReply reply = readHead();
    if (reply.isStream()) {
        for (QJsonObject event = readEvent(); !event.isEmpty(); event = readEvent())
            reply.body = Json::toBytes(event);
    }
    return reply;
}

QByteArray HttpClient::head(const QByteArray &verb, qsizetype bodyBytes, const HttpHeaders &headers) const
{
    HttpHeaders all = m_headers;
    all.insert("content-length", QByteArray::number(bodyBytes));
    all.insert(headers);
    QByteArray text = verb + ' ' + m_url.path().toLatin1() + " HTTP/1.1\r\n";
    for (auto header = all.cbegin(); header != all.cend(); ++header) {
        if (!header->isEmpty())
            text += header.key() + ": " + header.value() + "\r\n";
    }
    return text + "\r\n";
}

void HttpClient::write(const QByteArray &bytes)
{
    const auto port = static_cast<quint16>(m_url.port());
    if (m_socket.state() == QAbstractSocket::UnconnectedState && m_url.scheme() == u"https") {
        m_socket.connectToHostEncrypted(m_url.host(), port);
        m_socket.waitForEncrypted(patienceMs);
    } else if (m_socket.state() == QAbstractSocket::UnconnectedState) {
        m_socket.connectToHost(m_url.host(), port);
        m_socket.waitForConnected(patienceMs);
    }
    m_socket.write(bytes);
    m_socket.flush();
}

HttpReply HttpClient::readHead()
{
    HttpReply reply{readLine().split(' ').value(1).toInt()};
    for (QByteArray line = readLine(); !line.isEmpty(); line = readLine()) {
        const qsizetype colon = line.indexOf(':');
        reply.headers.insert(line.left(colon).toLower(), line.mid(colon + 1).trimmed());
    }
    reply.body = readBytes(reply.headers.value("content-length").toInt());
    if (reply.headers.value("connection") == "close" && !reply.isStream())
        drop();
    return reply;
}

// The server sends each event as one chunk.
QJsonObject HttpClient::readEvent()
{
    const QByteArray marker = "data: ";
    for (;;) {
        const QByteArray chunk = readBytes(readLine().toInt(nullptr, 16));
        readLine();
        if (chunk.isEmpty())
            return {};
        if (const qsizetype start = chunk.indexOf(marker); start >= 0)
            return QJsonDocument::fromJson(chunk.sliced(start + marker.size())).object();
    }
}

void HttpClient::awaitInput()
{
    m_socket.setReadBufferSize(1024);
    m_socket.waitForReadyRead(patienceMs);
}

QByteArray HttpClient::readLine()
{
    while (!m_socket.canReadLine() && m_socket.waitForReadyRead(patienceMs)) {
    }
    return m_socket.readLine().trimmed();
}

QByteArray HttpClient::readBytes(qsizetype count)
{
    while (m_socket.bytesAvailable() < count && m_socket.waitForReadyRead(patienceMs)) {
    }
    return m_socket.read(count);
}

} // namespace Countersign
