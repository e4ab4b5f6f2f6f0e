#include "app/Gateway.h"
#include "server/core/sql/SqlService.h"
#include "server/journal/Journal.h"
#include "tests/sql/SqlBench.h"

using namespace Countersign;

class TransactionsTest : public QObject
{
    Q_OBJECT

    SqlBenches m_benches;
    SqlBench *m_bench = nullptr;

    ToolReply send(QStringView sql) { return m_bench->execute(sql.toString()); }
    ToolReply mark(int id) { return m_bench->execute(u"UPDATE t SET n = -1 WHERE id = %1"_s.arg(id)); }
    QStringList marked() { return m_bench->storage().column(u"SELECT id FROM t WHERE n = -1 ORDER BY id"_s); }
    QString audit() { return m_bench->client().run({u"audit"_s, u"list"_s, u"--json"_s}).output; }

private Q_SLOTS:
    void initTestCase_data() { Lab::addTargetRows(Lab::Server | Lab::Sqlite | Lab::Odbc | Lab::Proxy); }
    void cleanupTestCase() { m_benches.clear(); }

    void init()
    {
        const Result<SqlBench *> bench = m_benches.forCurrentTarget();
        VERIFY_OK(bench);
        m_bench = *bench;
    }

    void commitsAndRollsBack()
    {
        const ToolReply begun = send(u"START TRANSACTION");
        VERIFY_CONTAINS(begun[u"message"].toString(), u"300 seconds");
        QCOMPARE(mark(1)[u"transaction_id"], begun[u"transaction_id"]);
        QCOMPARE(rowsOf(m_bench->query(u"SELECT id FROM t WHERE n = -1"_s)), u"[[1]]"_s);
        QCOMPARE(impactOf(m_bench->preview(u"DELETE FROM t WHERE n = -1"_s)),
                 m_bench->target().isProxy() ? u"rows_affected t ~0"_s : u"rows_affected t 1"_s);
        QCOMPARE(marked(), QStringList());
        VERIFY_REPLY(send(u"ROLLBACK"), u"OK");

        VERIFY_REPLY(send(u"BEGIN"), u"OK");
        VERIFY_REPLY(mark(2), u"OK");
        // Neither a read that fails nor one that is cut short costs the transaction.
        VERIFY_REPLY(m_bench->query(u"SELECT no_such_column FROM t"_s), u"object_not_visible");
        QCOMPARE(m_bench->query(u"SELECT a.id FROM t a, t b"_s)[u"truncated"], QJsonValue(true));
        VERIFY_REPLY(send(u"COMMIT"), u"OK");
        QCOMPARE(marked(), QStringList{u"2"_s});
        QVERIFY(m_bench->isUnlocked());
        VERIFY_CONTAINS(audit(), u"ROLLBACK");
        VERIFY_CONTAINS(audit(), u"COMMIT");
    }

    void keepsSavepoints()
    {
        VERIFY_REPLY(send(u"BEGIN"), u"OK");
        VERIFY_REPLY(mark(1), u"OK");
        VERIFY_REPLY(send(u"SAVEPOINT a"), u"OK");
        VERIFY_REPLY(mark(2), u"OK");
        VERIFY_REPLY(send(u"SAVEPOINT b"), u"OK");
        VERIFY_REPLY(mark(3), u"OK");
        QVERIFY(send(u"INSERT INTO t (id) VALUES (1)").isError);
        VERIFY_REPLY(send(u"ROLLBACK TO SAVEPOINT A"), u"OK");
        VERIFY_REPLY(send(u"ROLLBACK TO SAVEPOINT b"), u"transaction_state");
        VERIFY_REPLY(mark(4), u"OK");
        VERIFY_REPLY(send(u"RELEASE SAVEPOINT a"), u"OK");
        VERIFY_REPLY(send(u"RELEASE SAVEPOINT a"), u"transaction_state");
        VERIFY_REPLY(send(u"COMMIT"), u"OK");
        QCOMPARE(marked(), QStringList({u"1"_s, u"4"_s}));
    }

    void refusesWhatDoesNotFit()
    {
        for (const QStringView sql : {u"COMMIT", u"ROLLBACK", u"SAVEPOINT a"})
            VERIFY_REPLY(send(sql), u"transaction_state");
        VERIFY_REPLY(send(u"BEGIN"), u"OK");
        VERIFY_REPLY(mark(1), u"OK");
        VERIFY_REPLY(send(u"BEGIN"), u"transaction_state");
        VERIFY_REPLY(m_bench->query(u"SELECT 1"_s, SqlBench::gated()), u"transaction_state");
        VERIFY_REPLY(m_bench->query(u"SELECT 1"_s, {{u"transaction_id"_s, u"tx-other"_s}}),
                     u"transaction_state");
        const bool ddlWouldCommit = m_bench->target().isMySql() || m_bench->target().isProxy();
        VERIFY_REPLY(send(u"CREATE TABLE made (id int)"), ddlWouldCommit ? u"transaction_state"_s : u"OK"_s);
        VERIFY_REPLY(m_bench->propose(u"ROLLBACK"_s), u"OK");
        QCOMPARE(marked(), QStringList());
        QVERIFY(!m_bench->storage().run(u"SELECT * FROM made"_s));
    }

    // What COMMIT answers must be what the database did: PostgreSQL gives up at the first failed write.
    void tellsWhetherACommitHeld()
    {
        VERIFY_REPLY(send(u"BEGIN"), u"OK");
        VERIFY_REPLY(mark(1), u"OK");
        QVERIFY(send(u"INSERT INTO t (id) VALUES (1)").isError);
        const ToolReply commit = send(u"COMMIT");
        QVERIFY2(commit.isError == marked().isEmpty(), commit.text);
        QVERIFY2(!commit.isError || m_bench->isPostgres(), commit.text);
    }

    void approvesEachWriteWithinItsTransaction()
    {
        const QString sql = u"UPDATE t SET n = -1 WHERE id = 1"_s;
        VERIFY_REPLY(m_bench->propose(u"BEGIN"_s), u"OK");
        VERIFY_REPLY(m_bench->propose(sql), u"awaiting-approval");
        const QString first = m_bench->pendingRequest().id;
        VERIFY_OK(m_bench->queue().approve(first));
        VERIFY_REPLY(m_bench->propose(u"ROLLBACK"_s), u"OK");
        QCOMPARE(m_bench->queue().find(first).valueOr({}).state(), ApprovalState::Void);

        VERIFY_REPLY(m_bench->propose(u"BEGIN"_s), u"OK");
        VERIFY_REPLY(m_bench->propose(sql), u"awaiting-approval");
        VERIFY_OK(m_bench->queue().approve(m_bench->pendingRequest().id));
        VERIFY_REPLY(m_bench->propose(sql), u"OK");
        QCOMPARE(marked(), QStringList());
        VERIFY_REPLY(m_bench->propose(u"COMMIT"_s), u"OK");
        QCOMPARE(marked(), QStringList{u"1"_s});
    }

    void undoesOnlyTheWriteThatOutgrewItsApproval()
    {
        if (m_bench->isSqlite())
            QSKIP("Nobody else can write to SQLite while a transaction has.");
        const QString insert = u"INSERT INTO t (id, n) VALUES (500, -1)"_s;
        VERIFY_REPLY(m_bench->propose(u"BEGIN"_s), u"OK");
        VERIFY_REPLY(m_bench->propose(insert), u"awaiting-approval");
        VERIFY_OK(m_bench->queue().approve(m_bench->pendingRequest().id));
        VERIFY_REPLY(m_bench->propose(insert), u"OK");

        VERIFY_OK(m_bench->journal().announceConsole());
        const int call = m_bench->beginExecute(u"DELETE FROM t WHERE n = 1"_s, SqlBench::gated());
        const QString id = m_bench->pendingRequest().id;
        for (int row = 0; row < 50; ++row) // by key, which stays clear of the inserted row's lock
            VERIFY_OK(m_bench->storage().run(u"UPDATE t SET n = 1 WHERE id = %1"_s.arg(row)));
        VERIFY_OK(m_bench->queue().approve(id));
        QCOMPARE(impactOf(m_bench->client().finishCall(call)), u"rows_affected t 55"_s);
        VERIFY_REPLY(m_bench->propose(u"COMMIT"_s), u"OK");
        QCOMPARE(m_bench->count(), 101);
    }

    void keepsCallersApart()
    {
        const GatewayOptions options{.configurationPath = m_bench->client().configurationPath(),
                                     .stateDirectory = m_bench->client().stateDirectory()};
        Configuration configuration = loadGatewayConfiguration(options).valueOr({});
        QVERIFY(!configuration.databases.isEmpty());
        configuration.databases.first().maxConnections = 2;
        const auto gateway = Gateway::create(configuration, options);
        VERIFY_OK(gateway);
        SqlService &service = (*gateway)->sql();
        const auto prepared = [&service](const QString &session, const QString &sql, const QString &id = {}) {
            return *service.prepare({.requester = {u"agent"_s, session},
                                     .database = u"open"_s,
                                     .sql = sql,
                                     .transactionId = id,
                                     .sharesSession = true});
        };

        // Clients without a session share one, so only those that name the transaction are in it.
        const Result<SqlExecution> begun = service.execute(prepared(u"a"_s, u"BEGIN"_s));
        VERIFY_OK(begun);
        const QString id = begun->result.transactionId;
        const QString update = u"UPDATE t SET n = -1 WHERE id = 1"_s;
        const QString select = u"SELECT id FROM t WHERE n = -1"_s;
        QVERIFY(!service.execute(prepared(u"a"_s, update)));
        QVERIFY(!service.execute(prepared(u"b"_s, update, id)));
        VERIFY_OK(service.execute(prepared(u"a"_s, update, id)));
        QCOMPARE(service.query(prepared(u"a"_s, select, id))->summary().rowCount, 1);
        QCOMPARE(service.query(prepared(u"a"_s, select))->summary().rowCount, 0);
        QVERIFY(!service.execute(prepared(u"a"_s, u"COMMIT"_s)));

        // The last connection is kept for other calls.
        const Result<SqlExecution> second = service.execute(prepared(u"b"_s, u"BEGIN"_s));
        QVERIFY(!second && second.error().code == ErrorCode::LimitExceeded);
        VERIFY_OK(service.execute(prepared(u"a"_s, u"COMMIT"_s, id)));
        VERIFY_OK(service.execute(prepared(u"b"_s, u"BEGIN"_s)));
        QCOMPARE(marked(), QStringList{u"1"_s});
    }

    void rollsBackWhenTheClientLeaves()
    {
        VERIFY_REPLY(send(u"BEGIN"), u"OK");
        VERIFY_REPLY(mark(1), u"OK");
        QCOMPARE(m_bench->client().stop(), 0);
        QTRY_VERIFY_WITH_TIMEOUT(m_bench->isUnlocked(), 100'000);
        QCOMPARE(marked(), QStringList());
        VERIFY_CONTAINS(audit(), u"ROLLBACK");
    }

    void rollsBackWhenIdle()
    {
        VERIFY_OK(m_bench->restart(u"idleTransactionSeconds: 1"_s));
        // On a busy machine the second may be over before the write arrives.
        const auto hasWritten = [this] {
            send(u"ROLLBACK");
            return !send(u"BEGIN").isError && !mark(1).isError;
        };
        QVERIFY(QTest::qWaitFor(hasWritten, 100'000));
        QTRY_VERIFY_WITH_TIMEOUT(m_bench->isUnlocked(), 100'000);

        const ToolReply refused = mark(2);
        VERIFY_REPLY(refused, u"transaction_state");
        VERIFY_CONTAINS(refused[u"message"].toString(), u"after 1 second");
        VERIFY_REPLY(send(u"COMMIT"), u"transaction_state");
        VERIFY_CONTAINS(m_bench->query(u"SELECT 1"_s)[u"warnings"][0].toString(), u"no longer open");
        VERIFY_REPLY(send(u"ROLLBACK"), u"OK");
        VERIFY_REPLY(mark(3), u"OK");
        QCOMPARE(marked(), QStringList{u"3"_s});
    }

    // Behind a Proxy it is the storage connection that is lost, and ours stays up.
    void reportsALostTransaction()
    {
        if (m_bench->isSqlite())
            QSKIP("SQLite has no connection to lose.");
        VERIFY_REPLY(send(u"BEGIN"), u"OK");
        VERIFY_REPLY(mark(1), u"OK");
        const QString own = m_bench->isPostgres() ? u"pg_backend_pid()"_s : u"CONNECTION_ID()"_s;
        const int session =
            m_bench->query(u"SELECT %1 FROM t WHERE id = 1"_s.arg(own))[u"rows"][0][0].toInt();
        QVERIFY(session > 0);
        VERIFY_OK(m_bench->storage().run(
            (m_bench->isPostgres() ? u"SELECT pg_terminate_backend(%1)"_s : u"KILL %1"_s).arg(session)));
        QTRY_VERIFY_WITH_TIMEOUT(m_bench->isUnlocked(), 100'000);

        QVERIFY(mark(2).isError);
        VERIFY_REPLY(mark(3), u"transaction_state");
        VERIFY_REPLY(send(u"COMMIT"), u"transaction_state");
        VERIFY_REPLY(send(u"BEGIN"), u"transaction_state");
        QCOMPARE(marked(), QStringList());
        VERIFY_REPLY(send(u"ROLLBACK"), u"OK");
        VERIFY_REPLY(mark(4), u"OK");
        QCOMPARE(marked(), QStringList{u"4"_s});
    }
};

QTEST_GUILESS_MAIN(TransactionsTest)

#include "tst_transactions.moc"
