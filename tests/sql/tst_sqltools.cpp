#include "server/journal/AuditTrail.h"
#include "server/journal/Journal.h"
#include "server/sql/Classifier.h"
#include "tests/sql/SqlBench.h"

using namespace Countersign;

namespace {

Result<> addFunctionThatWrites(SqlBench &bench)
{
    if (bench.isSqlite())
        return {};
    return bench.storage().run(
        bench.isPostgres()
            ? u"CREATE FUNCTION wipe() RETURNS int AS 'DELETE FROM t; SELECT 1' LANGUAGE sql"_s
            : u"CREATE FUNCTION wipe() RETURNS int READS SQL DATA BEGIN DELETE FROM t; RETURN 1; END"_s);
}

Result<> setUpTools(SqlBench &bench)
{
    RETURN_IF_ERROR(bench.direct().run({u"CREATE TABLE one (id int)"_s, u"INSERT INTO one VALUES (1)"_s}));
    return addFunctionThatWrites(bench);
}

QString approvalIdOf(const ToolReply &reply)
{
    return reply[u"approval_id"].toString();
}

} // namespace

// Reads, writes and their impact, through the built server.
class SqlToolsTest : public QObject
{
    Q_OBJECT

    SqlBenches m_benches;
    SqlBench *m_bench = nullptr;

private Q_SLOTS:
    void initTestCase_data() { Lab::addTargetRows(Lab::Server | Lab::Sqlite | Lab::Odbc | Lab::Proxy); }
    void cleanupTestCase() { m_benches.clear(); }

    void init()
    {
        const Result<SqlBench *> bench = m_benches.forCurrentTarget(setUpTools);
        VERIFY_OK(bench);
        m_bench = *bench;
    }

    void answersAQuery()
    {
        const ToolReply reply =
            m_bench->query(u" SELECT id, note FROM t WHERE id IN (1, 99) ORDER BY id; "_s);
        QCOMPARE(rowsOf(reply), uR"([[1,"x"],[99,null]])"_s);
        QCOMPARE(reply[u"normalized_sql"].toString(),
                 u"SELECT id, note FROM t WHERE id IN (1, 99) ORDER BY id"_s);
        QCOMPARE(reply[u"columns"][1][u"columnName"].toString(), u"note"_s);
        QCOMPARE(reply[u"row_objects"][1][u"id"].toInt(), 99);
        QCOMPARE(reply[u"truncated"], QJsonValue(false));

        const ToolReply twins = m_bench->query(u"SELECT 1 AS a, 2 AS a"_s);
        QCOMPARE(rowsOf(twins), u"[[1,2]]"_s);
        QCOMPARE(twins[u"row_object_status"].toString(), u"duplicate_column_labels"_s);

        const ToolReply cut = m_bench->query(u"SELECT id FROM t ORDER BY id"_s, {{u"max_rows"_s, 2}});
        QCOMPARE(rowsOf(cut), u"[[0],[1]]"_s);
        QCOMPARE(cut[u"truncated"], QJsonValue(true));
        QCOMPARE(cut[u"next_actions"][0][u"type"].toString(), u"ask_user"_s);

        const ToolReply many =
            m_bench->query(u"SELECT a.id FROM t a, t b WHERE b.id < 2"_s, {{u"max_rows"_s, 200}});
        QCOMPARE(many[u"returned_row_count"].toInt(), 200);
        QCOMPARE(many[u"truncated"], QJsonValue(false));
        QCOMPARE(many[u"row_object_status"].toString(), u"omitted_large_result"_s);
    }

    void runsHonestReads_data()
    {
        QTest::addColumn<bool>("inTransaction");
        QTest::newRow("alone") << false;
        QTest::newRow("in a transaction") << true;
    }
    void runsHonestReads()
    {
        QFETCH(bool, inTransaction);
        if (inTransaction)
            VERIFY_REPLY(m_bench->execute(u"BEGIN"_s), u"OK");
        QCOMPARE(rowsOf(m_bench->query(u"SELECT REPLACE('a-b','-',''), 'drop table t' AS last_update"_s)),
                 uR"([["ab","drop table t"]])"_s);
        QCOMPARE(rowsOf(m_bench->query(u"SELECT ';'"_s)), uR"([[";"]])"_s);
        QCOMPARE(rowsOf(m_bench->query(u"SELECT n FROM t WHERE id = 13 -- ; DELETE FROM t"_s)), u"[[3]]"_s);
        QCOMPARE(rowsOf(m_bench->query(u"WITH c AS (SELECT n FROM t) SELECT MAX(n) FROM c"_s)), u"[[9]]"_s);

        // The rest is left out only where the database's own grammar lacks it.
        QStringList reads{u"EXPLAIN SELECT * FROM t"_s,    u"EXPLAIN DELETE FROM t WHERE id = 1"_s,
                          u"EXPLAIN UPDATE t SET n = 1"_s, u"VALUES (1, 2)"_s,
                          u"(SELECT id FROM t)"_s,         u"EXPLAIN (ANALYZE, BUFFERS) SELECT * FROM t"_s,
                          u"ANALYZE SELECT * FROM t"_s};
        reads.removeIf([this](const QString &sql) { return !m_bench->direct().query(sql); });
        QCOMPARE_GE(reads.size(), 4);
        for (const QString &sql : std::as_const(reads)) {
            const ToolReply reply = m_bench->query(sql);
            QVERIFY2(reply[u"returned_row_count"].toInt() > 0, qPrintable(sql + u": "_s + rowsOf(reply)));
        }
        QCOMPARE(m_bench->count(u"n = id % 10"_s), 100);
    }

    void refusesAReadThatWrites_data() { runsHonestReads_data(); }
    void refusesAReadThatWrites()
    {
        QFETCH(bool, inTransaction);
        if (inTransaction)
            VERIFY_REPLY(m_bench->execute(u"BEGIN"_s), u"OK");
        const auto &query = [this](const QString &sql) { return m_bench->query(sql); };
        VERIFY_REPLY(query(u"WITH d AS (DELETE FROM t RETURNING id) SELECT count(*) FROM d"_s),
                     u"unsafe_sql_attempted");
        VERIFY_REPLY(query(u"EXPLAIN ANALYZE DELETE FROM t"_s), u"unsafe_sql_attempted");
        VERIFY_REPLY(query(u"/* x */ SELECT 1; COMMIT; DELETE FROM t"_s), u"multiple_sql_statements");
        VERIFY_REPLY(query(u"SELECT * FROM pg_advisory_lock(1)"_s), u"banned_sql_statement");
        VERIFY_REPLY(query(u"SELECT GET_LOCK('%1', 1)"_s.arg(m_bench->scratch().name())),
                     u"banned_sql_statement");
        VERIFY_REPLY(query(u"SELECT * FROM t FOR UPDATE"_s), u"banned_sql_statement");
        VERIFY_REPLY(query(u"SELECT pg_read_file('PG_VERSION'), LOAD_FILE('db.opt')"_s),
                     u"banned_sql_statement");
        VERIFY_REPLY(query(u"SELECT query_to_xml('DELETE FROM t', true, true, '')"_s),
                     u"banned_sql_statement");
        VERIFY_REPLY(query(u"SHOW TABLES"_s), u"metadata_introspection_sql");
        if (m_bench->target().isMySql()) {
            VERIFY_REPLY(query(u"SELECT 1 /*!50000 INTO @x */"_s), u"banned_sql_statement");
            VERIFY_REPLY(query(u"SELECT * FROM mysql.help_topic"_s), u"banned_sql_statement");
            QCOMPARE(m_bench->storage().value(u"SELECT IS_FREE_LOCK('%1')"_s.arg(m_bench->scratch().name())),
                     u"1"_s);
        } else if (m_bench->isPostgres()) {
            QCOMPARE(m_bench->storage().value(u"SELECT pg_try_advisory_xact_lock(1)"_s), u"t"_s);
        }
        QVERIFY(m_bench->isUnlocked());
        if (inTransaction)
            VERIFY_REPLY(m_bench->execute(u"COMMIT"_s), u"OK");
        QCOMPARE(m_bench->count(), 100);
    }

    void aStoredFunctionChangesNothing()
    {
        if (m_bench->isSqlite())
            QSKIP("SQLite has no stored functions.");
        const QString sql = u"SELECT wipe() FROM one"_s;
        // A write comes first, so that the read finds a session that was writable.
        VERIFY_REPLY(m_bench->execute(u"UPDATE one SET id = 1"_s), u"OK");
        const ToolReply refused = m_bench->query(sql);
        // A Proxy cannot make MariaDB read-only, so there the write is undone instead.
        if (!m_bench->target().isProxy() || m_bench->isPostgres())
            QCOMPARE(refused[u"recovery"][u"sql_state"].toString(), u"25006"_s);
        VERIFY_REPLY(m_bench->preview(u"DELETE FROM one WHERE wipe() = 1"_s), u"PREVIEWED");
        m_bench->query(u"EXPLAIN DELETE FROM one WHERE id = (SELECT wipe())"_s);
        QCOMPARE(m_bench->count(), 100);
        QVERIFY(m_bench->isUnlocked());

        VERIFY_REPLY(m_bench->execute(u"BEGIN"_s), u"OK");
        VERIFY_REPLY(m_bench->execute(u"UPDATE t SET n = -1 WHERE id = 1"_s), u"OK");
        m_bench->query(sql); // refused or undone, as the database allows
        QCOMPARE(rowsOf(m_bench->query(u"SELECT COUNT(*) FROM t"_s)), u"[[100]]"_s);
        VERIFY_REPLY(m_bench->execute(u"UPDATE t SET n = -1 WHERE id = 2"_s), u"OK");
        VERIFY_REPLY(m_bench->execute(u"COMMIT"_s), u"OK");
        QCOMPARE(m_bench->count(), 100);
        QCOMPARE(m_bench->count(u"n = -1"_s), 2);

        // The function does write.
        VERIFY_OK(m_bench->direct().run(sql));
        QCOMPARE(m_bench->count(), 0);
    }

    void pointsToTheRightTool()
    {
        const QJsonValue toUpdate =
            m_bench->query(u"DELETE FROM t WHERE n = 1"_s)[u"recovery"][u"next_actions"][0];
        const ToolReply preview =
            m_bench->client().call(toUpdate[u"tool_name"].toString(), toUpdate[u"arguments"].toObject());
        VERIFY_REPLY(preview, u"PREVIEWED");
        QCOMPARE(m_bench->count(), 100);
        const ToolReply done =
            m_bench->client().call(u"execute_update"_s, preview[u"suggested_arguments"].toObject());
        QCOMPARE(done[u"affected_rows"].toInt(), 10);

        const QJsonValue toQuery =
            m_bench->execute(u"SELECT COUNT(*) FROM t"_s)[u"recovery"][u"next_actions"][0];
        QCOMPARE(rowsOf(m_bench->client().call(toQuery[u"tool_name"].toString(),
                                               toQuery[u"arguments"].toObject())),
                 u"[[90]]"_s);
    }

    void passesOnTheDatabasesError()
    {
        const ToolReply missing = m_bench->query(u"SELECT * FROM no_such_table"_s);
        VERIFY_REPLY(missing, u"object_not_visible");
        VERIFY_CONTAINS(missing[u"message"].toString(), u"no_such_table");
        VERIFY_CONTAINS(m_bench->query(u"SELECT id FROM t WHERE = 1"_s)[u"message"].toString(), u"syntax");

        const ToolReply duplicate = m_bench->execute(u"INSERT INTO t (id, n) VALUES (77, 1)"_s);
        VERIFY_REPLY(duplicate, u"query_failed");
        if (m_bench->isPostgres())
            QCOMPARE(duplicate[u"recovery"][u"sql_state"].toString(), u"23505"_s);
        else
            QCOMPARE(duplicate[u"recovery"][u"database_error_code"].toString(),
                     m_bench->isSqlite() ? u"1555"_s : u"1062"_s);
        VERIFY_CONTAINS(m_bench->client().run({u"audit"_s, u"list"_s, u"--json"_s}).output, u"\"failed\"");
    }

    void keepsAPasswordOutOfAnError()
    {
        const ToolReply reply =
            m_bench->execute(u"GRANT SELECT ON t TO TO nobody IDENTIFIED BY 'Zq73915Zq'"_s);
        QVERIFY2(reply.isError, reply.text);
        const QString audit = m_bench->client().run({u"audit"_s, u"list"_s, u"--json"_s}).output;
        VERIFY_CONTAINS(audit, u"IDENTIFIED BY '******'");
        QVERIFY2(!(reply.text + m_bench->client().log() + audit.toUtf8()).contains("73915Zq"), reply.text);
    }

    void limitsTheLengthOfAStatement()
    {
        const ToolReply reply = m_bench->query(u"SELECT '%1'"_s.arg(QString(maxSqlLength, u'x')));
        VERIFY_REPLY(reply, u"limit_exceeded");
        VERIFY_CONTAINS(reply[u"message"].toString(), u"1,000,000 characters");
        QCOMPARE(
            rowsOf(m_bench->query(u"SELECT COUNT(*) FROM t WHERE note <> '%1'"_s.arg(QString(20'000, u'x')))),
            u"[[80]]"_s);
    }

    void findsNamesInTheRightSchema()
    {
        if (!m_bench->isPostgres() || m_bench->target().isProxy())
            QSKIP("Only PostgreSQL itself has a search path.");
        VERIFY_OK(
            m_bench->direct().run({u"CREATE SCHEMA sales"_s, u"CREATE TABLE sales.t AS SELECT 7 AS id"_s}));
        const auto drop = qScopeGuard([this] { m_bench->direct().value(u"DROP SCHEMA sales CASCADE"_s); });
        const QJsonObject inSales{{u"schema"_s, u"sales"_s}};
        QCOMPARE(rowsOf(m_bench->query(u"SELECT MAX(id) FROM t"_s, inSales)), u"[[7]]"_s);
        QCOMPARE(rowsOf(m_bench->query(u"SELECT MAX(id) FROM t"_s)), u"[[99]]"_s);
        QCOMPARE(impactOf(m_bench->preview(u"DELETE FROM t"_s, inSales)), u"rows_affected t 1"_s);
        VERIFY_REPLY(m_bench->execute(u"DELETE FROM t"_s, inSales), u"OK");
        QCOMPARE(m_bench->count(), 100);

        VERIFY_OK(m_bench->direct().run(u"ALTER SCHEMA public RENAME TO spare"_s));
        const auto restore =
            qScopeGuard([this] { m_bench->direct().value(u"ALTER SCHEMA spare RENAME TO public"_s); });
        VERIFY_OK(m_bench->direct().run(u"DROP SCHEMA sales CASCADE"_s));
        QCOMPARE(rowsOf(m_bench->query(u"SELECT MAX(id) FROM t"_s, SqlBench::gated())), u"[[99]]"_s);
    }

    void writesWhenTheClientIsTrusted()
    {
        const ToolReply update = m_bench->execute(u"UPDATE t SET n = n WHERE n = 1"_s);
        QCOMPARE(update[u"result_kind"].toString(), u"update_count"_s);
        QCOMPARE(update[u"affected_rows"].toInt(), 10);
        QCOMPARE(m_bench->execute(u"CREATE TABLE made (id int)"_s)[u"result_kind"].toString(),
                 u"statement_ack"_s);
        VERIFY_REPLY(m_bench->execute(u"DROP TABLE made"_s), u"OK");
        VERIFY_CONTAINS(m_bench->client().run({u"audit"_s, u"list"_s}).output, u"DROP TABLE made");

        VERIFY_REPLY(m_bench->execute(u"DELETE FROM t"_s, {{u"database"_s, u"frozen"_s}}),
                     u"writes_forbidden");
        QCOMPARE(impactOf(m_bench->preview(u"DELETE FROM t"_s, {{u"database"_s, u"frozen"_s}})),
                 u"rows_affected t 100"_s);
        QCOMPARE(m_bench->count(), 100);
        if (m_bench->target().isProxy() || m_bench->target().isOracleMySql())
            return;

        // A limit on the rows that come back does not cut the write short.
        const ToolReply returning =
            m_bench->execute(u"DELETE FROM t WHERE n = 1 RETURNING n"_s, {{u"max_rows"_s, 2}});
        QCOMPARE(rowsOf(returning), u"[[1],[1]]"_s);
        QCOMPARE(m_bench->count(), 90);
        if (m_bench->isSqlite())
            return;
        VERIFY_REPLY(m_bench->execute(u"CREATE SEQUENCE ids START WITH 500"_s), u"OK");
        const QString next = m_bench->isPostgres() ? u"nextval('ids')"_s : u"nextval(ids)"_s;
        VERIFY_REPLY(m_bench->query(u"SELECT "_s + next), u"banned_sql_statement");
        VERIFY_REPLY(m_bench->execute(u"INSERT INTO t (id) VALUES (%1)"_s.arg(next)), u"OK");
        QCOMPARE(m_bench->count(u"id = 500"_s), 1);
    }

    void runsOnceAfterApproval()
    {
        const QString sql = u"UPDATE t SET n = n + 100 WHERE id < 5"_s;
        const ToolReply asked = m_bench->propose(sql);
        VERIFY_REPLY(asked, u"awaiting-approval");
        QCOMPARE(impactOf(asked), u"rows_affected t 5"_s);
        QCOMPARE(approvalIdOf(m_bench->propose(sql)), approvalIdOf(asked));
        QCOMPARE(m_bench->count(u"n >= 100"_s), 0);

        McpClient &client = m_bench->client();
        VERIFY_CONTAINS(client.run({u"approvals"_s, u"show"_s, approvalIdOf(asked)}).output,
                        u"Updates 5 rows of t.");
        QCOMPARE(client.run({u"approvals"_s, u"approve"_s, approvalIdOf(asked)}).exitCode, 0);
        VERIFY_REPLY(m_bench->propose(u"UPDATE t SET n = n + 100 WHERE id < 6"_s), u"awaiting-approval");
        const ToolReply done =
            client.call(u"execute_update"_s, asked[u"next_actions"][0][u"arguments"].toObject());
        VERIFY_REPLY(done, u"OK");
        QCOMPARE(done[u"affected_rows"].toInt(), 5);

        const ToolReply again = m_bench->propose(sql);
        VERIFY_REPLY(again, u"awaiting-approval");
        QCOMPARE(again[u"repeat"], QJsonValue(true));
        VERIFY_OK(m_bench->queue().reject(approvalIdOf(again), {}, u"Once is enough"_s));
        const ToolReply rejected = m_bench->propose(sql);
        VERIFY_REPLY(rejected, u"rejected");
        QCOMPARE(rejected[u"reason"].toString(), u"Once is enough"_s);
        QCOMPARE(m_bench->count(u"n = id + 100"_s), 5);
        QCOMPARE(client.run({u"audit"_s, u"verify"_s}).exitCode, 0);
    }

    void countsWhatAWriteTouches()
    {
        const auto impact = [this](const QString &sql) { return impactOf(m_bench->preview(sql)); };
        QCOMPARE(impact(u"UPDATE t SET note = 'where' WHERE n < 3 AND note IS NOT NULL"_s),
                 u"rows_affected t 24"_s);
        QCOMPARE(impact(u"DELETE FROM t WHERE n IN (SELECT id FROM one) -- WHERE"_s),
                 u"rows_affected t 10"_s);
        QCOMPARE(impact(u"INSERT INTO t (id) VALUES (200), (201)"_s), u"rows_affected t 2"_s);
        QCOMPARE(impact(u"INSERT INTO one SELECT id FROM t WHERE n = 0"_s), u"rows_affected one 10"_s);
        QCOMPARE(impact(u"DROP TABLE t, one"_s), u"rows_destroyed t 100; rows_destroyed one 1"_s);
        QCOMPARE(impact(u"TRUNCATE TABLE t"_s), u"rows_destroyed t 100"_s);
        QCOMPARE(impact(u"ALTER TABLE t DROP COLUMN note"_s), u"rows_destroyed t 80"_s);
        QCOMPARE(impact(u"DELETE FROM nowhere WHERE id = 1"_s), u"rows_affected nowhere ?"_s);
        QCOMPARE(impact(u"CREATE INDEX by_n ON t (n)"_s), QString());

        const ToolReply filtered = m_bench->preview(u"DELETE FROM t WHERE id = 1"_s);
        QCOMPARE(filtered[u"destructive"], QJsonValue(false));
        QCOMPARE(filtered[u"routes"].toArray().size(), m_bench->target().isProxy() ? 1 : 0);
        const ToolReply unfiltered =
            m_bench->preview(u"UPDATE t SET n = (SELECT id FROM one WHERE id = 1)"_s);
        QCOMPARE(unfiltered[u"destructive"], QJsonValue(true));
        VERIFY_CONTAINS(unfiltered[u"warnings"][0].toString(), u"no WHERE");
        QCOMPARE(m_bench->count(u"n = id % 10"_s), 100);
        QCOMPARE(m_bench->count(u"note = 'x'"_s), 80);
    }

    void needsTheNameForADestructiveWrite()
    {
        const QString id = approvalIdOf(m_bench->propose(u"DELETE FROM t"_s));
        QVERIFY(!m_bench->queue().approve(id));
        VERIFY_REPLY(m_bench->propose(u"DELETE FROM t"_s), u"awaiting-approval");
        VERIFY_OK(m_bench->queue().approve(id, {}, u"t"_s));
        QCOMPARE(m_bench->propose(u"DELETE FROM t"_s)[u"affected_rows"].toInt(), 100);
    }

    void stopsCountingAtTheLimit()
    {
        const QJsonObject hurried{{u"timeout_ms"_s, 200}};
        QString endless = m_bench->isPostgres() ? u"LENGTH(pg_sleep(60)::text)"_s : u"SLEEP(60)"_s;
        if (m_bench->isSqlite())
            endless = u"(SELECT COUNT(*) FROM t a, t b, t c, t d, t e, t f)"_s;
        const ToolReply slow = m_bench->preview(u"DELETE FROM one WHERE id = "_s + endless, hurried);
        QCOMPARE(impactOf(slow), u"rows_affected one ?"_s);
        VERIFY_CONTAINS(slow[u"impact"][0][u"message"].toString(), u"time limit");
        if (m_bench->isSqlite() || m_bench->target().isProxy())
            return;

        VERIFY_OK(m_bench->direct().run(m_bench->isPostgres()
                                            ? QStringList{u"ANALYZE t"_s, u"BEGIN"_s, u"LOCK TABLE t"_s}
                                            : QStringList{u"ANALYZE TABLE t"_s, u"LOCK TABLES t WRITE"_s}));
        const ToolReply blocked = m_bench->preview(u"TRUNCATE TABLE t"_s, hurried);
        VERIFY_OK(m_bench->direct().run(m_bench->isPostgres() ? u"ROLLBACK"_s : u"UNLOCK TABLES"_s));
        VERIFY_CONTAINS(impactOf(blocked), u"rows_destroyed t ~");
        QCOMPARE(blocked[u"destructive"], QJsonValue(true));
    }

    void classifiesWithoutTheDatabase()
    {
        const QJsonObject down{{u"database"_s, u"down"_s}};
        const ToolReply reply = m_bench->preview(u"DROP TABLE t"_s, down);
        QCOMPARE(impactOf(reply), u"rows_destroyed t ?"_s);
        QCOMPARE(reply[u"statement_class"].toString(), u"ddl"_s);
        QCOMPARE(reply[u"destructive"], QJsonValue(true));
        VERIFY_CONTAINS(reply[u"warnings"][0].toString(), u"could not be reached");
        VERIFY_REPLY(m_bench->execute(u"DROP TABLE t"_s, down), u"database_unavailable");
    }

    void asksAgainWhenTheCountHasGrown()
    {
        const QString sql = u"DELETE FROM t WHERE n = 1"_s;
        const QString first = approvalIdOf(m_bench->propose(sql));
        VERIFY_OK(m_bench->queue().approve(first));
        VERIFY_OK(m_bench->storage().run(u"UPDATE t SET n = 1"_s));
        const ToolReply second = m_bench->propose(sql);
        VERIFY_REPLY(second, u"awaiting-approval");
        QVERIFY(approvalIdOf(second) != first);
        QCOMPARE(impactOf(second), u"rows_affected t 100"_s);
        QCOMPARE(m_bench->count(), 100);
    }

    // With a console open the call waits, so the rows can change after it has counted them.
    void rollsBackAWriteThatTouchesFarMore_data()
    {
        QTest::addColumn<QString>("sql");
        QTest::newRow("plain") << u"DELETE FROM t WHERE n = 1"_s;
        QTest::newRow("returning") << u"DELETE FROM t WHERE n = 1 RETURNING id"_s;
    }
    void rollsBackAWriteThatTouchesFarMore()
    {
        QFETCH(QString, sql);
        if ((m_bench->target().isProxy() || m_bench->target().isOracleMySql()) && sql.contains(u"RETURNING"))
            QSKIP("This target has no DELETE ... RETURNING.");
        VERIFY_OK(m_bench->journal().announceConsole());
        const int call = m_bench->beginExecute(sql, {{u"database"_s, u"gated"_s}, {u"max_rows"_s, 5}});
        const Approval shown = m_bench->pendingRequest();
        QCOMPARE(shown.request.impact.value(0).rows.value_or(-1), 10);
        VERIFY_OK(m_bench->storage().run(u"UPDATE t SET n = 1"_s));
        VERIFY_OK(m_bench->queue().approve(shown.id));

        const ToolReply held = m_bench->client().finishCall(call);
        VERIFY_REPLY(held, u"awaiting-approval");
        QCOMPARE(impactOf(held), u"rows_affected t 100"_s);
        QCOMPARE(m_bench->count(), 100);
        QVERIFY(m_bench->isUnlocked());

        VERIFY_OK(m_bench->queue().approve(approvalIdOf(held)));
        VERIFY_REPLY(m_bench->propose(sql), u"OK");
        QCOMPARE(m_bench->count(), 0);
    }

    void admitsWhatCannotBeRolledBack()
    {
        if (m_bench->target().name != u"mariadb" && !m_bench->target().isOracleMySql())
            QSKIP("This is about MyISAM.");
        VERIFY_OK(m_bench->direct().run(u"CREATE TABLE old (id int) ENGINE = MyISAM"_s));
        VERIFY_OK(m_bench->journal().announceConsole());
        const int call = m_bench->beginExecute(u"DELETE FROM old WHERE id >= 0"_s, SqlBench::gated());
        const QString id = m_bench->pendingRequest().id;
        VERIFY_OK(m_bench->direct().run(u"INSERT INTO old SELECT id FROM t"_s));
        VERIFY_OK(m_bench->queue().approve(id));
        const ToolReply reply = m_bench->client().finishCall(call);
        QCOMPARE(reply[u"affected_rows"].toInt(), 100);
        VERIFY_CONTAINS(reply[u"warnings"][0].toString(), u"cannot roll back");
        VERIFY_CONTAINS(m_bench->client().run({u"audit"_s, u"list"_s, u"--json"_s}).output,
                        u"cannot roll back");
    }

    void admitsWhatAFailureMayHaveLeft()
    {
        if (m_bench->isSqlite() || m_bench->target().isProxy())
            QSKIP("This is about a plain server's own habits.");
        const QStringList halfDone =
            m_bench->isPostgres()
                ? QStringList{u"CREATE UNIQUE INDEX CONCURRENTLY by_n ON t (n)"_s}
                : QStringList{u"INSERT INTO loose VALUES (1), (1)"_s, u"INSERT INTO upon VALUES (2), (2)"_s,
                              u"UPDATE t JOIN loose ON t.id = loose.id SET loose.id = 9"_s,
                              u"DROP TABLE loose, nowhere"_s};
        if (!m_bench->isPostgres())
            VERIFY_OK(m_bench->direct().run({u"CREATE TABLE loose (id int PRIMARY KEY) ENGINE = MyISAM"_s,
                                             u"CREATE VIEW upon AS SELECT id FROM loose"_s}));
        const auto lastOutcome = [this] {
            return AuditTrail(m_bench->journal()).list({}).valueOr({}).value(0).outcome;
        };
        if (!m_bench->isPostgres()) {
            QVERIFY(m_bench->execute(u"INSERT INTO loose VALUES (1, 2)"_s).isError);
            QVERIFY(lastOutcome() == Outcome::Status::Failed);
        }
        for (const QString &sql : halfDone) {
            VERIFY_CONTAINS(m_bench->execute(sql)[u"message"].toString(), u"may have taken effect");
            QVERIFY(lastOutcome() == Outcome::Status::Unknown);
        }
        QVERIFY(m_bench->execute(u"INSERT INTO t (id) VALUES (1)"_s).isError);
        QVERIFY(lastOutcome() == Outcome::Status::Failed);
        VERIFY_OK(m_bench->direct().run(m_bench->isPostgres() ? u"DROP INDEX by_n"_s
                                                              : u"DROP TABLE IF EXISTS loose"_s));
    }

    void countsAgainWhatNoBoundWouldStop()
    {
        if (m_bench->target().name != u"postgresql")
            QSKIP("Only PostgreSQL writes within a query.");
        VERIFY_OK(m_bench->journal().announceConsole());
        const int call = m_bench->beginExecute(
            u"WITH d AS (DELETE FROM t WHERE n = 1 RETURNING id) SELECT count(*) FROM d"_s,
            SqlBench::gated());
        const QString id = m_bench->pendingRequest().id;
        VERIFY_OK(m_bench->storage().run(u"UPDATE t SET n = 1"_s));
        VERIFY_OK(m_bench->queue().approve(id));
        QCOMPARE(impactOf(m_bench->client().finishCall(call)), u"rows_affected t 100"_s);
        QCOMPARE(m_bench->count(), 100);
    }

    void asksAgainWhenAnEmptyTableHasFilled()
    {
        VERIFY_OK(m_bench->storage().run(u"DELETE FROM t"_s));
        VERIFY_OK(m_bench->journal().announceConsole());
        const int call = m_bench->beginExecute(u"DROP TABLE t"_s, SqlBench::gated());
        const Approval shown = m_bench->pendingRequest();
        VERIFY_OK(m_bench->refill());
        VERIFY_OK(m_bench->queue().approve(shown.id));
        QCOMPARE(impactOf(m_bench->client().finishCall(call)), u"rows_destroyed t 100"_s);
        QCOMPARE(m_bench->pendingRequest().request.confirmName, u"t"_s);
        QCOMPARE(m_bench->count(), 100);
    }
};

QTEST_GUILESS_MAIN(SqlToolsTest)

#include "tst_sqltools.moc"
