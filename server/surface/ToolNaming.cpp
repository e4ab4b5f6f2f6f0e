#include "server/surface/ToolNaming.h"

#include <QJsonArray>

namespace Countersign {
namespace {

constexpr QStringView toolPrefix = u"database_gateway_";

bool holdsUserData(const QString &field, const QJsonValue &value)
{
    // A schema has objects under some of these names, which describe data and hold none.
    static const QStringList textsAndLists = u"sql normalized_sql target_object columns rows row_objects "
                                             u"items impact executed_ddl executed_distsql "
                                             u"applied_artifacts skipped_artifacts"_s.split(u' ');
    return field == u"item" || field == u"evidence" || (!value.isObject() && textsAndLists.contains(field));
}

} // namespace

ToolNaming::ToolNaming(const QList<ToolDescriptor> &tools)
{
    for (const ToolDescriptor &tool : tools) {
        if (tool.name.startsWith(toolPrefix))
            m_fullNames.insert(tool.name.sliced(toolPrefix.size()), tool.name);
    }
}

QString ToolNaming::fullName(const QString &published) const
{
    return m_fullNames.value(published, published);
}

QString ToolNaming::published(QString text) const
{
    for (auto name = m_fullNames.cbegin(); name != m_fullNames.cend() && text.contains(toolPrefix); ++name)
        text.replace(name.value(), name.key());
    return text;
}

QJsonObject ToolNaming::published(const QJsonObject &object) const
{
    if (m_fullNames.isEmpty())
        return object;
    QJsonObject result;
    for (auto field = object.constBegin(); field != object.constEnd(); ++field) {
        const QJsonValue value = field.value();
        result.insert(published(field.key()),
                      holdsUserData(field.key(), value) ? value : publishedValue(value));
    }
    return result;
}

QJsonValue ToolNaming::publishedValue(const QJsonValue &value) const
{
    if (value.isString())
        return published(value.toString());
    if (value.isObject())
        return published(value.toObject());
    if (!value.isArray())
        return value;
    QJsonArray result;
    const QJsonArray entries = value.toArray();
    for (const auto &entry : entries)
        result.append(publishedValue(entry));
    return result;
}

} // namespace Countersign
