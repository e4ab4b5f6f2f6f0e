#pragma once

#include <QTcpSocket>

namespace Countersign {

// A loopback port that refuses connections. It is held, so that nothing else comes to listen on it.
class ClosedPort
{
public:
    ClosedPort()
    {
        if (!m_socket.bind(QHostAddress::LocalHost, 0, QAbstractSocket::DontShareAddress))
            qFatal("No loopback port is free.");
    }

    QString number() const { return QString::number(m_socket.localPort()); }

private:
    QTcpSocket m_socket;
};

} // namespace Countersign
