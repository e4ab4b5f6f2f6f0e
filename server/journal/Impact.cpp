#include "server/journal/Impact.h"

#include "server/base/Literals.h"
#include "server/journal/EnumNames.h"

#include <QJsonArray>
#include <QJsonObject>

namespace Countersign {

namespace {

constexpr EnumNames<ImpactKind, 6> impactKindNames{{u"rows_affected", u"rows_destroyed", u"rows_unreadable",
                                                    u"rows_hidden", u"writes_will_fail", u"data_exposed"}};

} // namespace

bool Impact::isDestructive() const
{
    return kind != ImpactKind::RowsAffected && !(exact && rows == 0);
}

QString impactKindName(ImpactKind kind)
{
    return impactKindNames.name(kind);
}

QJsonArray impactToJson(const QList<Impact> &impact)
{
    QJsonArray json;
    for (const Impact &item : impact) {
        json.append(QJsonObject{{u"kind"_s, impactKindName(item.kind)},
                                {u"table"_s, item.table},
                                {u"rows"_s, item.rows ? QJsonValue(*item.rows) : QJsonValue()},
                                {u"exact"_s, item.exact && item.rows.has_value()},
                                {u"message"_s, item.message}});
    }
    return json;
}

QList<Impact> impactFromJson(const QJsonArray &json)
{
    QList<Impact> impact;
    for (const auto &value : json) {
        const QJsonObject item = value.toObject();
        const QJsonValue rows = item[u"rows"];
        impact.append({.kind = impactKindNames.value(item[u"kind"].toString(), ImpactKind::RowsDestroyed),
                       .table = item[u"table"].toString(),
                       .rows = rows.isDouble() ? std::optional(rows.toInteger()) : std::nullopt,
                       .exact = item[u"exact"].toBool(),
                       .message = item[u"message"].toString()});
    }
    return impact;
}

} // namespace Countersign
