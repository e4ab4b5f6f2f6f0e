#include "server/transport/HttpSessions.h"

#include "server/base/System.h"

namespace Countersign {

HttpSessions::HttpSessions(Dispatcher &dispatcher, const HttpConfig &config)
    : m_dispatcher(dispatcher)
    , m_config(config)
{
    constexpr int sweepsPerIdleTime = 10;
    m_sweep.setInterval(
        std::min<std::chrono::milliseconds>(config.sessionIdleSeconds * 1000ms / sweepsPerIdleTime, 1min));
    m_sweep.callOnTimeout([this] { closeIdle(); });
}

HttpSessions::Entry HttpSessions::open(const QString &caller, const Attribution &attribution)
{
    return insert(System::randomId().toLatin1(), {.caller = caller,
                                                  .transport = TransportKind::Http,
                                                  .attribution = attribution,
                                                  .maxToolCalls = m_config.maxToolCallsPerSession});
}

HttpSessions::Entry HttpSessions::find(const QByteArray &key, const QString &caller) const
{
    Entry entry = m_entries.value(key);
    return entry && entry->session->caller() == caller ? entry : nullptr;
}

HttpSessions::Entry HttpSessions::shared(const QString &caller, const Attribution &attribution)
{
    // No header can hold a line break, so no MCP-Session-Id names this session.
    const QByteArray key = caller.toUtf8() + '\n' + attribution.subject.toUtf8();
    if (Entry entry = m_entries.value(key))
        return entry;
    // It has no quota, since its caller could not start another.
    return insert(key, {.caller = caller, .transport = TransportKind::Http, .attribution = attribution});
}

HttpSessions::Entry HttpSessions::insert(const QByteArray &key, const SessionInfo &identity)
{
    if (m_entries.size() >= m_config.maxSessions)
        return nullptr;
    auto entry = std::make_shared<HttpSession>();
    entry->key = key;
    entry->session = m_dispatcher.openSession(identity);
    entry->sinceLastExchange.start();
    m_entries.insert(key, entry);
    if (!m_sweep.isActive())
        m_sweep.start();
    return entry;
}

void HttpSessions::close(const Entry &entry)
{
    m_dispatcher.closeSession(entry->session);
    if (const std::shared_ptr<Channel> stream = std::exchange(entry->stream, nullptr))
        stream->finish({}, Disposition::Withdrawn);
    m_entries.remove(entry->key);
    if (m_entries.isEmpty())
        m_sweep.stop();
}

void HttpSessions::closeIdle()
{
    const std::chrono::milliseconds idleTime = std::chrono::seconds(m_config.sessionIdleSeconds);
    const QHash<QByteArray, Entry> entries = m_entries;
    for (const Entry &entry : entries) {
        if (entry->openExchanges == 0 && entry->sinceLastExchange.hasExpired(idleTime.count()))
            close(entry);
    }
}

} // namespace Countersign
