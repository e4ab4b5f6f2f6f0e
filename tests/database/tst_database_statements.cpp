#include "tests/database/DatabaseFixture.h"

#include <future>

using namespace Countersign;

class TestDatabaseStatements : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Lab::addTargetRows(Lab::Server | Lab::Sqlite | Lab::Odbc | Lab::Proxy); }
    void init();
    void cleanup() { m_connection.reset(); }
    void cleanupTestCase() { m_fixtures.clear(); }

    void aReadCannotWrite();
    void aFunctionCannotUnlockTheNextRead();
    void aReadInATransactionCannotWrite();
    void onlyOneStatementRuns();
    void aWriteCountsTheRowsThatItMatched();
    void errorsCarryTheDatabasesWords();
    void aSchemaHoldsForOneStatement();

    void limitsStopTheTransfer();
    void escapesCountTowardsTheSizeLimit();
    void aLimitKeepsTheTransaction();
    void aLimitNeverShortensAWrite();
    void aTimeoutStopsTheStatement();
    void aCancellationStopsTheStatement();
    void aStoppedWriteChangesNothing();
    void aStoppedReadKeepsTheTransaction();

    void transactionsCommitAndRollBack();
    void aLeaseThatEndsRollsBack();
    void aCommitThatRolledBackIsAnError();
    void aDeadIdleConnectionIsReplaced();
    void aLostTransactionRefusesUntilRollback();

private:
    Connection &connection() { return *m_connection; }
    const Lab::Target &server() const { return m_fixture->target(); }
    QString stored()
    {
        return m_fixture->storage().column(u"SELECT amount FROM accounts ORDER BY id"_s).join(u' ');
    }
    QString hiddenWrite() const;
    QString slowValue() const;
    QString endlessRows() const;
    bool stopsRunning();
    // Behind a MySQL Proxy a hidden write runs and is undone. Elsewhere it is refused.
    bool isGuarded(const Result<Rows> &read) const
    {
        return !read || (server().isProxy() && server().isMySql());
    }

    QMap<QString, std::shared_ptr<DatabaseFixture>> m_fixtures;
    DatabaseFixture *m_fixture = nullptr;
    std::unique_ptr<Connection> m_connection;
};

static constexpr int generousWait = 60'000;

static QStringList accountTables(const Lab::Target &target)
{
    QStringList statements{u"CREATE TABLE accounts (id INT PRIMARY KEY, amount INT)"_s,
                           u"CREATE TABLE numbers (n INT)"_s,
                           u"INSERT INTO numbers WITH RECURSIVE s (n) AS "
                           "(SELECT 1 UNION ALL SELECT n + 1 FROM s WHERE n < 500) SELECT n FROM s"_s};
    if (target.isMySql()) {
        statements += {
            u"CREATE FUNCTION drain() RETURNS INT BEGIN UPDATE accounts SET amount = 0; RETURN 1; END"_s,
            u"CREATE FUNCTION unlock_session() RETURNS INT BEGIN SET SESSION %1_read_only = 0; RETURN 1; END"_s
                .arg(target.isOracleMySql() ? u"transaction"_s : u"tx"_s)};
    } else if (target.wire == Lab::Wire::PostgreSql) {
        statements += {
            u"CREATE FUNCTION drain() RETURNS int LANGUAGE sql AS 'UPDATE accounts SET amount = 0; SELECT 1'"_s,
            u"CREATE FUNCTION unlock_session() RETURNS int LANGUAGE sql "
            "AS 'SET default_transaction_read_only = off; SELECT 1'"_s};
    }
    return statements;
}

void TestDatabaseStatements::init()
{
    QFETCH_GLOBAL(const QString, target);
    if (!m_fixtures.contains(target)) {
        const auto created = DatabaseFixture::create(Lab::target(target), accountTables(Lab::target(target)));
        VERIFY_OK(created);
        m_fixtures.insert(target, *created);
    }
    m_fixture = m_fixtures.value(target).get();
    VERIFY_OK(m_fixture->storage().run(
        {u"DELETE FROM accounts"_s, u"INSERT INTO accounts VALUES (1, 10), (2, 20)"_s}));
    Result<Connection> leased = m_fixture->database().connect();
    VERIFY_OK(leased);
    m_connection = std::make_unique<Connection>(std::move(*leased));
}

QString TestDatabaseStatements::hiddenWrite() const
{
    return m_fixture->isSqlite() ? u"UPDATE accounts SET amount = 0 RETURNING id"_s
                                 : u"SELECT drain() FROM numbers WHERE n = 1"_s;
}

// Each of these would outlast the test by far. The number marks it in the server's list of statements.
QString TestDatabaseStatements::slowValue() const
{
    if (m_fixture->isSqlite())
        return u"(SELECT COUNT(*) FROM numbers a, numbers b, numbers c, numbers d, numbers e)"_s;
    return server().isMySql() ? u"SLEEP(987)"_s : u"length(pg_sleep(987)::text)"_s;
}

QString TestDatabaseStatements::endlessRows() const
{
    // The LIMIT overrides the one that a MySQL session has.
    return u"SELECT a.n, 987 FROM numbers a, numbers b, numbers c, numbers d LIMIT 2000000000"_s;
}

bool TestDatabaseStatements::stopsRunning()
{
    if (m_fixture->isSqlite()
        || QTest::qWaitFor([this] { return m_fixture->running(u"987"_s) == 0; }, generousWait))
        return true;
    m_fixture->endConnections(); // so that it does not burden the tests that follow
    return false;
}

void TestDatabaseStatements::aReadCannotWrite()
{
    // A write comes first, so that the session has been writable.
    VERIFY_OK(connection().write(u"UPDATE accounts SET amount = 11 WHERE id = 1"_s));
    QVERIFY(isGuarded(connection().read(hiddenWrite())));
    QVERIFY(!connection().read(u"DELETE FROM accounts"_s));
    QCOMPARE(stored(), u"11 20"_s);
    QCOMPARE(scalarOf(connection().read(u"SELECT COUNT(*) FROM accounts"_s)), u"2"_s);
    VERIFY_OK(connection().write(hiddenWrite()));
    QCOMPARE(stored(), u"0 0"_s);
}

void TestDatabaseStatements::aFunctionCannotUnlockTheNextRead()
{
    if (m_fixture->isSqlite())
        QVERIFY(!connection().read(u"BEGIN"_s));
    else
        VERIFY_OK(connection().read(u"SELECT unlock_session() FROM numbers WHERE n = 1"_s));
    QVERIFY(isGuarded(connection().read(hiddenWrite())));
    QCOMPARE(stored(), u"10 20"_s);
}

void TestDatabaseStatements::aReadInATransactionCannotWrite()
{
    VERIFY_OK(connection().begin());
    VERIFY_OK(connection().write(u"UPDATE accounts SET amount = 11 WHERE id = 1"_s));
    std::ignore = connection().read(hiddenWrite()); // refused by some, undone by the others
    QVERIFY(!connection().read(u"SELECT missing FROM accounts"_s));
    QCOMPARE(scalarOf(connection().read(u"SELECT SUM(amount) FROM accounts"_s)), u"31"_s);
    VERIFY_OK(connection().write(u"UPDATE accounts SET amount = 21 WHERE id = 2"_s));
    VERIFY_OK(connection().commit());
    QCOMPARE(stored(), u"11 21"_s);
}

void TestDatabaseStatements::onlyOneStatementRuns()
{
    QVERIFY(!connection().read(u"SELECT 1; COMMIT; DELETE FROM accounts"_s));
    QVERIFY(!connection().write(u"UPDATE accounts SET amount = 1; UPDATE accounts SET amount = 2"_s));
    VERIFY_FAILS(connection().write(u"DELETE FROM accounts"_s + QChar::Null + u" WHERE id = 3"_s),
                 UnsupportedSql);
    QCOMPARE(stored(), u"10 20"_s);
    QCOMPARE(scalarOf(connection().read(u"SELECT ';' FROM accounts;"_s)), u";"_s);
    QCOMPARE(scalarOf(connection().read(u"SELECT 1 FROM accounts -- ; SELECT 2"_s)), u"1"_s);
}

void TestDatabaseStatements::aWriteCountsTheRowsThatItMatched()
{
    const Result<Rows> updated = connection().write(u"UPDATE accounts SET amount = 10"_s);
    VERIFY_OK(updated);
    QVERIFY(!updated->hasResultSet());
    QCOMPARE(updated->affectedRows, 2);
    const Result<Rows> missed = connection().write(u"DELETE FROM accounts WHERE id = 3"_s);
    VERIFY_OK(missed);
    QCOMPARE(missed->affectedRows, 0);
}

void TestDatabaseStatements::errorsCarryTheDatabasesWords()
{
    const Result<Rows> missing = connection().read(u"SELECT * FROM nowhere"_s);
    VERIFY_FAILS(missing, ObjectNotVisible);
    VERIFY_CONTAINS(missing.error().message, u"nowhere");
    VERIFY_FAILS(connection().read(u"SELECT id FROM accounts WHERE = 1"_s), SqlSyntaxError);

    const Result<Rows> duplicate = connection().write(u"INSERT INTO accounts VALUES (1, 0)"_s);
    VERIFY_FAILS(duplicate, QueryFailed);
    const QString codes = duplicate.error().sqlState + u'/' + duplicate.error().nativeCode;
    QCOMPARE(codes, m_fixture->isSqlite() ? u"/1555"_s : server().isMySql() ? u"23000/1062"_s : u"23505/"_s);
    QVERIFY(!isOutcomeUnknown(duplicate.error()));
}

void TestDatabaseStatements::aSchemaHoldsForOneStatement()
{
    const QString sql = u"SELECT COUNT(*) FROM accounts"_s;
    const RunOptions elsewhere{.schema = u"Other one"_s};
    if (server().wire != Lab::Wire::PostgreSql) {
        QCOMPARE(scalarOf(connection().read(sql, elsewhere)), u"2"_s);
    } else if (server().isProxy()) {
        VERIFY_FAILS(connection().read(sql, elsewhere), UnsupportedCapability);
    } else {
        VERIFY_OK(m_fixture->storage().run(
            {u"CREATE SCHEMA \"Other one\""_s, u"CREATE TABLE \"Other one\".accounts (id int)"_s}));
        VERIFY_OK(connection().write(u"INSERT INTO accounts VALUES (7)"_s, elsewhere));
        QCOMPARE(scalarOf(connection().read(sql, elsewhere)), u"1"_s);
        VERIFY_OK(connection().begin());
        QCOMPARE(scalarOf(connection().read(sql)), u"2"_s);
        connection().rollback();
    }
    QCOMPARE(scalarOf(connection().read(sql)), u"2"_s);
}

void TestDatabaseStatements::limitsStopTheTransfer()
{
    const Result<JsonRows> exact =
        connection().readJson(u"SELECT id FROM accounts ORDER BY id"_s, {.maxRows = 2});
    QCOMPARE(jsonOf(exact), u"[[1],[2]]"_s);
    QVERIFY(!exact->isTruncated());

    const Result<Rows> rows = connection().read(endlessRows(), {.maxRows = 3});
    VERIFY_OK(rows);
    QCOMPARE(rows->rows.size(), 3);
    QCOMPARE(rows->truncation, Truncation::MaxRows);
    QVERIFY(stopsRunning());

    // These read a whole result before they give or drop any of it.
    const bool buffers = server().isProxy() || (m_fixture->isOdbc() && server().isMySql());
    const Result<JsonRows> bytes =
        connection().readJson(endlessRows(), {.maxRows = buffers ? 5000 : 0, .maxBytes = 1000});
    VERIFY_OK(bytes);
    QCOMPARE(bytes->truncation, Truncation::MaxBytes);
    QVERIFY(bytes->arrays.size() > 900 && bytes->arrays.size() <= 1002);
    QVERIFY(stopsRunning());

    const Result<Rows> all = connection().read(u"SELECT n FROM numbers"_s);
    VERIFY_OK(all);
    QCOMPARE(all->rowCount, 500);
}

void TestDatabaseStatements::escapesCountTowardsTheSizeLimit()
{
    const QString sql = u"SELECT '%1' FROM accounts"_s.arg(QString(40, u'"'));
    const Result<JsonRows> first = connection().readJson(sql, {.maxBytes = 150});
    QCOMPARE(jsonOf(first), u"[[\"%1\"]]"_s.arg(u"\\\""_s.repeated(40)));
    QCOMPARE(first->truncation, Truncation::MaxBytes);
    QCOMPARE(first->cellEnds.size(), 1);
    VERIFY_FAILS(connection().readJson(sql, {.maxBytes = 60}), LimitExceeded);
    QCOMPARE(scalarOf(connection().read(u"SELECT COUNT(*) FROM accounts"_s)), u"2"_s);
}

void TestDatabaseStatements::aLimitKeepsTheTransaction()
{
    VERIFY_OK(connection().begin());
    VERIFY_OK(connection().write(u"UPDATE accounts SET amount = 0"_s));
    const Result<Rows> rows =
        connection().read(u"SELECT a.n FROM numbers a, numbers b LIMIT 90000"_s, {.maxBytes = 9});
    VERIFY_OK(rows);
    QVERIFY(rows->isTruncated());
    VERIFY_OK(connection().commit());
    QCOMPARE(stored(), u"0 0"_s);
}

void TestDatabaseStatements::aLimitNeverShortensAWrite()
{
    const QString returning = (server().isMySql() && server().isProxy()) || server().isOracleMySql()
                                  ? QString()
                                  : u" RETURNING id"_s;
    VERIFY_OK(connection().read(u"SELECT n FROM numbers"_s, {.maxRows = 1}));
    const Result<Rows> rows = connection().write(
        u"INSERT INTO accounts SELECT n + 2, 0 FROM numbers"_s + returning, {.maxRows = 1});
    VERIFY_OK(rows);
    QCOMPARE(rows->isTruncated(), !returning.isEmpty());
    QCOMPARE(rows->affectedRows, 500);
    QCOMPARE(m_fixture->storage().value(u"SELECT COUNT(*) FROM accounts"_s), u"502"_s);
}

void TestDatabaseStatements::aTimeoutStopsTheStatement()
{
    const Result<Rows> rows =
        connection().read(u"SELECT %1 FROM accounts"_s.arg(slowValue()), {.timeout = 150ms});
    VERIFY_FAILS(rows, ExecutionTimeout);
    VERIFY_CONTAINS(rows.error().message, u"150 ms");
    QVERIFY(stopsRunning());
    QCOMPARE(scalarOf(connection().read(u"SELECT COUNT(*) FROM accounts"_s)), u"2"_s);
}

void TestDatabaseStatements::aCancellationStopsTheStatement()
{
    const RunOptions options;
    auto slow = std::async(std::launch::async, [&] {
        return connection().read(u"SELECT %1 FROM accounts"_s.arg(slowValue()), options);
    });
    const bool started =
        m_fixture->isSqlite()
        || QTest::qWaitFor([this] { return m_fixture->running(u"987"_s) == 1; }, generousWait);
    // Meanwhile the pool serves other calls.
    const QString other = scalarOf(m_fixture->database().read(u"SELECT COUNT(*) FROM accounts"_s));
    options.cancel.cancel();
    VERIFY_FAILS(slow.get(), Cancelled);
    QVERIFY(started);
    QCOMPARE(other, u"2"_s);
    QVERIFY(stopsRunning());

    VERIFY_FAILS(connection().write(u"DELETE FROM accounts"_s, options), Cancelled);
    QCOMPARE(stored(), u"10 20"_s);
}

void TestDatabaseStatements::aStoppedWriteChangesNothing()
{
    const Result<Rows> rows =
        connection().write(u"UPDATE accounts SET amount = %1"_s.arg(slowValue()), {.timeout = 150ms});
    VERIFY_FAILS(rows, ExecutionTimeout);
    // A Proxy never says how a stopped write ended.
    QVERIFY(server().isProxy() || !isOutcomeUnknown(rows.error()));
    QVERIFY(stopsRunning());
    QCOMPARE(stored(), u"10 20"_s);
}

void TestDatabaseStatements::aStoppedReadKeepsTheTransaction()
{
    VERIFY_OK(connection().begin());
    VERIFY_OK(connection().write(u"UPDATE accounts SET amount = 0"_s));
    VERIFY_FAILS(connection().read(u"SELECT %1 FROM accounts"_s.arg(slowValue()), {.timeout = 150ms}),
                 ExecutionTimeout);
    QVERIFY(stopsRunning());
    // Not on a PostgreSQL Proxy, whose socket has to be closed.
    const bool lost = server().isProxy() && !server().isMySql();
    QCOMPARE(connection().isTransactionLost(), lost);
    QCOMPARE(connection().commit().ok(), !lost);
    QCOMPARE(stored(), lost ? u"10 20"_s : u"0 0"_s);
}

void TestDatabaseStatements::transactionsCommitAndRollBack()
{
    VERIFY_FAILS(connection().commit(), TransactionState);
    VERIFY_OK(connection().begin());
    VERIFY_FAILS(connection().begin(), TransactionState);
    VERIFY_OK(connection().write(u"DELETE FROM accounts"_s));
    connection().rollback();
    QCOMPARE(stored(), u"10 20"_s);

    VERIFY_OK(connection().begin());
    VERIFY_OK(connection().write(u"UPDATE accounts SET amount = 11 WHERE id = 1"_s));
    VERIFY_OK(connection().write(u"SAVEPOINT halfway"_s));
    QVERIFY(!connection().write(u"INSERT INTO accounts VALUES (1, 0)"_s));
    QVERIFY(connection().inTransaction());
    VERIFY_OK(connection().write(u"ROLLBACK TO SAVEPOINT halfway"_s));
    QCOMPARE(stored(), u"10 20"_s);
    VERIFY_OK(connection().commit());
    QVERIFY(!connection().inTransaction());
    QCOMPARE(stored(), u"11 20"_s);

    if (server().isMySql() && !server().isProxy()) {
        VERIFY_OK(connection().begin());
        VERIFY_OK(connection().write(u"CREATE TABLE commits_first (id INT)"_s));
        QVERIFY(!connection().inTransaction() && !connection().isTransactionLost());
    }
}

void TestDatabaseStatements::aLeaseThatEndsRollsBack()
{
    VERIFY_OK(connection().begin());
    VERIFY_OK(connection().write(u"DELETE FROM accounts"_s));
    m_connection.reset();
    QCOMPARE(scalarOf(m_fixture->database().read(u"SELECT COUNT(*) FROM accounts"_s)), u"2"_s);
}

void TestDatabaseStatements::aCommitThatRolledBackIsAnError()
{
    VERIFY_OK(connection().begin());
    VERIFY_OK(connection().write(u"UPDATE accounts SET amount = 0"_s));
    QVERIFY(!connection().write(u"INSERT INTO accounts VALUES (1, 0)"_s));
    // Databases differ in whether one failure spoils the rest. The answer must tell the truth either way.
    const bool committed = connection().commit().ok();
    QCOMPARE(stored(), committed ? u"0 0"_s : u"10 20"_s);
    QVERIFY(!connection().inTransaction());
}

void TestDatabaseStatements::aDeadIdleConnectionIsReplaced()
{
    if (m_fixture->isSqlite() || server().isProxy())
        QSKIP("Only a plain server can be told to end a connection.");
    m_connection.reset();
    QVERIFY(m_fixture->endConnections());
    QCOMPARE(scalarOf(m_fixture->database().read(u"SELECT COUNT(*) FROM accounts"_s)), u"2"_s);

    QVERIFY(m_fixture->endConnections());
    Result<Connection> again = m_fixture->database().connect();
    VERIFY_OK(again);
    VERIFY_OK(again->write(u"UPDATE accounts SET amount = amount + 1"_s));
    QCOMPARE(stored(), u"11 21"_s);
}

void TestDatabaseStatements::aLostTransactionRefusesUntilRollback()
{
    if (m_fixture->isSqlite() || server().isProxy())
        QSKIP("Only a plain server can be told to end a connection.");
    const QString update = u"UPDATE accounts SET amount = amount + 1"_s;
    VERIFY_OK(connection().begin());
    VERIFY_OK(connection().write(update));
    QVERIFY(m_fixture->endConnections());

    const Result<Rows> second = connection().write(update);
    VERIFY_FAILS(second, ConnectionInterrupted);
    VERIFY_CONTAINS(second.error().text(), u"ROLLBACK");
    QVERIFY(connection().isTransactionLost());
    VERIFY_FAILS(connection().write(update), TransactionState);
    VERIFY_FAILS(connection().commit(), TransactionState);
    QCOMPARE(stored(), u"10 20"_s);

    connection().rollback();
    VERIFY_OK(connection().write(update));
    QCOMPARE(stored(), u"11 21"_s);
}

QTEST_GUILESS_MAIN(TestDatabaseStatements)
#include "tst_database_statements.moc"
