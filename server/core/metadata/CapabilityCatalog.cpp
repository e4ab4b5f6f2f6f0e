#include "server/core/metadata/CapabilityCatalog.h"

#include "server/core/metadata/DatabaseCapabilities.h"
#include "server/core/metadata/ModelGuidance.h"

#include <QCryptographicHash>
#include <QJsonDocument>

namespace Countersign {

namespace {

QString digestOf(const QJsonArray &parts)
{
    const QByteArray bytes = QJsonDocument(parts).toJson(QJsonDocument::Compact);
    return QString::fromLatin1(QCryptographicHash::hash(bytes, QCryptographicHash::Sha256).toHex());
}

// The entry of a list method, with "meta" for "_meta".
template<typename Descriptor>
QJsonObject catalogEntry(const Descriptor &descriptor)
{
    QJsonObject entry = descriptor.toJson();
    entry.insert(u"meta", entry.take(u"_meta"));
    return entry;
}

QString referenceKind(const Descriptors &descriptors, const QString &reference)
{
    if (const ResourceDescriptor *resource = descriptors.resource(reference))
        return resource->isTemplate() ? u"resource_template"_s : u"resource"_s;
    return descriptors.tool(reference) ? u"tool"_s : u"prompt"_s;
}

QJsonArray navigationOf(const Descriptors &descriptors)
{
    QJsonArray links;
    for (const ResourceNavigation &link : descriptors.resourceNavigation) {
        links.append(QJsonObject{{u"from"_s, link.from},
                                 {u"from_type"_s, referenceKind(descriptors, link.from)},
                                 {u"to"_s, link.to},
                                 {u"to_type"_s, referenceKind(descriptors, link.to)},
                                 {u"requiredArguments"_s, QJsonArray::fromStringList(link.requiredArguments)},
                                 {u"carriedArguments"_s, QJsonArray::fromStringList(link.carriedArguments)},
                                 {u"description"_s, link.description}});
    }
    return links;
}

QJsonObject surfaceOf(const Descriptors &descriptors)
{
    QMap<QString, QJsonArray> lists{{u"resourceNavigation"_s, navigationOf(descriptors)}};
    for (const ResourceDescriptor &resource : descriptors.resources) {
        lists[u"supportedResources"_s].append(resource.uri);
        lists[resource.isTemplate() ? u"resourceTemplates"_s : u"resources"_s].append(catalogEntry(resource));
    }
    for (const ToolDescriptor &tool : descriptors.tools) {
        lists[u"supportedTools"_s].append(tool.name);
        lists[u"tools"_s].append(catalogEntry(tool));
    }
    for (const PromptDescriptor &prompt : descriptors.prompts)
        lists[u"prompts"_s].append(catalogEntry(prompt));
    for (const CompletionTarget &target : descriptors.completionTargets) {
        lists[u"completionTargets"_s].append(
            QJsonObject{{u"referenceType"_s, target.referenceType},
                        {u"reference"_s, target.reference},
                        {u"arguments"_s, QJsonArray::fromStringList(target.arguments)},
                        {u"maxValues"_s, target.maxValues}});
    }
    QJsonObject surface;
    for (auto list = lists.cbegin(); list != lists.cend(); ++list)
        surface.insert(list.key(), list.value());
    return surface;
}

QJsonObject fingerprintsOf(const Descriptors &descriptors, const QJsonObject &surface)
{
    QJsonArray schemas;
    for (const ToolDescriptor &tool : descriptors.tools)
        schemas << tool.name << tool.inputSchema << tool.outputSchema;
    return {{u"algorithm"_s, u"sha256"_s},
            {u"descriptorCatalog"_s, digestOf({surface})},
            {u"promptSet"_s, digestOf(surface.value(u"prompts").toArray())},
            {u"resourceNavigation"_s, digestOf(surface.value(u"resourceNavigation").toArray())},
            {u"modelFacingSchemas"_s, digestOf(schemas)}};
}

} // namespace

QJsonObject capabilityCatalog(const Descriptors &descriptors)
{
    const QJsonObject surface = surfaceOf(descriptors);
    QJsonObject catalog = modelGuidance(descriptors);
    for (auto list = surface.begin(); list != surface.end(); ++list)
        catalog.insert(list.key(), list.value());

    QJsonObject availability;
    for (const QStringView part : {u"resources", u"resourceTemplates", u"tools", u"toolAnnotations",
                                   u"toolOutputSchemas", u"prompts", u"completions", u"resourceNavigation"})
        availability.insert(part, true);
    const QStringList statementClasses = DatabaseCapabilities{.explainAnalyze = true}.statementClassNames();
    catalog.insert(u"protocolAvailability", availability);
    catalog.insert(u"supportedStatementClasses", QJsonArray::fromStringList(statementClasses));
    catalog.insert(u"fingerprints", fingerprintsOf(descriptors, surface));
    return catalog;
}

QString catalogFingerprint(const Descriptors &descriptors)
{
    return digestOf({surfaceOf(descriptors)});
}

} // namespace Countersign
