#pragma once

#include "server/journal/ApprovalQueue.h"
#include "tests/support/Check.h"
#include "tests/support/McpClient.h"
#include "tests/support/ScratchDatabase.h"

#include <QTcpSocket>

#include <map>

// Fails the test with the whole reply, unless that has this status or, for an error, this category.
#define VERIFY_REPLY(reply, expected)                                                                        \
    do {                                                                                                     \
        const ToolReply verifiedReply = (reply);                                                             \
        QVERIFY2((verifiedReply.isError ? verifiedReply.category() : verifiedReply.status()) == (expected),  \
                 verifiedReply.text);                                                                        \
    } while (false)

namespace Countersign {

// A running server, and a scratch database with the table t (id, n, note). The server knows that database as
// "open", "gated" and "frozen", under client, operator and read-only approval, and cannot reach "down".
class SqlBench
{
    Q_DISABLE_COPY_MOVE(SqlBench)

public:
    explicit SqlBench(std::unique_ptr<Lab::ScratchDatabase> scratch);
    ~SqlBench();

    // Replaces the server and its journal. `settings` are further lines of the configuration.
    Result<> restart(const QString &settings = {});
    // Gives t the rows 0 to 99, with n = id % 10.
    Result<> refill();

    const Lab::Target &target() const { return m_scratch->target(); }
    bool isPostgres() const { return target().wire == Lab::Wire::PostgreSql; }
    bool isSqlite() const { return target().wire == Lab::Wire::Sqlite; }
    Lab::ScratchDatabase &scratch() { return *m_scratch; }
    // Past the product, and storage() also past a Proxy.
    Lab::Connection &direct() { return m_scratch->connection(); }
    Lab::Connection &storage() { return target().isProxy() ? m_scratch->storage(0) : direct(); }
    int count(const QString &condition = u"1 = 1"_s);
    // Whether nobody holds a lock on the rows of t.
    bool isUnlocked();

    McpClient &client() { return *m_client; }
    Journal &journal() { return *m_journal; }
    ApprovalQueue queue() { return {*m_journal, u"dba"_s}; }
    // Waits until a request is pending, and gives it.
    Approval pendingRequest();

    // `arguments` replace the defaults, which are the database "open" and a generous timeout.
    ToolReply query(const QString &sql, const QJsonObject &arguments = {});
    ToolReply preview(const QString &sql, const QJsonObject &arguments = {});
    ToolReply execute(const QString &sql, const QJsonObject &arguments = {});
    int beginExecute(const QString &sql, const QJsonObject &arguments = {});
    // Executes on "gated".
    ToolReply propose(const QString &sql) { return execute(sql, gated()); }
    static QJsonObject gated() { return {{u"database"_s, u"gated"_s}}; }

private:
    std::unique_ptr<Lab::ScratchDatabase> m_scratch;
    QTcpSocket m_closedPort; // bound, so that nobody else can listen on it
    std::unique_ptr<McpClient> m_client;
    std::unique_ptr<Journal> m_journal;
};

// Keeps a bench for each target, since a database on a Proxy takes seconds to make.
class SqlBenches
{
public:
    using SetUp = std::function<Result<>(SqlBench &)>;

    // For init(): the bench of the current global row, with t refilled. `setUp` runs once for each.
    Result<SqlBench *> forCurrentTarget(const SetUp &setUp = {});
    void clear() { m_benches.clear(); }

private:
    std::map<QString, std::unique_ptr<SqlBench>> m_benches;
};

// The reply's rows as compact JSON; for an error, its whole text.
QString rowsOf(const ToolReply &reply);
// Such as "rows_affected t 10; rows_destroyed u ~5", with "~" for a figure that is not exact and "?" for
// none.
QString impactOf(const ToolReply &reply);

} // namespace Countersign
