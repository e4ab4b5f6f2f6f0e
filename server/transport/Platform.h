#pragma once

#include <QByteArray>

#include <array>
#include <functional>
#include <mutex>

class QObject;

// What differs between operating systems.

namespace Countersign {

// Takes the process's stdin and stdout for the protocol alone. From then on, whatever a driver or plugin
// prints goes to stderr, and whatever reads stdin finds it empty. One for each process.
class ProtocolStreams
{
    Q_DISABLE_COPY_MOVE(ProtocolStreams)

public:
    ProtocolStreams();
    ~ProtocolStreams();

    // Waits for input, on one thread at a time. Empty at its end, and after stopReading().
    QByteArrayView read();
    // Any thread.
    void stopReading();
    // Any thread; writes never mix. False once the reader has gone.
    bool write(QByteArrayView bytes);

private:
    int m_input = -1;
    int m_output = -1;
    std::array<int, 2> m_stopPipe{-1, -1};
    QByteArray m_buffer;
    std::mutex m_writeMutex;
};

// Calls the function on the context's thread at the first SIGTERM or SIGINT. A second one ends the process.
// One for each process.
void onTerminationRequest(QObject *context, std::function<void()> stop);

// Each connection costs a descriptor, and the usual soft limit is close to the number that we allow.
void raiseOpenFileLimit();

} // namespace Countersign
