#pragma once

#include <QByteArray>

namespace Countersign {

// What became of an envelope, for transports that have statuses.
enum class Disposition {
    Answered,  // with a result or with an error
    Accepted,  // it needed no answer
    Withdrawn, // the client cancelled it, and so gets none
    Malformed,
    UnknownMethod,
    TooManyCalls, // from this session
    Unavailable,  // too many from everyone, or the server is stopping
};

// Where the messages about one envelope go. A transport implements it, and it is called on any thread.
class Channel
{
    Q_DISABLE_COPY_MOVE(Channel)

public:
    Channel() = default;
    virtual ~Channel() = default;

    // A notification, or a request of our own.
    virtual void send(QByteArray message) = 0;
    // Called once for each envelope, last. The reply is empty when there is none.
    virtual void finish(QByteArray reply, Disposition disposition) = 0;
};

} // namespace Countersign
