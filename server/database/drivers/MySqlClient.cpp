#include "server/database/drivers/MySqlClient.h"

#include "server/database/drivers/MySqlResults.h"
#include "server/database/drivers/Session.h"

#include <QFile>

namespace Countersign::Db {
namespace {

void setPathOption(MYSQL *handle, mysql_option option, const QString &path)
{
    if (!path.isEmpty())
        mysql_options(handle, option, QFile::encodeName(path).constData());
}

void setTlsOptions(MYSQL *handle, const TlsSettings &tls)
{
    const my_bool encrypt = tls.mode != TlsMode::Disabled;
    // With no file of authorities the library checks nothing, unless it is told to check the name too.
    const my_bool verifyName =
        tls.mode == TlsMode::VerifyIdentity || (tls.mode == TlsMode::VerifyCa && tls.caFile.isEmpty());
    mysql_options(handle, MYSQL_OPT_SSL_ENFORCE, &encrypt);
    mysql_options(handle, MYSQL_OPT_SSL_VERIFY_SERVER_CERT, &verifyName);
    if (!encrypt)
        return;
    setPathOption(handle, MYSQL_OPT_SSL_CA, tls.caFile);
    setPathOption(handle, MYSQL_OPT_SSL_CERT, tls.certificateFile);
    setPathOption(handle, MYSQL_OPT_SSL_KEY, tls.keyFile);
}

} // namespace

Diagnostic lastMySqlDiagnostic(MYSQL *handle)
{
    return {QString::fromUtf8(mysql_error(handle)), QString::fromLatin1(mysql_sqlstate(handle)),
            int(mysql_errno(handle))};
}

Result<MYSQL *> MySqlClient::open(const Endpoint &endpoint)
{
    // QMYSQL in Qt 6.4 has no option that checks the server's certificate before the password is offered.
    const TlsSettings &tls = endpoint.tls;
    const bool beyondQt =
        tls.mode >= TlsMode::VerifyCa || !tls.caFile.isEmpty() || !tls.certificateFile.isEmpty();
    ASSIGN_OR_RETURN(MYSQL * handle, beyondQt ? openNatively(endpoint) : openThroughQt(endpoint));

    // The client library carries on in the clear when a server offers no TLS.
    if (tls.mode >= TlsMode::Required && !mysql_get_ssl_cipher(handle))
        return connectionError(endpoint, {u"TLS/SSL is required, but the server does not offer it."_tr});
    // Otherwise a server may ask for any file on this machine.
    const unsigned int allowed = 0;
    mysql_options(handle, MYSQL_OPT_LOCAL_INFILE, &allowed);
    return handle;
}

Result<MYSQL *> MySqlClient::openThroughQt(const Endpoint &endpoint)
{
    QStringList options{u"CLIENT_FOUND_ROWS"_s,
                        u"MYSQL_OPT_CONNECT_TIMEOUT=%1"_s.arg(connectSeconds(endpoint))};
    if (endpoint.tls.mode != TlsMode::Disabled)
        options.append(u"SSL_CIPHER=DEFAULT"_s); // any SSL option switches TLS on
    // To the client library "localhost" is a Unix socket, whatever the port. To JDBC it is not.
    const QString host = endpoint.host == u"localhost" ? u"127.0.0.1"_s : endpoint.host;
    ASSIGN_OR_RETURN(void *handle, m_qt.emplace().open(endpoint, {host, endpoint.database, endpoint.user,
                                                                  endpoint.password, options}));
    return static_cast<MYSQL *>(handle);
}

Result<MYSQL *> MySqlClient::openNatively(const Endpoint &endpoint)
{
    m_native.reset(mysql_init(nullptr));
    MYSQL *handle = m_native.get();
    const unsigned int seconds = connectSeconds(endpoint);
    const unsigned int protocol = MYSQL_PROTOCOL_TCP;
    mysql_options(handle, MYSQL_OPT_CONNECT_TIMEOUT, &seconds);
    mysql_options(handle, MYSQL_OPT_PROTOCOL, &protocol);
    mysql_options(handle, MYSQL_SET_CHARSET_NAME, "utf8mb4");
    setTlsOptions(handle, endpoint.tls);

    const QByteArray database = endpoint.database.toUtf8();
    if (!mysql_real_connect(handle, endpoint.host.toUtf8().constData(), endpoint.user.toUtf8().constData(),
                            endpoint.password.toUtf8().constData(),
                            database.isEmpty() ? nullptr : database.constData(), endpoint.port, nullptr,
                            CLIENT_FOUND_ROWS)) {
        return connectionError(endpoint, lastMySqlDiagnostic(handle));
    }
    return handle;
}

void MySqlClient::killQuery(const Endpoint &endpoint, unsigned long connectionId)
{
    // Not through QtSql: this thread may still be running when the program ends and QtSql is gone.
    MySqlClient client;
    if (const Result<MYSQL *> handle = client.openNatively(endpoint))
        mysql_query(*handle, mySqlKillQuery(connectionId).toLatin1().constData());
}

void MySqlClient::killQueryOnProxy(const Endpoint &endpoint, const QString &sql)
{
    MySqlClient client;
    const Result<MYSQL *> handle = client.openNatively(endpoint);
    const RunOptions unlimited;
    TextSink sink(unlimited);
    if (!handle || mysql_query(*handle, "SHOW FULL PROCESSLIST") != 0 || !receiveMySqlRows(*handle, sink))
        return;
    QByteArrayList ids;
    const Rows processes = sink.take();
    for (const Row &process : processes) {
        // It is listed without the hint that it may start with.
        const QString running = process.text(u"Info").trimmed();
        if (!running.isEmpty() && sql.trimmed().endsWith(running) && process.text(u"User") == endpoint.user
            && process.text(u"db") == endpoint.database) {
            ids.append(process.value(u"Id").bytes());
        }
    }
    if (ids.size() == 1)
        mysql_query(*handle, QByteArray("KILL QUERY " + ids.constFirst()).constData());
}

} // namespace Countersign::Db
