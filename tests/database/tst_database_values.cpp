#include "tests/database/ColumnCases.h"
#include "tests/database/DatabaseFixture.h"

#include <QJsonArray>
#include <QJsonDocument>

using namespace Countersign;

class TestDatabaseValues : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Lab::addTargetRows(Lab::Server | Lab::Sqlite | Lab::Odbc | Lab::Proxy); }
    void initTestCase();
    void init();
    void cleanupTestCase() { m_fixtures.clear(); }

    void everyColumnTypeIsExact();
    void everyColumnTypeIsExactBesideAParameter();
    void expressionsAreExact();
    void columnsAreDescribed();
    void duplicateLabelsGiveBothValues();
    void rowsCanBeKeyedByName();
    void parametersArriveExactly();
    void longValuesArriveWhole();
    void questionMarksInTextStay();

private:
    void compareEveryColumn(const QString &condition, const QVariantList &parameters);
    QString json(const QString &sql, const QVariantList &parameters = {});

    QMap<QString, std::shared_ptr<DatabaseFixture>> m_fixtures;
    DatabaseFixture *m_fixture = nullptr;
};

static QStringList valueTables(const Lab::Target &target)
{
    QStringList columns{u"id INT"_s};
    QStringList values{u"1"_s};
    const QList<ColumnCase> cases = columnCases(target);
    for (const ColumnCase &each : cases) {
        columns.append(u"c%1 %2"_s.arg(columns.size()).arg(QString::fromUtf8(each.type)));
        values.append(QString::fromUtf8(each.literal));
    }
    const bool postgres = target.wire == Lab::Wire::PostgreSql;
    return {
        postgres ? u"CREATE TYPE mood AS ENUM ('glad')"_s : u"SELECT 1"_s,
        u"CREATE TABLE kinds (%1)"_s.arg(columns.join(u", ")),
        u"INSERT INTO kinds VALUES (%1)"_s.arg(values.join(u", ")),
        u"CREATE TABLE notes (id BIGINT NOT NULL PRIMARY KEY, body TEXT, data %1, price DECIMAL(30,4))%2"_s
            .arg(postgres ? u"bytea"_s : u"BLOB"_s, target.isMySql() ? u" CHARSET utf8mb4"_s : QString())};
}

void TestDatabaseValues::initTestCase()
{
    // Here 2026-03-08 02:30 does not exist, so a value that passed through local time would show it.
    qputenv("TZ", "America/New_York");
}

void TestDatabaseValues::init()
{
    QFETCH_GLOBAL(const QString, target);
    if (!m_fixtures.contains(target)) {
        const auto created = DatabaseFixture::create(Lab::target(target), valueTables(Lab::target(target)));
        VERIFY_OK(created);
        m_fixtures.insert(target, *created);
    }
    m_fixture = m_fixtures.value(target).get();
    VERIFY_OK(m_fixture->storage().run(u"DELETE FROM notes"_s));
}

QString TestDatabaseValues::json(const QString &sql, const QVariantList &parameters)
{
    Result<Connection> connection = m_fixture->database().connect();
    return connection ? jsonOf(connection->readJson(sql, {parameters})) : connection.error().message;
}

void TestDatabaseValues::compareEveryColumn(const QString &condition, const QVariantList &parameters)
{
    const auto parsed = [](const QString &text) { return QJsonDocument::fromJson(text.toUtf8()).array(); };
    QStringList faults;
    int position = 0;
    const QList<ColumnCase> cases = columnCases(m_fixture->target());
    for (const ColumnCase &each : cases) {
        const QString sql = u"SELECT c%1 FROM kinds WHERE %2;"_s.arg(++position).arg(condition);
        if (m_fixture->target().isProxy() && !each.exactOnProxy)
            continue;
        const QString actual = json(sql, parameters);
        const QString expected =
            u"[[%1]]"_s.arg(QString::fromUtf8(m_fixture->isOdbc() ? each.jsonOverOdbc : each.json));
        if (parsed(actual).isEmpty() || parsed(actual) != parsed(expected))
            faults.append(u"%1: %2, not %3"_s.arg(QString::fromUtf8(each.type), actual, expected));
    }
    for (const QString &fault : std::as_const(faults))
        qWarning("%s", qUtf8Printable(fault));
    QCOMPARE(faults.size(), 0);
}

void TestDatabaseValues::everyColumnTypeIsExact()
{
    compareEveryColumn(u"id = 1"_s, {});
}

// A parameter switches MySQL to its binary protocol.
void TestDatabaseValues::everyColumnTypeIsExactBesideAParameter()
{
    compareEveryColumn(u"id = ?"_s, {1});
}

void TestDatabaseValues::expressionsAreExact()
{
    QCOMPARE(json(u"SELECT 9007199254740993, 7, NULL, 'x' FROM kinds"_s),
             u"[[\"9007199254740993\",7,null,\"x\"]]"_s);
    if (!m_fixture->isSqlite()) {
        QCOMPARE(json(u"SELECT CAST('12345678901234567890.1200' AS DECIMAL(30,4)) FROM kinds"_s),
                 u"[[\"12345678901234567890.1200\"]]"_s);
    }
    if (m_fixture->target().name == u"mariadb" || m_fixture->target().isOracleMySql()) {
        // BIT is sent as bytes from a table, but as digits from some expressions.
        QCOMPARE(json(u"SELECT MAX(c17), COALESCE(c17, c17), (SELECT c17 FROM kinds) FROM kinds"_s),
                 u"[[165,165,165]]"_s);
        QCOMPARE(json(u"SELECT MAX(c17) FROM kinds GROUP BY id"_s), u"[[165]]"_s);
    }
    if (m_fixture->target().isOracleMySql()) {
        QCOMPARE(json(u"SELECT MAX(c16), COALESCE(c16, c16) FROM kinds"_s), u"[[1,1]]"_s);
        VERIFY_OK(
            m_fixture->storage().run({u"CREATE TABLE bits (b BIT(8))"_s, u"INSERT INTO bits VALUES (53)"_s}));
        QCOMPARE(json(u"SELECT b, (SELECT b FROM bits), (SELECT b FROM bits) + 0 FROM bits"_s),
                 u"[[53,\"NQ==\",53]]"_s);
    }
}

void TestDatabaseValues::columnsAreDescribed()
{
    const Result<Rows> rows =
        m_fixture->database().read(u"SELECT id, body AS remark, data, price FROM notes"_s);
    VERIFY_OK(rows);
    QVERIFY(rows->isEmpty());
    QList<ValueKind> kinds;
    for (const Column &column : rows->columns)
        kinds.append(column.kind);
    QCOMPARE(kinds, QList({ValueKind::Integer, ValueKind::Text, ValueKind::Binary, ValueKind::Decimal}));
    QCOMPARE(rows->columns.first().typeName.toLower(),
             m_fixture->target().wire == Lab::Wire::PostgreSql ? u"int8"_s : u"bigint"_s);

    if (m_fixture->target().name == u"postgresql") {
        const Result<Rows> own = m_fixture->database().read(u"SELECT 'glad'::mood, ARRAY[1]"_s);
        VERIFY_OK(own);
        QCOMPARE(own->columns.first().typeName, u"mood"_s);
        QCOMPARE(own->columns.last().typeName, u"_int4"_s);
    }
}

void TestDatabaseValues::duplicateLabelsGiveBothValues()
{
    QCOMPARE(json(u"SELECT 1 AS a, 2 AS a FROM kinds"_s), u"[[1,2]]"_s);
}

void TestDatabaseValues::rowsCanBeKeyedByName()
{
    VERIFY_OK(m_fixture->storage().run(u"INSERT INTO notes (id, body) VALUES (1, '],['), (2, NULL)"_s));
    Result<Connection> connection = m_fixture->database().connect();
    VERIFY_OK(connection);
    const QString sql = u"SELECT id, body FROM notes ORDER BY id"_s;
    const Result<JsonRows> rows = connection->readJson(sql);
    VERIFY_OK(rows);
    QCOMPARE(rows->objects(), "[{\"id\":1,\"body\":\"],[\"},{\"id\":2,\"body\":null}]");

    const Result<Rows> text = connection->read(sql);
    VERIFY_OK(text);
    QCOMPARE(text->rows.first().text(u"BODY"), u"],["_s);
    QVERIFY(text->rows.last().value(u"body").isNull());
    QCOMPARE(text->rows.last().value(u"id").toInteger().value_or(0), 2);
}

void TestDatabaseValues::parametersArriveExactly()
{
    const QString awkward = u"o'hara \\ \"?\" $1 é😀"_s;
    const qint64 large = 9007199254740993;
    Result<Connection> connection = m_fixture->database().connect();
    VERIFY_OK(connection);
    const Result<QList<qint64>> counts = connection->writeMany(
        u"INSERT INTO notes (id, body, data) VALUES (?, ?, ?)"_s, {{1, awkward, QByteArray("\0\xff'\\", 4)},
                                                                   {2, u""_s, QByteArray("")},
                                                                   {large, QString(), QVariant()}});
    VERIFY_OK(counts);
    QCOMPARE(*counts, QList<qint64>({1, 1, 1}));
    QCOMPARE(m_fixture->storage().value(u"SELECT body FROM notes WHERE id = 1"_s), awkward);
    QCOMPARE(json(u"SELECT data FROM notes WHERE body = ?"_s, {awkward}), u"[[\"AP8nXA==\"]]"_s);
    QCOMPARE(json(u"SELECT body, data FROM notes WHERE id > ? ORDER BY id"_s, {1}),
             u"[[\"\",\"\"],[null,null]]"_s);

    const Result<Rows> key = connection->read(u"SELECT MAX(id) FROM notes"_s);
    VERIFY_OK(key);
    QCOMPARE(json(u"SELECT id FROM notes WHERE id = ?"_s, {key->scalar().toParameter()}),
             u"[[\"9007199254740993\"]]"_s);
}

void TestDatabaseValues::longValuesArriveWhole()
{
    const QString text = u"aé😀"_s.repeated(9000);
    const QByteArray bytes = QByteArray("\0\xff\x01", 3).repeated(20000);
    Result<Connection> connection = m_fixture->database().connect();
    VERIFY_OK(connection);
    VERIFY_OK(connection->write(u"INSERT INTO notes (id, body, data) VALUES (1, ?, ?)"_s, {{text, bytes}}));
    const Result<Rows> rows = connection->read(u"SELECT body, data FROM notes WHERE id = ?"_s, {{1}});
    VERIFY_OK(rows);
    QCOMPARE(rows->rowCount, 1);
    QVERIFY(rows->rows.first().text(0) == text);
    QVERIFY(rows->rows.first().value(1).bytes() == bytes);
}

void TestDatabaseValues::questionMarksInTextStay()
{
    QCOMPARE(json(u"SELECT 'why?' FROM kinds"_s), u"[[\"why?\"]]"_s);
    if (m_fixture->target().name == u"postgresql")
        QCOMPARE(json(u"SELECT '{\"a\":1}'::jsonb ? 'a'"_s), u"[[true]]"_s);
}

QTEST_GUILESS_MAIN(TestDatabaseValues)
#include "tst_database_values.moc"
