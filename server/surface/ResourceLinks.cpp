#include "server/surface/ResourceLinks.h"

#include "server/descriptor/Descriptors.h"

#include <QSet>

#include <array>

namespace Countersign {
namespace {

constexpr qsizetype maxResourceLinks = 24;
// In order of priority.
constexpr std::array<QStringView, 4> hintFields{u"resources_to_read", u"resource", u"parent_resource",
                                                u"next_resources"};

QJsonObject linkTo(const QJsonValue &hint, QStringView field)
{
    const QString uri = hint[u"uri"].toString();
    const QString kind = hint[u"resource_kind"].toString();
    return {{u"type"_s, u"resource_link"_s},
            {u"uri"_s, uri},
            {u"name"_s, uri.section(u'/', -1)},
            {u"title"_s, kind},
            {u"description"_s, hint[u"reason"].toString()},
            {u"mimeType"_s, u"application/json"_s},
            {u"_meta"_s, QJsonObject{{metaKey(u"resource-kind"), kind},
                                     {metaKey(u"purpose"), hint[u"purpose"].toString()},
                                     {metaKey(u"source-field"), field.toString()}}}};
}

} // namespace

void addResourceLinks(ToolOutput &output, const QJsonObject &payload)
{
    QList<QJsonObject> holders{payload, payload[u"recovery"].toObject()};
    const QJsonArray items = payload[u"items"].toArray();
    for (const auto &item : items)
        holders.append(item.toObject());

    QSet<QString> uris;
    for (const QStringView field : hintFields) {
        for (const QJsonObject &holder : std::as_const(holders)) {
            const QJsonValue value = holder[field];
            const QJsonArray hints = value.isObject() ? QJsonArray{value} : value.toArray();
            for (const auto &hint : hints) {
                const QString uri = hint.toObject().value(u"uri").toString();
                if (uri.isEmpty() || uris.contains(uri))
                    continue;
                uris.insert(uri);
                if (uris.size() <= maxResourceLinks)
                    output.content.append(linkTo(hint, field));
            }
        }
    }
    if (uris.isEmpty())
        return;
    const qsizetype emitted = std::min(uris.size(), maxResourceLinks);
    output.meta.insert(metaKey(u"resource-links-emitted"), emitted);
    output.meta.insert(metaKey(u"resource-links-omitted"), uris.size() - emitted);
    output.meta.insert(metaKey(u"resource-link-limit"), maxResourceLinks);
}

} // namespace Countersign
