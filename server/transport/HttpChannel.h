#pragma once

#include "server/protocol/Channel.h"
#include "server/transport/HttpConnection.h"

#include <QPointer>

namespace Countersign {

// Carries the messages about one HTTP request from any thread to its connection, which may be gone by
// then. A lone reply goes as JSON; anything sent before it turns the response into an event stream.
class HttpChannel final : public Channel, public std::enable_shared_from_this<HttpChannel>
{
public:
    // The context lives on the connection's thread, and outlives every handler.
    HttpChannel(QObject &context, HttpConnection &connection);

    // On the connection's thread.
    void addHeader(const QByteArray &name, const QByteArray &value);

    void send(QByteArray message) override;
    void finish(QByteArray reply, Disposition disposition) override;

private:
    void deliverReply(const QByteArray &reply, Disposition disposition);

    QObject &m_context;
    QPointer<HttpConnection> m_connection; // null once this exchange is over
    QMap<QByteArray, QByteArray> m_headers;
};

} // namespace Countersign
