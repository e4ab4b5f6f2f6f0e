#include "server/base/Literals.h"
#include "server/descriptor/DescriptorSource.h"
#include "server/descriptor/Descriptors.h"

#include <QCborArray>

namespace Countersign {
namespace {

QStringList textsOf(const QCborValue &value)
{
    QStringList texts;
    const QCborArray items = value.toArray();
    for (const auto &item : items)
        texts.append(item.toString());
    return texts;
}

QStringList keysOf(const QCborMap &entries)
{
    QStringList keys;
    for (const auto &entry : entries)
        keys.append(entry.first.toString());
    return keys;
}

template<typename Read>
auto readEach(const QCborValue &value, Read read)
{
    QList<decltype(read(value))> results;
    const QCborArray items = value.toArray();
    for (const auto &item : items)
        results.append(read(item));
    return results;
}

QJsonObject objectOf(const QCborValue &value)
{
    return value.toMap().toJsonObject();
}

ToolDescriptor readTool(const QCborValue &entry)
{
    return {.name = entry[u"name"_s].toString(),
            .title = entry[u"title"_s].toString(),
            .description = entry[u"description"_s].toString(),
            .inputSchema = objectOf(entry[u"inputSchema"_s]),
            .argumentOrder = keysOf(entry[u"inputSchema"_s][u"properties"_s].toMap()),
            .outputSchema = objectOf(entry[u"outputSchema"_s]),
            .annotations = objectOf(entry[u"annotations"_s]),
            .workflowRole = entry[u"runtime"_s][u"workflowRole"_s].toString(),
            .sideEffectScope = textsOf(entry[u"runtime"_s][u"sideEffectScope"_s]),
            .meta = objectOf(entry[u"meta"_s])};
}

ResourceDescriptor readResource(const QCborValue &entry)
{
    return {.uri = entry[u"uri"_s].toString(),
            .name = entry[u"name"_s].toString(),
            .title = entry[u"title"_s].toString(),
            .description = entry[u"description"_s].toString(),
            .mimeType = entry[u"mimeType"_s].toString(),
            .annotations = objectOf(entry[u"annotations"_s]),
            .meta = objectOf(entry[u"meta"_s])};
}

PromptArgument readPromptArgument(const QCborValue &entry)
{
    return {.name = entry[u"name"_s].toString(),
            .title = entry[u"title"_s].toString(),
            .description = entry[u"description"_s].toString(),
            .required = entry[u"required"_s].toBool()};
}

PromptDescriptor readPrompt(const QCborValue &entry)
{
    return {.name = entry[u"name"_s].toString(),
            .title = entry[u"title"_s].toString(),
            .description = entry[u"description"_s].toString(),
            .arguments = readEach(entry[u"arguments"_s], readPromptArgument),
            .text = entry[u"template"_s].toString(),
            .meta = objectOf(entry[u"meta"_s])};
}

CompletionTarget readCompletionTarget(const QCborValue &entry)
{
    return {.referenceType = entry[u"referenceType"_s].toString(),
            .reference = entry[u"reference"_s].toString(),
            .arguments = textsOf(entry[u"arguments"_s]),
            .maxValues = static_cast<int>(entry[u"maxValues"_s].toInteger()),
            .meta = objectOf(entry[u"meta"_s])};
}

ResourceNavigation readNavigation(const QCborValue &entry)
{
    return {.from = entry[u"from"_s].toString(),
            .to = entry[u"to"_s].toString(),
            .requiredArguments = textsOf(entry[u"requiredArguments"_s]),
            .carriedArguments = textsOf(entry[u"carriedArguments"_s]),
            .description = entry[u"description"_s].toString()};
}

} // namespace

Descriptors descriptorsFromCompiled(const QCborMap &compiled)
{
    return {.tools = readEach(compiled[u"tools"_s], readTool),
            .resources = readEach(compiled[u"resources"_s], readResource),
            .prompts = readEach(compiled[u"prompts"_s], readPrompt),
            .completionTargets = readEach(compiled[u"completionTargets"_s], readCompletionTarget),
            .resourceNavigation = readEach(compiled[u"resourceNavigation"_s], readNavigation)};
}

} // namespace Countersign
