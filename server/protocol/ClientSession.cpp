#include "server/protocol/ClientSession.h"

#include "server/protocol/Call.h"

#include <algorithm>

namespace Countersign {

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
}

void ClientSession::setPushChannel(std::shared_ptr<Channel> channel)
{
    const std::scoped_lock lock(m_mutex);
    m_pushChannel = std::move(channel);
}

void ClientSession::notifyResourceUpdated(const QString &uri) const
{
    std::unique_lock lock(m_mutex);
    const std::shared_ptr<Channel> channel = m_subscriptions.contains(uri) ? m_pushChannel : nullptr;
    const Calls running = m_calls;
    lock.unlock();

    if (channel)
        channel->send(notificationMessage(u"notifications/resources/updated"_s, {{u"uri"_s, uri}}));
    for (const std::shared_ptr<Call> &call : running)
        call->notifyResourceUpdated(uri);
}

} // namespace Countersign
