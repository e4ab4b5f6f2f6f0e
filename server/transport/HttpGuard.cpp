#include "server/transport/HttpGuard.h"

#include "server/base/System.h"

#include <QCryptographicHash>
#include <QUrl>
#include <QtMath>

namespace Countersign {
namespace {

QByteArray tokenDigest(const QByteArray &token)
{
    return QCryptographicHash::hash(token, QCryptographicHash::Sha256);
}

// Digests have one length, so the time taken tells neither a token's length nor where a guess goes wrong.
bool digestsMatch(const QByteArray &a, const QByteArray &b)
{
    int difference = 0;
    for (qsizetype i = 0; i < a.size(); ++i)
        difference |= a.at(i) ^ b.at(i);
    return difference == 0;
}

// Empty unless the text is just a scheme, a host and perhaps a port.
QString hostOf(const QByteArray &origin)
{
    const QUrl url = QUrl::fromEncoded(origin, QUrl::StrictMode);
    const bool isPlain = url.isValid() && url.userInfo().isEmpty() && url.path().isEmpty() && !url.hasQuery()
                         && !url.hasFragment() && (url.scheme() == u"http" || url.scheme() == u"https");
    return isPlain ? url.host() : QString();
}

} // namespace

HttpGuard::HttpGuard(HttpConfig config)
    : m_config(std::move(config))
    , m_isLocal(m_config.bindsToLoopback())
    , m_localUser(System::userName())
{
    for (auto token = m_config.tokens.cbegin(); token != m_config.tokens.cend(); ++token)
        m_tokenDigests.emplaceBack(token.key(), tokenDigest(token.value().toUtf8()));
}

Result<QString, HttpResponse> HttpGuard::admit(const HttpRequest &head)
{
    if (head.headers.contains("origin") && !allowsOrigin(head.header("origin"))) {
        return HttpResponse::securityRefusal(
            HttpStatus::Forbidden, u"origin_not_allowed"_s,
            u"This Origin is not allowed. The operator can list it in transport.http.allowedOrigins."_s);
    }
    if (!allowsHost(head.header("host"))) {
        return HttpResponse::securityRefusal(
            HttpStatus::Forbidden, u"host_not_allowed"_s,
            u"This Host is not allowed. The operator can list it in transport.http.allowedHosts."_s);
    }
    const std::optional<QString> caller = authenticate(head.header("authorization"));
    if (!caller) {
        HttpResponse response = HttpResponse::securityRefusal(
            HttpStatus::Unauthorized, u"token_not_accepted"_s,
            u"The token is missing or wrong. Send the header \"Authorization: Bearer TOKEN\"."_s);
        response.headers.insert("WWW-Authenticate", "Bearer");
        return response;
    }
    return *caller;
}

bool HttpGuard::allowsOrigin(const QByteArray &origin) const
{
    return m_config.allowedOrigins.contains(QString::fromLatin1(origin), Qt::CaseInsensitive)
           || (m_isLocal && isLoopbackHost(hostOf(origin)));
}

bool HttpGuard::allowsHost(const QByteArray &host) const
{
    const QString name = hostOf("http://" + host);
    if (name.isEmpty())
        return false;
    // Beyond loopback the server's names are not known, and the token keeps out a page that rebinds one.
    if (isLoopbackHost(name) || (!m_isLocal && m_config.allowedHosts.isEmpty()))
        return true;
    return m_config.allowedHosts.contains(name, Qt::CaseInsensitive)
           || m_config.allowedHosts.contains(QString::fromLatin1(host), Qt::CaseInsensitive);
}

std::optional<QString> HttpGuard::authenticate(const QByteArray &authorization) const
{
    if (m_tokenDigests.isEmpty())
        return m_localUser;
    const QByteArray scheme = "bearer ";
    if (authorization.left(scheme.size()).toLower() != scheme)
        return std::nullopt;
    const QByteArray offered = tokenDigest(authorization.sliced(scheme.size()).trimmed());
    std::optional<QString> caller;
    for (const auto &[name, digest] : m_tokenDigests) {
        if (digestsMatch(digest, offered))
            caller = name;
    }
    return caller;
}

// A bucket that holds one minute's requests and refills evenly.
Result<void, HttpResponse> HttpGuard::spend(const QString &caller, qsizetype requests, const QJsonValue &id)
{
    const auto now = std::chrono::steady_clock::now();
    const double capacity = m_config.maxCallsPerMinute;
    if (!m_allowances.contains(caller))
        m_allowances.insert(caller, {capacity, now});
    Allowance &allowance = m_allowances[caller];
    const double minutes = std::chrono::duration<double>(now - std::exchange(allowance.refilled, now)) / 1min;
    allowance.requests = std::min(capacity, allowance.requests + minutes * capacity);
    const double lacking = double(requests) - allowance.requests;
    if (lacking <= 0) {
        allowance.requests = -lacking;
        return {};
    }
    HttpResponse refusal = HttpResponse::refusal(
        HttpStatus::TooManyRequests,
        u"A caller may send %1 requests a minute. Slow down."_s.arg(m_config.maxCallsPerMinute), id);
    refusal.headers.insert("Retry-After", QByteArray::number(qCeil(60 * lacking / capacity)));
    return refusal;
}

Attribution HttpGuard::attribution(const HttpRequest &request) const
{
    if (!m_config.sessionAttribution)
        return {};
    const auto key = [](const QString &header) { return header.toLower().toLatin1(); };
    Attribution attribution{
        QString::fromUtf8(request.header(key(m_config.sessionAttribution->subjectHeader))),
        QString::fromUtf8(request.header(key(m_config.sessionAttribution->sourceHeader)))};
    const QByteArray prefix = key(m_config.sessionAttribution->attributeHeaderPrefix);
    for (auto header = request.headers.cbegin(); header != request.headers.cend(); ++header) {
        if (!prefix.isEmpty() && header.key().startsWith(prefix)) {
            attribution.attributes.insert(QString::fromLatin1(header.key().sliced(prefix.size())),
                                          QString::fromUtf8(header.value()));
        }
    }
    return attribution;
}

} // namespace Countersign
