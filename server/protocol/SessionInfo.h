#pragma once

#include <QMap>
#include <QString>

namespace Countersign {

enum class TransportKind { Stdio, Http, Console };

// "stdio", "http" or "console".
QString transportName(TransportKind kind);

// What a gateway in front of the server said about the person behind a session.
struct Attribution
{
    QString subject;
    QString source;
    QMap<QString, QString> attributes;

    friend bool operator==(const Attribution &, const Attribution &) = default;
};

// Who is asking. A plain value, safe to copy between threads.
struct SessionInfo
{
    // Owns plans and transactions. Unique across processes and never empty: the stateless
    // requests of one caller share a session. It is not the MCP-Session-Id header, so it is safe
    // to show and to record.
    QString id;
    // The token's name over HTTP, otherwise the operating-system user.
    QString caller;
    TransportKind transport = TransportKind::Stdio;
    QString protocolVersion;
    // The client's own claims: show them, never trust them.
    QString clientName;
    QString clientVersion;
    Attribution attribution;
    int maxToolCalls = 0; // zero: no quota
};

} // namespace Countersign
