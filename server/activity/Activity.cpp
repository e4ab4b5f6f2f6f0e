#include "server/activity/Activity.h"

#include "server/base/Literals.h"

#include <QJsonArray>

namespace Countersign {

QJsonObject Activity::toJson() const
{
    QJsonArray clientList;
    for (const ClientActivity &client : clients) {
        clientList.append(QJsonObject{{u"session"_s, client.session},
                                      {u"caller"_s, client.caller},
                                      {u"client"_s, client.client},
                                      {u"transport"_s, client.transport},
                                      {u"protocol_version"_s, client.protocolVersion},
                                      {u"process"_s, client.process},
                                      {u"connected_at"_s, client.connectedAt},
                                      {u"calls"_s, client.calls}});
    }
    QJsonArray callList;
    for (const CallActivity &call : calls) {
        callList.append(
            QJsonObject{{u"id"_s, call.id},
                        {u"caller"_s, call.caller},
                        {u"client"_s, call.client},
                        {u"method"_s, call.method},
                        {u"target"_s, call.target},
                        {u"started_at"_s, call.startedAt},
                        {u"outcome"_s, call.outcome ? QJsonValue(int(*call.outcome)) : QJsonValue()},
                        {u"microseconds"_s, qint64(call.duration.count())}});
    }
    return {{u"clients"_s, clientList}, {u"calls"_s, callList}};
}

Activity Activity::fromJson(const QJsonObject &json)
{
    Activity activity;
    const QJsonArray clientList = json[u"clients"].toArray();
    for (const auto &entry : clientList) {
        const QJsonObject client = entry.toObject();
        activity.clients.append({.session = client[u"session"].toString(),
                                 .caller = client[u"caller"].toString(),
                                 .client = client[u"client"].toString(),
                                 .transport = client[u"transport"].toString(),
                                 .protocolVersion = client[u"protocol_version"].toString(),
                                 .process = client[u"process"].toInteger(),
                                 .connectedAt = client[u"connected_at"].toInteger(),
                                 .calls = client[u"calls"].toInteger()});
    }
    const QJsonArray callList = json[u"calls"].toArray();
    for (const auto &entry : callList) {
        const QJsonObject call = entry.toObject();
        const QJsonValue outcome = call[u"outcome"];
        activity.calls.append({.id = call[u"id"].toString(),
                               .caller = call[u"caller"].toString(),
                               .client = call[u"client"].toString(),
                               .method = call[u"method"].toString(),
                               .target = call[u"target"].toString(),
                               .startedAt = call[u"started_at"].toInteger(),
                               .outcome = outcome.isDouble()
                                              ? std::optional(static_cast<CallOutcome>(outcome.toInt()))
                                              : std::nullopt,
                               .duration = std::chrono::microseconds(call[u"microseconds"].toInteger())});
    }
    return activity;
}

} // namespace Countersign
