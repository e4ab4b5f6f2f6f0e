#pragma once

#include "server/database/Database.h"
#include "tests/support/Check.h"
#include "tests/support/ScratchDatabase.h"

// Fails the test unless the result is an error with that code.
#define VERIFY_FAILS(result, expectedCode)                                                                   \
    do {                                                                                                     \
        const auto &failedResult = (result);                                                                 \
        QVERIFY2(!failedResult, "It succeeded.");                                                            \
        QVERIFY2(failedResult.error().code == ErrorCode::expectedCode,                                       \
                 qUtf8Printable(failedResult.error().sqlState + u' ' + failedResult.error().text()));        \
    } while (false)

namespace Countersign {

// A scratch database, as the product reaches it and as it really is.
class DatabaseFixture
{
public:
    // The statements run straight in storage. A Proxy is then told of the tables that they made.
    static Result<std::shared_ptr<DatabaseFixture>> create(const Lab::Target &target,
                                                           const QStringList &statements);

    const Lab::ScratchDatabase &scratch() const { return *m_scratch; }
    const Lab::Target &target() const { return m_scratch->target(); }
    bool isSqlite() const { return target().wire == Lab::Wire::Sqlite; }
    bool isOdbc() const { return !target().odbcDriver.isEmpty(); }

    // `urlSuffix` is appended to the JDBC URL.
    DatabaseConfig config(const QString &urlSuffix = {}) const;
    Database &database() { return *m_database; }
    Lab::Connection &storage()
    {
        return target().isProxy() ? m_scratch->storage(0) : m_scratch->connection();
    }

    // How many statements that hold `marker` the server is running in this database.
    int running(const QString &marker);
    // Ends the product's connections from the server's side, and waits until they are gone.
    bool endConnections();

private:
    QStringList otherConnections();

    std::unique_ptr<Lab::ScratchDatabase> m_scratch;
    std::unique_ptr<Database> m_database;
};

// The rows as JSON, or "error: " and the message.
QString jsonOf(const Result<JsonRows> &rows);
// The first cell, "NULL", or "error: " and the message.
QString scalarOf(const Result<Rows> &rows);

} // namespace Countersign
