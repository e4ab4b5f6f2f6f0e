#pragma once

#include "server/base/Literals.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QVariant>

namespace Countersign {

// Some fields of an object, for QCOMPARE: "a b", with an array as "x+y". "a/b" reaches into an object.
inline QString fieldsOf(const QJsonValue &object, const QString &names)
{
    QStringList values;
    const QStringList paths = names.split(u' ');
    for (const QString &path : paths) {
        QJsonValue value = object;
        const QStringList steps = path.split(u'/');
        for (const QString &step : steps)
            value = value.isArray() ? value.toArray().at(step.toInt()) : value.toObject().value(step);
        values.append(value.isNull() ? u"null"_s : value.toVariant().toStringList().join(u'+'));
        if (values.constLast().isEmpty())
            values.last() = value.toVariant().toString();
    }
    return values.join(u' ');
}

// The same for each object of an array, separated by commas.
inline QString eachOf(const QJsonValue &array, const QString &names)
{
    QStringList rows;
    const QJsonArray objects = array.toArray();
    for (const auto &object : objects)
        rows.append(fieldsOf(object, names));
    return rows.join(u", "_s);
}

} // namespace Countersign
