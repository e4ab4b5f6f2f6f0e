#include "server/journal/RequestJson.h"

#include "server/base/Literals.h"
#include "server/journal/EnumNames.h"

namespace Countersign {

namespace {

constexpr EnumNames<Dialect, 3> dialectNames{{u"mysql", u"postgresql", u"sqlite"}};

QStringList stringsFromJson(const QJsonValue &json)
{
    return json.toVariant().toStringList();
}

QJsonObject stepToJson(const RequestStep &step)
{
    return {{u"name"_s, step.name},
            {u"title"_s, step.title},
            {u"statements"_s, QJsonArray::fromStringList(step.statements)},
            {u"depends_on"_s, QJsonArray::fromStringList(step.dependsOn)},
            {u"digest"_s, QString::fromLatin1(step.digest.toHex())}};
}

RequestStep stepFromJson(const QJsonObject &json)
{
    return {.name = json[u"name"].toString(),
            .title = json[u"title"].toString(),
            .statements = stringsFromJson(json[u"statements"]),
            .dependsOn = stringsFromJson(json[u"depends_on"]),
            .digest = QByteArray::fromHex(json[u"digest"].toString().toLatin1())};
}

QJsonObject detailToJson(const RequestDetail &detail)
{
    return {{u"label"_s, detail.label}, {u"value"_s, detail.value}};
}

RequestDetail detailFromJson(const QJsonObject &json)
{
    return {json[u"label"].toString(), json[u"value"].toString()};
}

QJsonObject routeToJson(const RequestRoute &route)
{
    return {{u"storage_unit"_s, route.storageUnit}, {u"statement"_s, route.statement}};
}

RequestRoute routeFromJson(const QJsonObject &json)
{
    return {json[u"storage_unit"].toString(), json[u"statement"].toString()};
}

} // namespace

QJsonObject requestToJson(const Request &request)
{
    return {{u"caller"_s, request.requester.caller},
            {u"session"_s, request.requester.session},
            {u"client_name"_s, request.requester.clientName},
            {u"target"_s, targetToJson(request.target)},
            {u"plan_id"_s, request.planId},
            {u"transaction_id"_s, request.transactionId},
            {u"steps"_s, listToJson(request.steps, stepToJson)},
            {u"confirm"_s, request.confirmName},
            {u"database"_s, request.database},
            {u"environment"_s, request.environment},
            {u"title"_s, request.title},
            {u"impact"_s, impactToJson(request.impact)},
            {u"measured_at"_s, timeToJson(request.measuredAt)},
            {u"rules_before"_s, QJsonArray::fromStringList(request.rulesBefore)},
            {u"rules_after"_s, QJsonArray::fromStringList(request.rulesAfter)},
            {u"details"_s, listToJson(request.details, detailToJson)},
            {u"routes"_s, listToJson(request.routes, routeToJson)},
            {u"notes"_s, QJsonArray::fromStringList(request.notes)},
            {u"dialect"_s, dialectNames.name(request.dialect)},
            {u"can_run_by_hand"_s, request.canRunByHand}};
}

Request requestFromJson(const QJsonObject &json)
{
    return {.requester = {json[u"caller"].toString(), json[u"session"].toString(),
                          json[u"client_name"].toString()},
            .target = targetFromJson(json[u"target"].toObject()),
            .planId = json[u"plan_id"].toString(),
            .transactionId = json[u"transaction_id"].toString(),
            .steps = listFromJson(json[u"steps"], stepFromJson),
            .confirmName = json[u"confirm"].toString(),
            .database = json[u"database"].toString(),
            .environment = json[u"environment"].toString(),
            .title = json[u"title"].toString(),
            .impact = impactFromJson(json[u"impact"].toArray()),
            .measuredAt = timeFromJson(json[u"measured_at"]),
            .rulesBefore = stringsFromJson(json[u"rules_before"]),
            .rulesAfter = stringsFromJson(json[u"rules_after"]),
            .details = listFromJson(json[u"details"], detailFromJson),
            .routes = listFromJson(json[u"routes"], routeFromJson),
            .notes = stringsFromJson(json[u"notes"]),
            .dialect = dialectNames.value(json[u"dialect"].toString(), Dialect::MySql),
            .canRunByHand = json[u"can_run_by_hand"].toBool(true)};
}

QJsonObject targetToJson(const Target &target)
{
    return {{u"host"_s, target.host},
            {u"port"_s, target.port},
            {u"database"_s, target.database},
            {u"user"_s, target.user},
            {u"schema"_s, target.schema}};
}

Target targetFromJson(const QJsonObject &json)
{
    return {.host = json[u"host"].toString(),
            .port = json[u"port"].toInt(),
            .database = json[u"database"].toString(),
            .user = json[u"user"].toString(),
            .schema = json[u"schema"].toString()};
}

QString timeToJson(const QDateTime &time)
{
    return time.toUTC().toString(Qt::ISODateWithMs);
}

QDateTime timeFromJson(const QJsonValue &json)
{
    return QDateTime::fromString(json.toString(), Qt::ISODateWithMs);
}

} // namespace Countersign
