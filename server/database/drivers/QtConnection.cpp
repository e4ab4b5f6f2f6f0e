#include "server/database/drivers/QtConnection.h"

#include "server/database/drivers/Failures.h"

#include <QSqlDatabase>
#include <QSqlDriver>
#include <QSqlError>
#include <QVariant>

#include <array>
#include <atomic>
#include <mutex>

namespace Countersign::Db {
namespace {

std::atomic<quint64> connectionCount = 0;
// QMYSQL counts its instances without a lock.
std::mutex driverMutex;

} // namespace

QtConnection::QtConnection()
    : m_name(u"countersign-%1"_s.arg(++connectionCount))
{
}

QtConnection::~QtConnection()
{
    QSqlDatabase::database(m_name, false).close();
    const std::lock_guard lock(driverMutex);
    QSqlDatabase::removeDatabase(m_name);
}

Result<void *> QtConnection::open(const Endpoint &endpoint, const Arguments &arguments)
{
    const QString driver = qtDriverName(endpoint.driver);
    std::unique_lock lock(driverMutex);
    QSqlDatabase database = QSqlDatabase::addDatabase(driver, m_name);
    lock.unlock();
    if (!database.isValid()) {
        return Error{ErrorCode::MissingDriver, u"Qt's %1 driver cannot be loaded."_tr.arg(driver),
                     u"Install it with its client library; Debian calls it libqt6sql6-%1."_tr.arg(
                         driver.sliced(1).toLower())};
    }

    database.setHostName(arguments.host);
    if (endpoint.port > 0)
        database.setPort(endpoint.port);
    database.setDatabaseName(arguments.database);
    database.setConnectOptions(arguments.options.join(u';'));
    if (!database.open(arguments.user, arguments.password)) {
        const QSqlError error = database.lastError();
        return connectionError(endpoint, {error.databaseText(), {}, error.nativeErrorCode().toInt()});
    }
    const QVariant handle = database.driver()->handle();
    return *static_cast<void *const *>(handle.constData());
}

int connectSeconds(const Endpoint &endpoint)
{
    return int(std::chrono::ceil<std::chrono::seconds>(endpoint.connectTimeout).count()) + 1;
}

QStringList postgresOptions(const Endpoint &endpoint)
{
    static constexpr std::array modes{"disable", "prefer", "require", "verify-ca", "verify-full"};
    // Given a Kerberos ticket, libpq would put GSSAPI in the place of TLS, whatever sslmode says.
    QStringList options{u"application_name=Countersign"_s, u"gssencmode=disable"_s,
                        u"connect_timeout=%1"_s.arg(connectSeconds(endpoint)),
                        u"sslmode="_s + QLatin1StringView(modes.at(size_t(endpoint.tls.mode)))};
    const auto addPath = [&options](const QString &key, QString path) {
        if (!path.isEmpty())
            options.append(u"%1='%2'"_s.arg(key, path.replace(u'\\', u"\\\\"_s).replace(u'\'', u"\\'"_s)));
    };
    addPath(u"sslrootcert"_s, endpoint.tls.caFile);
    addPath(u"sslcert"_s, endpoint.tls.certificateFile);
    addPath(u"sslkey"_s, endpoint.tls.keyFile);
    return options;
}

} // namespace Countersign::Db
