#include "server/workflow/PlanRequest.h"

#include <QJsonArray>

namespace Countersign {
namespace {

constexpr QStringView evidenceArgument = u"structured_intent_evidence";
constexpr QStringView overridesArgument = u"user_overrides";
constexpr QStringView intentArgument = u"natural_language_intent";

bool isBlank(const QJsonValue &value)
{
    if (value.isString())
        return value.toString().trimmed().isEmpty();
    return value.isNull() || value.isUndefined() || (value.isArray() && value.toArray().isEmpty());
}

QJsonObject mergedMap(QJsonObject earlier, const QJsonObject &later)
{
    for (auto it = later.constBegin(); it != later.constEnd(); ++it) {
        if (isBlank(it.value()))
            earlier.remove(it.key().trimmed());
        else
            earlier.insert(it.key().trimmed(), it.value());
    }
    return earlier;
}

} // namespace

PlanRequest::PlanRequest(const QJsonObject &arguments, SecretLookup secrets)
    : m_secrets(std::move(secrets))
{
    overlay(arguments);
}

void PlanRequest::overlay(const QJsonObject &arguments)
{
    merge(arguments.value(evidenceArgument).toObject());
    merge(arguments);
    merge(arguments.value(overridesArgument).toObject());
}

void PlanRequest::merge(const QJsonObject &arguments)
{
    for (auto it = arguments.constBegin(); it != arguments.constEnd(); ++it) {
        const QString name = it.key();
        const QJsonValue value = it.value();
        if (name == evidenceArgument || name == overridesArgument || isBlank(value))
            continue;
        if (name == intentArgument) {
            m_intents.removeAll(value.toString());
            m_intents.prepend(value.toString());
        }
        m_arguments.insert(name, value.isObject() ? mergedMap(map(name), value.toObject()) : value);
    }
}

void PlanRequest::set(const QString &name, const QJsonValue &value)
{
    if (isBlank(value))
        m_arguments.remove(name);
    else
        m_arguments.insert(name, value);
}

bool PlanRequest::has(const QString &name) const
{
    const QJsonValue value = m_arguments.value(name);
    return value.isObject() ? !value.toObject().isEmpty() : !value.isUndefined();
}

QString PlanRequest::text(const QString &name) const
{
    const QJsonValue value = m_arguments.value(name);
    if (value.isArray())
        return value.toVariant().toStringList().join(u',');
    return value.toVariant().toString().trimmed();
}

QStringList PlanRequest::list(const QString &name) const
{
    QStringList entries = text(name).split(u',');
    for (QString &entry : entries)
        entry = entry.trimmed();
    entries.removeAll(QString());
    return entries;
}

std::optional<bool> PlanRequest::flag(const QString &name) const
{
    const QString value = text(name).toLower();
    if (value != u"true" && value != u"false")
        return std::nullopt;
    return value == u"true";
}

QJsonObject PlanRequest::map(const QString &name) const
{
    return m_arguments.value(name).toObject();
}

QJsonObject PlanRequest::storableArguments() const
{
    QJsonObject storable;
    for (auto it = m_arguments.constBegin(); it != m_arguments.constEnd(); ++it) {
        if (!it.value().isObject() && it.key() != intentArgument)
            storable.insert(it.key(), it.value());
    }
    return storable;
}

} // namespace Countersign
