#include "server/surface/HandlerTable.h"

#include "server/base/Text.h"
#include "server/surface/ArgumentCheck.h"

namespace Countersign {
namespace {

// What a client sent is quoted only this far.
constexpr qsizetype maxQuotedLength = 300;

std::optional<QHash<QString, QString>> parseQuery(const QString &query)
{
    QHash<QString, QString> parameters;
    const QStringList pairs = query.split(u'&', Qt::SkipEmptyParts);
    for (const QString &pair : pairs) {
        const std::optional<QString> name = Text::percentDecoded(pair.section(u'=', 0, 0));
        const std::optional<QString> value = Text::percentDecoded(pair.section(u'=', 1));
        if (!name || !value)
            return std::nullopt;
        parameters.insert(*name, *value);
    }
    return parameters;
}

} // namespace

QStringList HandlerTable::mismatches() const
{
    QStringList problems;
    const QStringList duplicates = descriptors.duplicates();
    for (const QString &duplicate : duplicates)
        problems.append(u"The %1 is described twice."_s.arg(duplicate));

    for (const ToolDescriptor &tool : descriptors.tools) {
        if (!tools.contains(tool.name))
            problems.append(u"The tool %1 has no handler."_s.arg(tool.name));
    }
    for (auto tool = tools.keyBegin(); tool != tools.keyEnd(); ++tool) {
        if (!descriptors.tool(*tool))
            problems.append(u"The tool %1 has no descriptor."_s.arg(*tool));
    }

    QSet<QString> handled;
    for (const Resource &resource : resources) {
        if (!descriptors.resource(resource.uriTemplate))
            problems.append(u"The resource %1 has no descriptor."_s.arg(resource.uriTemplate));
        if (handled.contains(resource.uriTemplate))
            problems.append(u"The resource %1 has two handlers."_s.arg(resource.uriTemplate));
        handled.insert(resource.uriTemplate);
    }
    for (const ResourceDescriptor &resource : descriptors.resources) {
        if (!handled.contains(resource.uri))
            problems.append(u"The resource %1 has no handler."_s.arg(resource.uri));
    }

    for (auto key = completers.keyBegin(); key != completers.keyEnd(); ++key) {
        if (!key->first.isEmpty() && !descriptors.prompt(key->first) && !descriptors.resource(key->first))
            problems.append(u"The completer for %1 has no descriptor."_s.arg(key->first));
    }
    return problems;
}

Result<const ToolDescriptor *, Recovery> HandlerTable::findTool(const QString &name) const
{
    if (const ToolDescriptor *tool = descriptors.tool(name))
        return tool;
    QStringList supported;
    for (const ToolDescriptor &tool : descriptors.tools)
        supported.append(tool.name);
    const QString quoted = name.left(maxQuotedLength);
    const QString meant = Text::closest(quoted, supported);
    const QString advice = meant.isEmpty() ? u"See tools/list."_s : u"Did you mean %1?"_s.arg(meant);
    return Recovery(u"unsupported_tool"_s, u"There is no tool named %1. %2"_s.arg(quoted, advice))
        .with(u"tool_name"_s, quoted)
        .with(u"supported_tools"_s, QJsonArray::fromStringList(supported));
}

ToolResult HandlerTable::callTool(const ToolDescriptor &tool, const QJsonObject &arguments,
                                  const ServiceContext &context) const
{
    ASSIGN_OR_RETURN(const Arguments checked, checkArguments(tool, arguments));
    ToolResult result = (*tools.constFind(tool.name))(checked, context);
    if (result.isError())
        nameSubject(result.payload(), checked.string(u"database"), checked.string(u"plan_id"));
    return result;
}

Result<HandlerTable::Route, Recovery> HandlerTable::route(const QString &uri) const
{
    const QString path = uri.section(u'?', 0, 0);
    const std::optional<QHash<QString, QString>> parameters = parseQuery(uri.section(u'?', 1));
    Route best;
    for (const Resource &resource : resources) {
        const std::optional<QHash<QString, QString>> variables = resource.pattern.match(path);
        // Of two templates that match, the one that spells more out is meant.
        if (parameters && variables && (!best.resource || variables->size() < best.request.variables.size()))
            best = {&resource, {path, resource.uriTemplate, *variables, *parameters}};
    }
    if (best.resource)
        return best;

    QJsonArray templates;
    for (const ResourceDescriptor &resource : descriptors.resources)
        templates.append(resource.uri);
    const QString quoted = uri.left(maxQuotedLength);
    return Recovery(
               u"unsupported_resource"_s,
               u"No resource has the URI %1. See resources/templates/list, and percent-encode names."_s.arg(
                   quoted))
        .with(u"resource"_s, quoted)
        .with(u"matching_resource_templates"_s, templates);
}

void nameSubject(QJsonObject &errorPayload, const QString &database, const QString &planId)
{
    QJsonObject recovery = errorPayload.value(u"recovery").toObject();
    if (!database.isEmpty() && !recovery.contains(u"database"))
        recovery.insert(u"database", database.left(maxQuotedLength));
    if (!planId.isEmpty() && !recovery.contains(u"plan_id"))
        recovery.insert(u"plan_id", planId.left(maxQuotedLength));
    errorPayload.insert(u"recovery", recovery);
}

} // namespace Countersign
