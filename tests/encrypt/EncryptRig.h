#pragma once

#include "tests/support/PlanDriver.h"
#include "tests/support/ScratchDatabase.h"

#include <QMap>

#include <map>

namespace Countersign {

// Values by the column `id`. NULL is a null string.
using ColumnValues = QMap<int, QString>;

// A running server with a scratch database of a Proxy, named `db`, and a way to look at it past the server.
class EncryptRig
{
public:
    static Result<std::unique_ptr<EncryptRig>> create(const QString &target,
                                                      const QString &approval = u"operator"_s);

    // The value of the configured secret that ${AES_KEY_VALUE} refers to.
    static QString configuredKey() { return u"planted-configured-key"_s; }

    const Lab::Target &target() const { return m_database->target(); }
    Lab::ScratchDatabase &database() { return *m_database; }
    Lab::Connection &proxy() { return m_database->connection(); }
    Lab::Connection &storage() { return m_database->storage(0); }
    McpClient &client() { return m_client; }
    PlanDriver driver() { return {m_client, u"db"_s}; }

    // How long an apply waits before it answers "running", from the server's next start.
    void setWaitSeconds(int seconds);
    static constexpr int usualWaitSeconds = 240;

    // Plans and previews; and that, then applies and validates.
    PlanRun prepare(const QJsonObject &request);
    PlanRun run(const QJsonObject &request);

    // The table (id, c), with `type` for c and these rows.
    Result<> createTable(const QString &table, const QString &type, const ColumnValues &values = {});
    // In Cluster mode the Proxy learns of a table some time after it has made it.
    Result<> runOnceReady(const QString &sql);
    // So many rows with the ids from 1 and the values "value-ID", straight into storage.
    Result<> fill(const QString &table, int rows);
    QString literal(const QString &value) const;
    QStringList storedColumns(const QString &table);

private:
    EncryptRig(std::unique_ptr<Lab::ScratchDatabase> database, const QString &approval);

    std::unique_ptr<Lab::ScratchDatabase> m_database;
    McpClient m_client;
};

// One rig for each target, made on first use, since a scratch database takes seconds.
class EncryptRigs
{
public:
    // For the column "target" of the running test. When that fails, so does the test, and this is null.
    EncryptRig *current();
    void clear() { m_rigs.clear(); }

private:
    std::map<QString, std::unique_ptr<EncryptRig>> m_rigs;
};

// Requests for the column c of a table. `more` is laid over them.
QJsonObject encryptRequest(const QString &table, const QString &key, const QJsonObject &more = {});
QJsonObject newKeyRequest(const QString &table, const QString &key, const QJsonObject &more = {});
QJsonObject dropRequest(const QString &table, const QJsonObject &more = {});
QJsonObject withBackfill(QJsonObject more = {});
QJsonObject keyArgument(const QString &key);

// One line for each row, in the order of `id`, so that QCOMPARE tells NULL from an empty text.
QStringList linesOf(const ColumnValues &values);
// The same for what a query of (id, value) gives; a failure is its only line.
QStringList linesOf(Lab::Connection &connection, const QString &query);

} // namespace Countersign
