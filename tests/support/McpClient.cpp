#include "tests/support/McpClient.h"

#include "server/base/JsonWriter.h"
#include "server/descriptor/Schema.h"
#include "tests/support/Check.h"
#include "tests/support/Files.h"

#include <QDeadlineTimer>
#include <QJsonDocument>

namespace Countersign {
namespace {

// Generous, since a Proxy on a loaded machine is slow. It is reached only when a test fails.
constexpr int serverPatienceMs = 300'000;

void failTest(const QString &problem)
{
    QFAIL(qUtf8Printable(problem));
}

} // namespace

QString ToolReply::status() const
{
    return payload[u"status"].toString();
}

QString ToolReply::category() const
{
    const QJsonValue recovery =
        payload.contains(u"data") ? payload[u"data"][u"recovery"] : payload[u"recovery"];
    return recovery[u"category"].toString();
}

ToolReply ToolReply::fromResponse(const QJsonObject &response)
{
    if (!response.contains(u"result"))
        return {true, response[u"error"].toObject(), {}, Json::toBytes(response)};
    const QJsonObject result = response[u"result"].toObject();
    const QByteArray text = result[u"content"][0][u"text"].toString().toUtf8();
    return {result[u"isError"].toBool(), QJsonDocument::fromJson(text).object(), result, text};
}

McpClient::McpClient(const QString &configuration, QStringList arguments)
    : m_stateDirectory(m_directory.filePath(u"state"_s))
    , m_arguments(std::move(arguments))
    , m_environment(QProcessEnvironment::systemEnvironment())
    , m_protocolVersion(u"2025-11-25"_s)
{
    // The user's own file must play no part.
    m_environment.insert(u"XDG_CONFIG_HOME"_s, m_directory.filePath(u"config"_s));
    if (configuration.isEmpty())
        return;
    QFile file(configurationPath());
    if (!file.open(QIODevice::WriteOnly) || file.write(configuration.toUtf8()) < 0)
        failTest(file.errorString());
    m_arguments.prepend(configurationPath());
}

McpClient::~McpClient()
{
    if (m_process.state() != QProcess::NotRunning && stop() != 0)
        failTest(u"The server did not end cleanly: "_s + QString::fromUtf8(log()));
}

QString McpClient::program()
{
    return QStringLiteral(COUNTERSIGN_MCP_PROGRAM);
}

QString McpClient::configurationPath() const
{
    return m_directory.filePath(u"countersign.yaml"_s);
}

void McpClient::setEnvironment(const QString &name, const QString &value)
{
    m_environment.insert(name, value);
}

void McpClient::setStateDirectory(const QString &path)
{
    m_stateDirectory = path;
}

void McpClient::setProtocolVersion(const QString &version)
{
    m_protocolVersion = version;
}

void McpClient::setElicitationHandler(std::function<QJsonObject(const QJsonObject &)> handler)
{
    m_elicitationHandler = std::move(handler);
}

void McpClient::setProgram(const QString &path)
{
    m_program = path;
}

bool McpClient::launch()
{
    m_inbox.clear();
    m_process.setProcessEnvironment(m_environment);
    // A pipe would fill while the test waits for something else, and stop the server.
    m_process.setStandardErrorFile(logPath(), QIODevice::Append);
    m_process.start(m_program, m_arguments + QStringList{u"--state-dir"_s, m_stateDirectory});
    return m_process.waitForStarted(serverPatienceMs);
}

bool McpClient::start()
{
    if (!launch())
        return false;
    QJsonObject capabilities;
    if (m_elicitationHandler)
        capabilities.insert(u"elicitation", QJsonObject());
    const int id =
        beginRequest(u"initialize"_s,
                     {{u"protocolVersion"_s, m_protocolVersion},
                      {u"capabilities"_s, capabilities},
                      {u"clientInfo"_s, QJsonObject{{u"name"_s, u"test-client"_s}, {u"version"_s, u"1"_s}}}});
    // A server that refuses to start is the caller's to judge.
    if (!m_process.waitForReadyRead(serverPatienceMs))
        return false;
    m_initializeResult = finishRequest(id).value(u"result").toObject();
    notify(u"notifications/initialized"_s);

    const QJsonArray tools = request(u"tools/list"_s).value(u"result")[u"tools"].toArray();
    for (const auto &entry : tools) {
        const QJsonObject tool = entry.toObject();
        m_outputSchemas.insert(tool[u"name"].toString(), tool[u"outputSchema"].toObject());
    }
    return !m_initializeResult.isEmpty();
}

int McpClient::stop()
{
    m_process.closeWriteChannel();
    return waitForExit();
}

int McpClient::terminate()
{
    m_process.terminate();
    return waitForExit();
}

int McpClient::waitForExit()
{
    if (m_process.state() != QProcess::NotRunning && !m_process.waitForFinished(serverPatienceMs))
        kill();
    readMessages();
    return m_process.exitStatus() == QProcess::NormalExit ? m_process.exitCode() : -1;
}

void McpClient::kill()
{
    m_process.kill();
    m_process.waitForFinished(serverPatienceMs);
}

ToolReply McpClient::call(const QString &tool, const QJsonObject &arguments)
{
    return finishCall(beginCall(tool, arguments));
}

int McpClient::beginCall(const QString &tool, const QJsonObject &arguments)
{
    const QString prefixed = u"database_gateway_"_s + tool;
    const QString name = m_outputSchemas.contains(prefixed) ? prefixed : tool;
    const int id = beginRequest(u"tools/call"_s, {{u"name"_s, name}, {u"arguments"_s, arguments}});
    m_calledTools.insert(id, name);
    return id;
}

ToolReply McpClient::finishCall(int id)
{
    ToolReply reply = ToolReply::fromResponse(finishRequest(id));
    checkOutputSchema(m_calledTools.take(id), reply);
    return reply;
}

void McpClient::checkOutputSchema(const QString &tool, const ToolReply &reply)
{
    if (reply.isError)
        return;
    if (const std::optional<SchemaViolation> violation =
            findViolation(m_outputSchemas.value(tool), reply.payload))
        failTest(u"The result of %1 breaks its output schema: %2"_s.arg(tool, violation->describe()));
}

QJsonObject McpClient::read(const QString &uri)
{
    const QJsonObject response = request(u"resources/read"_s, {{u"uri"_s, uri}});
    if (!response.contains(u"result"))
        return {{u"error"_s, response[u"error"]}};
    return QJsonDocument::fromJson(response[u"result"][u"contents"][0][u"text"].toString().toUtf8()).object();
}

QStringList McpClient::complete(const QString &reference, const QString &argument, const QString &prefix,
                                const QJsonObject &context)
{
    const QJsonObject target = reference.contains(u"://")
                                   ? QJsonObject{{u"type"_s, u"ref/resource"_s}, {u"uri"_s, reference}}
                                   : QJsonObject{{u"type"_s, u"ref/prompt"_s}, {u"name"_s, reference}};
    const QJsonObject response = request(
        u"completion/complete"_s, {{u"ref"_s, target},
                                   {u"argument"_s, QJsonObject{{u"name"_s, argument}, {u"value"_s, prefix}}},
                                   {u"context"_s, QJsonObject{{u"arguments"_s, context}}}});
    if (!response.contains(u"result"))
        failTest(QString::fromUtf8(Json::toBytes(response)));
    return response[u"result"][u"completion"][u"values"].toVariant().toStringList();
}

QJsonObject McpClient::request(const QString &method, const QJsonObject &params)
{
    return finishRequest(beginRequest(method, params));
}

int McpClient::beginRequest(const QString &method, const QJsonObject &params)
{
    send({{u"id"_s, ++m_lastId}, {u"method"_s, method}, {u"params"_s, params}});
    return m_lastId;
}

QJsonObject McpClient::finishRequest(int id)
{
    return takeMessage([id](const QJsonObject &message) { return message[u"id"] == id; },
                       u"reply to request %1"_s.arg(id));
}

bool McpClient::hasReply(int id)
{
    m_process.waitForReadyRead(0);
    readMessages();
    return std::any_of(m_inbox.cbegin(), m_inbox.cend(),
                       [id](const QJsonObject &message) { return message[u"id"] == id; });
}

void McpClient::cancel(int id)
{
    notify(u"notifications/cancelled"_s, {{u"requestId"_s, id}});
}

void McpClient::notify(const QString &method, const QJsonObject &params)
{
    send({{u"method"_s, method}, {u"params"_s, params}});
}

QJsonObject McpClient::takeNotification(const QString &method)
{
    return takeMessage([&](const QJsonObject &message) { return message[u"method"] == method; }, method)
        .value(u"params")
        .toObject();
}

QJsonObject McpClient::takeAnonymousError()
{
    const auto isAnonymous = [](const QJsonObject &message) {
        return message.contains(u"error") && !message.contains(u"id");
    };
    return takeMessage(isAnonymous, u"error without an id"_s).value(u"error").toObject();
}

void McpClient::send(QJsonObject message)
{
    message.insert(u"jsonrpc", u"2.0"_s);
    sendBytes(Json::toBytes(message) + '\n');
}

void McpClient::sendBytes(const QByteArray &bytes)
{
    m_process.write(bytes);
    while (m_process.bytesToWrite() > 0 && m_process.waitForBytesWritten(serverPatienceMs)) {
    }
}

void McpClient::readMessages()
{
    while (m_process.canReadLine()) {
        const QByteArray line = m_process.readLine();
        m_transcript += line;
        const QJsonDocument document = QJsonDocument::fromJson(line);
        const QJsonArray messages = document.isArray() ? document.array() : QJsonArray{document.object()};
        for (const auto &entry : messages) {
            const QJsonObject message = entry.toObject();
            if (message[u"jsonrpc"].toString() != u"2.0")
                failTest(u"Stdout carried something else than JSON-RPC: "_s + QString::fromUtf8(line));
            else if (message[u"method"].toString() == u"elicitation/create" && m_elicitationHandler)
                send({{u"id"_s, message[u"id"]},
                      {u"result"_s, m_elicitationHandler(message[u"params"].toObject())}});
            else
                m_inbox.append(message);
        }
    }
}

QJsonObject McpClient::takeMessage(const std::function<bool(const QJsonObject &)> &wanted,
                                   const QString &description)
{
    const QDeadlineTimer deadline(serverPatienceMs);
    do {
        readMessages();
        const auto found = std::find_if(m_inbox.cbegin(), m_inbox.cend(), wanted);
        if (found != m_inbox.cend())
            return m_inbox.takeAt(found - m_inbox.cbegin());
    } while (m_process.waitForReadyRead(static_cast<int>(deadline.remainingTime()))
             || m_process.canReadLine());
    failTest(u"No %1 came. The server's log: %2"_s.arg(description, QString::fromUtf8(log())));
    return {};
}

CommandResult McpClient::run(const QStringList &arguments) const
{
    QStringList whole = arguments + QStringList{u"--state-dir"_s, m_stateDirectory};
    const bool namesFile = arguments.size() > 1 && !arguments.at(1).startsWith(u'-');
    if (QFile::exists(configurationPath()) && arguments.value(0) == u"check" && !namesFile)
        whole.append(configurationPath());

    QProcess process;
    process.setProcessEnvironment(m_environment);
    process.setStandardInputFile(QProcess::nullDevice());
    process.start(m_program, whole);
    const bool hasEnded =
        process.waitForFinished(serverPatienceMs) && process.exitStatus() == QProcess::NormalExit;
    return {hasEnded ? process.exitCode() : -1, QString::fromUtf8(process.readAllStandardOutput()),
            QString::fromUtf8(process.readAllStandardError())};
}

QString McpClient::logPath() const
{
    return m_directory.filePath(u"server.log"_s);
}

QByteArray McpClient::log() const
{
    QFile file(logPath());
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

qint64 McpClient::peakKilobytes() const
{
    const QByteArray status = contentsOf(u"/proc/%1/status"_s.arg(processId()));
    return status.mid(status.indexOf("VmHWM:")).simplified().split(' ').value(1).toLongLong();
}

} // namespace Countersign
