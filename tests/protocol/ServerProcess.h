#pragma once

#include "tests/support/McpClient.h"

#include <QUrl>

namespace Countersign {

QString fixtureProgram();

// The objects on a server's stderr that have this event.
QList<QJsonObject> logEvents(const McpClient &server, const QString &event);

// A server on a free loopback port. It fails the running test unless it stops cleanly when destroyed.
class HttpServerProcess : public McpClient
{
public:
    enum Program { Fixture, Shipped };

    // `http` continues the flow map transport.http, and `rest` the file. The shipped program serves the demo,
    // with --short-tool-names.
    explicit HttpServerProcess(Program program, const QString &http = {}, const QString &rest = {},
                               const QStringList &arguments = {});
    ~HttpServerProcess();

    // Waits until it listens. Empty if it has refused to start.
    QUrl url();
    int openSockets() const;
};

} // namespace Countersign
