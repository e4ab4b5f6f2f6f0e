#pragma once

#include "server/base/CancelToken.h"
#include "server/protocol/ClientLink.h"
#include "server/protocol/SessionInfo.h"

namespace Countersign {

// What a handler knows about the request that it serves, alike for every transport and revision.
// It lives as long as the handler runs, and may be used from any thread meanwhile.
class ServiceContext
{
public:
    // With no client, as in the console and in tests, progress and logs go nowhere.
    explicit ServiceContext(SessionInfo session, CancelToken cancel = {}, ClientLink *client = nullptr);

    const SessionInfo &session() const { return m_session; }
    const QString &sessionId() const { return m_session.id; }
    const QString &caller() const { return m_session.caller; }

    // Fires when the client cancels the request, when its session ends, and at shutdown.
    const CancelToken &cancel() const { return m_cancel; }

    // See ClientLink for these four.
    void reportProgress(double done, std::optional<double> total = {}, const QString &message = {}) const;
    void log(LogLevel level, const QString &text) const;
    ElicitationSupport elicitationSupport() const;
    Result<ElicitationAnswer> elicit(const QString &message, const QJsonObject &schema,
                                     const QJsonObject &meta = {}) const;

private:
    SessionInfo m_session;
    CancelToken m_cancel;
    ClientLink *m_client;
};

} // namespace Countersign
