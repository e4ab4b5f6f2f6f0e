#include "server/journal/Journal.h"
#include "tests/sql/Cases.h"
#include "tests/sql/SqlBench.h"
#include "tests/support/Files.h"

using namespace Countersign;

namespace {

// Every phone number in a masked column holds these digits, which its mask hides.
constexpr auto hiddenDigits = "73915";

QString maskRule(const QString &table, const QString &column)
{
    return u"CREATE MASK RULE %1 (COLUMNS((NAME=%2, TYPE(NAME='KEEP_FIRST_N_LAST_M', "
           "PROPERTIES('first-n'=3, 'last-m'=1, 'replace-char'='*')))))"_s.arg(table, column);
}

QString encryptRule(const QString &table, const QString &key)
{
    return u"CREATE ENCRYPT RULE %1 (COLUMNS((NAME=surname, CIPHER=surname_cipher, "
           u"ENCRYPT_ALGORITHM(TYPE(NAME='AES', "
           "PROPERTIES('aes-key-value'='%2', 'digest-algorithm-name'='SHA-1'))))))"_s.arg(table, key);
}

Result<> setUpRules(SqlBench &bench)
{
    return bench.direct().run(
        {u"CREATE SHARDING TABLE RULE cards (STORAGE_UNITS(ds0, ds1), SHARDING_COLUMN=id, "
         "TYPE(NAME='MOD', PROPERTIES('sharding-count'='2')))"_s,
         u"CREATE TABLE cards (id int PRIMARY KEY, phone varchar(20))"_s,
         u"CREATE TABLE people (id int PRIMARY KEY, phone varchar(20) UNIQUE, city varchar(20))"_s,
         u"CREATE TABLE contacts (id int PRIMARY KEY, phone varchar(20), city varchar(20))"_s,
         u"CREATE TABLE visits (id int PRIMARY KEY, person int, note varchar(20))"_s,
         u"CREATE TABLE clients (id int PRIMARY KEY, surname varchar(40), surname_cipher varchar(200), city varchar(20))"_s,
         u"INSERT INTO cards (id, phone) VALUES (1, '138739151'), (2, '138739152'), (3, '138739153')"_s,
         u"INSERT INTO people VALUES (1, '138739151', 'Oslo'), (2, '138739152', 'Lima')"_s,
         u"INSERT INTO contacts VALUES (1, '555', 'Oslo')"_s, u"INSERT INTO visits VALUES (1, 1, 'first')"_s,
         maskRule(u"people"_s, u"phone"_s), maskRule(u"cards"_s, u"phone"_s),
         encryptRule(u"clients"_s, u"first-key"_s)});
}

} // namespace

// Plain SQL against the rules of a real Proxy.
class SqlRulesTest : public QObject
{
    Q_OBJECT

    SqlBenches m_benches;
    SqlBench *m_bench = nullptr;

    QList<SqlCase> maskCases(const QStringList &kinds) const
    {
        const Dialect dialect = m_bench->isPostgres() ? Dialect::PostgreSql : Dialect::MySql;
        QList<SqlCase> cases = readCases(u"masks"_s);
        cases.removeIf(
            [&](const SqlCase &each) { return each.dialect != dialect || !kinds.contains(each.expected); });
        return cases;
    }

    bool proxyExposes(const QString &sql)
    {
        return m_bench->direct().column(sql).value(0).contains(u"138"_s + QLatin1StringView(hiddenDigits));
    }

private Q_SLOTS:
    void initTestCase_data() { Lab::addTargetRows(Lab::Proxy); }
    void cleanupTestCase() { m_benches.clear(); }

    void init()
    {
        const Result<SqlBench *> bench = m_benches.forCurrentTarget(setUpRules);
        VERIFY_OK(bench);
        m_bench = *bench;
    }

    void answersPlainReadsMasked()
    {
        const QList<SqlCase> cases = maskCases({u"masked"_s, u"answers"_s});
        QCOMPARE_GT(cases.size(), 15);
        for (const SqlCase &each : cases) {
            const ToolReply reply = m_bench->query(each.sql);
            const QByteArray context = each.sql.toUtf8() + ": " + reply.text;
            QVERIFY2(!reply.isError && !reply.text.contains(hiddenDigits), context);
            QVERIFY2(reply.text.contains("138*****") == (each.expected == u"masked"), context);
        }
    }

    void refusesEveryOtherRoute()
    {
        const QList<SqlCase> cases = maskCases({u"refused"_s, u"physical"_s});
        QCOMPARE_GT(cases.size(), 50);
        for (const SqlCase &each : cases) {
            ToolReply reply = m_bench->query(each.sql);
            if (reply.category() == u"unsafe_sql_attempted") {
                QCOMPARE(m_bench->preview(each.sql).category(), u"masked_column_exposed"_s);
                reply = m_bench->execute(each.sql);
            }
            const QStringList refusals{u"masked_column_exposed"_s, u"object_not_visible"_s,
                                       u"banned_sql_statement"_s};
            QVERIFY2(refusals.contains(reply.category()), each.sql.toUtf8() + ": " + reply.text);
        }
    }

    void closesWhatTheProxyLeavesOpen()
    {
        const QString expression = u"SELECT SUBSTRING(phone, 1, 11) FROM people"_s;
        const QString subquery = u"SELECT x.p FROM (SELECT phone AS p FROM people) x"_s;
        const QString hint = u"/* SHARDINGSPHERE_HINT: DATA_SOURCE_NAME=ds0 */ SELECT phone FROM people"_s;
        QVERIFY(proxyExposes(expression));
        QVERIFY(proxyExposes(m_bench->target().proxyVersion == u"5.5.2" ? subquery : hint));
        for (const QString &sql : {expression, subquery, hint})
            VERIFY_REPLY(m_bench->query(sql), u"masked_column_exposed");
        VERIFY_CONTAINS(m_bench->query(expression)[u"recovery"][u"model_action"].toString(),
                        u"Select a masked column as it is");

        VERIFY_REPLY(m_bench->execute(u"BEGIN"_s), u"OK");
        VERIFY_REPLY(m_bench->query(expression), u"masked_column_exposed");
        QCOMPARE(rowsOf(m_bench->query(u"SELECT phone FROM people WHERE id = 1"_s)), u"[[\"138*****1\"]]"_s);
    }

    void keepsOtherLogicalDatabasesOut()
    {
        const auto other = Lab::ScratchDatabase::create(m_bench->target(), 1);
        VERIFY_OK(other);
        McpClient client(u"runtimeDatabases:\n"_s + (*other)->configurationEntry(u"client"_s, u"other"_s));
        QVERIFY2(client.start(), client.log());
        const QString table =
            m_bench->scratch().name() + (m_bench->isPostgres() ? u".public.people"_s : u".people"_s);
        VERIFY_REPLY(client.call(u"execute_query"_s, {{u"database"_s, u"other"_s},
                                                      {u"sql"_s, u"SELECT UPPER(phone) FROM "_s + table}}),
                     u"banned_sql_statement");
    }

    void withholdsAnErrorThatQuotesAValue()
    {
        const QString sql =
            m_bench->isPostgres()
                ? u"SELECT id FROM people WHERE CAST(CONCAT(phone, 'x') AS int) = 1"_s
                : u"UPDATE people SET city = 'x' WHERE CAST(CONCAT(phone, 'x') AS signed) = 1"_s;
        QVERIFY(proxyExposes(sql));
        const ToolReply reply = m_bench->isPostgres() ? m_bench->query(sql) : m_bench->execute(sql);
        VERIFY_CONTAINS(reply[u"message"].toString(), u"withheld");
        const QString audit = m_bench->client().run({u"audit"_s, u"list"_s}).output;
        QVERIFY2(!(reply.text + audit.toUtf8()).contains("138739151"), reply.text);
    }

    void seesAMaskThatAnotherClientAdds()
    {
        const QString read = u"SELECT UPPER(note) FROM t WHERE id = 1"_s;
        QCOMPARE(rowsOf(m_bench->query(read)), u"[[\"X\"]]"_s);
        VERIFY_OK(m_bench->journal().announceConsole());
        const int copy = m_bench->beginExecute(
            u"INSERT INTO visits (id, note) SELECT 9, note FROM t WHERE id = 1"_s, SqlBench::gated());
        const QString id = m_bench->pendingRequest().id;

        VERIFY_OK(m_bench->direct().run(maskRule(u"t"_s, u"note"_s)));
        const auto drop = qScopeGuard([this] { m_bench->direct().value(u"DROP MASK RULE t"_s); });
        VERIFY_REPLY(m_bench->query(read), u"masked_column_exposed");
        VERIFY_OK(m_bench->queue().approve(id));
        VERIFY_REPLY(m_bench->client().finishCall(copy), u"masked_column_exposed");
        QCOMPARE(m_bench->storage().value(u"SELECT COUNT(*) FROM visits"_s), u"1"_s);
    }

    void showsRoutesAndCountsEveryShard()
    {
        const ToolReply reply = m_bench->preview(u"DELETE FROM cards WHERE phone LIKE '138%'"_s);
        QCOMPARE(impactOf(reply), u"rows_affected cards 3"_s);
        const QJsonArray routes = reply[u"routes"].toArray();
        QCOMPARE(routes.size(), 2);
        for (const auto &entry : routes) {
            const QJsonObject route = entry.toObject();
            VERIFY_CONTAINS(route[u"sql"].toString(),
                            u"DELETE FROM cards_"_s + route[u"storage_unit"].toString().back());
        }
        QCOMPARE(
            m_bench->preview(u"UPDATE cards SET phone = '1' WHERE id = 3"_s)[u"routes"][0][u"storage_unit"]
                .toString(),
            u"ds1"_s);
        QCOMPARE(impactOf(m_bench->preview(u"DROP TABLE cards"_s)), u"rows_destroyed cards 3"_s);
        QCOMPARE(m_bench->direct().value(u"SELECT COUNT(*) FROM cards"_s), u"3"_s);
    }

    void encryptsTheValueOfAnEscapedString()
    {
        VERIFY_OK(m_bench->direct().run(u"INSERT INTO clients (id, surname) VALUES (9, 'o''hara')"_s));
        QCOMPARE(m_bench->direct().value(u"SELECT surname FROM clients WHERE id = 9"_s), u"o''hara"_s);

        const QString backslash = m_bench->isPostgres() ? u"E'a\\\\b'"_s : u"'a\\\\b'"_s;
        VERIFY_REPLY(
            m_bench->execute(u"INSERT INTO clients (id, surname, city) VALUES (1, 'o''hara', 'it''s'), "
                             "(2, %1, 'why?'), (3, 'plain', 'Oslo')"_s.arg(backslash)),
            u"OK");
        QCOMPARE(rowsOf(m_bench->query(u"SELECT surname, city FROM clients WHERE id < 9 ORDER BY id"_s)),
                 u"[[\"o'hara\",\"it's\"],[\"a\\\\b\",\"why?\"],[\"plain\",\"Oslo\"]]"_s);
        QCOMPARE(rowsOf(m_bench->query(u"SELECT id, surname FROM clients WHERE surname = 'o''hara'"_s)),
                 u"[[1,\"o'hara\"]]"_s);
        const ToolReply named = m_bench->query(u"SELECT id FROM clients WHERE surname = 'o''hara'"_s);
        QCOMPARE(named[u"columns"][0][u"columnName"].toString(), u"id"_s);

        const QString update =
            u"UPDATE clients SET surname = 'd''arc' WHERE surname IN (%1, 'plain')"_s.arg(backslash);
        // That front end cannot prepare a COUNT whose parameter it has to encrypt.
        const bool canCount = m_bench->isPostgres() || m_bench->target().proxyVersion < u"5.5.4";
        QCOMPARE(impactOf(m_bench->propose(update)),
                 canCount ? u"rows_affected clients 2"_s : u"rows_affected clients ?"_s);
        VERIFY_OK(m_bench->queue().approve(m_bench->pendingRequest().id));
        QCOMPARE(m_bench->propose(update)[u"affected_rows"].toInt(), 2);
        QCOMPARE(m_bench->direct().value(u"SELECT surname FROM clients WHERE id = 3"_s), u"d'arc"_s);
        QVERIFY(!m_bench->storage()
                     .value(u"SELECT surname_cipher FROM clients WHERE id = 3"_s)
                     .contains(u"d'arc"));
        VERIFY_REPLY(m_bench->execute(u"UPDATE clients SET surname = N'o''hara'"_s),
                     u"unsupported_sql_statement");
    }

    void marksRuleDistSqlAndHidesItsKey()
    {
        const QString sql = encryptRule(u"vault"_s, u"Zq73915Zq"_s);
        const ToolReply preview = m_bench->preview(sql);
        QCOMPARE(preview[u"side_effect_scope"][0].toString(), u"rule-metadata"_s);
        QCOMPARE(preview[u"destructive"], QJsonValue(true));
        VERIFY_REPLY(m_bench->execute(preview[u"normalized_sql"].toString()), u"banned_sql_statement");

        VERIFY_REPLY(m_bench->propose(sql), u"awaiting-approval");
        const QString id = m_bench->pendingRequest().id;
        const QString shown = m_bench->client().run({u"approvals"_s, u"show"_s, id}).output;
        VERIFY_CONTAINS(shown, u"bypasses the planners");
        QVERIFY(!m_bench->queue().approve(id));
        VERIFY_OK(m_bench->queue().approve(id, {}, u"vault"_s));
        // It reads the same with its key hidden, but is not what was approved.
        VERIFY_REPLY(m_bench->propose(encryptRule(u"vault"_s, u"another"_s)), u"awaiting-approval");

        VERIFY_REPLY(m_bench->execute(sql), u"OK");
        QCOMPARE(m_bench->direct().value(u"SHOW ENCRYPT RULE vault"_s), u"vault"_s);
        QVERIFY(m_bench->execute(QString(sql).replace(u"Zq'"_s, u"Zq' oops"_s)).isError);

        const QByteArray everything = m_bench->client().transcript() + m_bench->client().log()
                                      + shown.toUtf8() + contentsOfFolder(m_bench->client().stateDirectory());
        QVERIFY(!everything.contains("Zq73915"));
    }
};

QTEST_GUILESS_MAIN(SqlRulesTest)

#include "tst_sqlrules.moc"
