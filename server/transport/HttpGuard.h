#pragma once

#include "server/config/Configuration.h"
#include "server/protocol/SessionInfo.h"
#include "server/transport/HttpMessage.h"

#include <QHash>

#include <chrono>

namespace Countersign {

// Decides from a request's head whether it may be served, and who sends it. Used on one thread.
class HttpGuard
{
public:
    explicit HttpGuard(HttpConfig config);

    // Checks Origin and Host, which keep web pages out, then the token. Gives the caller.
    Result<QString, HttpResponse> admit(const HttpRequest &head);

    // Takes that many requests from the caller's allowance, or none if it does not hold them.
    Result<void, HttpResponse> spend(const QString &caller, qsizetype requests, const QJsonValue &id = {});

    // Empty unless the configuration names headers for it.
    Attribution attribution(const HttpRequest &request) const;

private:
    struct Allowance
    {
        double requests = 0;
        std::chrono::steady_clock::time_point refilled;
    };

    bool allowsOrigin(const QByteArray &origin) const;
    bool allowsHost(const QByteArray &host) const;
    std::optional<QString> authenticate(const QByteArray &authorization) const;

    const HttpConfig m_config;
    const bool m_isLocal;
    const QString m_localUser;
    QList<std::pair<QString, QByteArray>> m_tokenDigests; // with the caller's name
    QHash<QString, Allowance> m_allowances;
};

} // namespace Countersign
