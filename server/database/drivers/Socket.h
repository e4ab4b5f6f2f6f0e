#pragma once

#include <QtGlobal>

namespace Countersign::Db {

// A second handle on a client library's socket. The library closes its own when it sees an error, and that
// number could then be given to another connection.
class Socket
{
public:
    explicit Socket(int descriptor);
    ~Socket();
    Q_DISABLE_COPY_MOVE(Socket)

    // A server speaks to an idle connection only to end it.
    bool hasInput() const;
    // Wakes a thread that is blocked on it. Safe on any thread.
    void shutDown() const;

private:
    const int m_descriptor;
};

} // namespace Countersign::Db
