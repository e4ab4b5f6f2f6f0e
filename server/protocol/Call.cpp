#include "server/protocol/Call.h"

#include <array>

namespace Countersign {
namespace {

constexpr std::array<QStringView, 8> logLevelNames{u"debug", u"info",     u"notice", u"warning",
                                                   u"error", u"critical", u"alert",  u"emergency"};
constexpr auto formLifetime = 10min;

Result<ElicitationAnswer> readFormAnswer(const QJsonObject &response)
{
    if (response.contains(u"error"))
        return Error{ErrorCode::UnsupportedCapability, u"The client refused to show the form."_s};
    const QJsonValue result = response[u"result"];
    const QString action = result[u"action"].toString();
    if (action == u"accept" && result[u"content"].isObject())
        return ElicitationAnswer{ElicitationAnswer::Action::Accept, result[u"content"].toObject()};
    if (action == u"decline")
        return ElicitationAnswer{ElicitationAnswer::Action::Decline};
    if (action == u"cancel")
        return ElicitationAnswer{ElicitationAnswer::Action::Cancel};
    return Error{ErrorCode::InvalidArgument, u"The client's answer to the form is malformed."_s};
}

} // namespace

std::optional<LogLevel> logLevelFromName(const QString &name)
{
    const auto found = std::ranges::find(logLevelNames, QStringView(name));
    if (found == logLevelNames.end())
        return std::nullopt;
    return static_cast<LogLevel>(found - logLevelNames.begin());
}

Call::Call(Message request, ClientProfile profile, TransportKind transport, std::shared_ptr<Channel> channel)
    : m_request(std::move(request))
    , m_profile(std::move(profile))
    , m_transport(transport)
    , m_channel(std::move(channel))
{
}

bool Call::answersTo(const QJsonValue &id) const
{
    return m_request.id == id && !(m_transport == TransportKind::Http && isStateless(m_profile.revision));
}

void Call::withdraw()
{
    m_isWithdrawn = true;
    m_cancel.cancel();
}

void Call::finish(QByteArray reply, Disposition disposition)
{
    const std::scoped_lock lock(m_mutex);
    if (std::exchange(m_isFinished, true))
        return;
    if (m_isWithdrawn)
        m_channel->finish({}, Disposition::Withdrawn);
    else
        m_channel->finish(std::move(reply), disposition);
}

void Call::sendLocked(QByteArray message)
{
    if (!m_isFinished && !m_isWithdrawn)
        m_channel->send(std::move(message));
}

void Call::startListening(const QStringList &uris)
{
    QJsonObject honoured;
    if (!uris.isEmpty())
        honoured.insert(u"resourceSubscriptions", QJsonArray::fromStringList(uris));
    const std::scoped_lock lock(m_mutex);
    m_listenedUris = uris;
    sendLocked(notificationMessage(u"notifications/subscriptions/acknowledged"_s,
                                   {{u"notifications"_s, honoured}, {u"_meta"_s, subscriptionMeta()}}));
}

void Call::notifyResourceUpdated(const QString &uri)
{
    const std::scoped_lock lock(m_mutex);
    if (m_listenedUris.contains(uri)) {
        sendLocked(notificationMessage(u"notifications/resources/updated"_s,
                                       {{u"uri"_s, uri}, {u"_meta"_s, subscriptionMeta()}}));
    }
}

QJsonObject Call::subscriptionMeta() const
{
    return {{protocolMetaKey(u"subscriptionId"), m_request.id}};
}

void Call::reportProgress(double done, std::optional<double> total, const QString &message)
{
    const QJsonValue token = m_request.params[u"_meta"][u"progressToken"];
    if (!token.isString() && !token.isDouble())
        return;
    QJsonObject params{{u"progressToken"_s, token}, {u"progress"_s, done}};
    if (total)
        params.insert(u"total", *total);
    if (!message.isEmpty() && m_profile.revision >= Revision::V20250326)
        params.insert(u"message", message);

    const std::scoped_lock lock(m_mutex);
    if (m_progress && done <= *m_progress)
        return;
    m_progress = done;
    sendLocked(notificationMessage(u"notifications/progress"_s, params));
}

void Call::log(LogLevel level, const QString &text)
{
    if (!m_profile.logLevel || level < *m_profile.logLevel)
        return;
    const QString name = logLevelNames.at(static_cast<size_t>(level)).toString();
    const std::scoped_lock lock(m_mutex);
    sendLocked(notificationMessage(u"notifications/message"_s, {{u"level"_s, name}, {u"data"_s, text}}));
}

Result<ElicitationAnswer> Call::elicit(const QString &message, const QJsonObject &schema,
                                       const QJsonObject &meta)
{
    if (!m_profile.elicitation.form || m_transport != TransportKind::Stdio)
        return Error{ErrorCode::UnsupportedCapability, u"This client cannot be shown a form."_s};

    QJsonObject params{{u"message"_s, message}, {u"requestedSchema"_s, schema}};
    if (m_profile.revision >= Revision::V20251125)
        params.insert(u"mode", u"form"_s);
    if (!meta.isEmpty())
        params.insert(u"_meta", meta);

    static std::atomic<qint64> lastFormId = 0;
    const qint64 id = ++lastFormId;
    {
        const std::scoped_lock lock(m_formMutex);
        m_formId = id;
        m_formResponse.reset();
    }
    const CancelToken::Registration wakeUp = m_cancel.onCancel([this] {
        const std::scoped_lock lock(m_formMutex);
        m_formAnswered.notify_all();
    });
    m_channel->send(requestMessage(id, u"elicitation/create"_s, params));

    std::unique_lock lock(m_formMutex);
    m_formAnswered.wait_for(lock, formLifetime, [this] { return m_formResponse || m_cancel.isCancelled(); });
    const std::optional<QJsonObject> response = m_formResponse;
    lock.unlock();
    if (response)
        return readFormAnswer(*response);

    m_channel->send(notificationMessage(u"notifications/cancelled"_s, {{u"requestId"_s, id}}));
    if (m_cancel.isCancelled())
        return Error{ErrorCode::Cancelled, u"The call was cancelled while its form was open."_s};
    return Error{ErrorCode::ExecutionTimeout, u"The form was not answered in time."_s};
}

void Call::offerResponse(const Message &response)
{
    const std::scoped_lock lock(m_formMutex);
    if (m_formId != 0 && response.id.toInteger() == m_formId) {
        m_formResponse = response.params;
        m_formAnswered.notify_all();
    }
}

} // namespace Countersign
