#include "server/config/TransportSettings.h"

#include "server/base/Literals.h"
#include "server/config/JdbcOptions.h"

#include <QRegularExpression>

#include <limits>

namespace Countersign {

namespace {

QStringList oauthKeys()
{
    return {u"authorizationServers"_s, u"scopesSupported"_s, u"protectedResource"_s, u"oauthIntrospection"_s};
}

void readMatching(const YamlSection &section, const QString &key, const QRegularExpression &pattern,
                  const QString &remedy, QString &target)
{
    const std::optional<QString> value = section.text(key);
    if (value && !value->contains(pattern))
        section.fail(key, u"\"%1\" is not allowed"_tr.arg(*value), remedy);
    target = value.value_or(target);
}

void readBinding(const YamlSection &section, HttpConfig &http)
{
    static const QRegularExpression host(uR"(\A([\w.-]+|\[?[\w.]*:[\w.]*:[\w:.%]*\]?)\z)"_s);
    static const QRegularExpression path(uR"(\A/(?!/)[^?#\s]*\z)"_s);
    readMatching(section, u"bindHost"_s, host, u"Write a host name or an address alone."_tr, http.bindHost);
    http.bindHost.remove(u'[').remove(u']');
    section.readInteger(u"port"_s, 0, std::numeric_limits<quint16>::max(), http.port);
    readMatching(section, u"endpointPath"_s, path, u"Start with one \"/\", and add no query or fragment."_tr,
                 http.endpointPath);
}

void readToken(const YamlSection &section, const QString &key, const QString &caller, HttpConfig &http)
{
    static const QRegularExpression sendable(uR"(\A[!-~]+\z)"_s);
    const QString token = section.secret(key).value_or(QString());
    if (!token.contains(sendable)) {
        section.fail(key, u"the token is empty, or holds what an HTTP header cannot carry"_tr,
                     u"Use ASCII with no spaces, such as the output of \"openssl rand -hex 32\"."_tr);
    } else if (http.tokens.contains(caller) || !http.tokens.key(token).isEmpty()) {
        section.fail(key, u"another caller has the same name or token"_tr,
                     u"Give each caller a name and a token of its own."_tr);
    }
    http.tokens.insert(caller, token);
}

void readAccess(const YamlSection &section, HttpConfig &http)
{
    const QStringList refused = oauthKeys();
    for (const QString &key : refused) {
        if (section.has(key)) {
            section.fail(key, u"OAuth is not implemented"_tr,
                         u"Remove the key and set accessToken, or check OAuth tokens in a gateway "
                         "in front of this server."_tr);
        }
    }
    if (section.has(u"accessToken"_s))
        readToken(section, u"accessToken"_s, u"default"_s, http);
    const YamlSection tokens = section.section(u"tokens"_s);
    const QStringList callers = tokens.keys();
    for (const QString &caller : callers)
        readToken(tokens, caller, caller, http);
    http.allowedOrigins = section.list(u"allowedOrigins"_s);
    http.allowedHosts = section.list(u"allowedHosts"_s);

    const bool remoteAllowed = section.flag(u"allowRemoteAccess"_s).value_or(true);
    if (http.bindsToLoopback())
        return;
    if (!remoteAllowed) {
        section.fail(u"bindHost"_s, u"this is not loopback, yet allowRemoteAccess is false"_tr,
                     u"Bind to 127.0.0.1, or remove allowRemoteAccess."_tr);
    } else if (http.tokens.isEmpty()) {
        section.fail(u"bindHost"_s, u"anyone who reaches this address could use the databases"_tr,
                     u"Set transport.http.accessToken, or bind to 127.0.0.1."_tr);
    }
}

HttpTls readServerTls(const YamlSection &section)
{
    section.allowOnly({u"certificate"_s, u"key"_s});
    const auto requiredPath = [&section](const QString &key) {
        const std::optional<QString> path = section.text(key);
        if (!path)
            section.fail(key, u"the key is missing"_tr, u"Give the path of a PEM file."_tr);
        return resolveConfiguredPath(path.value_or(QString()), section.file().directory());
    };
    return {requiredPath(u"certificate"_s), requiredPath(u"key"_s)};
}

SessionAttribution readAttribution(const YamlSection &section)
{
    static const QRegularExpression headerName(uR"(\A[\w!#$%&'*+.^`|~-]+\z)"_s);
    const QString remedy = u"Write an HTTP header name."_tr;
    section.allowOnly({u"subjectHeader"_s, u"sourceHeader"_s, u"attributeHeaderPrefix"_s});
    SessionAttribution headers;
    readMatching(section, u"subjectHeader"_s, headerName, remedy, headers.subjectHeader);
    readMatching(section, u"sourceHeader"_s, headerName, remedy, headers.sourceHeader);
    readMatching(section, u"attributeHeaderPrefix"_s, headerName, remedy, headers.attributeHeaderPrefix);
    return headers;
}

void readHttp(const YamlSection &section, HttpConfig &http)
{
    const QMap<QString, int *> limits{
        {u"maxBodyBytes"_s, &http.maxBodyBytes},
        {u"maxConnections"_s, &http.maxConnections},
        {u"maxSessions"_s, &http.maxSessions},
        {u"maxCallsPerMinute"_s, &http.maxCallsPerMinute},
        {u"maxToolCallsPerSession"_s, &http.maxToolCallsPerSession},
    };
    const QMap<QString, int *> durations{
        {u"requestSeconds"_s, &http.requestSeconds},
        {u"sessionIdleSeconds"_s, &http.sessionIdleSeconds},
    };
    const QStringList plainKeys{u"bindHost"_s,
                                u"port"_s,
                                u"endpointPath"_s,
                                u"accessToken"_s,
                                u"tokens"_s,
                                u"tls"_s,
                                u"allowedOrigins"_s,
                                u"allowedHosts"_s,
                                u"enabled"_s,
                                u"allowRemoteAccess"_s,
                                u"sessionAttributionSource"_s};
    section.allowOnly(plainKeys + limits.keys() + durations.keys() + oauthKeys());

    readBinding(section, http);
    readAccess(section, http);
    if (section.hasSection(u"tls"_s))
        http.tls = readServerTls(section.section(u"tls"_s));
    if (section.hasSection(u"sessionAttributionSource"_s))
        http.sessionAttribution = readAttribution(section.section(u"sessionAttributionSource"_s));

    constexpr int secondsPerWeek = 7 * 24 * 60 * 60;
    for (auto limit = limits.cbegin(); limit != limits.cend(); ++limit)
        section.readInteger(limit.key(), 1, std::numeric_limits<int>::max(), *limit.value());
    for (auto duration = durations.cbegin(); duration != durations.cend(); ++duration)
        section.readInteger(duration.key(), 1, secondsPerWeek, *duration.value());
}

TransportType readTransportType(const YamlSection &transport, const YamlSection &http)
{
    const YamlSection stdio = transport.section(u"stdio"_s);
    stdio.allowOnly({u"enabled"_s});
    const std::optional<bool> httpEnabled = http.flag(u"enabled"_s);
    const std::optional<bool> stdioEnabled = stdio.flag(u"enabled"_s);
    const std::optional<QString> type =
        transport.choice(u"type"_s, {u"STDIO"_s, u"STREAMABLE_HTTP"_s, u"HTTP"_s});

    const bool httpStated = (type && *type != u"STDIO") || httpEnabled == true;
    const bool stdioStated = type == u"STDIO" || stdioEnabled == true;
    const bool httpImplied = !http.keys().isEmpty() && !httpEnabled && stdioEnabled != true;
    const bool useHttp = httpStated || httpImplied;
    if (useHttp && stdioStated) {
        transport.fail(u"http"_s, u"both STDIO and HTTP are configured"_tr,
                       u"Keep one. With \"type: STREAMABLE_HTTP\", --stdio still selects STDIO."_tr);
    } else if ((useHttp ? httpEnabled : stdioEnabled) == false) {
        transport.fail(u"type"_s, u"no transport is enabled"_tr,
                       u"Remove \"enabled\", and set type to STDIO or STREAMABLE_HTTP."_tr);
    }
    return useHttp ? TransportType::Http : TransportType::Stdio;
}

} // namespace

void readTransportSettings(const YamlSection &transport, Configuration &configuration)
{
    transport.allowOnly({u"type"_s, u"http"_s, u"stdio"_s});
    const YamlSection http = transport.section(u"http"_s);
    readHttp(http, configuration.http);
    configuration.transport = readTransportType(transport, http);
}

} // namespace Countersign
