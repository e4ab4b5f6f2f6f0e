#pragma once

#include <QMap>
#include <QStringList>

namespace Countersign {

enum class McpClientKind { ClaudeDesktop, ClaudeCode, Cursor, VsCode };

// How a client starts a server of its own.
struct StdioLaunch
{
    QString program;
    QStringList arguments;
    QMap<QString, QString> environment = {};
};

// What to paste into that client: JSON, or for Claude Code a shell command.
[[nodiscard]] QString stdioSnippet(McpClientKind client, StdioLaunch launch);
// `token` may be empty. Claude Desktop's file takes no HTTP server.
[[nodiscard]] QString httpSnippet(McpClientKind client, const QString &url, const QString &token);

} // namespace Countersign
