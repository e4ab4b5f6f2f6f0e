#pragma once

#include "gui/common/KeyedModel.h"
#include "server/activity/Activity.h"

namespace Countersign {

// Connected clients, the earliest first.
class ClientModel : public KeyedModel
{
    Q_OBJECT

public:
    enum Column { Client, Caller, Transport, Protocol, Process, Calls, Connected };

    explicit ClientModel(QObject *parent = nullptr);

    void setClients(QList<ClientActivity> clients);
    QVariant data(const QModelIndex &index, int role = Qt::DisplayRole) const override;

private:
    [[nodiscard]] QString text(const ClientActivity &client, int column) const;

    QHash<QString, ClientActivity> m_clients;
};

// Running and recent calls, the latest first.
class CallModel : public KeyedModel
{
    Q_OBJECT

public:
    enum Column { Started, Result, Duration, Client, Caller, Call };

    explicit CallModel(QObject *parent = nullptr);

    void setCalls(QList<CallActivity> calls);
    QVariant data(const QModelIndex &index, int role = Qt::DisplayRole) const override;

private:
    [[nodiscard]] QString text(const CallActivity &call, int column) const;

    QHash<QString, CallActivity> m_calls;
};

} // namespace Countersign
