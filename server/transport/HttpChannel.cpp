#include "server/transport/HttpChannel.h"

namespace Countersign {
namespace {

HttpStatus statusFor(Disposition disposition)
{
    switch (disposition) {
    case Disposition::Accepted:
        return HttpStatus::Accepted;
    case Disposition::Malformed:
        return HttpStatus::BadRequest;
    case Disposition::UnknownMethod:
        return HttpStatus::NotFound;
    case Disposition::TooManyCalls:
        return HttpStatus::TooManyRequests;
    case Disposition::Unavailable:
        return HttpStatus::Unavailable;
    case Disposition::Answered:
    case Disposition::Withdrawn:
        break;
    }
    return HttpStatus::Ok;
}

} // namespace

HttpChannel::HttpChannel(QObject &context, HttpConnection &connection)
    : m_context(context)
    , m_connection(&connection)
{
}

void HttpChannel::addHeader(const QByteArray &name, const QByteArray &value)
{
    m_headers.insert(name, value);
}

void HttpChannel::send(QByteArray message)
{
    const auto deliver = [self = shared_from_this(), message = std::move(message)] {
        if (self->m_connection) {
            self->m_connection->beginStream();
            self->m_connection->sendEvent(message);
        }
    };
    QMetaObject::invokeMethod(&m_context, deliver, Qt::QueuedConnection);
}

void HttpChannel::finish(QByteArray reply, Disposition disposition)
{
    const auto deliver = [self = shared_from_this(), reply = std::move(reply), disposition] {
        self->deliverReply(reply, disposition);
    };
    QMetaObject::invokeMethod(&m_context, deliver, Qt::QueuedConnection);
}

void HttpChannel::deliverReply(const QByteArray &reply, Disposition disposition)
{
    HttpConnection *connection = std::exchange(m_connection, nullptr);
    if (!connection)
        return;
    // Only a stream can end without the response that a request is otherwise owed.
    if (disposition == Disposition::Withdrawn)
        connection->beginStream();
    if (!connection->isStreaming()) {
        connection->respond({statusFor(disposition), reply, m_headers});
        return;
    }
    if (!reply.isEmpty())
        connection->sendEvent(reply);
    connection->endStream();
}

} // namespace Countersign
