#pragma once

#include <QThread>

#include <atomic>

class QTcpSocket;

namespace Countersign {

// Stands between the product and a server on loopback, so that a test can make the network fail.
class Relay
{
public:
    enum class State {
        Open,
        Silent,         // nothing gets through, and nothing is closed
        CutOnAnswer,    // closes a connection when the server answers a request that held the marker
        SilentOnAnswer, // turns Silent at that moment instead
    };

    explicit Relay(int serverPort, QByteArray marker = {});
    ~Relay();
    Q_DISABLE_COPY_MOVE(Relay)

    int port() const { return m_port; }
    void setState(State state) { m_state = state; }
    // Flights of requests that were answered, over all connections.
    int roundTrips() const { return m_roundTrips; }

private:
    void join(QTcpSocket *client);

    const int m_serverPort;
    const QByteArray m_marker;
    QThread m_thread;
    int m_port = 0;
    std::atomic<State> m_state = State::Open;
    std::atomic<int> m_roundTrips = 0;
};

} // namespace Countersign
