#include "tests/encrypt/EncryptRig.h"
#include "tests/support/Check.h"

#include <QRandomGenerator>

#include <atomic>

using namespace Countersign;

namespace {

constexpr int patienceMs = 120'000;

ColumnValues awkwardValues()
{
    return {{1, u"o'hara \"q\""_s}, {2, u"a\\b\\\\c\\"_s}, {3, u"pad  "_s},
            {4, u"pad"_s},          {5, u"PAD"_s},         {6, u""_s},
            {7, QString()},         {8, u"😀中文é"_s},      {9, u"a\nb\t? %_"_s},
            {10, u"NULL"_s},        {11, u" "_s},          {12, u"😀"_s.repeated(20)}};
}

QJsonObject applyArguments(const QString &planId)
{
    return {{u"plan_id"_s, planId}, {u"execution_mode"_s, u"review-then-execute"_s}};
}

QStringList stepsBeforeTheSwitch()
{
    return {u"ddl"_s, u"index_ddl"_s, u"backfill"_s};
}

// An application that updates, inserts and deletes through the Proxy, and remembers what it has committed.
// No row returns to an earlier value.
class Writer
{
public:
    Writer(EncryptRig &rig, QString table, ColumnValues &values)
        : m_connection(rig.target(), rig.database().name())
        , m_table(std::move(table))
        , m_values(values)
        , m_thread(QThread::create([this] { writeUntilStopped(); }))
    {
        m_thread->start();
    }
    ~Writer() { stop(); }
    Q_DISABLE_COPY_MOVE(Writer)

    // The values may be read again afterwards. Gives the number of writes.
    int stop()
    {
        m_stopped = true;
        m_thread->wait();
        return m_writes;
    }

private:
    void writeUntilStopped()
    {
        QRandomGenerator random(m_values.lastKey());
        while (!m_stopped) {
            const int id = random.bounded(1, m_values.lastKey() + 1);
            write(id, random.bounded(8), u"w%1"_s.arg(random.generate()));
            QThread::msleep(5);
        }
    }

    void write(int id, int choice, const QString &value)
    {
        const auto run = [this](const QString &sql) {
            return m_connection.run(sql.arg(m_table)).ok() && ++m_writes > 0;
        };
        const int newId = m_values.lastKey() + 1;
        if (choice == 0 && id != m_values.lastKey()) {
            if (run(u"DELETE FROM %1 WHERE id = "_s + QString::number(id)))
                m_values.remove(id);
        } else if (choice == 1 || !m_values.contains(id)) {
            if (run(u"INSERT INTO %1 (id, c) VALUES "_s + u"(%1, '%2')"_s.arg(newId).arg(value)))
                m_values.insert(newId, value);
        } else if (run(u"UPDATE %1 SET "_s + u"c = '%1' WHERE id = %2"_s.arg(value).arg(id))) {
            m_values.insert(id, value);
        }
    }

    Lab::Connection m_connection;
    const QString m_table;
    ColumnValues &m_values;
    int m_writes = 0;
    std::atomic_bool m_stopped = false;
    std::unique_ptr<QThread> m_thread;
};

ColumnValues filledValues(int rows)
{
    ColumnValues values;
    for (int id = 1; id <= rows; ++id)
        values.insert(id, u"value-%1"_s.arg(id));
    return values;
}

} // namespace

// Backfills through the server and on real Proxies. Every effect is read past the server.
class tst_Backfill : public QObject
{
    Q_OBJECT

private slots:
    void cleanupTestCase() { m_rigs.clear(); }

    void keepsEveryValueThroughEveryChange_data() { Lab::addTargetRows(Lab::Proxy | Lab::Cluster); }
    void keepsEveryValueThroughEveryChange();
    void changesTheKeyOfAColumnThatHasOnlyCiphertext_data() { Lab::addTargetRows(Lab::Proxy); }
    void changesTheKeyOfAColumnThatHasOnlyCiphertext();
    void worksThroughShards_data() { Lab::addTargetRows(Lab::Proxy); }
    void worksThroughShards();
    void losesNoWriteOfABusyApplication_data() { Lab::addTargetRows(Lab::Proxy); }
    void losesNoWriteOfABusyApplication();
    void settlesWritesThatStraddleTheSwitch_data() { Lab::addTargetRows(Lab::Proxy); }
    void settlesWritesThatStraddleTheSwitch();
    void continuesAfterACancelAndACrash_data() { Lab::addTargetRows(Lab::Proxy); }
    void continuesAfterACancelAndACrash();
    void doesNotSwitchWhenAValueWouldChange_data() { Lab::addTargetRows(Lab::Proxy); }
    void doesNotSwitchWhenAValueWouldChange();
    void neitherCopiesNorErasesWhatItCannotRead_data() { Lab::addTargetRows(Lab::Proxy); }
    void neitherCopiesNorErasesWhatItCannotRead();

private:
    EncryptRigs m_rigs;
};

void tst_Backfill::keepsEveryValueThroughEveryChange()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    const QString table = u"awkward"_s;
    const QString query = u"SELECT id, c FROM awkward"_s;
    ColumnValues values = awkwardValues();
    VERIFY_OK(rig->createTable(table, u"VARCHAR(20)"_s, values));

    PlanRun run = rig->run(encryptRequest(table, u"first"_s, withBackfill()));
    VERIFY_RUN(run);
    QCOMPARE(run.impact(u"rows_unreadable"_s), QJsonObject());
    const QStringList applied = run.apply[u"applied_artifacts"].toVariant().toStringList();
    for (const QString &sql : applied) {
        QVERIFY2(run.apply[u"executed_distsql"].toArray().contains(sql) || !sql.contains(u"ENCRYPT RULE"),
                 qPrintable(sql));
        QVERIFY2(run.apply[u"executed_ddl"].toArray().contains(sql) || !sql.contains(u"ALTER TABLE"),
                 qPrintable(sql));
    }
    QVERIFY(!run.apply[u"executed_ddl"].toArray().isEmpty());
    QCOMPARE(linesOf(rig->proxy(), query), linesOf(values));
    QCOMPARE(rig->proxy().column(u"SELECT id FROM awkward WHERE c = 'pad'"_s), QStringList{u"4"_s});
    QCOMPARE(rig->storedColumns(table).join(u' '), u"id c c_cipher c_assisted_query"_s);

    QCOMPARE(linesOf(rig->storage(), query), linesOf(values));
    QCOMPARE(run.validation[u"issues"][0][u"details"][u"plaintext_rows"], 11);
    const ToolReply cleared = rig->driver().apply(run.planId, {u"clear_plaintext"_s});
    QVERIFY2(cleared.status() == u"completed", cleared.text);
    QCOMPARE(rig->storage().value(u"SELECT COUNT(c) FROM awkward"_s), u"0"_s);
    QCOMPARE(rig->driver().validate(run.planId)[u"issues"], QJsonArray());

    PlanRun newKey = rig->prepare(newKeyRequest(table, u"second"_s, withBackfill()));
    VERIFY_CONTAINS(rig->client().run({u"approvals"_s, u"list"_s, u"--json"_s}).output.remove(u' '),
                    u"\"can_run_by_hand\":false");
    rig->driver().finish(newKey);
    VERIFY_RUN(newKey);
    QCOMPARE(linesOf(rig->proxy(), query), linesOf(values));
    QCOMPARE(rig->storage().value(u"SELECT COUNT(*) FROM awkward WHERE c_cipher_1 <> c_cipher"_s), u"11"_s);

    // The old columns, to which the revert returns, have not seen this write.
    VERIFY_OK(rig->proxy().run(u"UPDATE awkward SET c = NULL WHERE id = 5"_s));
    values[5] = QString();
    run = rig->driver().revert(newKey.planId, keyArgument(u"first"_s));
    VERIFY_RUN(run);
    QCOMPARE(linesOf(rig->proxy(), query), linesOf(values));

    run = rig->run(dropRequest(table, withBackfill()));
    VERIFY_RUN(run);
    QCOMPARE(run.impact(u"data_exposed"_s)[u"rows"], 10);
    QCOMPARE(linesOf(rig->storage(), query), linesOf(values));
    QCOMPARE(linesOf(rig->proxy(), query), linesOf(values));
    QCOMPARE(rig->storedColumns(table).join(u' '),
             u"id c c_cipher c_assisted_query c_cipher_1 c_assisted_query_1"_s);
}

// The usual layout of a table that was encrypted from its start.
void tst_Backfill::changesTheKeyOfAColumnThatHasOnlyCiphertext()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    VERIFY_OK(rig->proxy().run(
        {u"CREATE ENCRYPT RULE sealed (COLUMNS((NAME=c, CIPHER=c_cipher, ENCRYPT_ALGORITHM(TYPE(NAME='aes', "
         "PROPERTIES('aes-key-value'='first', 'digest-algorithm-name'='SHA-1'))))))"_s,
         u"CREATE TABLE sealed (id VARCHAR(8) PRIMARY KEY, c VARCHAR(20))"_s}));
    VERIFY_OK(rig->runOnceReady(u"INSERT INTO sealed (id, c) VALUES ('1', 'kept')"_s));
    VERIFY_OK(rig->storage().run(rig->target().isMySql()
                                     ? u"ALTER TABLE sealed MODIFY c_cipher VARCHAR(200) NOT NULL"_s
                                     : u"ALTER TABLE sealed ALTER c_cipher SET NOT NULL"_s));

    const PlanRun run = rig->run(
        newKeyRequest(u"sealed"_s, u"second"_s, withBackfill({{u"requires_equality_filter"_s, true}})));
    VERIFY_RUN(run);
    VERIFY_CONTAINS(run.impact(u"writes_will_fail"_s)[u"message"].toString(), u"c_cipher is NOT NULL");
    VERIFY_OK(rig->proxy().run(u"INSERT INTO sealed (id, c) VALUES ('2', 'kept')"_s));
    QCOMPARE(linesOf(rig->proxy(), u"SELECT id, c FROM sealed WHERE c = 'kept'"_s),
             linesOf({{1, u"kept"_s}, {2, u"kept"_s}}));
}

// The key has two columns, sorts without regard to case on MySQL, repeats across shards and is not what
// routes. An auditor refuses every statement that names no shard.
void tst_Backfill::worksThroughShards()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    const QString stamp = rig->target().isMySql() ? u" NULL ON UPDATE CURRENT_TIMESTAMP"_s : QString();
    VERIFY_OK(
        rig->proxy().run({u"CREATE SHARDING TABLE RULE split (DATANODES('ds0.split_0, ds1.split_1'), "
                          u"DATABASE_STRATEGY(TYPE='standard', "
                          "SHARDING_COLUMN=buyer, SHARDING_ALGORITHM(TYPE(NAME='inline', "
                          "PROPERTIES('algorithm-expression'='ds${buyer % 2}')))), "
                          "AUDIT_STRATEGY(TYPE(NAME='DML_SHARDING_CONDITIONS'), ALLOW_HINT_DISABLE=FALSE))"_s,
                          u"CREATE TABLE split (region VARCHAR(4), serial_no INT, buyer INT, id INT, c "
                          u"VARCHAR(20), changed TIMESTAMP%1, "
                          "PRIMARY KEY (region, serial_no))"_s.arg(stamp)}));
    const std::array regions{u"a"_s, u"B"_s, u"c"_s};
    const std::array rowsInShard{300, 20};
    ColumnValues values;
    for (int shard = 0; shard < 2; ++shard) {
        QStringList rows;
        for (int number = 0; number < rowsInShard.at(shard); ++number) {
            const int id = 2 * number + shard;
            values.insert(id, u"value-%1"_s.arg(id));
            rows.append(u"('%1', %2, %3, %4, '%5', NULL)"_s.arg(regions.at(number % 3))
                            .arg(number / 3)
                            .arg(id % 4)
                            .arg(id)
                            .arg(values.value(id)));
        }
        VERIFY_OK(rig->database().storage(shard).run(u"INSERT INTO split_%1 VALUES "_s.arg(shard)
                                                     + rows.join(u", ")));
    }
    const QString query = u"SELECT id, c FROM split WHERE buyer IN (0, 1, 2, 3)"_s;

    const PlanRun run = rig->run(encryptRequest(u"split"_s, u"key"_s, withBackfill()));
    VERIFY_RUN(run);
    QCOMPARE(run.impact(u"rows_affected"_s)[u"rows"], 320);
    QCOMPARE(rig->driver().apply(run.planId, {u"clear_plaintext"_s}).status(), u"completed"_s);
    QCOMPARE(rig->database().storage(1).value(u"SELECT COUNT(c) FROM split_1"_s), u"0"_s);
    QCOMPARE(linesOf(rig->proxy(), query), linesOf(values));

    const PlanRun revert = rig->driver().revert(run.planId);
    VERIFY_RUN(revert);
    QCOMPARE(linesOf(rig->proxy(), query), linesOf(values));
    QCOMPARE(rig->storage().value(u"SELECT COUNT(c) - COUNT(changed) FROM split_0"_s), u"300"_s);
}

void tst_Backfill::losesNoWriteOfABusyApplication()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    const QString table = u"busy"_s;
    VERIFY_OK(rig->createTable(table, u"VARCHAR(20)"_s));
    VERIFY_OK(rig->fill(table, 200));
    ColumnValues values = filledValues(200);

    for (const QJsonObject &request :
         {encryptRequest(table, u"first"_s, withBackfill()),
          newKeyRequest(table, u"second"_s, withBackfill()), dropRequest(table, withBackfill())}) {
        Writer writer(*rig, table, values);
        const PlanRun run = rig->run(request);
        QVERIFY(writer.stop() > 0);
        VERIFY_RUN(run);
        QCOMPARE(linesOf(rig->proxy(), u"SELECT id, c FROM busy"_s), linesOf(values));
    }
}

// One transaction stays open across the switch, so the passes before it cannot see what it wrote.
void tst_Backfill::settlesWritesThatStraddleTheSwitch()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    const QString table = u"straddled"_s;
    VERIFY_OK(rig->createTable(table, u"VARCHAR(20)"_s));
    PlanRun run = rig->run(encryptRequest(table, u"first"_s));
    VERIFY_RUN(run);
    VERIFY_OK(rig->proxy().run(
        u"INSERT INTO straddled (id, c) VALUES (1, 'a'), (2, 'b'), (3, 'c'), (4, 'd'), (5, 'e'), (6, 'f')"_s));

    run = rig->prepare(newKeyRequest(table, u"second"_s, withBackfill()));
    VERIFY_RUN(run);
    QCOMPARE(rig->driver().apply(run.planId, stepsBeforeTheSwitch()).status(), u"completed"_s);
    const QString underNewKey = rig->storage().value(u"SELECT c_cipher_1 FROM straddled WHERE id = 6"_s);
    VERIFY_OK(rig->proxy().run(u"UPDATE straddled SET c = 'before' WHERE id = 1"_s));

    Lab::Connection application(rig->target(), rig->database().name());
    VERIFY_OK(application.run({u"BEGIN"_s, u"UPDATE straddled SET c = 'A' WHERE id IN (2, 3)"_s,
                               u"UPDATE straddled SET c = NULL WHERE id = 4"_s,
                               u"INSERT INTO straddled (id, c) VALUES (7, 'inserted')"_s,
                               // What a write leaves when the Proxy has the new key and still the old column.
                               u"/* SHARDINGSPHERE_HINT: DATA_SOURCE_NAME=ds0, SKIP_SQL_REWRITE=true */ "
                               "UPDATE straddled SET c_cipher = '%1' WHERE id = 5"_s.arg(underNewKey)}));
    // The first apply had every step approved.
    const int call = rig->client().beginCall(u"apply_workflow"_s, applyArguments(run.planId));
    QTRY_VERIFY_WITH_TIMEOUT(
        linesOf(rig->proxy(), u"PREVIEW SELECT c FROM straddled"_s).join(u' ').contains(u"c_cipher_1"),
        patienceMs);
    VERIFY_OK(application.run({u"UPDATE straddled SET c = 'after' WHERE id = 3"_s, u"COMMIT"_s}));

    ToolReply applied = rig->client().finishCall(call);
    if (applied.status() == u"running")
        applied = rig->driver().apply(run.planId);
    QVERIFY2(applied.status() == u"completed", applied.text);
    QCOMPARE(linesOf(rig->proxy(), u"SELECT id, c FROM straddled"_s), linesOf({{1, u"before"_s},
                                                                               {2, u"A"_s},
                                                                               {3, u"after"_s},
                                                                               {4, {}},
                                                                               {5, u"f"_s},
                                                                               {6, u"f"_s},
                                                                               {7, u"inserted"_s}}));
    QCOMPARE(rig->proxy().column(u"SELECT id FROM straddled WHERE c = 'f' ORDER BY id"_s),
             (QStringList{u"5"_s, u"6"_s}));
}

// A lock on the last row holds the copy in its second batch.
void tst_Backfill::continuesAfterACancelAndACrash()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    McpClient &client = rig->client();
    const QString table = u"halted"_s;
    const QString query = u"SELECT id, c FROM halted"_s;
    VERIFY_OK(rig->createTable(table, u"VARCHAR(20)"_s));
    VERIFY_OK(rig->fill(table, 300));

    // Leaves the helper columns in place, since DDL would wait for the lock too.
    PlanRun run = rig->prepare(encryptRequest(table, u"first"_s, withBackfill()));
    QCOMPARE(rig->driver().apply(run.planId, stepsBeforeTheSwitch()).status(), u"completed"_s);
    const QString copied = u"SELECT COUNT(c_cipher) FROM halted"_s;
    VERIFY_OK(rig->storage().run(u"UPDATE halted SET c_cipher = NULL, c_countersign_mark = NULL"_s));
    Lab::Connection holder(Lab::storageOf(rig->target()), rig->database().storageName(0));
    VERIFY_OK(holder.run({u"BEGIN"_s, u"UPDATE halted SET c = 'held' WHERE id = 300"_s}));

    run = rig->prepare(encryptRequest(table, u"first"_s, withBackfill()));
    QCOMPARE(rig->driver().approve(run.preview).exitCode, 0);
    const int call =
        client.beginRequest(u"tools/call"_s, {{u"name"_s, u"database_gateway_apply_workflow"_s},
                                              {u"arguments"_s, applyArguments(run.planId)},
                                              {u"_meta"_s, QJsonObject{{u"progressToken"_s, table}}}});
    QCOMPARE(client.takeNotification(u"notifications/progress"_s)[u"progressToken"], table);
    QTRY_COMPARE_WITH_TIMEOUT(rig->storage().value(copied), u"250"_s, patienceMs);
    client.cancel(call);
    QTRY_COMPARE_WITH_TIMEOUT(client.read(u"shardingsphere://workflows/"_s + run.planId)[u"status"],
                              u"failed"_s, patienceMs);
    QCOMPARE(linesOf(rig->proxy(), query), linesOf(filledValues(300)));

    // With another key, what was copied under the first is copied again, and that goes on after the call.
    QCOMPARE(client.stop(), 0);
    rig->setWaitSeconds(0);
    QVERIFY2(client.start(), client.log());
    const QString firstCiphertext = rig->storage().value(u"SELECT c_cipher FROM halted WHERE id = 1"_s);
    run = rig->prepare(encryptRequest(table, u"second"_s, withBackfill()));
    QCOMPARE(rig->driver().approve(run.preview).exitCode, 0);
    QCOMPARE(rig->driver().applyOnce(run.planId).status(), u"running"_s);
    QTRY_COMPARE_WITH_TIMEOUT(rig->storage().value(copied + u" WHERE c_cipher = '%1'"_s.arg(firstCiphertext)),
                              u"0"_s, patienceMs);
    QTRY_COMPARE_WITH_TIMEOUT(rig->driver().applyOnce(run.planId)[u"progress"][u"done"], 250, patienceMs);
    client.kill();
    VERIFY_OK(holder.run(u"ROLLBACK"_s));

    rig->setWaitSeconds(EncryptRig::usualWaitSeconds);
    QVERIFY2(client.start(), client.log());
    run = rig->run(encryptRequest(table, u"second"_s, withBackfill()));
    VERIFY_RUN(run);
    QVERIFY(!run.statements().join(u' ').contains(u"ADD COLUMN"));
    QCOMPARE(linesOf(rig->proxy(), query), linesOf(filledValues(300)));
    QCOMPARE(rig->storedColumns(table).join(u' '), u"id c c_cipher c_assisted_query"_s);
}

void tst_Backfill::doesNotSwitchWhenAValueWouldChange()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    const QString table = u"narrow"_s;
    VERIFY_OK(rig->createTable(table, u"INT"_s, {{1, u"7"_s}}));
    PlanRun run = rig->run(encryptRequest(table, u"key"_s, withBackfill()));
    VERIFY_RUN(run);

    // The plain column would refuse the first, with an error that quotes it, and silently change the second.
    for (const QString &value : {u"confidential"_s, u"0071717"_s}) {
        VERIFY_OK(rig->proxy().run(u"UPDATE narrow SET c = '%1' WHERE id = 1"_s.arg(value)));
        run = rig->run(dropRequest(table, withBackfill()));
        QCOMPARE(issueCodes(run.apply), QStringList{u"WF-DATA-001"_s});
        QCOMPARE(rig->proxy().value(u"SELECT c FROM narrow"_s), value);
        QVERIFY(!(rig->client().transcript() + rig->client().log()).contains(value.toUtf8()));
    }

    run = rig->driver().revert(run.planId);
    VERIFY_RUN(run);
    QCOMPARE(rig->storedColumns(table).join(u' '), u"id c c_cipher c_assisted_query"_s);
}

void tst_Backfill::neitherCopiesNorErasesWhatItCannotRead()
{
    EncryptRig *rig = m_rigs.current();
    QVERIFY(rig);
    const QString table = u"veiled"_s;
    VERIFY_OK(rig->createTable(table, u"VARCHAR(20)"_s, filledValues(2)));
    PlanRun run = rig->run(encryptRequest(table, u"first"_s, withBackfill()));
    VERIFY_RUN(run);

    run = rig->prepare(newKeyRequest(table, u"second"_s, withBackfill()));
    VERIFY_OK(rig->proxy().run(u"CREATE MASK RULE veiled (COLUMNS((NAME=c, TYPE(NAME='md5'))))"_s));
    const ToolReply masked = rig->driver().apply(run.planId);
    VERIFY_CONTAINS(masked[u"issues"][0][u"message"].toString(), u"given a mask rule");
    QCOMPARE(rig->storage().value(u"SELECT COUNT(c_cipher_1) FROM veiled"_s), u"0"_s);
    VERIFY_OK(rig->proxy().run(u"ALTER MASK RULE veiled (COLUMNS((NAME=other, TYPE(NAME='md5'))))"_s));
    rig->driver().finish(run);
    VERIFY_RUN(run);
    QCOMPARE(linesOf(rig->proxy(), u"SELECT id, c FROM veiled"_s), linesOf(filledValues(2)));

    // The older column has ciphertext under the first key.
    VERIFY_OK(rig->storage().run(u"UPDATE veiled SET c_cipher_1 = c_cipher"_s));
    QCOMPARE(issueCodes(rig->driver().apply(run.planId, {u"clear_plaintext"_s})),
             QStringList{u"WF-DATA-001"_s});
    QCOMPARE(rig->storage().value(u"SELECT COUNT(c) FROM veiled"_s), u"2"_s);
}

QTEST_GUILESS_MAIN(tst_Backfill)

#include "tst_backfill.moc"
