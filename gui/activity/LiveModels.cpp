#include "gui/activity/LiveModels.h"

#include "gui/common/Moments.h"
#include "gui/common/Widgets.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

namespace Countersign {

namespace {

QVariant textCell(const QString &text, bool isNumber, int role)
{
    switch (role) {
    case Qt::DisplayRole:
        return visibleLine(text);
    case Qt::ToolTipRole:
        return plainToolTip(text);
    case Qt::TextAlignmentRole:
        return ((isNumber ? Qt::AlignRight : Qt::AlignLeft) | Qt::AlignVCenter).toInt();
    default:
        return {};
    }
}

QIcon callIcon(std::optional<CallOutcome> outcome)
{
    if (!outcome)
        return Theme::icon(u"clock"_s, ColorRole::Accent);
    if (*outcome == CallOutcome::Cancelled)
        return Theme::icon(u"stop"_s);
    return Theme::icon(*outcome == CallOutcome::Succeeded ? Tone::Success : Tone::Danger);
}

} // namespace

ClientModel::ClientModel(QObject *parent)
    : KeyedModel({tr("Client"), tr("Caller"), tr("Transport"), tr("Protocol"), tr("Process"), tr("Calls"),
                  tr("Connected")},
                 parent)
{
}

void ClientModel::setClients(QList<ClientActivity> clients)
{
    std::ranges::sort(clients, {}, [](const ClientActivity &client) {
        return std::tie(client.connectedAt, client.session);
    });
    setItems(m_clients, clients, &ClientActivity::session);
}

QVariant ClientModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    return textCell(text(m_clients.value(keyOf(index)), index.column()), index.column() == Calls, role);
}

QString ClientModel::text(const ClientActivity &client, int column) const
{
    switch (column) {
    case Client:
        return client.client.isEmpty() ? tr("Unnamed") : client.client;
    case Caller:
        return client.caller;
    case Transport:
        return client.transport.toUpper();
    case Protocol:
        return client.protocolVersion;
    case Process:
        return client.process == QCoreApplication::applicationPid() ? tr("This console")
                                                                    : QString::number(client.process);
    case Calls:
        return QLocale().toString(client.calls);
    default:
        return Moments::age(QDateTime::fromMSecsSinceEpoch(client.connectedAt));
    }
}

CallModel::CallModel(QObject *parent)
    : KeyedModel({tr("Started"), tr("Result"), tr("Duration"), tr("Client"), tr("Caller"), tr("Call")},
                 parent)
{
}

void CallModel::setCalls(QList<CallActivity> calls)
{
    std::ranges::sort(calls, std::greater(),
                      [](const CallActivity &call) { return std::tie(call.startedAt, call.id); });
    setItems(m_calls, calls, &CallActivity::id);
}

QVariant CallModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid())
        return {};
    const CallActivity call = m_calls.value(keyOf(index));
    if (role == Qt::DecorationRole && index.column() == Result)
        return callIcon(call.outcome);
    return textCell(text(call, index.column()), index.column() == Duration, role);
}

QString CallModel::text(const CallActivity &call, int column) const
{
    switch (column) {
    case Started:
        return Moments::exact(QDateTime::fromMSecsSinceEpoch(call.startedAt));
    case Result:
        if (!call.outcome)
            return tr("Running");
        if (*call.outcome == CallOutcome::Cancelled)
            return tr("Cancelled");
        return *call.outcome == CallOutcome::Succeeded ? tr("Answered") : tr("Failed");
    case Duration:
        return Moments::duration(
            call.outcome ? call.duration
                         : std::chrono::milliseconds(QDateTime::currentMSecsSinceEpoch() - call.startedAt));
    case Client:
        return call.client;
    case Caller:
        return call.caller;
    default:
        return call.method == u"tools/call" ? call.target : QString(call.method + u' ' + call.target);
    }
}

} // namespace Countersign
