#pragma once

#include "server/config/Configuration.h"
#include "server/protocol/Dispatcher.h"

#include <QElapsedTimer>
#include <QTimer>

namespace Countersign {

struct HttpSession
{
    QByteArray key;
    std::shared_ptr<ClientSession> session;
    std::shared_ptr<Channel> stream; // of its GET request
    int openExchanges = 0;
    QElapsedTimer sinceLastExchange;
};

// The sessions of one HTTP server. One that no client has been connected to for the idle time is closed,
// with whatever it still runs or holds. Used on one thread.
class HttpSessions
{
public:
    using Entry = std::shared_ptr<HttpSession>;

    HttpSessions(Dispatcher &dispatcher, const HttpConfig &config);

    // Its key is the MCP-Session-Id. Null when there are too many sessions.
    Entry open(const QString &caller, const Attribution &attribution);
    // Null for another caller's, as for one that has ended.
    Entry find(const QByteArray &key, const QString &caller) const;
    // The session that a caller's stateless requests share. Null when there are too many sessions.
    Entry shared(const QString &caller, const Attribution &attribution);

    void close(const Entry &entry);

private:
    Entry insert(const QByteArray &key, const SessionInfo &identity);
    void closeIdle();

    Dispatcher &m_dispatcher;
    const HttpConfig m_config;
    QHash<QByteArray, Entry> m_entries;
    QTimer m_sweep;
};

} // namespace Countersign
