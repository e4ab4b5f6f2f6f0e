#include "server/database/Databases.h"
#include "server/database/DemoShop.h"
#include "server/database/drivers/ReadText.h"
#include "server/sql/Quoting.h"
#include "tests/database/DatabaseFixture.h"
#include "tests/support/Relay.h"

#include <QScopeGuard>
#include <QTcpServer>
#include <QTcpSocket>

#include <future>

using namespace Countersign;

class TestDatabaseConnecting : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void cleanupTestCase() { m_fixtures.clear(); }

    void theServerIsIdentified_data() { Lab::addTargetRows(networked | Lab::Sqlite | Lab::Cluster); }
    void theServerIsIdentified();
    void failuresAreToldApart_data() { Lab::addTargetRows(networked); }
    void failuresAreToldApart();
    void aMissingFileOrDriverIsNamed();
    void anAwkwardPasswordConnects_data() { Lab::addTargetRows(Lab::Server | Lab::Odbc); }
    void anAwkwardPasswordConnects();
    void tlsOptionsTakeEffect_data() { Lab::addTargetRows(Lab::Server); }
    void tlsOptionsTakeEffect();
    void tlsIsNeverDroppedInSilence_data() { Lab::addTargetRows(Lab::Proxy); }
    void tlsIsNeverDroppedInSilence();

    void aReadIsOneRoundTrip_data() { Lab::addTargetRows(Lab::Server); }
    void aReadIsOneRoundTrip();
    void aSilentServerHoldsNobody_data() { Lab::addTargetRows(Lab::Server | Lab::Proxy); }
    void aSilentServerHoldsNobody();
    void aWriteIsNeverReplayed_data() { Lab::addTargetRows(Lab::Server | Lab::Proxy); }
    void aWriteIsNeverReplayed();

    void aPlainSelectIsGivenALimit_data();
    void aPlainSelectIsGivenALimit();
    void onlyTheOutermostLimitIsLowered();

    void aFullPoolMakesCallersWait();
    void reconfiguringKeepsUnchangedPools();
    void theDemoShopIsMadeOnce();

private:
    static constexpr int networked = Lab::Server | Lab::Odbc | Lab::Proxy;

    DatabaseFixture &fixture();

    QMap<QString, std::shared_ptr<DatabaseFixture>> m_fixtures;
};

static Result<ServerInfo> infoOf(const DatabaseConfig &config)
{
    return Database(config).serverInfo();
}

// ODBC keeps these inside its connection string.
static DatabaseConfig withPort(DatabaseConfig config, int port)
{
    static const QRegularExpression attribute(u"Port=\\d+"_s);
    if (config.endpoint.driver == Driver::Odbc)
        config.endpoint.database.replace(attribute, u"Port=%1"_s.arg(port));
    else
        config.endpoint.port = port;
    return config;
}

DatabaseFixture &TestDatabaseConnecting::fixture()
{
    QFETCH(const QString, target);
    if (!m_fixtures.contains(target)) {
        const Lab::Target server = Lab::target(target);
        const QStringList tables{u"CREATE TABLE visits (id INT)"_s};
        const auto created =
            DatabaseFixture::create(server, target.endsWith(u"-cluster") ? QStringList() : tables);
        if (!created)
            qFatal("%s", qUtf8Printable(created.error().text()));
        m_fixtures.insert(target, *created);
    }
    return *m_fixtures.value(target);
}

void TestDatabaseConnecting::theServerIsIdentified()
{
    const Lab::Target &server = fixture().target();
    DatabaseConfig config = fixture().config();
    config.endpoint.dialectKnown = !fixture().isOdbc();
    Database database(config);
    QVERIFY(!database.knownServerInfo());
    const Result<ServerInfo> info = database.serverInfo();
    VERIFY_OK(info);
    QVERIFY(database.knownServerInfo());

    const Dialect dialect = fixture().isSqlite() ? Dialect::Sqlite
                            : server.isMySql()   ? Dialect::MySql
                                                 : Dialect::PostgreSql;
    QCOMPARE(info->dialect, dialect);
    QCOMPARE(database.dialect().valueOr(Dialect::Sqlite), dialect);
    QCOMPARE(info->isMariaDb(), server.isMySql() && !server.isProxy() && !server.isOracleMySql());
    QVERIFY(info->number.majorVersion() >= 3);
    QCOMPARE(info->database, fixture().isSqlite() ? u"main"_s : config.name);
    QCOMPARE(info->isProxy, server.isProxy());
    QCOMPARE(info->proxyVersion.toString(), server.proxyVersion);
    if (server.isProxy()) {
        QCOMPARE(info->proxyMode,
                 server.name.endsWith(u"-cluster") ? ProxyMode::Cluster : ProxyMode::Standalone);
        QCOMPARE(scalarOf(database.read(u"SHOW STORAGE UNITS"_s)), u"ds0"_s);
    }
}

void TestDatabaseConnecting::failuresAreToldApart()
{
    DatabaseConfig config = fixture().config();
    config.endpoint.password = u"not-the-password"_s;
    const Result<ServerInfo> refused = infoOf(config);
    VERIFY_FAILS(refused, AuthenticationFailed);
    QVERIFY(!refused.error().text().contains(u"not-the-password"));

    config = fixture().config();
    config.endpoint.database.replace(config.name, u"no_such_database"_s);
    VERIFY_FAILS(infoOf(config), DatabaseNotVisible);

    // Bound but not listening, so that nobody else can take the port.
    QTcpSocket closed;
    QVERIFY(closed.bind(QHostAddress::LocalHost));
    VERIFY_FAILS(infoOf(withPort(fixture().config(), closed.localPort())), DatabaseUnavailable);

    QTcpServer mute;
    QVERIFY(mute.listen(QHostAddress::LocalHost));
    config = withPort(fixture().config(), mute.serverPort());
    config.endpoint.connectTimeout = 100ms;
    VERIFY_FAILS(infoOf(config), ConnectionTimeout);

    if (fixture().isOdbc()) {
        config = fixture().config();
        config.endpoint.dialect = fixture().target().isMySql() ? Dialect::PostgreSql : Dialect::MySql;
        VERIFY_FAILS(infoOf(config), InvalidConfiguration);
    }
}

void TestDatabaseConnecting::aMissingFileOrDriverIsNamed()
{
    const QTemporaryDir folder;
    DatabaseConfig config;
    config.endpoint.database = folder.filePath(u"typo.sqlite"_s);
    VERIFY_FAILS(infoOf(config), DatabaseNotVisible);
    QFile file(config.endpoint.database);
    QVERIFY(!file.exists());

    QVERIFY(file.open(QFile::WriteOnly));
    file.write(QByteArray(4096, 'x'));
    file.close();
    VERIFY_FAILS(infoOf(config), ConnectionFailed);

    config.endpoint.driver = Driver::Odbc;
    config.endpoint.database = u"Driver={No such driver}"_s;
    VERIFY_FAILS(infoOf(config), MissingDriver);
}

void TestDatabaseConnecting::anAwkwardPasswordConnects()
{
    DatabaseConfig config = fixture().config();
    config.endpoint.user = config.name + u"_user"_s;
    config.endpoint.password = u"a@b:c/#?%41;}'\\ é"_s;
    const bool mySql = fixture().target().isMySql();
    const auto run = [&](const QString &sql) {
        const QString account = mySql ? config.endpoint.user + u"@'127.0.0.1'"_s : config.endpoint.user;
        return fixture().storage().run(
            QString(sql).replace(u"$DB"_s, config.name).replace(u"$USER"_s, account));
    };
    VERIFY_OK(run((mySql ? u"CREATE USER $USER IDENTIFIED BY "_s : u"CREATE USER $USER PASSWORD "_s)
                  + quoteLiteral(config.endpoint.password, config.endpoint.dialect)));
    const auto dropUser = qScopeGuard([&] { std::ignore = run(u"DROP USER $USER"_s); });

    if (!mySql)
        VERIFY_OK(run(u"REVOKE CONNECT ON DATABASE $DB FROM PUBLIC"_s));
    const Result<ServerInfo> barred = infoOf(config);
    VERIFY_FAILS(barred, AuthorizationFailed);
    QVERIFY(!barred.error().text().contains(u"a@b"));

    VERIFY_OK(
        run(mySql ? u"GRANT INSERT ON $DB.* TO $USER"_s : u"GRANT CONNECT ON DATABASE $DB TO PUBLIC"_s));
    Database database(config);
    QCOMPARE(scalarOf(database.read(u"SELECT 1"_s)), u"1"_s);
    VERIFY_FAILS(database.read(u"SELECT * FROM visits"_s), InsufficientPrivileges);
}

void TestDatabaseConnecting::tlsOptionsTakeEffect()
{
    // What the server sees, not what the client believes.
    const auto encryption = [this](const QString &options, const QString &host = u"127.0.0.1"_s) {
        DatabaseConfig config = fixture().config(options);
        config.endpoint.host = host;
        const Result<Rows> rows = Database(config).read(
            fixture().target().isMySql()
                ? u"SELECT variable_value <> '' FROM %1_schema.session_status WHERE variable_name = 'SSL_CIPHER'"_s
                      .arg(fixture().target().isOracleMySql() ? u"performance"_s : u"information"_s)
                : u"SELECT ssl FROM pg_stat_ssl WHERE pid = pg_backend_pid()"_s);
        if (!rows)
            return rows.error().code == ErrorCode::ConnectionFailed ? u"refused"_s : rows.error().message;
        return rows->scalar().toBool() ? u"on"_s : u"off"_s;
    };
    const QString trusted = u"&sslrootcert="_s + Lab::certificateAuthorityFile();
    const QString unrelated = u"&sslrootcert="_s + Lab::unrelatedAuthorityFile();

    QCOMPARE(encryption({}), u"on"_s);
    QCOMPARE(encryption({}, u"localhost"_s), u"on"_s);
    QCOMPARE(encryption(u"?useSSL=false"_s), u"off"_s);
    QCOMPARE(encryption(u"?sslMode=REQUIRED"_s), u"on"_s);
    QCOMPARE(encryption(u"?sslMode=VERIFY_CA"_s + trusted), u"on"_s);
    QCOMPARE(encryption(u"?sslMode=VERIFY_CA"_s + unrelated), u"refused"_s);
    QCOMPARE(encryption(u"?sslMode=VERIFY_CA&sslrootcert=/no/such.pem"_s), u"refused"_s);
    QCOMPARE(encryption(u"?sslMode=VERIFY_CA"_s), u"refused"_s);
    QCOMPARE(encryption(u"?sslmode=verify-full"_s + trusted, u"localhost"_s), u"on"_s);
    QCOMPARE(encryption(u"?sslmode=verify-full"_s + trusted), u"refused"_s);
    QCOMPARE(encryption(u"?sslmode=verify-full"_s + unrelated, u"localhost"_s), u"refused"_s);
    QCOMPARE(encryption(u"?sslmode=verify-full"_s, u"localhost"_s), u"refused"_s);
}

// The lab's Proxies offer no TLS.
void TestDatabaseConnecting::tlsIsNeverDroppedInSilence()
{
    const QString trusted = u"&sslrootcert="_s + Lab::certificateAuthorityFile();
    VERIFY_FAILS(infoOf(fixture().config(u"?sslmode=require"_s)), ConnectionFailed);
    VERIFY_FAILS(infoOf(fixture().config(u"?sslmode=verify-ca"_s + trusted)), ConnectionFailed);
    VERIFY_FAILS(infoOf(fixture().config(u"?sslmode=verify-full"_s + trusted)), ConnectionFailed);
}

void TestDatabaseConnecting::aReadIsOneRoundTrip()
{
    const Relay relay(fixture().target().port);
    Database database(withPort(fixture().config(u"?sslmode=disable"_s), relay.port()));
    VERIFY_OK(database.read(u"SELECT id FROM visits"_s, {.maxRows = 100}));
    const int before = relay.roundTrips();
    for (int count = 0; count < 20; ++count)
        VERIFY_OK(database.read(u"SELECT id FROM visits"_s, {.maxRows = 100, .timeout = 60s}));
    // MySQL is made read-only again for each. A stall of many seconds would add a ping.
    const int expected = fixture().target().isOracleMySql() ? 40 : 20;
    QVERIFY2(relay.roundTrips() - before <= expected + 2,
             qPrintable(QString::number(relay.roundTrips() - before)));
}

void TestDatabaseConnecting::aSilentServerHoldsNobody()
{
    Relay relay(fixture().target().port);
    Database database(withPort(fixture().config(), relay.port()));
    VERIFY_OK(database.read(u"SELECT id FROM visits"_s));
    relay.setState(Relay::State::Silent);
    VERIFY_FAILS(database.read(u"SELECT id FROM visits"_s, {.timeout = 50ms}), ExecutionTimeout);

    const CancelToken cancel;
    auto connecting = std::async(std::launch::async, [&] { return database.connect(cancel); });
    QCOMPARE(connecting.wait_for(50ms), std::future_status::timeout);
    cancel.cancel();
    VERIFY_FAILS(connecting.get(), Cancelled);

    relay.setState(Relay::State::Open);
    VERIFY_OK(database.read(u"SELECT id FROM visits"_s));
}

void TestDatabaseConnecting::aWriteIsNeverReplayed()
{
    Relay relay(fixture().target().port, "INSERT");
    relay.setState(Relay::State::CutOnAnswer);
    Database database(withPort(fixture().config(u"?sslmode=disable"_s), relay.port()));
    Result<Connection> connection = database.connect();
    VERIFY_OK(connection);
    const Result<Rows> written = connection->write(u"INSERT INTO visits VALUES (7)"_s);
    VERIFY_FAILS(written, ConnectionInterrupted);
    QVERIFY(isOutcomeUnknown(written.error()));
    QCOMPARE(scalarOf(connection->read(u"SELECT COUNT(*) FROM visits WHERE id = 7"_s)), u"1"_s);
}

void TestDatabaseConnecting::aPlainSelectIsGivenALimit_data()
{
    QTest::addColumn<QString>("sql");
    QTest::addColumn<QString>("sent");
    const auto row = [](const char *sql, const char *sent = nullptr) {
        QTest::newRow(sql) << QString::fromUtf8(sql) << QString::fromUtf8(sent ? sent : sql);
    };
    row("SELECT * FROM t ORDER BY a; -- limit", "SELECT * FROM t ORDER BY a LIMIT 11; -- limit");
    row("/* hint */ SELECT 'limit' FROM t # end", "/* hint */ SELECT 'limit' FROM t LIMIT 11 # end");
    row("SELECT * FROM t LIMIT 500", "SELECT * FROM t LIMIT 11");
    row("SELECT * FROM t LIMIT 500, 600", "SELECT * FROM t LIMIT 500, 11");
    row("SELECT * FROM t LIMIT 500 OFFSET 600", "SELECT * FROM t LIMIT 11 OFFSET 600");
    row("SELECT * FROM t LIMIT 5");
    row("SELECT * FROM t LIMIT 500 - 499");
    row("SELECT * FROM t LIMIT ?");
    row("SELECT * FROM t OFFSET 600");
    row("SELECT COUNT(DISTINCT a) FROM t");
    row("SELECT * FROM (SELECT * FROM t) q");
    row("SELECT 1");
    row("SHOW TABLES FROM d");
}

void TestDatabaseConnecting::aPlainSelectIsGivenALimit()
{
    QFETCH(const QString, sql);
    QTEST(Db::withRowLimit(sql, Dialect::MySql, 11), "sent");
}

void TestDatabaseConnecting::onlyTheOutermostLimitIsLowered()
{
    const auto lowered = [](const QString &sql) { return Db::withLoweredLimit(sql, Dialect::MySql, 11); };
    const QString nested = u"WITH q AS (SELECT a FROM t LIMIT 500) SELECT COUNT(*) FROM q GROUP BY a"_s;
    QCOMPARE(lowered(nested), nested);
    QCOMPARE(lowered(nested + u" LIMIT 500"_s), nested + u" LIMIT 11"_s);
    QCOMPARE(lowered(u"EXPLAIN SELECT a FROM t LIMIT 500"_s), u"EXPLAIN SELECT a FROM t LIMIT 500"_s);
}

void TestDatabaseConnecting::aFullPoolMakesCallersWait()
{
    const QTemporaryDir folder;
    Result<DatabaseConfig> config = demoShop(folder.path());
    VERIFY_OK(config);
    config->maxConnections = 1;
    config->endpoint.connectTimeout = 60s;
    Database database(*config);
    auto held = std::make_unique<Result<Connection>>(database.connect());
    VERIFY_OK(*held);

    const RunOptions impatient;
    auto cancelled = std::async(std::launch::async, [&] { return database.read(u"SELECT 1"_s, impatient); });
    auto waiting = std::async(std::launch::async, [&] { return database.read(u"SELECT 2"_s); });
    QCOMPARE(waiting.wait_for(50ms), std::future_status::timeout);
    impatient.cancel.cancel();
    VERIFY_FAILS(cancelled.get(), Cancelled);
    held.reset();
    QCOMPARE(scalarOf(waiting.get()), u"2"_s);
}

void TestDatabaseConnecting::reconfiguringKeepsUnchangedPools()
{
    Configuration configuration;
    configuration.databases = {{.name = u"b"_s}, {.name = u"a"_s}};
    Databases databases(configuration);
    const auto before = databases.all();
    configuration.databases.last().environment = u"production"_s;
    databases.reconfigure(configuration);
    QCOMPARE(databases.find(u"b"_s), before.first());
    QVERIFY(databases.find(u"a"_s) != before.last());
    VERIFY_FAILS(databases.require(u"c"_s), InvalidConfiguration);
    VERIFY_CONTAINS(databases.require(u"c"_s).error().remedy, u"b, a");
}

void TestDatabaseConnecting::theDemoShopIsMadeOnce()
{
    const QTemporaryDir folder;
    const QString directory = folder.filePath(u"state"_s);
    auto rival = std::async(std::launch::async, demoShop, directory);
    const Result<DatabaseConfig> config = demoShop(directory);
    VERIFY_OK(rival.get());
    VERIFY_OK(config);
    QCOMPARE(QDir(directory).entryList(QDir::Files), QStringList{u"demo.sqlite"_s});

    Database database(*config);
    QCOMPARE(database.name(), u"demo"_s);
    QCOMPARE(scalarOf(database.read(u"SELECT COUNT(*) FROM order_totals"_s)), u"400"_s);
    QCOMPARE(scalarOf(database.read(u"SELECT COUNT(*) FROM pragma_foreign_key_check"_s)), u"0"_s);
    QCOMPARE(scalarOf(database.read(u"SELECT COUNT(*) FROM orders o JOIN customers c ON c.id = o.customer_id "
                                    "WHERE o.placed_at < c.created_at"_s)),
             u"0"_s);

    Result<Connection> connection = database.connect();
    VERIFY_OK(connection);
    VERIFY_OK(connection->write(u"UPDATE products SET stock = 5 WHERE id = 6"_s));
    VERIFY_OK(demoShop(directory));
    QCOMPARE(scalarOf(Database(*config).read(u"SELECT stock FROM products WHERE id = 6"_s)), u"5"_s);
}

QTEST_GUILESS_MAIN(TestDatabaseConnecting)
#include "tst_database_connecting.moc"
