#include "server/surface/Payloads.h"

#include <QUrl>

namespace Countersign {
namespace {

QString purposeName(Hint::Purpose purpose)
{
    switch (purpose) {
    case Hint::Purpose::ReadFirst:
        return u"read_first"_s;
    case Hint::Purpose::InspectDetail:
        return u"inspect_detail"_s;
    case Hint::Purpose::InspectParent:
        break;
    }
    return u"inspect_parent"_s;
}

} // namespace

QString resourceUri(const QStringList &segments)
{
    QString uri = u"shardingsphere:/"_s;
    for (const QString &segment : segments)
        uri.append(u'/').append(QLatin1StringView(QUrl::toPercentEncoding(segment)));
    return uri;
}

QJsonObject Hint::toJson(const QString &sourceField) const
{
    return {{u"uri"_s, uri},
            {u"resource_kind"_s, resourceKind},
            {u"purpose"_s, purposeName(purpose)},
            {u"reason"_s, reason},
            {u"source_field"_s, sourceField}};
}

QJsonArray toJson(const QList<Hint> &hints, const QString &sourceField)
{
    QJsonArray array;
    for (const Hint &hint : hints)
        array.append(hint.toJson(sourceField));
    return array;
}

NextAction::NextAction(const QString &type, const QString &title, QJsonObject fields)
    : m_fields(std::move(fields))
{
    m_fields.insert(u"type", type);
    m_fields.insert(u"title", title);
}

NextAction NextAction::toolCall(const QString &title, const QString &tool, const QJsonObject &arguments,
                                const QString &reason)
{
    return {
        u"tool_call"_s, title, {{u"tool_name"_s, tool}, {u"arguments"_s, arguments}, {u"reason"_s, reason}}};
}

NextAction NextAction::resourceRead(const QString &title, const QString &uri, const QString &reason)
{
    return {u"resource_read"_s, title, {{u"resource_uri"_s, uri}, {u"reason"_s, reason}}};
}

NextAction NextAction::askUser(const QString &title, const QString &question,
                               const QStringList &requiredInputs)
{
    return {u"ask_user"_s,
            title,
            {{u"question"_s, question}, {u"required_inputs"_s, QJsonArray::fromStringList(requiredInputs)}}};
}

NextAction NextAction::completion(const QString &title, const QString &referenceType,
                                  const QString &reference, const QString &argument,
                                  const QJsonObject &contextArguments)
{
    return {u"completion"_s,
            title,
            {{u"reference_type"_s, referenceType},
             {u"reference"_s, reference},
             {u"argument_name"_s, argument},
             {u"context_arguments"_s, contextArguments}}};
}

NextAction NextAction::terminal(const QString &title, const QString &reason)
{
    return {u"terminal"_s, title, {{u"reason"_s, reason}}};
}

NextAction NextAction::with(const QString &field, const QJsonValue &value) const
{
    NextAction changed = *this;
    changed.m_fields.insert(field, value);
    return changed;
}

NextAction NextAction::after(int order) const
{
    QJsonArray awaited = m_fields[u"depends_on"].toArray();
    awaited.append(order);
    return with(u"depends_on"_s, awaited);
}

QJsonObject NextAction::toJson(int order) const
{
    return with(u"order"_s, order).m_fields;
}

QJsonArray toJson(const QList<NextAction> &actions)
{
    QJsonArray array;
    int order = 0;
    for (const NextAction &action : actions)
        array.append(action.toJson(++order));
    return array;
}

QJsonObject listPayload(const QJsonArray &items, qsizetype totalCount, const QString &continuationMode)
{
    return {{u"response_mode"_s, u"list"_s},
            {u"items"_s, items},
            {u"count"_s, items.size()},
            {u"returned_count"_s, items.size()},
            {u"total_count"_s, std::max(totalCount, items.size())},
            {u"truncated"_s, totalCount > items.size()},
            {u"has_more"_s, continuationMode != u"none"},
            {u"continuation_mode"_s, continuationMode}};
}

} // namespace Countersign
