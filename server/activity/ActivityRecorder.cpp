#include "server/activity/ActivityRecorder.h"

#include "server/base/Literals.h"

#include <QCoreApplication>
#include <QDateTime>

namespace Countersign {

namespace {

constexpr std::size_t keptCalls = 100;
constexpr qsizetype longestClaim = 200; // of what a client writes

} // namespace

Activity ActivityRecorder::activity() const
{
    const QString process = QString::number(QCoreApplication::applicationPid());
    const std::lock_guard lock(m_mutex);
    Activity activity{.clients = m_clients.values()};
    // Ids are made here, so that a call pays for none.
    const auto add = [&](quint64 serial, const CallActivity &call) {
        activity.calls.emplaceBack(call).id =
            process + u':' + QString::number(serial).rightJustified(12, u'0');
    };
    for (const auto &[serial, call] : m_finished)
        add(serial, call);
    for (auto running = m_running.cbegin(); running != m_running.cend(); ++running)
        add(running.key(), running.value());
    return activity;
}

void ActivityRecorder::sessionStarted(const SessionInfo &session)
{
    const ClientActivity client{
        .session = session.id,
        .caller = session.caller,
        .client = QString(session.clientName + u' ' + session.clientVersion).trimmed().left(longestClaim),
        .transport = transportName(session.transport),
        .protocolVersion = session.protocolVersion,
        .process = QCoreApplication::applicationPid(),
        .connectedAt = QDateTime::currentMSecsSinceEpoch()};
    const std::lock_guard lock(m_mutex);
    m_clients.insert(session.id, client);
}

void ActivityRecorder::sessionEnded(const SessionInfo &session)
{
    const std::lock_guard lock(m_mutex);
    m_clients.remove(session.id);
}

void ActivityRecorder::callStarted(const CallInfo &call)
{
    CallActivity started{.caller = call.session.caller,
                         .client = call.session.clientName.left(longestClaim),
                         .method = call.method,
                         .target = call.target.left(longestClaim),
                         .startedAt = QDateTime::currentMSecsSinceEpoch()};
    const std::lock_guard lock(m_mutex);
    m_running.emplace(call.serial, std::move(started));
    if (const auto client = m_clients.find(call.session.id); client != m_clients.end())
        ++client->calls;
}

void ActivityRecorder::callFinished(const CallInfo &call, CallOutcome outcome,
                                    std::chrono::microseconds duration)
{
    const std::lock_guard lock(m_mutex);
    if (!m_running.contains(call.serial))
        return;
    CallActivity &finished = m_finished.emplace_back(call.serial, m_running.take(call.serial)).second;
    finished.outcome = outcome;
    finished.duration = duration;
    if (m_finished.size() > keptCalls)
        m_finished.pop_front();
}

} // namespace Countersign
