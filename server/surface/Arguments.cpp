#include "server/surface/Arguments.h"

#include <QVariant>

namespace Countersign {

Arguments::Arguments(QJsonObject values)
    : m_values(std::move(values))
{
}

bool Arguments::has(QStringView name) const
{
    return m_values.contains(name);
}

QString Arguments::string(QStringView name, const QString &fallback) const
{
    return m_values[name].toString(fallback);
}

qint64 Arguments::integer(QStringView name, qint64 fallback) const
{
    return m_values[name].toInteger(fallback);
}

std::optional<bool> Arguments::boolean(QStringView name) const
{
    const QJsonValue value = m_values[name];
    return value.isBool() ? std::optional(value.toBool()) : std::nullopt;
}

QStringList Arguments::strings(QStringView name) const
{
    const QJsonValue value = m_values[name];
    QStringList entries = value.isArray() ? value.toVariant().toStringList() : value.toString().split(u',');
    for (QString &entry : entries)
        entry = entry.trimmed();
    entries.removeAll(QString());
    return entries;
}

QJsonObject Arguments::object(QStringView name) const
{
    return m_values[name].toObject();
}

} // namespace Countersign
