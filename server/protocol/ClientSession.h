#pragma once

#include "server/protocol/Channel.h"
#include "server/protocol/ClientLink.h"
#include "server/protocol/Revision.h"

#include <QSet>

#include <memory>
#include <mutex>

namespace Countersign {

class Call;

// What a client has said about itself: in initialize, or in each stateless request.
struct ClientProfile
{
    Revision revision = Revision::V20251125;
    QString name;
    QString version;
    ElicitationSupport elicitation;
    std::optional<LogLevel> logLevel; // with none, no log messages are sent
};

// One client's state, shared by its transport, the dispatcher and its running calls. Thread-safe.
class ClientSession
{
public:
    using Calls = QList<std::shared_ptr<Call>>;

    explicit ClientSession(SessionInfo identity);

    TransportKind transport() const { return m_identity.transport; }
    const Attribution &attribution() const { return m_identity.attribution; }
    const QString &caller() const { return m_identity.caller; }
    SessionInfo info(const ClientProfile &profile) const;

    // Empty until initialize.
    std::optional<ClientProfile> profile() const;
    void setProfile(const ClientProfile &profile);
    // True the first time only.
    bool announce(const ClientProfile &profile);
    // What was announced, if anything has been.
    std::optional<SessionInfo> announced() const;

    // Counts a tool call; false once there have been more than the quota allows.
    bool spendToolCall();

    enum class Admission { Admitted, Closed, Full, DuplicateId };
    Admission admit(const std::shared_ptr<Call> &call, qsizetype limit);
    Calls calls() const;
    // Each gives true when it leaves the session closed with no calls, which happens once.
    bool remove(const std::shared_ptr<Call> &call);
    bool close();

    // False when the session has too many.
    bool subscribe(const QString &uri);
    void unsubscribe(const QString &uri);
    // Where notifications go that belong to no request. While there is none, they are kept for the next.
    void setPushChannel(std::shared_ptr<Channel> channel);
    void notifyResourceUpdated(const QString &uri);

private:
    const SessionInfo m_identity;

    mutable std::mutex m_mutex;
    std::optional<ClientProfile> m_profile;
    std::optional<SessionInfo> m_announced;
    qint64 m_toolCalls = 0;
    Calls m_calls;
    bool m_isClosed = false;
    QSet<QString> m_subscriptions;
    QSet<QString> m_missedUpdates;
    std::shared_ptr<Channel> m_pushChannel;
};

inline constexpr qsizetype maxSubscriptions = 256;

} // namespace Countersign
