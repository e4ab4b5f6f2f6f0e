#include "server/descriptor/Schema.h"

#include "server/base/Literals.h"

#include <QJsonArray>
#include <QVariant>

#include <algorithm>
#include <cmath>

namespace Countersign {
namespace {

using Kind = SchemaViolation::Kind;

bool hasType(const QJsonValue &value, const QJsonValue &type)
{
    if (type.isArray()) {
        const QJsonArray types = type.toArray();
        return std::any_of(types.begin(), types.end(),
                           [&](const QJsonValue &one) { return hasType(value, one); });
    }
    const QString name = type.toString();
    switch (value.type()) {
    case QJsonValue::Bool:
        return name == u"boolean";
    case QJsonValue::Double:
        return name == u"number" || (name == u"integer" && std::trunc(value.toDouble()) == value.toDouble());
    case QJsonValue::String:
        return name == u"string";
    case QJsonValue::Array:
        return name == u"array";
    case QJsonValue::Object:
        return name == u"object";
    default:
        return name == u"null";
    }
}

std::optional<Kind> checkScalarKeywords(const QJsonObject &schema, const QJsonValue &value)
{
    if (schema.contains(u"type") && !hasType(value, schema[u"type"]))
        return Kind::Type;
    if (schema.contains(u"enum") && !schema[u"enum"].toArray().contains(value))
        return Kind::Enum;
    if (value.isDouble()) {
        const double number = value.toDouble();
        if (number < schema[u"minimum"].toDouble(number) || number > schema[u"maximum"].toDouble(number)) {
            return Kind::Range;
        }
    }
    if (schema.contains(u"maxLength") && value.toString().size() > schema[u"maxLength"].toInteger())
        return Kind::Length;
    return std::nullopt;
}

std::optional<SchemaViolation> checkValue(const QJsonObject &schema, const QJsonValue &value)
{
    if (const std::optional<Kind> kind = checkScalarKeywords(schema, value))
        return SchemaViolation{*kind, {}, {}, schema};

    if (value.isObject()) {
        std::optional<SchemaViolation> violation = findViolation(schema, value.toObject());
        if (violation)
            violation->path.prepend(u'.');
        return violation;
    }
    const QJsonArray items = value.toArray();
    const QJsonObject itemSchema = schema[u"items"].toObject();
    for (qsizetype i = 0; i < items.size(); ++i) {
        if (std::optional<SchemaViolation> violation = checkValue(itemSchema, items.at(i))) {
            violation->path.prepend(u"[%1]"_s.arg(i));
            return violation;
        }
    }
    return std::nullopt;
}

QString listed(const QJsonValue &values)
{
    return values.toVariant().toStringList().join(u", ");
}

QString describeRange(const QJsonObject &schema)
{
    const QString minimum = schema[u"minimum"].toVariant().toString();
    const QString maximum = schema[u"maximum"].toVariant().toString();
    if (minimum.isEmpty())
        return u"at most %1"_s.arg(maximum);
    return maximum.isEmpty() ? u"at least %1"_s.arg(minimum) : u"from %1 to %2"_s.arg(minimum, maximum);
}

} // namespace

QString SchemaViolation::describe() const
{
    switch (kind) {
    case Kind::Missing:
        return u"%1 is required."_s.arg(path);
    case Kind::Unknown:
        return u"%1 is not known. The known names are: %2."_s.arg(
            path, schema[u"properties"].toObject().keys().join(u", "));
    case Kind::Type:
        return u"%1 must be of type %2."_s.arg(path, listed(schema[u"type"]));
    case Kind::Enum:
        return u"%1 must be one of: %2."_s.arg(path, listed(schema[u"enum"]));
    case Kind::Range:
        return u"%1 must be %2."_s.arg(path, describeRange(schema));
    case Kind::Length:
        break;
    }
    return u"%1 must have at most %2 characters."_s.arg(path,
                                                        QString::number(schema[u"maxLength"].toInteger()));
}

std::optional<SchemaViolation> findViolation(const QJsonObject &schema, const QJsonObject &object)
{
    const QJsonObject properties = schema[u"properties"].toObject();
    const QJsonArray required = schema[u"required"].toArray();
    for (const auto &entry : required) {
        const QString name = entry.toString();
        if (!object.contains(name))
            return SchemaViolation{Kind::Missing, name, name, properties[name].toObject()};
    }

    const QJsonValue additional = schema[u"additionalProperties"];
    const QStringList names = object.keys();
    for (const QString &name : names) {
        if (!additional.toBool(true) && !properties.contains(name))
            return SchemaViolation{Kind::Unknown, name, name, schema};
    }
    for (const QString &name : names) {
        const QJsonValue property = properties.contains(name) ? properties[name] : additional;
        std::optional<SchemaViolation> violation = checkValue(property.toObject(), object[name]);
        if (violation) {
            violation->field = name;
            violation->path.prepend(name);
            return violation;
        }
    }
    return std::nullopt;
}

} // namespace Countersign
