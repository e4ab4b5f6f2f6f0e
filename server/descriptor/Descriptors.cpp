#include "server/descriptor/Descriptors.h"

#include "server/base/Literals.h"
#include "server/descriptor/UriTemplate.h"

#include <QJsonArray>
#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace Countersign {
namespace {

template<typename Value>
void insertUnlessEmpty(QJsonObject &object, QStringView key, const Value &value)
{
    if (!value.isEmpty())
        object.insert(key, value);
}

template<typename Descriptor>
const Descriptor *findBy(const QList<Descriptor> &list, QString Descriptor::*key, QStringView value)
{
    const auto found =
        std::ranges::find_if(list, [&](const Descriptor &descriptor) { return descriptor.*key == value; });
    return found == list.end() ? nullptr : &*found;
}

} // namespace

QString metaKey(QStringView name)
{
    return u"org.apache.shardingsphere/%1"_s.arg(name);
}

QString fillSlots(const QString &text, const std::function<QString(const QString &)> &valueOf)
{
    static const QRegularExpression slot(u"\\{\\{(\\w+)\\}\\}"_s);
    QString filled;
    qsizetype position = 0;
    for (const QRegularExpressionMatch &match : slot.globalMatch(text)) {
        filled += QStringView(text).sliced(position, match.capturedStart() - position);
        filled += valueOf(match.captured(1));
        position = match.capturedEnd();
    }
    return filled.append(QStringView(text).sliced(position));
}

QJsonObject ToolDescriptor::toJson() const
{
    QJsonObject entry{{u"name"_s, name},
                      {u"title"_s, title},
                      {u"description"_s, description},
                      {u"inputSchema"_s, inputSchema},
                      {u"outputSchema"_s, outputSchema},
                      {u"annotations"_s, annotations}};
    insertUnlessEmpty(entry, u"_meta", meta);
    return entry;
}

QJsonObject ResourceDescriptor::toJson() const
{
    QJsonObject entry{{isTemplate() ? u"uriTemplate"_s : u"uri"_s, uri},
                      {u"name"_s, name},
                      {u"description"_s, description},
                      {u"mimeType"_s, mimeType}};
    insertUnlessEmpty(entry, u"title", title);
    insertUnlessEmpty(entry, u"annotations", annotations);
    insertUnlessEmpty(entry, u"_meta", meta);
    return entry;
}

QJsonObject PromptDescriptor::toJson() const
{
    QJsonArray list;
    for (const PromptArgument &argument : arguments) {
        QJsonObject item{{u"name"_s, argument.name}, {u"required"_s, argument.required}};
        insertUnlessEmpty(item, u"title", argument.title);
        insertUnlessEmpty(item, u"description", argument.description);
        list.append(item);
    }
    QJsonObject entry{{u"name"_s, name}, {u"description"_s, description}, {u"arguments"_s, list}};
    insertUnlessEmpty(entry, u"title", title);
    insertUnlessEmpty(entry, u"_meta", meta);
    return entry;
}

void Descriptors::append(const Descriptors &other)
{
    tools += other.tools;
    resources += other.resources;
    prompts += other.prompts;
    completionTargets += other.completionTargets;
    resourceNavigation += other.resourceNavigation;
}

const ToolDescriptor *Descriptors::tool(QStringView name) const
{
    return findBy(tools, &ToolDescriptor::name, name);
}

const ResourceDescriptor *Descriptors::resource(QStringView uriTemplate) const
{
    return findBy(resources, &ResourceDescriptor::uri, uriTemplate);
}

const PromptDescriptor *Descriptors::prompt(QStringView name) const
{
    return findBy(prompts, &PromptDescriptor::name, name);
}

QStringList Descriptors::duplicates() const
{
    QStringList found;
    QSet<QString> seen;
    const auto note = [&](const QString &identity) {
        if (seen.contains(identity))
            found.append(identity);
        seen.insert(identity);
    };
    for (const ToolDescriptor &descriptor : tools)
        note(u"tool "_s + descriptor.name);
    for (const ResourceDescriptor &descriptor : resources)
        note(u"resource "_s + UriTemplate(descriptor.uri).shape());
    for (const PromptDescriptor &descriptor : prompts)
        note(u"prompt "_s + descriptor.name);
    for (const CompletionTarget &target : completionTargets)
        note(u"completion target "_s + target.reference);
    return found;
}

} // namespace Countersign
