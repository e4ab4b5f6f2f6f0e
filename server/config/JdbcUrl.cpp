#include "server/config/JdbcUrl.h"

#include "server/base/Literals.h"
#include "server/base/Text.h"
#include "server/config/JdbcOptions.h"
#include "server/config/OdbcAttributes.h"

#include <QFileInfo>
#include <QHostAddress>
#include <QRegularExpression>
#include <QUrl>

#include <algorithm>

namespace Countersign {

namespace {

Error urlError(const QString &message, const QString &remedy)
{
    return {ErrorCode::InvalidConfiguration, message, remedy};
}

Result<QString> percentDecoded(const QString &text)
{
    const std::optional<QString> decoded = Text::percentDecoded(text);
    if (!decoded) {
        return urlError(u"the URL holds a \"%\" that does not start an encoded UTF-8 character"_tr,
                        u"Write a percent sign as %25."_tr);
    }
    return *decoded;
}

Result<JdbcOptions> parseOptions(QString query)
{
    JdbcOptions options;
    // URLs copied from XML files keep their entities.
    const QStringList pairs = query.replace(u"&amp;"_s, u"&"_s).split(u'&', Qt::SkipEmptyParts);
    for (const QString &pair : pairs) {
        const QString name = pair.section(u'=', 0, 0).trimmed();
        // JDBC drivers decode values as forms, in which "+" is a space.
        ASSIGN_OR_RETURN(const QString value, percentDecoded(pair.section(u'=', 1).replace(u'+', u' ')));
        if (options.value(name, value) != value)
            return urlError(u"the option %1 is given twice"_tr.arg(name), u"Keep one of them."_tr);
        options.insert(name, value);
    }
    return options;
}

Result<void> readAddress(const QString &address, Endpoint &endpoint)
{
    static const QRegularExpression pattern(uR"(\A(?:\[([^\]]+)\]|([\w.-]*))(?::(\d*))?\z)"_s,
                                            QRegularExpression::UseUnicodePropertiesOption);
    if (address.contains(u',')) {
        return urlError(u"the URL names several hosts"_tr,
                        u"Name one host, or a load balancer in front of them."_tr);
    }
    const QRegularExpressionMatch match = pattern.match(address);
    const QString ipv6 = match.captured(1).replace(u"%25"_s, u"%"_s);
    if (!match.hasMatch() || (!ipv6.isEmpty() && QHostAddress(ipv6).isNull())) {
        return urlError(u"the URL's host and port cannot be read"_tr,
                        u"Write HOST or HOST:PORT, an IPv6 address as [::1], and the password "
                        "under its own key."_tr);
    }
    endpoint.host = ipv6.isEmpty() ? match.captured(2) : ipv6;
    if (endpoint.host.isEmpty())
        endpoint.host = u"localhost"_s;
    if (match.capturedLength(3) > 0)
        endpoint.port = match.capturedView(3).toUShort();
    if (endpoint.port == 0)
        return urlError(u"the URL's port is out of range"_tr, u"Use one from 1 to 65535."_tr);
    return {};
}

// Reads "//[USER[:PASSWORD]@]HOST[:PORT][/DATABASE]", or PostgreSQL's short form "DATABASE".
Result<void> readLocation(const QString &location, Endpoint &endpoint)
{
    const bool shortForm = !location.startsWith(u"//");
    if (shortForm && (endpoint.driver != Driver::PostgreSql || location.contains(u'/'))) {
        return urlError(u"the URL does not go on with \"//\" after its scheme"_tr,
                        u"Write SCHEME://HOST:PORT/DATABASE. Failover and load-balancing URLs "
                        "are not supported."_tr);
    }
    const QString authority = shortForm ? QString() : location.section(u'/', 2, 2);
    QString path = shortForm ? location : location.section(u'/', 3);
    if (path.endsWith(u'/'))
        path.chop(1);
    static const QRegularExpression misplaced(u"[/@;&=#]"_s);
    if (path.contains(misplaced)) {
        return urlError(u"the URL's database name holds one of / @ ; & = #"_tr,
                        u"Start options with \"?\", and percent-encode these characters in a "
                        "name or a password."_tr);
    }

    const qsizetype at = authority.lastIndexOf(u'@');
    const QString account = authority.left(std::max<qsizetype>(at, 0));
    ASSIGN_OR_RETURN(endpoint.user, percentDecoded(account.section(u':', 0, 0)));
    ASSIGN_OR_RETURN(endpoint.password, percentDecoded(account.section(u':', 1)));
    ASSIGN_OR_RETURN(endpoint.database, percentDecoded(path));
    return readAddress(authority.mid(at + 1), endpoint);
}

Result<JdbcUrl> parseNetworkUrl(const QString &type, const QString &rest, const QString &base)
{
    constexpr int mySqlPort = 3306;
    constexpr int postgreSqlPort = 5432;
    const bool mySql = type == u"MySQL" || type == u"MariaDB";
    JdbcUrl url{{}, type};
    url.endpoint.driver = mySql ? Driver::MySql : Driver::PostgreSql;
    url.endpoint.dialect = mySql ? Dialect::MySql : Dialect::PostgreSql;
    url.endpoint.port = mySql ? mySqlPort : postgreSqlPort;

    RETURN_IF_ERROR(readLocation(rest.section(u'?', 0, 0), url.endpoint));
    ASSIGN_OR_RETURN(const JdbcOptions options, parseOptions(rest.section(u'?', 1)));
    RETURN_IF_ERROR(applyJdbcOptions(options, base, url));
    return url;
}

Result<JdbcUrl> parseSqliteUrl(const QString &rest, const QString &base)
{
    static const QRegularExpression readOnly(u"(^|&)(mode=ro|open_mode=1|immutable=1)(&|$)"_s);
    const QString query = rest.section(u'?', 1);
    QString path = rest.section(u'?', 0, 0);
    if (path.isEmpty() || path.contains(u":memory:") || query.contains(u"mode=memory")) {
        return urlError(u"an in-memory SQLite database cannot be shared between connections"_tr,
                        u"Name a file, as in jdbc:sqlite:shop.db."_tr);
    }
    if (query.contains(readOnly)) {
        return urlError(u"the URL's read-only option cannot be honoured"_tr,
                        u"Remove it, and set \"approval: read-only\"."_tr);
    }
    // A plain path may hold a literal "%", so it is decoded only when that finds the file.
    const QString decoded = QUrl::fromPercentEncoding(path.toUtf8());
    if (path.startsWith(u"file:"))
        path = QUrl(path).toLocalFile();
    else if (decoded != path && !QFileInfo::exists(resolveConfiguredPath(path, base))
             && QFileInfo::exists(resolveConfiguredPath(decoded, base)))
        path = decoded;

    JdbcUrl url{{}, u"SQLite"_s};
    url.endpoint.database = resolveConfiguredPath(path.startsWith(u"///") ? path.mid(2) : path, base);
    return url;
}

void inferDialect(const QString &driverName, JdbcUrl &url)
{
    const QString name = driverName.toLower();
    if (name.contains(u"maria") || name.contains(u"mysql") || name.contains(u"maodbc")) {
        url.databaseType = name.contains(u"mysql") ? u"MySQL"_s : u"MariaDB"_s;
        url.endpoint.dialect = Dialect::MySql;
    } else if (name.contains(u"postgres") || name.contains(u"psql")) {
        url.databaseType = u"PostgreSQL"_s;
        url.endpoint.dialect = Dialect::PostgreSql;
    } else if (name.contains(u"sqlite")) {
        url.databaseType = u"SQLite"_s;
        url.endpoint.dialect = Dialect::Sqlite;
    }
    url.endpoint.dialectKnown = !url.databaseType.isEmpty();
}

Result<JdbcUrl> parseOdbcUrl(const QString &rest)
{
    JdbcUrl url;
    url.endpoint.driver = Driver::Odbc;
    url.endpoint.dialectKnown = false;
    if (!rest.isEmpty() && !rest.contains(u'=')) {
        url.endpoint.database = rest;
        return url;
    }
    const bool startsWithDsn = !rest.section(u';', 0, 0).contains(u'=') && !rest.startsWith(u';');
    const auto attributes = parseOdbcAttributes(startsWithDsn ? u"DSN="_s + rest : rest);
    if (rest.isEmpty() || !attributes) {
        return urlError(u"the ODBC connection string cannot be read"_tr,
                        u"Write a DSN, or NAME=VALUE pairs separated by \";\". A value that holds "
                        "\";\" goes in braces, with each \"}\" doubled."_tr);
    }
    QList<OdbcAttribute> kept;
    for (const OdbcAttribute &attribute : *attributes) {
        const QString name = attribute.name.toLower();
        if (name == u"uid" || name == u"user" || name == u"username")
            url.endpoint.user = attribute.value;
        else if (name == u"pwd" || name == u"password")
            url.endpoint.password = attribute.value;
        else
            kept.append(attribute);
        if (name == u"driver")
            inferDialect(attribute.value, url);
    }
    url.endpoint.database = joinOdbcAttributes(kept);
    return url;
}

} // namespace

Result<JdbcUrl> parseJdbcUrl(const QString &url, const QString &baseDirectory)
{
    static const QRegularExpression pattern(uR"(\A(?:jdbc:)?+([a-z][a-z0-9]*):(\P{Cc}*)\z)"_s,
                                            QRegularExpression::CaseInsensitiveOption);
    static const QMap<QString, QString> networkTypes{
        {u"mysql"_s, u"MySQL"_s},           {u"mariadb"_s, u"MariaDB"_s},
        {u"postgresql"_s, u"PostgreSQL"_s}, {u"postgres"_s, u"PostgreSQL"_s},
        {u"opengauss"_s, u"openGauss"_s},
    };
    const QRegularExpressionMatch match = pattern.match(url.trimmed());
    if (!match.hasMatch()) {
        return urlError(u"this is not a JDBC URL on one line"_tr,
                        u"Write it as jdbc:mysql://HOST:PORT/DATABASE. A Windows path needs "
                        "single quotes or forward slashes."_tr);
    }
    const QString scheme = match.captured(1).toLower();
    const QString rest = match.captured(2);
    if (networkTypes.contains(scheme))
        return parseNetworkUrl(networkTypes.value(scheme), rest, baseDirectory);
    if (scheme == u"sqlite")
        return parseSqliteUrl(rest, baseDirectory);
    if (scheme == u"odbc")
        return parseOdbcUrl(rest);
    return urlError(u"there is no driver for the scheme \"%1\""_tr.arg(scheme),
                    u"Use mysql, mariadb, postgresql, opengauss, sqlite or odbc."_tr);
}

} // namespace Countersign
