#include "tests/protocol/FixtureService.h"

#include "server/base/JsonWriter.h"

#include <QFile>

#include <cstdio>
#include <malloc.h>
#include <stdexcept>

namespace Countersign {
namespace {

QJsonObject textItem(const QString &text)
{
    return {{u"type"_s, u"text"_s}, {u"text"_s, text}};
}

// Nothing decodes the bytes.
QString sampleBytes()
{
    return QString::fromLatin1(QByteArray("sample").toBase64());
}

QJsonObject mediaItem(const QString &mimeType)
{
    return {{u"type"_s, mimeType.section(u'/', 0, 0)}, {u"mimeType"_s, mimeType}, {u"data"_s, sampleBytes()}};
}

QJsonObject textContents(const QString &uri)
{
    return {{u"uri"_s, uri}, {u"mimeType"_s, u"text/plain"_s}, {u"text"_s, u"The contents of "_s + uri}};
}

QJsonObject resourceItem(const QString &uri)
{
    return {{u"type"_s, u"resource"_s}, {u"resource"_s, textContents(uri)}};
}

ToolOutput structured(const QJsonObject &payload, bool isError = false)
{
    return {.json = Json::toBytes(payload), .isError = isError};
}

QStringList fixedUris()
{
    return {u"test://static-text"_s, u"test://static-binary"_s, u"test://watched-resource"_s};
}

QMap<QString, QJsonObject> promptItems(const QJsonObject &arguments)
{
    return {{u"test_simple_prompt"_s, textItem(u"A prompt."_s)},
            {u"test_prompt_with_arguments"_s, textItem(QString::fromUtf8(Json::toBytes(arguments)))},
            {u"test_prompt_with_embedded_resource"_s, resourceItem(arguments[u"resourceUri"].toString())},
            {u"test_prompt_with_image"_s, mediaItem(u"image/png"_s)}};
}

QJsonArray listEntries(const QStringList &names, const QString &key, const QJsonObject &shared = {})
{
    QJsonArray entries;
    for (const QString &name : names) {
        QJsonObject entry = shared;
        for (const QString &field : {key, u"name"_s, u"title"_s, u"description"_s})
            entry.insert(field, name);
        entries.append(entry);
    }
    return entries;
}

} // namespace

FixtureService::FixtureService()
{
    addConformanceTools();
    addOwnTools();
}

void FixtureService::addConformanceTools()
{
    const auto answer = [this](const QString &name, const QJsonArray &content, bool isError = false) {
        m_tools[name] = [=](const QJsonObject &, const CallContext &) {
            return ToolOutput{.content = content, .isError = isError};
        };
    };
    const QJsonObject text = textItem(u"Some text."_s);
    const QJsonObject image = mediaItem(u"image/png"_s);
    const QJsonObject resource = resourceItem(u"test://embedded-resource"_s);
    answer(u"test_simple_text"_s, {text});
    answer(u"test_image_content"_s, {image});
    answer(u"test_audio_content"_s, {mediaItem(u"audio/wav"_s)});
    answer(u"test_embedded_resource"_s, {resource});
    answer(u"test_multiple_content_types"_s, {text, image, resource});
    answer(u"test_error_handling"_s, {text}, true);

    m_tools[u"test_tool_with_logging"_s] = [=](const QJsonObject &, const CallContext &context) {
        for (const QString &line : {u"started"_s, u"working"_s, u"done"_s})
            context.client->log(LogLevel::Info, line);
        return ToolOutput{.content = {text}};
    };
    m_tools[u"test_logging_tool"_s] = m_tools.value(u"test_tool_with_logging"_s);
    m_tools[u"test_tool_with_progress"_s] = [=](const QJsonObject &, const CallContext &context) {
        for (const int done : {0, 50, 50, 20, 100})
            context.client->reportProgress(done, 100, u"Working."_s);
        return ToolOutput{.content = {text}};
    };
}

void FixtureService::addOwnTools()
{
    m_tools[u"echo"_s] = [](const QJsonObject &arguments, const CallContext &context) {
        const SessionInfo &session = context.session;
        return structured({{u"arguments"_s, arguments},
                           {u"session"_s, session.id},
                           {u"caller"_s, session.caller},
                           {u"subject"_s, session.attribution.subject},
                           {u"team"_s, session.attribution.attributes.value(u"team"_s)}});
    };
    for (const QString &name : {u"read"_s, u"write"_s})
        m_tools[name] = std::bind_front(&FixtureService::wait, this);
    m_tools[u"touch"_s] = [this](const QJsonObject &arguments, const CallContext &) {
        tellObservers(&Observer::resourceUpdated, arguments[u"uri"].toString());
        return structured({});
    };
    m_tools[u"form"_s] = [](const QJsonObject &, const CallContext &context) {
        const Result<ElicitationAnswer> answer =
            context.client->elicit(u"Which table?"_s, {{u"type"_s, u"object"_s}}, {});
        return answer ? structured(answer->content)
                      : structured({{u"message"_s, answer.error().message}}, true);
    };
    m_tools[u"test_streaming_elicitation"_s] = m_tools.value(u"form"_s);
    m_tools[u"flood"_s] = [](const QJsonObject &, const CallContext &) {
        return ToolOutput{.json = "{\"text\":\"" + QByteArray(16'000'000, 'x') + "\"}"};
    };
    m_tools[u"print"_s] = [](const QJsonObject &, const CallContext &) {
        std::puts("a driver's chatter");
        std::fflush(stdout);
        return structured({});
    };
    m_tools[u"throw"_s] = [](const QJsonObject &, const CallContext &) -> ToolOutput {
        throw std::runtime_error("the password is hunter2");
    };
    m_tools[u"state"_s] = [this](const QJsonObject &, const CallContext &) {
        const struct mallinfo2 heap = mallinfo2();
        return structured({{u"waiting"_s, m_waiting.load()},
                           {u"heap"_s, static_cast<qint64>(heap.uordblks + heap.hblkhd)}});
    };
}

ToolOutput FixtureService::wait(const QJsonObject &arguments, const CallContext &context)
{
    const QString file = arguments[u"until"].toString();
    ++m_waiting;
    context.client->reportProgress(1, {}, {});
    bool isCancelled = false;
    while (!isCancelled && !QFile::exists(file))
        isCancelled = !context.cancel.sleepFor(file.isEmpty() ? 1h : 20ms);
    --m_waiting;
    return structured({{u"status"_s, isCancelled ? u"cancelled"_s : u"done"_s}}, isCancelled);
}

ServerDescription FixtureService::describe() const
{
    return {u"mcp-fixture"_s, u"1"_s, u"For tests only."_s};
}

QJsonArray FixtureService::list(List which) const
{
    switch (which) {
    case List::Tools:
        return listEntries(m_tools.keys(), u"name"_s,
                           {{u"inputSchema"_s, QJsonObject{{u"type"_s, u"object"_s}}}});
    case List::Resources:
        return listEntries(fixedUris(), u"uri"_s);
    case List::ResourceTemplates:
        return listEntries({u"test://template/{id}/data"_s}, u"uriTemplate"_s);
    case List::Prompts:
        break;
    }
    return listEntries(promptItems({}).keys(), u"name"_s);
}

RpcResult<ToolOutput> FixtureService::callTool(const QString &name, const QJsonObject &arguments,
                                               const CallContext &context) const
{
    if (!m_tools.contains(name))
        return RpcError{RpcCode::InvalidParams, u"No such tool."_s};
    return m_tools.value(name)(arguments, context);
}

RpcResult<QJsonObject> FixtureService::readResource(const QString &uri, const CallContext &) const
{
    if (uri == u"test://static-binary")
        return QJsonObject{{u"uri"_s, uri}, {u"mimeType"_s, u"image/png"_s}, {u"blob"_s, sampleBytes()}};
    if (fixedUris().contains(uri) || uri.startsWith(u"test://template/"))
        return textContents(uri);
    return RpcError{RpcCode::ResourceNotFound, u"No such resource."_s, {{u"uri"_s, uri}}};
}

RpcResult<QJsonObject> FixtureService::getPrompt(const QString &name, const QJsonObject &arguments,
                                                 const CallContext &) const
{
    const QJsonObject item = promptItems(arguments).value(name);
    if (item.isEmpty())
        return RpcError{RpcCode::InvalidParams, u"No such prompt."_s};
    const QJsonObject message{{u"role"_s, u"user"_s}, {u"content"_s, item}};
    return QJsonObject{{u"messages"_s, QJsonArray{message}}};
}

RpcResult<QJsonObject> FixtureService::complete(const CompletionQuery &query, const CallContext &) const
{
    return QJsonObject{{u"completion"_s, QJsonObject{{u"values"_s, QJsonArray{query.prefix}}}}};
}

} // namespace Countersign
