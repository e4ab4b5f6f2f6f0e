#pragma once

#include "server/protocol/Dispatcher.h"
#include "server/transport/LineFramer.h"
#include "server/transport/ReadingShifts.h"

#include <QObject>

#include <array>
#include <thread>

namespace Countersign {

class ProtocolStreams;

// Serves one session on the process's standard streams. It reads on threads of its own, and handlers write
// their replies themselves, so no message waits for the event loop.
class StdioServer : public QObject
{
    Q_OBJECT

public:
    static constexpr qsizetype maxMessageBytes = 4 * 1024 * 1024;

    // Both outlive it.
    StdioServer(Service &service, ProtocolStreams &streams);
    ~StdioServer() override;

    void start();
    // Reads no more, and lets running writes finish.
    void stop();

Q_SIGNALS:
    // After stop() or the end of input, once the session has been released. It is not clean when a handler
    // has ignored its cancellation, and the destructor would wait for it. Emitted on the reading thread.
    void stopped(bool isClean);

private:
    void serve();
    // False when the other thread has taken over.
    bool take(QByteArrayView bytes);

    ProtocolStreams &m_streams;
    Dispatcher m_dispatcher;
    const std::shared_ptr<Channel> m_channel;
    const std::shared_ptr<ClientSession> m_session;
    LineFramer m_framer{maxMessageBytes};
    ReadingShifts m_shifts;
    std::atomic_bool m_wasAskedToStop = false;
    std::array<std::thread, 2> m_readers;
};

} // namespace Countersign
