#pragma once

#include "server/protocol/Observer.h"

#include <QJsonObject>

#include <optional>

namespace Countersign {

// Times are milliseconds since the epoch.

struct ClientActivity
{
    QString session;
    QString caller;
    QString client; // its own name and version: shown, never trusted
    QString transport;
    QString protocolVersion;
    qint64 process = 0;
    qint64 connectedAt = 0;
    qint64 calls = 0;
};

struct CallActivity
{
    QString id; // unique among the processes of this machine
    QString caller;
    QString client;
    QString method;
    QString target;
    qint64 startedAt = 0;
    std::optional<CallOutcome> outcome; // absent while it runs
    std::chrono::microseconds duration{0};
};

// Who is connected to a server, and its running and latest calls. A plain value, with no arguments in it.
struct Activity
{
    QList<ClientActivity> clients;
    QList<CallActivity> calls;

    [[nodiscard]] QJsonObject toJson() const;
    [[nodiscard]] static Activity fromJson(const QJsonObject &json);
};

} // namespace Countersign
