#include "tests/support/Relay.h"

#include <QTcpServer>
#include <QTcpSocket>

namespace Countersign {

Relay::Relay(int serverPort, QByteArray marker)
    : m_serverPort(serverPort)
    , m_marker(std::move(marker))
{
    auto *listener = new QTcpServer;
    listener->listen(QHostAddress::LocalHost);
    m_port = listener->serverPort();
    QObject::connect(listener, &QTcpServer::newConnection, listener,
                     [this, listener] { join(listener->nextPendingConnection()); });
    QObject::connect(&m_thread, &QThread::finished, listener, &QObject::deleteLater);
    listener->moveToThread(&m_thread);
    m_thread.start();
}

Relay::~Relay()
{
    m_thread.quit();
    m_thread.wait();
}

void Relay::join(QTcpSocket *client)
{
    auto *server = new QTcpSocket(client);
    server->connectToHost(QHostAddress::LocalHost, m_serverPort);
    const auto unanswered = std::make_shared<QByteArray>();
    QObject::connect(client, &QTcpSocket::readyRead, client, [=, this] {
        if (m_state == State::Silent)
            return;
        const QByteArray request = client->readAll();
        unanswered->append(request);
        server->write(request);
    });
    QObject::connect(server, &QTcpSocket::readyRead, client, [=, this] {
        if (m_state == State::Silent)
            return;
        if (m_state == State::CutOnAnswer && unanswered->contains(m_marker)) {
            client->abort();
            return;
        }
        if (m_state == State::SilentOnAnswer && unanswered->contains(m_marker)) {
            m_state = State::Silent;
            return;
        }
        m_roundTrips += unanswered->isEmpty() ? 0 : 1;
        unanswered->clear();
        client->write(server->readAll());
    });
    QObject::connect(client, &QTcpSocket::disconnected, server, &QTcpSocket::disconnectFromHost);
    QObject::connect(server, &QTcpSocket::disconnected, client, &QTcpSocket::disconnectFromHost);
}

} // namespace Countersign
