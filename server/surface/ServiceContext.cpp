#include "server/surface/ServiceContext.h"

namespace Countersign {

ServiceContext::ServiceContext(SessionInfo session, CancelToken cancel, ClientLink *client)
    : m_session(std::move(session))
    , m_cancel(std::move(cancel))
    , m_client(client)
{
}

void ServiceContext::reportProgress(double done, std::optional<double> total, const QString &message) const
{
    if (m_client)
        m_client->reportProgress(done, total, message);
}

void ServiceContext::log(LogLevel level, const QString &text) const
{
    if (m_client)
        m_client->log(level, text);
}

ElicitationSupport ServiceContext::elicitationSupport() const
{
    return m_client ? m_client->elicitationSupport() : ElicitationSupport();
}

Result<ElicitationAnswer> ServiceContext::elicit(const QString &message, const QJsonObject &schema,
                                                 const QJsonObject &meta) const
{
    if (!m_client)
        return Error{ErrorCode::UnsupportedCapability, u"There is no client to show a form."_s};
    return m_client->elicit(message, schema, meta);
}

} // namespace Countersign
