#include "server/database/JournalMark.h"
#include "tests/database/DatabaseFixture.h"

#include <QTemporaryDir>

using namespace Countersign;

// What one engine or client library does differently from the rest, as its manual says.
class TestDatabaseEngines : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase();
    void cleanupTestCase() { m_fixture.reset(); }

    void sqliteKeepsNothingOfAFailedWrite();
    void sqliteEnforcesForeignKeys();
    void sqliteReadCannotWriteThroughAVirtualTable();
    void sqliteJournalIsNeverServed();
    void sqliteErrorsGoByTheirCodes();

    void postgresSurvivesAForeignServersFailure();
    void mySqlNamesAnErrorAmongPreparedRows();

    void odbcNeverRollsBackUnnoticed();
    void odbcWritesThroughACte();
    void odbcStopsAReadThatWaitsForALock();
    void odbcKeepsTextWhateverTheCharsetOption();
    void odbcReportsARefusedEnum();
    void odbcCountsMatchedRowsBehindABareDsn();
    void odbcStopsAStatementOfAnAccountThatNeedsTls();

private:
    // The table t (id) with the row 3, and what `more` makes.
    Result<Connection> open(const QString &target, const QStringList &more = {});
    QString stored() { return m_fixture->storage().column(u"SELECT id FROM t ORDER BY id"_s).join(u' '); }

    QTemporaryDir m_folder;
    std::shared_ptr<DatabaseFixture> m_fixture;
};

void TestDatabaseEngines::initTestCase()
{
    qputenv("ODBCINI", QFile::encodeName(m_folder.filePath(u"odbc.ini"_s)));
}

Result<Connection> TestDatabaseEngines::open(const QString &target, const QStringList &more)
{
    const QStringList table{u"CREATE TABLE t (id INT PRIMARY KEY)"_s, u"INSERT INTO t VALUES (3)"_s};
    ASSIGN_OR_RETURN(m_fixture, DatabaseFixture::create(Lab::target(target), table + more));
    return m_fixture->database().connect();
}

void TestDatabaseEngines::sqliteKeepsNothingOfAFailedWrite()
{
    Result<Connection> connection = open(u"sqlite"_s);
    VERIFY_OK(connection);
    const QString halfway = u"INSERT OR FAIL INTO t VALUES (1), (2), (3)"_s;
    VERIFY_FAILS(connection->write(halfway), QueryFailed);
    QCOMPARE(stored(), u"3"_s);

    VERIFY_OK(connection->begin());
    VERIFY_OK(connection->write(u"INSERT INTO t VALUES (4)"_s));
    VERIFY_FAILS(connection->write(halfway), QueryFailed);
    VERIFY_OK(connection->commit());
    QCOMPARE(stored(), u"3 4"_s);
}

void TestDatabaseEngines::sqliteEnforcesForeignKeys()
{
    Result<Connection> connection =
        open(u"sqlite"_s, {u"CREATE TABLE child (parent INT REFERENCES t (id) ON DELETE CASCADE)"_s,
                           u"INSERT INTO child VALUES (3)"_s});
    VERIFY_OK(connection);
    VERIFY_FAILS(connection->write(u"INSERT INTO child VALUES (9)"_s), QueryFailed);

    // SQLite's way to alter a table must not empty its children.
    VERIFY_OK(connection->begin());
    for (const QString &sql :
         {u"CREATE TABLE next (id INT PRIMARY KEY)"_s, u"INSERT INTO next SELECT id FROM t"_s,
          u"DROP TABLE t"_s, u"ALTER TABLE next RENAME TO t"_s})
        VERIFY_OK(connection->write(sql));
    VERIFY_OK(connection->commit());
    const QString children = u"SELECT COUNT(*) FROM child"_s;
    QCOMPARE(m_fixture->storage().value(children), u"1"_s);

    VERIFY_OK(connection->write(u"DELETE FROM t"_s));
    QCOMPARE(m_fixture->storage().value(children), u"0"_s);
}

void TestDatabaseEngines::sqliteReadCannotWriteThroughAVirtualTable()
{
    Result<Connection> connection =
        open(u"sqlite"_s, {u"CREATE TABLE u (a INT, b INT)"_s, u"CREATE INDEX by_a ON u (a)"_s,
                           u"INSERT INTO u VALUES (1, 1), (2, 2)"_s});
    VERIFY_OK(connection);
    VERIFY_OK(connection->read(u"SELECT b FROM u WHERE a = 1"_s));
    QVERIFY(!connection->read(u"SELECT * FROM pragma_optimize"_s));
    QCOMPARE(m_fixture->storage().value(u"SELECT COUNT(*) FROM sqlite_master WHERE name = 'sqlite_stat1'"_s),
             u"0"_s);
}

void TestDatabaseEngines::sqliteJournalIsNeverServed()
{
    const Result<Connection> connection =
        open(u"sqlite"_s, {u"PRAGMA application_id = %1"_s.arg(journalApplicationId)});
    VERIFY_FAILS(connection, InvalidConfiguration);
    VERIFY_CONTAINS(connection.error().message, u"journal");
}

void TestDatabaseEngines::sqliteErrorsGoByTheirCodes()
{
    Result<Connection> connection = open(
        u"sqlite"_s,
        {u"PRAGMA journal_mode = WAL"_s,
         u"CREATE TRIGGER guard BEFORE DELETE ON t BEGIN SELECT RAISE(ABORT, 'no such customer'); END"_s});
    VERIFY_OK(connection);
    VERIFY_FAILS(connection->write(u"DELETE FROM t"_s), QueryFailed);

    VERIFY_OK(connection->begin());
    VERIFY_OK(connection->read(u"SELECT id FROM t"_s));
    VERIFY_OK(m_fixture->storage().run(u"INSERT INTO t VALUES (4)"_s));
    const Result<Rows> late = connection->write(u"INSERT INTO t VALUES (5)"_s);
    VERIFY_FAILS(late, QueryFailed);
    VERIFY_CONTAINS(late.error().remedy, u"ROLLBACK");
}

void TestDatabaseEngines::postgresSurvivesAForeignServersFailure()
{
    Result<Connection> connection = open(
        u"postgresql"_s, {u"CREATE FUNCTION far() RETURNS int LANGUAGE plpgsql AS "
                          "$$BEGIN RAISE 'could not connect to server' USING ERRCODE = '08001'; END$$"_s});
    VERIFY_OK(connection);
    VERIFY_OK(connection->begin());
    VERIFY_OK(connection->write(u"INSERT INTO t VALUES (4)"_s));
    VERIFY_FAILS(connection->read(u"SELECT far()"_s), QueryFailed);
    VERIFY_OK(connection->commit());
    QCOMPARE(stored(), u"3 4"_s);

    // At a commit, though, the other server may have kept its part.
    const Result<Rows> written = connection->write(u"INSERT INTO t VALUES (far())"_s);
    QVERIFY(!written && isOutcomeUnknown(written.error()));
    VERIFY_OK(m_fixture->storage().run(
        {u"CREATE FUNCTION relay() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM far(); END'"_s,
         u"CREATE CONSTRAINT TRIGGER late AFTER INSERT ON t INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION relay()"_s}));
    VERIFY_OK(connection->begin());
    VERIFY_OK(connection->write(u"INSERT INTO t VALUES (5)"_s));
    const Result<> committed = connection->commit();
    QVERIFY(!committed && isOutcomeUnknown(committed.error()));
}

void TestDatabaseEngines::mySqlNamesAnErrorAmongPreparedRows()
{
    Result<Connection> connection = open(u"mariadb"_s, {u"INSERT INTO t VALUES (1), (2)"_s});
    VERIFY_OK(connection);
    const Result<Rows> rows = connection->read(
        u"SELECT (SELECT b.id FROM t b WHERE b.id < a.id) FROM t a WHERE a.id > ? ORDER BY a.id"_s,
        {.parameters = {0}});
    VERIFY_FAILS(rows, QueryFailed);
    QCOMPARE(rows.error().nativeCode, u"1242"_s);
}

void TestDatabaseEngines::odbcNeverRollsBackUnnoticed()
{
    VERIFY_OK(open(u"odbc-postgresql"_s));
    for (const QString &option : {QString(), u";Protocol=7.4-1"_s}) {
        Database database(m_fixture->config(option));
        Result<Connection> connection = database.connect();
        VERIFY_OK(connection);
        VERIFY_OK(connection->begin());
        VERIFY_OK(connection->write(u"INSERT INTO t VALUES (1)"_s));
        QVERIFY(!connection->write(u"INSERT INTO t VALUES (3)"_s));
        QVERIFY(!connection->write(u"INSERT INTO t VALUES (2)"_s));
        QVERIFY(!connection->commit());
        QCOMPARE(stored(), u"3"_s);
    }
}

void TestDatabaseEngines::odbcWritesThroughACte()
{
    Result<Connection> connection = open(u"odbc-postgresql"_s);
    VERIFY_OK(connection);
    QCOMPARE(
        scalarOf(connection->write(u"WITH a AS (INSERT INTO t VALUES (4) RETURNING id) SELECT * FROM a"_s)),
        u"4"_s);
    QCOMPARE(stored(), u"3 4"_s);
}

void TestDatabaseEngines::odbcStopsAReadThatWaitsForALock()
{
    Result<Connection> connection = open(u"odbc-postgresql"_s);
    VERIFY_OK(connection);
    VERIFY_OK(connection->begin());
    VERIFY_OK(m_fixture->storage().run({u"BEGIN"_s, u"LOCK t"_s}));
    VERIFY_FAILS(connection->read(u"SELECT id FROM t"_s, {.timeout = 500ms}), ExecutionTimeout);
    VERIFY_OK(m_fixture->storage().run(u"ROLLBACK"_s));
    VERIFY_OK(connection->commit());
}

void TestDatabaseEngines::odbcKeepsTextWhateverTheCharsetOption()
{
    VERIFY_OK(open(u"odbc-mariadb"_s, {u"ALTER TABLE t ADD note TEXT CHARSET utf8mb4"_s}));
    Database database(m_fixture->config(u";CHARSET=latin1"_s));
    Result<Connection> connection = database.connect();
    VERIFY_OK(connection);
    VERIFY_OK(connection->write(u"UPDATE t SET note = '中文'"_s));
    QCOMPARE(m_fixture->storage().value(u"SELECT note FROM t"_s), u"中文"_s);
    QCOMPARE(scalarOf(connection->read(u"SELECT note FROM t"_s)), u"中文"_s);
}

void TestDatabaseEngines::odbcReportsARefusedEnum()
{
    Result<Connection> connection = open(u"odbc-mariadb"_s, {u"ALTER TABLE t ADD size ENUM('s', 'l')"_s});
    VERIFY_OK(connection);
    const Result<Rows> refused = connection->write(u"INSERT INTO t VALUES (4, 'zz') RETURNING id"_s);
    VERIFY_FAILS(refused, QueryFailed);
    QCOMPARE(refused.error().nativeCode, u"1265"_s);
    VERIFY_OK(connection->write(u"INSERT IGNORE INTO t VALUES (5, 'zz') RETURNING id"_s));
    QCOMPARE(stored(), u"3 5"_s);
}

void TestDatabaseEngines::odbcCountsMatchedRowsBehindABareDsn()
{
    VERIFY_OK(open(u"odbc-mariadb"_s));
    QFile sources(m_folder.filePath(u"odbc.ini"_s));
    QVERIFY(sources.open(QIODevice::WriteOnly));
    sources.write(u"[shop]\nDriver=%1\nServer=127.0.0.1\nPort=%2\nDatabase=%3\nAUTO_RECONNECT=1\n"_s
                      .arg(m_fixture->target().odbcDriver, QString::number(m_fixture->target().port),
                           m_fixture->scratch().name())
                      .toUtf8());
    sources.close();
    DatabaseConfig config = m_fixture->config();
    config.endpoint.database = u"shop"_s;
    config.endpoint.dialectKnown = false;
    Database database(config);
    Result<Connection> connection = database.connect();
    VERIFY_OK(connection);
    QCOMPARE(connection->write(u"UPDATE t SET id = 3"_s).valueOr({}).affectedRows, 1);

    // A driver that reconnected by itself would commit this alone.
    VERIFY_OK(connection->begin());
    QVERIFY(m_fixture->endConnections());
    QVERIFY(!connection->write(u"INSERT INTO t VALUES (4)"_s));
    QCOMPARE(stored(), u"3"_s);
}

void TestDatabaseEngines::odbcStopsAStatementOfAnAccountThatNeedsTls()
{
    VERIFY_OK(open(u"odbc-mariadb"_s));
    DatabaseConfig config = m_fixture->config(u";FORCETLS=1"_s);
    config.endpoint.user = config.name;
    config.endpoint.password = u"secret"_s;
    VERIFY_OK(m_fixture->storage().run(
        {u"CREATE USER %1@'127.0.0.1' IDENTIFIED BY 'secret' REQUIRE SSL"_s.arg(config.name),
         u"GRANT SELECT ON %1.* TO %1@'127.0.0.1'"_s.arg(config.name)}));
    Database database(config);
    VERIFY_FAILS(database.read(u"SELECT BENCHMARK(98700000000, MD5(id)) FROM t"_s, {.timeout = 150ms}),
                 ExecutionTimeout);
    QTRY_COMPARE_WITH_TIMEOUT(m_fixture->running(u"987"_s), 0, 60'000);
}

QTEST_GUILESS_MAIN(TestDatabaseEngines)
#include "tst_database_engines.moc"
