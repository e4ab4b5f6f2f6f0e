#pragma once

#include "server/descriptor/Descriptors.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QStringList>

// The parts that many replies share. Pure functions and plain values.

namespace Countersign {

// "shardingsphere://" and the segments, each percent-encoded: resourceUri({"databases", name}).
QString resourceUri(const QStringList &segments);

// A resource that the client may want next. Hints in a tool's reply also become resource links.
struct Hint
{
    enum class Purpose { ReadFirst, InspectDetail, InspectParent };

    QString uri;
    QString resourceKind; // such as "logical-table"
    Purpose purpose = Purpose::ReadFirst;
    QString reason;

    // sourceField names the field that will hold the hint.
    QJsonObject toJson(const QString &sourceField) const;
};

QJsonArray toJson(const QList<Hint> &hints, const QString &sourceField = QStringLiteral("resources_to_read"));

// One entry of next_actions. Tools always go by their full names: the registry shortens them.
class NextAction
{
public:
    static NextAction toolCall(const QString &title, const QString &tool, const QJsonObject &arguments,
                               const QString &reason);
    static NextAction resourceRead(const QString &title, const QString &uri, const QString &reason);
    static NextAction askUser(const QString &title, const QString &question,
                              const QStringList &requiredInputs);
    // referenceType is "ref/prompt" or "ref/resource".
    static NextAction completion(const QString &title, const QString &referenceType, const QString &reference,
                                 const QString &argument, const QJsonObject &contextArguments = {});
    static NextAction terminal(const QString &title, const QString &reason);

    // A copy with one more field, such as "reason".
    NextAction with(const QString &field, const QJsonValue &value) const;
    // A copy that waits for the action with that order, counted from 1.
    NextAction after(int order) const;

    QJsonObject toJson(int order) const;

private:
    NextAction(const QString &type, const QString &title, QJsonObject fields);

    QJsonObject m_fields;
};

// Numbers the actions from 1.
QJsonArray toJson(const QList<NextAction> &actions);

// The list envelope: response_mode, items, count, returned_count, total_count, truncated,
// has_more and continuation_mode. Pass totalCount when the items are only a part of the list,
// and with it the continuation mode that leads to the rest.
QJsonObject listPayload(const QJsonArray &items, qsizetype totalCount = -1,
                        const QString &continuationMode = QStringLiteral("none"));

} // namespace Countersign
