#include "tests/support/ScratchDatabase.h"

#include <QDeadlineTimer>
#include <QRandomGenerator>
#include <QThread>

namespace Countersign::Lab {
namespace {

QString serverUrl(const Target &target, const QString &database)
{
    return u"jdbc:%1://127.0.0.1:%2/%3"_s.arg(target.isMySql() ? u"mysql"_s : u"postgresql"_s,
                                              QString::number(target.port), database);
}

void dropFromServer(const Target &server, const QString &database)
{
    const QString force = server.isMySql() || server.isProxy() ? QString() : u" WITH (FORCE)"_s;
    Connection connection(server);
    // A transaction that a failed test left open must not hang the suite.
    if (server.isMySql() && !server.isProxy())
        connection.value(u"SET lock_wait_timeout = 5"_s);
    if (const Result<> dropped = connection.run(u"DROP DATABASE IF EXISTS "_s + database + force); !dropped)
        qInfo("A scratch database stays behind: %s", qUtf8Printable(dropped.error().message));
}

// In Cluster mode a change reaches the Proxy's own metadata some time after it has answered.
Result<> runOnceReady(Connection &connection, const QString &sql)
{
    const QDeadlineTimer deadline(60s);
    Result<> result = connection.run(sql);
    while (!result && !deadline.hasExpired()) {
        QThread::msleep(200);
        result = connection.run(sql);
    }
    return result;
}

} // namespace

ScratchDatabase::ScratchDatabase(const Target &target)
    : m_target(target)
    , m_name(u"scratch_%1"_s.arg(QRandomGenerator::system()->generate(), 8, 16, QChar(u'0')))
    , m_connection(std::make_unique<Connection>(target, location()))
{
}

Result<std::unique_ptr<ScratchDatabase>> ScratchDatabase::create(const Target &target, int storageUnits)
{
    std::unique_ptr<ScratchDatabase> scratch(new ScratchDatabase(target));
    if (target.isProxy())
        RETURN_IF_ERROR(scratch->createOnProxy(storageUnits));
    else if (target.wire == Wire::Sqlite)
        RETURN_IF_ERROR(scratch->connection().run(u"VACUUM"_s));
    else
        RETURN_IF_ERROR(Connection(target).run(u"CREATE DATABASE "_s + scratch->name()));
    return scratch;
}

ScratchDatabase::~ScratchDatabase()
{
    const int storageUnits = int(m_storage.size());
    m_connection.reset();
    m_storage.clear();
    if (m_target.wire != Wire::Sqlite)
        dropFromServer(m_target, m_name);
    for (int unit = 0; unit < storageUnits; ++unit)
        dropFromServer(storageOf(m_target), storageName(unit));
}

Result<> ScratchDatabase::createOnProxy(int storageUnits)
{
    const Target server = storageOf(m_target);
    const QString options =
        server.isMySql() ? u"?useSSL=false&allowPublicKeyRetrieval=true"_s : u"?sslmode=disable"_s;
    QStringList units;
    for (int unit = 0; unit < storageUnits; ++unit) {
        RETURN_IF_ERROR(Connection(server).run(u"CREATE DATABASE "_s + storageName(unit)));
        m_storage.push_back(std::make_unique<Connection>(server, storageName(unit)));
        units.append(u"ds%1 (URL='%2', USER='%3', PASSWORD='%4', "
                     "PROPERTIES('maximumPoolSize'='16', 'minimumIdle'='0'))"_s.arg(
                         QString::number(unit), serverUrl(server, storageName(unit)) + options, server.user,
                         server.password));
    }
    RETURN_IF_ERROR(Connection(m_target).run(u"CREATE DATABASE "_s + m_name));
    RETURN_IF_ERROR(
        runOnceReady(connection(), u"REGISTER STORAGE UNIT IF NOT EXISTS "_s + units.join(u", ")));
    return runOnceReady(connection(), u"SET DEFAULT SINGLE TABLE STORAGE UNIT = ds0"_s);
}

QString ScratchDatabase::location() const
{
    return m_target.wire == Wire::Sqlite ? m_folder.filePath(m_name + u".sqlite"_s) : m_name;
}

QString ScratchDatabase::storageName(int unit) const
{
    return u"%1_ds%2"_s.arg(m_name, QString::number(unit));
}

QString ScratchDatabase::jdbcUrl() const
{
    if (m_target.wire == Wire::Sqlite)
        return u"jdbc:sqlite:"_s + location();
    if (m_target.odbcDriver.isEmpty())
        return serverUrl(m_target, m_name);
    return u"jdbc:odbc:Driver={%1};Server=127.0.0.1;Port=%2;Database=%3"_s.arg(
        m_target.odbcDriver, QString::number(m_target.port), m_name);
}

QString ScratchDatabase::configurationEntry(const QString &approval, const QString &key) const
{
    QString entry = u"  %1:\n    jdbcUrl: '%2'\n    approval: %3\n"_s.arg(key.isEmpty() ? m_name : key,
                                                                          jdbcUrl(), approval);
    if (!m_target.user.isEmpty())
        entry += u"    username: %1\n    password: '%2'\n"_s.arg(m_target.user, m_target.password);
    return entry;
}

} // namespace Countersign::Lab
