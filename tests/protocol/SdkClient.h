#pragma once

#include "tests/support/McpClient.h"

namespace Countersign {

// The Node that tests/clients/install.sh chose, and its major version: zero when the script has not run.
QString nodeProgram();
int nodeVersion();

// An official MCP SDK's client, in a process of its own. A script in tests/clients reads lines of
// {"action", "params"} and answers each with what the SDK returned, so that every SDK plays the same
// scenario. Whatever the SDK rejects ends the script, and fails the running test.
class SdkClient
{
public:
    enum Language { TypeScript, Python };

    // The settings are `stateless`, and either `url` and `token` or `command` and `args`.
    SdkClient(Language language, const QJsonObject &settings);
    ~SdkClient();

    // The results of the four list methods in one object. The SDKs keep the output schemas, to check results.
    QJsonObject list();
    ToolReply call(const QString &tool, const QJsonObject &arguments);
    void subscribe(const QString &uri);
    // Gives the URI.
    QString awaitUpdate();

private:
    QJsonObject perform(const QString &action, const QJsonObject &params = {});

    QProcess m_process;
};

} // namespace Countersign
