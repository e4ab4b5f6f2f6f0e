#include "server/protocol/ClientSession.h"

#include "server/protocol/Call.h"

#include <algorithm>

namespace Countersign {
namespace {

QByteArray updateNotification(const QString &uri)
{
    return notificationMessage(u"notifications/resources/updated"_s, {{u"uri"_s, uri}});
}

} // namespace

ClientSession::ClientSession(SessionInfo identity)
    : m_identity(std::move(identity))
{
}

SessionInfo ClientSession::info(const ClientProfile &profile) const
{
    SessionInfo info = m_identity;
    info.protocolVersion = revisionName(profile.revision);
    info.clientName = profile.name;
    info.clientVersion = profile.version;
    return info;
}

std::optional<ClientProfile> ClientSession::profile() const
{
    const std::scoped_lock lock(m_mutex);
    return m_profile;
}

void ClientSession::setProfile(const ClientProfile &profile)
{
    const std::scoped_lock lock(m_mutex);
    m_profile = profile;
}

bool ClientSession::announce(const ClientProfile &profile)
{
    const std::scoped_lock lock(m_mutex);
    if (m_announced || m_isClosed)
        return false;
    m_announced = info(profile);
    return true;
}

std::optional<SessionInfo> ClientSession::announced() const
{
    const std::scoped_lock lock(m_mutex);
    return m_announced;
}

bool ClientSession::spendToolCall()
{
    const std::scoped_lock lock(m_mutex);
    return m_identity.maxToolCalls == 0 || ++m_toolCalls <= m_identity.maxToolCalls;
}

ClientSession::Admission ClientSession::admit(const std::shared_ptr<Call> &call, qsizetype limit)
{
    const std::scoped_lock lock(m_mutex);
    if (m_isClosed)
        return Admission::Closed;
    if (m_calls.size() >= limit)
        return Admission::Full;
    const auto clashes = [&](const auto &other) { return other->answersTo(call->request().id); };
    if (std::ranges::any_of(std::as_const(m_calls), clashes))
        return Admission::DuplicateId;
    m_calls.append(call);
    return Admission::Admitted;
}

ClientSession::Calls ClientSession::calls() const
{
    const std::scoped_lock lock(m_mutex);
    return m_calls;
}

bool ClientSession::remove(const std::shared_ptr<Call> &call)
{
    const std::scoped_lock lock(m_mutex);
    return m_calls.removeOne(call) && m_isClosed && m_calls.isEmpty();
}

bool ClientSession::close()
{
    const std::scoped_lock lock(m_mutex);
    m_pushChannel.reset();
    return !std::exchange(m_isClosed, true) && m_calls.isEmpty();
}

bool ClientSession::subscribe(const QString &uri)
{
    const std::scoped_lock lock(m_mutex);
    if (m_subscriptions.size() < maxSubscriptions)
        m_subscriptions.insert(uri);
    return m_subscriptions.contains(uri);
}

void ClientSession::unsubscribe(const QString &uri)
{
    const std::scoped_lock lock(m_mutex);
    m_subscriptions.remove(uri);
    m_missedUpdates.remove(uri);
}

void ClientSession::setPushChannel(std::shared_ptr<Channel> channel)
{
    std::unique_lock lock(m_mutex);
    m_pushChannel = channel;
    const QSet<QString> missed = channel ? std::exchange(m_missedUpdates, {}) : QSet<QString>();
    lock.unlock();

    for (const QString &uri : missed)
        channel->send(updateNotification(uri));
}

void ClientSession::notifyResourceUpdated(const QString &uri)
{
    std::unique_lock lock(m_mutex);
    const bool isSubscribed = m_subscriptions.contains(uri);
    const std::shared_ptr<Channel> channel = m_pushChannel;
    if (isSubscribed && !channel)
        m_missedUpdates.insert(uri);
    const Calls running = m_calls;
    lock.unlock();

    if (isSubscribed && channel)
        channel->send(updateNotification(uri));
    for (const std::shared_ptr<Call> &call : running)
        call->notifyResourceUpdated(uri);
}

} // namespace Countersign
