#pragma once

#include "gui/common/EmbeddedServer.h"

#include <QJsonObject>

class QNetworkAccessManager;

namespace Countersign {

class Console;

// Plays an agent that asks for one UPDATE on the demo, and keeps asking until it is decided. It is an
// ordinary MCP client, on a loopback port and a token of its own, so it works however the embedded server is
// set up.
class SampleAgent : public QObject
{
    Q_OBJECT

public:
    explicit SampleAgent(Console &console, QObject *parent = nullptr);
    ~SampleAgent() override;

    void start();

Q_SIGNALS:
    // Once, when its server has stopped. `story` tells what the agent was answered.
    void finished(const QString &story);

private:
    void post(QJsonObject message, const std::function<void(const QJsonObject &result)> &then);
    void askForUpdate();
    void readAnswer(const QJsonObject &result);
    void finish(const QString &story);

    Console &m_console;
    EmbeddedServer m_server;
    std::unique_ptr<QNetworkAccessManager> m_network;
    const QString m_token;
    QByteArray m_session;
    int m_lastId = 0;
};

} // namespace Countersign
