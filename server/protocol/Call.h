#pragma once

#include "server/base/CancelToken.h"
#include "server/protocol/ClientSession.h"

#include <atomic>
#include <condition_variable>

namespace Countersign {

std::optional<LogLevel> logLevelFromName(const QString &name);

// One request, from its arrival to its one reply. Thread-safe.
class Call final : public ClientLink
{
public:
    Call(Message request, ClientProfile profile, TransportKind transport, std::shared_ptr<Channel> channel);

    const Message &request() const { return m_request; }
    const ClientProfile &profile() const { return m_profile; }
    const CancelToken &cancelToken() const { return m_cancel; }
    bool usesChannel(const Channel *channel) const { return m_channel.get() == channel; }
    // Never true over stateless HTTP, where unrelated clients share a session and so their ids collide.
    bool answersTo(const QJsonValue &id) const;

    // Cancels on the client's own wish, so that it gets no reply.
    void withdraw();
    void finish(QByteArray reply, Disposition disposition = Disposition::Answered);

    // Takes the client's response, if it answers this call's form.
    void offerResponse(const Message &response);

    // Makes this call, a subscriptions/listen, the stream for these resources.
    void startListening(const QStringList &uris);
    void notifyResourceUpdated(const QString &uri);
    QJsonObject subscriptionMeta() const;

    void reportProgress(double done, std::optional<double> total, const QString &message) override;
    void log(LogLevel level, const QString &text) override;
    ElicitationSupport elicitationSupport() const override { return m_profile.elicitation; }
    Result<ElicitationAnswer> elicit(const QString &message, const QJsonObject &schema,
                                     const QJsonObject &meta) override;

private:
    void sendLocked(QByteArray message);

    const Message m_request;
    const ClientProfile m_profile;
    const TransportKind m_transport;
    const std::shared_ptr<Channel> m_channel;
    const CancelToken m_cancel;
    std::atomic_bool m_isWithdrawn = false;

    std::mutex m_mutex; // held while sending, so that nothing follows the reply
    bool m_isFinished = false;
    std::optional<double> m_progress;
    QStringList m_listenedUris;

    std::mutex m_formMutex;
    std::condition_variable m_formAnswered;
    qint64 m_formId = 0;
    std::optional<QJsonObject> m_formResponse;
};

} // namespace Countersign
