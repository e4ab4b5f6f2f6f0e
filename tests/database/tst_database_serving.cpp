#include "tests/database/DatabaseFixture.h"
#include "tests/support/McpClient.h"

#include <QTcpSocket>

using namespace Countersign;

// What the drivers promise, as an MCP client of the real program sees it.
class TestDatabaseServing : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Lab::addTargetRows(Lab::Server | Lab::Sqlite | Lab::Odbc); }
    void init();
    void cleanup() { m_client.reset(); }
    void cleanupTestCase() { m_fixtures.clear(); }

    void gigabytesOfRowsStaySmall();
    void oneHugeRowStaysSmall();
    void aSlowQueryIsStoppedAndDelaysNothing();
    void aDatabaseThatIsDownStopsNoOther();
    void textSurvivesAServerWithNoLocale();

private:
    static QJsonObject query(const QString &sql, QJsonObject arguments = {});
    QString megabytes(int count) const;
    void verifyStillSmall();

    QMap<QString, std::shared_ptr<DatabaseFixture>> m_fixtures;
    DatabaseFixture *m_fixture = nullptr;
    QTcpSocket m_closedPort; // bound but not listening, so that nobody else can take it
    std::unique_ptr<McpClient> m_client;
};

static constexpr int servingPatience = 60'000;

static QStringList servedTables(const Lab::Target &target)
{
    const QString slow = target.isMySql() ? u"SLEEP(987) AS n"_s
                         : target.wire == Lab::Wire::PostgreSql
                             ? u"length(pg_sleep(987)::text) AS n"_s
                             : u"COUNT(*) FROM numbers a, numbers b, numbers c, numbers d, numbers e"_s;
    return {u"CREATE TABLE numbers (n INT)"_s,
            u"INSERT INTO numbers WITH RECURSIVE s (n) AS "
            "(SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < 500) SELECT n FROM s"_s,
            u"CREATE VIEW slow_view AS SELECT "_s + slow};
}

void TestDatabaseServing::init()
{
    QFETCH_GLOBAL(const QString, target);
    if (!m_fixtures.contains(target)) {
        const auto created = DatabaseFixture::create(Lab::target(target), servedTables(Lab::target(target)));
        VERIFY_OK(created);
        m_fixtures.insert(target, *created);
    }
    m_fixture = m_fixtures.value(target).get();
    QVERIFY(m_closedPort.localPort() != 0 || m_closedPort.bind(QHostAddress::LocalHost));
    const QString down =
        u"  down:\n    jdbcUrl: jdbc:mysql://127.0.0.1:%1/down\n    password: a@b-secret\n"_s.arg(
            m_closedPort.localPort());
    m_client = std::make_unique<McpClient>(u"runtimeDatabases:\n"_s + down
                                           + m_fixture->scratch().configurationEntry(u"client"_s, u"db"_s));
    m_client->setEnvironment(u"LC_ALL"_s, u"C"_s);
    QVERIFY2(m_client->start(), m_client->log());
}

QJsonObject TestDatabaseServing::query(const QString &sql, QJsonObject arguments)
{
    arguments.insert(u"sql"_s, sql);
    if (!arguments.contains(u"database"))
        arguments.insert(u"database"_s, u"db"_s);
    return arguments;
}

// A text of that size. It depends on the row, so that no server works it out once and for all.
QString TestDatabaseServing::megabytes(int count) const
{
    return m_fixture->isSqlite() ? u"hex(zeroblob(%1 + a.n))"_s.arg(count * 500'000)
                                 : u"repeat('0123456789', %1 + a.n)"_s.arg(count * 100'000);
}

void TestDatabaseServing::verifyStillSmall()
{
    const ToolReply next = m_client->call(u"execute_query"_s, query(u"SELECT COUNT(*) FROM numbers"_s));
    QVERIFY2(next.text.contains("[[500]]"), next.text);
#ifndef __SANITIZE_ADDRESS__ // which holds on to freed memory
    const qint64 kilobytes = m_client->peakKilobytes();
    QVERIFY2(kilobytes > 0 && kilobytes < 150'000, qPrintable(QString::number(kilobytes)));
#endif
}

void TestDatabaseServing::gigabytesOfRowsStaySmall()
{
    const QString sql = u"SELECT %1 AS wide FROM numbers a, numbers b"_s.arg(megabytes(1));
    const ToolReply reply = m_client->call(u"execute_query"_s, query(sql, {{u"max_rows"_s, 5000}}));
    if (m_fixture->isOdbc()) {
        // These drivers give no row before they have hundreds.
        QVERIFY2(reply.isError && reply.text.contains("passed its limit"), reply.text.left(500));
    } else {
        QVERIFY2(reply[u"truncated"].toBool(), reply.text.left(500));
        QVERIFY(reply[u"rows"].toArray().size() > 1);
    }
    verifyStillSmall();
}

void TestDatabaseServing::oneHugeRowStaysSmall()
{
    // MariaDB makes no single value of over 16 MB.
    const QStringList cells =
        m_fixture->target().isMySql() ? QStringList(14, megabytes(15)) : QStringList{megabytes(200)};
    const QString sql = u"SELECT %1 FROM numbers a WHERE n = 1"_s.arg(cells.join(u", "));
    const ToolReply reply = m_client->call(u"execute_query"_s, query(sql));
    QVERIFY2(reply.isError && reply.text.contains("Select fewer"), reply.text.left(500));
    verifyStillSmall();
}

void TestDatabaseServing::aSlowQueryIsStoppedAndDelaysNothing()
{
    const auto runs = [this](int count) {
        return m_fixture->isSqlite()
               || QTest::qWaitFor([&] { return m_fixture->running(u"slow_view"_s) == count; },
                                  servingPatience);
    };
    const QString sql = u"SELECT * FROM slow_view"_s;
    const ToolReply late = m_client->call(u"execute_query"_s, query(sql, {{u"timeout_ms"_s, 250}}));
    QVERIFY2(late.isError && late.text.contains("250 ms"), late.text);
    QVERIFY(runs(0));

    const int slow = m_client->beginCall(u"execute_query"_s, query(sql));
    QVERIFY(runs(1));
    QVERIFY(m_client->request(u"ping"_s).contains(u"result"));
    QVERIFY(!m_client->call(u"execute_query"_s, query(u"SELECT 1"_s)).isError);
    QVERIFY(!m_client->hasReply(slow));
    m_client->cancel(slow);
    QVERIFY(runs(0));
    QCOMPARE(m_client->stop(), 0);
}

void TestDatabaseServing::aDatabaseThatIsDownStopsNoOther()
{
    const ToolReply down =
        m_client->call(u"execute_query"_s, query(u"SELECT 1"_s, {{u"database"_s, u"down"_s}}));
    QCOMPARE(down.category(), u"database_unavailable"_s);
    QVERIFY(!m_client->call(u"execute_query"_s, query(u"SELECT 1"_s)).isError);
    QVERIFY(!m_client->log().contains("a@b") && !m_client->transcript().contains("a@b"));
}

void TestDatabaseServing::textSurvivesAServerWithNoLocale()
{
    const ToolReply reply = m_client->call(u"execute_query"_s, query(u"SELECT 'é中'"_s));
    QVERIFY2(reply[u"rows"][0][0] == u"é中"_s, reply.text);
}

QTEST_GUILESS_MAIN(TestDatabaseServing)
#include "tst_database_serving.moc"
