#include "gui/connections/ClientSnippet.h"

#include "server/base/Literals.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>

namespace Countersign {

namespace {

QString claudeCommand(const QStringList &arguments)
{
    static const QRegularExpression harmless(uR"(\A[\w./:=@-]+\z)"_s);
    QString command = u"claude mcp add"_s;
    for (QString argument : arguments)
        command += argument.contains(harmless) ? u' ' + argument
                                               : u" '%1'"_s.arg(argument.replace(u'\'', u"'\\''"_s));
    return command;
}

QString clientFile(McpClientKind client, QJsonObject server, const QString &type)
{
    const bool isVsCode = client == McpClientKind::VsCode;
    if (isVsCode)
        server.insert(u"type"_s, type);
    const QJsonObject file{
        {isVsCode ? u"servers"_s : u"mcpServers"_s, QJsonObject{{u"countersign"_s, server}}}};
    // Half of Qt's indentation, which is what these files have.
    static const QRegularExpression fourSpaces(u"(^|\\G)    "_s, QRegularExpression::MultilineOption);
    return QString::fromUtf8(QJsonDocument(file).toJson()).replace(fourSpaces, u"  "_s).trimmed();
}

} // namespace

QString stdioSnippet(McpClientKind client, StdioLaunch launch)
{
    // Cursor drops a tool whose name, with the server's, is over 60 characters.
    if (client == McpClientKind::Cursor)
        launch.arguments.append(u"--short-tool-names"_s);

    QStringList command{u"countersign"_s};
    QJsonObject environment;
    for (auto each = launch.environment.cbegin(); each != launch.environment.cend(); ++each) {
        command += {u"--env"_s, each.key() + u'=' + each.value()};
        environment.insert(each.key(), each.value());
    }
    if (client == McpClientKind::ClaudeCode)
        return claudeCommand(command + QStringList{u"--"_s, launch.program} + launch.arguments);

    QJsonObject server{{u"command"_s, launch.program},
                       {u"args"_s, QJsonArray::fromStringList(launch.arguments)}};
    if (!environment.isEmpty())
        server.insert(u"env"_s, environment);
    return clientFile(client, server, u"stdio"_s);
}

QString httpSnippet(McpClientKind client, const QString &url, const QString &token)
{
    QStringList command{u"--transport"_s, u"http"_s, u"countersign"_s, url};
    QJsonObject server{{u"url"_s, url}};
    if (!token.isEmpty()) {
        const QString credentials = u"Bearer "_s + token;
        command += {u"--header"_s, u"Authorization: "_s + credentials};
        server.insert(u"headers"_s, QJsonObject{{u"Authorization"_s, credentials}});
    }
    return client == McpClientKind::ClaudeCode ? claudeCommand(command)
                                               : clientFile(client, server, u"http"_s);
}

} // namespace Countersign
