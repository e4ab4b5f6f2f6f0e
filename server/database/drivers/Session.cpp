#include "server/database/drivers/Session.h"

#include "server/sql/Quoting.h"

namespace Countersign::Db {

void Session::identify(Dialect dialect, const QString &product, const QString &version)
{
    m_info.dialect = dialect;
    m_info.product = product;
    m_info.version = version;
    m_info.number = QVersionNumber::fromString(version);

    static constexpr QStringView proxyMark = u"ShardingSphere-Proxy";
    const qsizetype mark = version.indexOf(proxyMark);
    m_info.isProxy = mark >= 0;
    if (m_info.isProxy)
        m_info.proxyVersion = QVersionNumber::fromString(version.sliced(mark + proxyMark.size()).trimmed());
}

void Session::askProxyForItsMode()
{
    const Result<Rows> node = lookUp(u"SHOW COMPUTE NODE INFO"_s);
    if (!node || node->isEmpty())
        return;
    const QString mode = node->rows.first().text(u"mode_type");
    if (mode.compare(u"Cluster", Qt::CaseInsensitive) == 0)
        m_info.proxyMode = ProxyMode::Cluster;
    else if (mode.compare(u"Standalone", Qt::CaseInsensitive) == 0)
        m_info.proxyMode = ProxyMode::Standalone;
}

void Session::equipWatch(std::optional<int> socket, std::function<void()> interrupt)
{
    m_watch.setMeans({std::move(interrupt), socket ? &m_socket.emplace(*socket) : nullptr, !m_info.isProxy});
}

Result<Rows> Session::lookUp(const QString &sql)
{
    const RunOptions options;
    TextSink sink(options);
    RETURN_IF_ERROR(read({sql, options, sink}));
    return sink.take();
}

Error Session::failure(const Diagnostic &diagnostic)
{
    Error error = statementError(m_info.dialect, diagnostic);
    if (error.code == ErrorCode::ConnectionInterrupted)
        m_broken = true;
    return error;
}

QString mySqlSettings(const QString &currentSqlMode)
{
    // The first two change how quotes are read, and the others switch them on.
    static const QStringList unwanted{
        u"ANSI_QUOTES"_s, u"NO_BACKSLASH_ESCAPES"_s, u"ANSI"_s, u"DB2"_s, u"MAXDB"_s, u"MSSQL"_s, u"ORACLE"_s,
        u"POSTGRESQL"_s};
    QStringList modes = currentSqlMode.split(u',');
    modes.removeIf([](const QString &mode) { return unwanted.contains(mode); });
    // Newer versions of Qt switch the session to UTC.
    return u"SET SESSION autocommit = 1, time_zone = DEFAULT, sql_mode = "_s
           + quoteLiteral(modes.join(u','), Dialect::MySql);
}

QString postgresSettings(const QString &schema, const QString &defaultSearchPath)
{
    const QString settings = u"SET standard_conforming_strings = on; SET client_encoding = 'UTF8'; "
                             "SET extra_float_digits = 3; SET bytea_output = hex; RESET TimeZone; "_s;
    if (!schema.isEmpty())
        return settings + u"SET search_path = "_s + quoteIdentifier(schema, Dialect::PostgreSql);
    if (defaultSearchPath.isEmpty())
        return settings + u"RESET search_path"_s;
    return settings
           + u"SELECT pg_catalog.set_config('search_path', %1, false)"_s.arg(
               quoteLiteral(defaultSearchPath, Dialect::PostgreSql));
}

// MariaDB's default, a hard kill, can corrupt a MyISAM or Aria table whose index is being built.
QString mySqlKillQuery(quint64 connectionId)
{
    return u"KILL /*M! SOFT */ QUERY %1"_s.arg(connectionId);
}

bool isNullParameter(const QVariant &parameter)
{
    return parameter.isNull() || (parameter.typeId() == QMetaType::QString && parameter.toString().isNull());
}

} // namespace Countersign::Db
