#pragma once

#include <QtGlobal>

#include <chrono>
#include <optional>

namespace Countersign::Db {

// A second handle on a client library's socket. The library closes its own when it sees an error, and that
// number could then be given to another connection.
class Socket
{
public:
    explicit Socket(int descriptor);
    ~Socket();
    Q_DISABLE_COPY_MOVE(Socket)

    // This process's connection between these TCP ports, for a library that does not tell its socket.
    static std::optional<int> find(int ownPort, int serverPort);

    // A server speaks to an idle connection only to end it. A signal may cut the wait short.
    bool hasInput(std::chrono::milliseconds patience = {}) const;
    // Wakes a thread that is blocked on it. Safe on any thread.
    void shutDown() const;
    // Since it was opened; always zero where the system does not count. Safe on any thread.
    qint64 bytesReceived() const;

private:
    const int m_descriptor;
};

} // namespace Countersign::Db
