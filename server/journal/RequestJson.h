#pragma once

#include "server/journal/Request.h"

#include <QJsonArray>
#include <QJsonObject>

#include <functional>

namespace Countersign {

// The form in which the journal keeps a request, and in which `approvals` prints it.
[[nodiscard]] QJsonObject requestToJson(const Request &request);
[[nodiscard]] Request requestFromJson(const QJsonObject &json);

[[nodiscard]] QJsonObject targetToJson(const Target &target);
[[nodiscard]] Target targetFromJson(const QJsonObject &json);

// ISO 8601 in UTC, to the millisecond.
[[nodiscard]] QString timeToJson(const QDateTime &time);
[[nodiscard]] QDateTime timeFromJson(const QJsonValue &json);

template<typename Item, typename Function>
[[nodiscard]] QJsonArray listToJson(const QList<Item> &items, Function convert)
{
    QJsonArray json;
    for (const Item &item : items)
        json.append(std::invoke(convert, item));
    return json;
}

template<typename Function>
[[nodiscard]] auto listFromJson(const QJsonValue &json, Function convert)
{
    QList<std::invoke_result_t<Function, QJsonObject>> items;
    const QJsonArray array = json.toArray();
    for (const auto &value : array)
        items.append(convert(value.toObject()));
    return items;
}

} // namespace Countersign
