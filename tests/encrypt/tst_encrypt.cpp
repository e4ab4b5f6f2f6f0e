#include "tests/encrypt/EncryptRig.h"
#include "tests/support/Check.h"
#include "tests/support/Files.h"

using namespace Countersign;

namespace {

const QLatin1StringView featureUri("shardingsphere://features/encrypt/");

QJsonValue rowsIn(const PlanRun &run, const QString &kind)
{
    return run.impact(kind).value(u"rows");
}

} // namespace

// Encrypt rules with no backfill, through the server and on real Proxies.
class tst_Encrypt : public QObject
{
    Q_OBJECT

private slots:
    void cleanupTestCase() { m_rigs.clear(); }

    void createsAltersDropsAndReverts_data() { Lab::addTargetRows(Lab::Proxy); }
    void createsAltersDropsAndReverts();
    void runsTheDocumentedCall_data() { Lab::addTargetRows(Lab::Proxy | Lab::Cluster); }
    void runsTheDocumentedCall();
    void countsTheRowsThatAChangeMakesUnreadable_data() { Lab::addTargetRows(Lab::Proxy); }
    void countsTheRowsThatAChangeMakesUnreadable();
    void takesTheLongestValueOfANotNullColumn_data() { Lab::addTargetRows(Lab::Proxy); }
    void takesTheLongestValueOfANotNullColumn();
    void validationFindsWhatIsMissing_data() { Lab::addTargetRows(Lab::Proxy); }
    void validationFindsWhatIsMissing();
    void keysAppearNowhere_data() { Lab::addTargetRows(Lab::Proxy); }
    void keysAppearNowhere();

private:
    EncryptRigs m_rigs;
};

void tst_Encrypt::createsAltersDropsAndReverts()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    // Both names are keywords of DistSQL.
    VERIFY_OK(
        rig->proxy().run(u"CREATE TABLE people (id INT PRIMARY KEY, name VARCHAR(20), type VARCHAR(20))"_s));
    const QJsonObject name{{u"column"_s, u"name"_s}};
    const QJsonObject type{{u"column"_s, u"type"_s}};
    const QString table = u"people"_s;

    PlanRun run = rig->run(encryptRequest(table, u"sibling"_s, name));
    VERIFY_RUN(run);
    run = rig->run(encryptRequest(u"PEOPLE"_s, u"first"_s, type));
    VERIFY_RUN(run);
    run = rig->run(newKeyRequest(table, u"second"_s, type));
    VERIFY_RUN(run);
    VERIFY_OK(rig->proxy().run(u"INSERT INTO people (id, name, type) VALUES (1, 'Ada', 'Ada')"_s));
    QCOMPARE(rig->proxy().value(u"SELECT type FROM people WHERE name = 'Ada'"_s), u"Ada"_s);
    QCOMPARE(rig->storage().value(
                 u"SELECT COUNT(*) FROM people WHERE name IS NULL AND name_cipher <> type_cipher"_s),
             u"1"_s);

    const PlanRun drop = rig->run(dropRequest(table, type));
    VERIFY_RUN(drop);
    QCOMPARE(linesOf(rig->proxy(), u"SELECT id, type FROM people"_s), linesOf({{1, {}}}));
    QCOMPARE(rig->proxy().value(u"SELECT name FROM people"_s), u"Ada"_s);

    const ToolReply asked = rig->client().call(u"plan_revert"_s, {{u"plan_id"_s, drop.planId}});
    QCOMPARE(asked[u"missing_required_inputs"], QJsonArray{u"primary_algorithm_properties.aes-key-value"_s});
    run = rig->driver().revert(drop.planId, keyArgument(u"second"_s));
    VERIFY_RUN(run);
    QCOMPARE(rig->proxy().value(u"SELECT type FROM people"_s), u"Ada"_s);

    run = rig->run(dropRequest(table, type));
    VERIFY_RUN(run);
    run = rig->run(dropRequest(table, name));
    VERIFY_RUN(run);
    QCOMPARE(run.statements().value(0), u"DROP ENCRYPT RULE people"_s);
    QCOMPARE(run.validation[u"ddl_validation"][u"status"], u"skipped"_s);
    VERIFY_OK(rig->proxy().run(u"INSERT INTO people (id, name) VALUES (2, 'Grace')"_s));
    QCOMPARE(rig->storage().value(u"SELECT name FROM people WHERE id = 2"_s), u"Grace"_s);
}

void tst_Encrypt::runsTheDocumentedCall()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    VERIFY_OK(rig->createTable(u"orders"_s, u"INT, status VARCHAR(16)"_s));
    const QJsonObject prompt =
        rig->client().request(u"prompts/get"_s, {{u"name"_s, u"plan_encrypt_rule"_s},
                                                 {u"arguments"_s, QJsonObject{{u"table"_s, u"orders"_s}}}});
    VERIFY_CONTAINS(prompt[u"result"][u"messages"][0][u"content"][u"text"].toString(), u"table orders");
    QCOMPARE(rig->client().complete(u"plan_encrypt_rule"_s, u"column"_s, u"st"_s,
                                    {{u"database"_s, u"db"_s}, {u"table"_s, u"orders"_s}}),
             QStringList{u"status"_s});

    const PlanRun run = rig->run(
        {{u"table"_s, u"orders"_s},
         {u"column"_s, u"status"_s},
         {u"natural_language_intent"_s,
          u"Encrypt status reversibly with equality query support and without LIKE query support"_s},
         {u"algorithm_type"_s, u"AES"_s},
         {u"primary_algorithm_properties"_s, QJsonObject{{u"aes-key-value"_s, u"${AES_KEY_VALUE}"_s}}}});
    VERIFY_RUN(run);
    QCOMPARE(run.plan[u"index_plan"][0][u"column_name"], u"status_assisted_query"_s);
    QCOMPARE(run.plan[u"ddl_artifacts"][0][u"artifact_type"], u"add-column"_s);
    for (const QString &layer : {u"ddl"_s, u"rule"_s, u"logical_metadata"_s, u"sql_executability"_s})
        QCOMPARE(run.validation[layer + u"_validation"_s][u"status"], u"passed"_s);

    VERIFY_OK(rig->proxy().run(u"INSERT INTO orders (id, status) VALUES (1, 'paid')"_s));
    QCOMPARE(rig->proxy().value(u"SELECT status FROM orders WHERE status = 'paid'"_s), u"paid"_s);
    QCOMPARE(
        rig->storage().value(u"SELECT COUNT(*) FROM orders WHERE status IS NULL AND status_cipher <> 'paid' "
                             "AND status_assisted_query = MD5('paid')"_s),
        u"1"_s);
    const QString indexes =
        rig->target().isMySql()
            ? u"information_schema.statistics WHERE table_schema = DATABASE() AND column_name = 'status_assisted_query'"_s
            : u"pg_indexes WHERE indexdef LIKE '%(status_assisted_query)'"_s;
    QCOMPARE(rig->storage().value(u"SELECT COUNT(*) FROM "_s + indexes), u"1"_s);
}

void tst_Encrypt::countsTheRowsThatAChangeMakesUnreadable()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    const QString table = u"filled"_s;
    VERIFY_OK(rig->createTable(table, u"VARCHAR(20)"_s));
    VERIFY_OK(rig->fill(table, 100));
    VERIFY_OK(rig->storage().run(u"UPDATE filled SET c = NULL WHERE id > 80"_s));

    const PlanRun create =
        rig->run(encryptRequest(table, u"first"_s,
                                {{u"structured_intent_evidence"_s, QJsonObject()},
                                 {u"natural_language_intent"_s, u"reversible, with no equality or LIKE"_s}}));
    VERIFY_RUN(create);
    QCOMPARE(rowsIn(create, u"rows_unreadable"_s), 80);
    QCOMPARE(create.impact(u"rows_unreadable"_s)[u"exact"], true);
    QCOMPARE(rig->proxy().value(u"SELECT c FROM filled WHERE id = 1"_s), u"NULL"_s);
    QCOMPARE(create.validation[u"issues"][0][u"details"][u"plaintext_rows"], 80);

    VERIFY_OK(rig->proxy().run(u"UPDATE filled SET c = 'newer' WHERE id IN (1, 2, 99)"_s));
    QCOMPARE(rowsIn(rig->prepare(newKeyRequest(table, u"second"_s)), u"rows_unreadable"_s), 3);
    QCOMPARE(rig->prepare(newKeyRequest(table, u"first"_s)).preview[u"impact"], QJsonArray());
    QCOMPARE(rowsIn(rig->prepare(newKeyRequest(table, u"first"_s, {{u"requires_equality_filter"_s, true}})),
                    u"rows_unreadable"_s),
             3);
    const PlanRun drop = rig->prepare(dropRequest(table));
    QCOMPARE(rowsIn(drop, u"rows_unreadable"_s), 3);
    QCOMPARE(rowsIn(drop, u"data_exposed"_s), 81);
    QCOMPARE(rowsIn(rig->prepare(dropRequest(table, withBackfill())), u"rows_destroyed"_s), 78);

    // The way back has both the rows from before the rule and those written under it.
    const PlanRun revert = rig->driver().revert(create.planId);
    VERIFY_RUN(revert);
    QCOMPARE(linesOf(rig->proxy(), u"SELECT id, c FROM filled WHERE id IN (1, 3, 98, 99)"_s),
             linesOf({{1, u"newer"_s}, {3, u"value-3"_s}, {98, {}}, {99, u"newer"_s}}));
}

void tst_Encrypt::takesTheLongestValueOfANotNullColumn()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    VERIFY_OK(rig->createTable(u"widest"_s, u"VARCHAR(64) NOT NULL"_s));

    const PlanRun run = rig->run(encryptRequest(u"widest"_s, u"key"_s));
    VERIFY_RUN(run);
    VERIFY_CONTAINS(run.impact(u"writes_will_fail"_s)[u"message"].toString(), u"NOT NULL");

    const QString longest = u"😀"_s.repeated(64);
    VERIFY_OK(rig->proxy().run(u"INSERT INTO widest (id, c) VALUES (1, '%1')"_s.arg(longest)));
    QCOMPARE(rig->proxy().value(u"SELECT c FROM widest WHERE c = '%1'"_s.arg(longest)), longest);
}

void tst_Encrypt::validationFindsWhatIsMissing()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    VERIFY_OK(rig->createTable(u"checked"_s, u"VARCHAR(20), d VARCHAR(20)"_s));
    QCOMPARE(issueCodes(rig->prepare(encryptRequest(u"nowhere"_s, u"key"_s)).plan),
             QStringList{u"WF-META-001"_s});

    PlanRun run = rig->prepare(encryptRequest(u"checked"_s, u"key"_s));
    ToolReply validation = rig->driver().validate(run.planId);
    for (const QString &layer : {u"ddl"_s, u"rule"_s, u"sql_executability"_s})
        QCOMPARE(validation[layer + u"_validation"_s][u"status"], u"failed"_s);

    rig->driver().finish(run);
    VERIFY_RUN(run);
    VERIFY_OK(rig->storage().run(u"ALTER TABLE checked DROP COLUMN c_assisted_query"_s));
    validation = rig->driver().validate(run.planId);
    QCOMPARE(validation[u"rule_validation"][u"status"], u"passed"_s);
    QCOMPARE(validation[u"ddl_validation"][u"status"], u"failed"_s);
    QCOMPARE(validation[u"sql_executability_validation"][u"status"], u"failed"_s);

    // Someone else's ALTER leaves out a sibling.
    VERIFY_OK(rig->storage().run(u"ALTER TABLE checked ADD COLUMN c_assisted_query VARCHAR(32)"_s));
    run = rig->run(encryptRequest(u"checked"_s, u"key"_s,
                                  {{u"column"_s, u"d"_s}, {u"requires_equality_filter"_s, false}}));
    VERIFY_RUN(run);
    VERIFY_OK(rig->proxy().run(
        u"ALTER ENCRYPT RULE checked (COLUMNS((NAME=d, CIPHER=d_cipher, ENCRYPT_ALGORITHM(TYPE("
        "NAME='aes', PROPERTIES('aes-key-value'='key', 'digest-algorithm-name'='SHA-1'))))))"_s));
    const QJsonArray mismatches = rig->driver().validate(run.planId)[u"mismatches"].toArray();
    QCOMPARE(mismatches.size(), 1);
    VERIFY_CONTAINS(mismatches.first()[u"expected"].toString(), u"checked.c");
}

// Every key, salt and row value here begins with "planted".
void tst_Encrypt::keysAppearNowhere()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    McpClient &client = rig->client();
    const PlanDriver driver = rig->driver();
    const QString table = u"vault"_s;
    VERIFY_OK(rig->createTable(table, u"VARCHAR(20), d VARCHAR(20)"_s, {{1, u"planted-row"_s}}));

    const QJsonObject salted{
        {u"assisted_query_algorithm_properties"_s, QJsonObject{{u"salt"_s, u"planted-salt"_s}}}};
    PlanRun run = rig->run(encryptRequest(table, u"planted-first"_s, withBackfill(salted)));
    VERIFY_RUN(run);
    const QString ciphertext = rig->storage().value(u"SELECT c_cipher FROM vault"_s);

    // A sibling's key is restated: in a manual package, in a statement that the Proxy refuses, and in one
    // that runs.
    const QJsonObject sibling{{u"column"_s, u"d"_s}};
    run = rig->prepare(encryptRequest(table, u"${AES_KEY_VALUE}"_s, sibling));
    const ToolReply manual = client.call(
        u"apply_workflow"_s, {{u"plan_id"_s, run.planId}, {u"execution_mode"_s, u"manual-only"_s}});
    QCOMPARE(manual.status(), u"awaiting-manual-execution"_s);
    QVERIFY2(manual.text.contains("ALTER ENCRYPT RULE"), manual.text);
    const QJsonObject badDigest{{u"aes-key-value"_s, u"planted-refused"_s},
                                {u"digest-algorithm-name"_s, u"none"_s}};
    run = rig->run(newKeyRequest(table, {}, {{u"primary_algorithm_properties"_s, badDigest}}));
    QCOMPARE(run.apply.status(), u"failed"_s);
    QCOMPARE(rig->prepare(newKeyRequest(table, u"planted-'both\"-quotes\\"_s)).plan.status(), u"failed"_s);
    run = rig->run(encryptRequest(table, u"${AES_KEY_VALUE}"_s, sibling));
    VERIFY_RUN(run);
    VERIFY_CONTAINS(
        rig->proxy().query(u"SHOW ENCRYPT TABLE RULE vault"_s).valueOr({}).cells.value(1).join(u' '),
        EncryptRig::configuredKey());

    // With another key and no backfill, the Proxy's errors quote the ciphertext.
    run = rig->run(newKeyRequest(table, u"planted-second"_s));
    QCOMPARE(run.validation[u"sql_executability_validation"][u"status"], u"failed"_s);
    const PlanRun revert = driver.revert(run.planId, keyArgument(u"planted-first"_s));
    VERIFY_RUN(revert);
    QCOMPARE(rig->proxy().value(u"SELECT c FROM vault"_s), u"planted-row"_s);

    const QJsonObject rules = client.read(featureUri + u"databases/db/tables/vault/rules"_s);
    QCOMPARE(rules[u"count"], 2);
    VERIFY_CONTAINS(rules[u"items"][0][u"encryptor_props"].toString(), u"******");
    QVERIFY(client.read(featureUri + u"databases/db/rules"_s)[u"count"].toInt() >= 2);
    const QJsonValue aes = client.read(featureUri + u"algorithms"_s).value(u"items")[0];
    QCOMPARE(aes[u"secret_properties"], QJsonArray{u"aes-key-value"_s});
    QCOMPARE(aes[u"supports_decrypt"], true);
    QCOMPARE(client.read(u"shardingsphere://workflows/"_s + revert.planId)[u"plan_id"], revert.planId);
    QCOMPARE(client.complete(u"plan_encrypt_rule"_s, u"assisted_query_algorithm_type"_s, u"M"_s),
             QStringList{u"MD5"_s});
    const CommandResult audit = client.run({u"audit"_s, u"list"_s, u"--json"_s});
    VERIFY_CONTAINS(audit.output, u"ENCRYPT RULE");

    const QMap<QByteArray, QByteArray> places{{"replies", client.transcript()},
                                              {"log", client.log()},
                                              {"audit", audit.output.toUtf8()},
                                              {"state folder", contentsOfFolder(client.stateDirectory())}};
    for (const auto [place, contents] : places.asKeyValueRange()) {
        for (const QByteArray &secret : {QByteArray("planted"), ciphertext.toUtf8()}) {
            const qsizetype at = contents.indexOf(secret);
            QVERIFY2(at < 0, place + ": " + contents.mid(std::max<qsizetype>(0, at - 200), 300));
        }
    }
}

QTEST_GUILESS_MAIN(tst_Encrypt)

#include "tst_encrypt.moc"
