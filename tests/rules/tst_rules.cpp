#include "tests/rules/RuleBench.h"

using namespace Countersign;

// Broadcast, readwrite-splitting and shadow on real Proxies, with effects checked past the server.
class RulesTest : public QObject
{
    Q_OBJECT

private slots:
    void broadcast_data() { Lab::addTargetRows(Lab::Proxy); }
    void broadcast();
    void readwriteSplitting_data() { Lab::addTargetRows(Lab::Proxy); }
    void readwriteSplitting();
    void readUnitStatus_data() { Lab::addTargetRows(Lab::Cluster); }
    void readUnitStatus();
    void shadow_data() { Lab::addTargetRows(Lab::Proxy); }
    void shadow();
    void shadowCleanup_data() { Lab::addTargetRows(Lab::Proxy); }
    void shadowCleanup();
};

namespace {

// Each unit's row tells where it is, so that a read shows where it went.
QStringList placeTable(const QString &table, const QString &place)
{
    return {u"CREATE TABLE %1 (id INT PRIMARY KEY, place VARCHAR(20))"_s.arg(table),
            u"INSERT INTO %1 (id, place) VALUES (1, '%2')"_s.arg(table, place)};
}

QString placeRead(RuleBench &bench, const QString &table, const QString &hint = {})
{
    return bench.proxy().value(hint + u"SELECT place FROM %1 WHERE id = 1"_s.arg(table));
}

QString sizeIn(RuleBench &bench, int unit, const QString &table)
{
    return bench.storage(unit).value(u"SELECT COUNT(*) FROM "_s + table);
}

} // namespace

void RulesTest::broadcast()
{
    RuleBench bench;
    VERIFY_OK(bench.start());
    VERIFY_OK(bench.proxy().run(placeTable(u"country"_s, u"first"_s)));

    PlanRun create = bench.prepare(u"broadcast_rule"_s, u"tables=COUNTRY, name"_s);
    VERIFY_RUN(create);
    QCOMPARE(create.statements().constFirst(), u"CREATE BROADCAST TABLE RULE country, `name`"_s);
    QVERIFY2(issueCodes(create.plan).contains(u"WF-META-001"_s), "a rule for a table that does not exist");
    QCOMPARE(rowsOf(create, u"rows_hidden"_s), u"1"_s);
    QCOMPARE(rowsOf(create, u"writes_will_fail"_s), u"unknown"_s);
    QCOMPARE(bench.driver().validate(create.planId).status(), u"failed"_s);
    bench.driver().finish(create);
    VERIFY_RUN(create);
    VERIFY_OK(bench.proxy().run(u"INSERT INTO country (id, place) VALUES (2, 'second')"_s));
    QCOMPARE(sizeIn(bench, 0, u"country"_s), u"2"_s);
    QCOMPARE(sizeIn(bench, 1, u"country"_s), u"1"_s);
    QCOMPARE(bench.read(u"broadcast/~/rules"_s, u"broadcast_table"_s),
             QStringList({u"country"_s, u"name"_s}));
    QCOMPARE(bench.read(u"broadcast/~/rule-count"_s, u"count"_s), QStringList{u"2"_s});

    const PlanRun drop = bench.run(u"broadcast_rule"_s, u"table=NAME; natural_language_intent=remove it"_s);
    VERIFY_RUN(drop);
    QCOMPARE(bench.proxy().column(u"SHOW BROADCAST TABLE RULES"_s), QStringList{u"country"_s});
    VERIFY_RUN(bench.revert(drop));

    VERIFY_RUN(bench.revert(create));
    VERIFY_OK(bench.proxy().run(u"INSERT INTO country (id, place) VALUES (3, 'third')"_s));
    QCOMPARE(sizeIn(bench, 0, u"country"_s), u"3"_s);
    QCOMPARE(sizeIn(bench, 1, u"country"_s), u"1"_s);
}

void RulesTest::readwriteSplitting()
{
    const QString tool = u"readwrite_splitting_rule"_s;
    RuleBench bench;
    VERIFY_OK(bench.start(3));
    VERIFY_OK(bench.proxy().run(placeTable(u"items"_s, u"primary"_s)));
    VERIFY_OK(bench.storage(1).run(placeTable(u"items"_s, u"replica"_s)));

    const PlanRun create = bench.run(
        tool,
        u"rule=rw; write_storage_unit=DS0; read_storage_units=ds1; transactional_read_query_strategy=primary"_s);
    VERIFY_RUN(create);
    QCOMPARE(rowsOf(create, u"rows_hidden"_s), u"none"_s);
    QCOMPARE(placeRead(bench, u"items"_s), u"replica"_s);
    VERIFY_OK(bench.proxy().run(u"UPDATE items SET place = 'written' WHERE id = 1"_s));
    QCOMPARE(bench.storage(0).value(u"SELECT place FROM items"_s), u"written"_s);
    VERIFY_OK(bench.proxy().run(placeTable(u"later"_s, u"primary"_s) << u"DROP TABLE later"_s));

    const QString weighted =
        u"rule=RW; read_storage_units=ds2; load_balancer_type=weight; load_balancer_properties.ds2=3"_s;
    QCOMPARE(rowsOf(bench.prepare(tool, weighted), u"rows_hidden"_s), u"1"_s);
    VERIFY_OK(bench.storage(2).run(placeTable(u"items"_s, u"spare"_s)));
    const PlanRun alter = bench.run(tool, weighted);
    VERIFY_RUN(alter);
    QCOMPARE(placeRead(bench, u"items"_s), u"spare"_s);

    const QString home = u"readwrite-splitting/"_s;
    QVERIFY(bench.read(home + u"load-balance-algorithm-plugins"_s, u"type"_s).contains(u"WEIGHT"_s));
    QCOMPARE(bench.read(home + u"~/rules"_s, u"transactional_read_query_strategy"_s),
             QStringList{u"PRIMARY"_s});
    QCOMPARE(bench.read(home + u"~/rules/rw"_s, u"read_storage_unit_names"_s), QStringList{u"ds2"_s});
    QCOMPARE(bench.read(home + u"~/status"_s, u"name"_s), QStringList{u"rw"_s});
    QCOMPARE(bench.read(home + u"~/rules/rw/status"_s, u"status"_s), QStringList{u"ENABLED"_s});
    QCOMPARE(bench.read(home + u"~/rule-count"_s, u"count"_s), QStringList{u"1"_s});
    QCOMPARE(bench.complete(tool, u"rule"_s), QStringList{u"rw"_s});
    QCOMPARE(bench.complete(tool, u"write_storage_unit"_s), QStringList({u"ds0"_s, u"ds1"_s, u"ds2"_s}));
    QVERIFY(bench.complete(tool, u"load_balancer_type"_s).contains(u"ROUND_ROBIN"_s));
    QCOMPARE(bench.complete(u"readwrite_splitting_status"_s, u"storage_unit"_s), QStringList{u"ds2"_s});
    QCOMPARE(issueCodes(bench.plan(u"readwrite_splitting_status"_s,
                                   u"rule=rw; storage_unit=ds2; target_status=disable"_s)),
             QStringList{u"WF-MODE-002"_s});

    VERIFY_RUN(bench.revert(alter));
    QCOMPARE(placeRead(bench, u"items"_s), u"replica"_s);
    const PlanRun drop = bench.run(tool, u"rule=rw; operation_type=drop"_s);
    VERIFY_RUN(drop);
    QCOMPARE(placeRead(bench, u"items"_s), u"written"_s);
    VERIFY_RUN(bench.revert(drop));
    QCOMPARE(placeRead(bench, u"items"_s), u"replica"_s);

    // The Proxy looks for a table on the first unit that has one of that name.
    VERIFY_RUN(bench.run(tool, u"rule=rw; write_storage_unit=ds2"_s));
    const PlanRun late = bench.run(tool, u"rule=rw; operation_type=drop"_s);
    VERIFY_RUN(late);
    QCOMPARE(rowsOf(late, u"rows_hidden"_s), bench.isOld() ? u"none"_s : u"1"_s);
    QCOMPARE(placeRead(bench, u"items"_s) == u"spare", bench.isOld());
}

void RulesTest::readUnitStatus()
{
    const QString tool = u"readwrite_splitting_status"_s;
    RuleBench bench;
    VERIFY_OK(bench.start(3));
    for (int unit = 0; unit < 3; ++unit)
        VERIFY_OK(bench.storage(unit).run(placeTable(u"items"_s, u"ds%1"_s.arg(unit))));
    VERIFY_OK(bench.proxy().run(u"LOAD SINGLE TABLE ds0.items"_s));
    QTRY_COMPARE_WITH_TIMEOUT(placeRead(bench, u"items"_s), u"ds0"_s, 120000);
    VERIFY_RUN(bench.run(u"readwrite_splitting_rule"_s,
                         u"rule=rw; write_storage_unit=ds0; read_storage_units=ds1, ds2; "
                         "transactional_read_query_strategy=FIXED"_s));

    const QString disableFirst = u"rule=rw; storage_unit=DS1; natural_language_intent=disable it"_s;
    const PlanRun first = bench.run(tool, disableFirst);
    VERIFY_RUN(first);
    QCOMPARE(first.statements(),
             QStringList{u"ALTER READWRITE_SPLITTING RULE rw DISABLE ds1 FROM "_s + bench.name()});
    for (int read = 0; read < 4; ++read)
        QCOMPARE(placeRead(bench, u"items"_s), u"ds2"_s);
    const PlanRun again = bench.run(tool, disableFirst);
    VERIFY_RUN(again);
    QCOMPARE(issueCodes(again.plan), QStringList{u"WF-LIFE-002"_s});

    const PlanRun last = bench.run(tool, u"rule=rw; storage_unit=ds2; target_status=disable"_s);
    VERIFY_RUN(last);
    QCOMPARE(issueCodes(last.plan), QStringList{u"WF-DATA-002"_s});
    QCOMPARE(rowsOf(last, u"rows_hidden"_s), u"1"_s);
    VERIFY_CONTAINS(placeRead(bench, u"items"_s), u"error"_s);
    VERIFY_RUN(bench.revert(last));
    QCOMPARE(placeRead(bench, u"items"_s), u"ds2"_s);

    VERIFY_RUN(bench.run(tool, u"rule=rw; storage_unit=ds1; target_status=enable"_s));
    QCOMPARE(QSet<QString>({placeRead(bench, u"items"_s), placeRead(bench, u"items"_s)}),
             QSet<QString>({u"ds1"_s, u"ds2"_s}));
}

void RulesTest::shadow()
{
    const QString tool = u"shadow_rule"_s;
    const QString defaultTool = u"default_shadow_algorithm"_s;
    const QString hint = u"/* SHARDINGSPHERE_HINT: SHADOW=true */ "_s;
    RuleBench bench;
    VERIFY_OK(bench.start());
    for (const QString &table : {u"orders"_s, u"notes"_s}) {
        VERIFY_OK(bench.proxy().run(placeTable(table, u"production"_s)));
        VERIFY_OK(bench.storage(1).run(placeTable(table, u"test"_s)));
    }

    VERIFY_RUN(
        bench.run(tool, u"rule=load; source_storage_unit=ds0; shadow_storage_unit=ds1; table=orders"_s));
    QCOMPARE(placeRead(bench, u"orders"_s), u"production"_s);
    QCOMPARE(placeRead(bench, u"orders"_s, hint), u"test"_s);
    QCOMPARE(placeRead(bench, u"notes"_s, hint), u"production"_s);

    const PlanRun second = bench.run(tool, u"rule=LOAD; table=notes; algorithm_properties.operation=select; "
                                           "algorithm_properties.column=ID; algorithm_properties.value=1"_s);
    VERIFY_RUN(second);
    QCOMPARE(rowsOf(second, u"rows_hidden"_s), u"1"_s);
    QCOMPARE(placeRead(bench, u"notes"_s), u"test"_s);
    QCOMPARE(placeRead(bench, u"orders"_s, hint), u"test"_s);

    VERIFY_RUN(bench.run(defaultTool, {}));
    VERIFY_RUN(bench.run(defaultTool, u"operation_type=alter; algorithm_type=sql_hint"_s));
    QCOMPARE(bench.read(u"shadow/algorithm-plugins"_s, u"type"_s),
             QStringList({u"REGEX_MATCH"_s, u"SQL_HINT"_s, u"VALUE_MATCH"_s}));
    QCOMPARE(bench.read(u"shadow/~/rules"_s, u"shadow_table"_s), QStringList({u"notes"_s, u"orders"_s}));
    QCOMPARE(bench.read(u"shadow/~/rules/load"_s, u"shadow_name"_s), QStringList({u"ds1"_s, u"ds1"_s}));
    QCOMPARE(bench.read(u"shadow/~/table-rules"_s, u"shadow_table"_s),
             QStringList({u"notes"_s, u"orders"_s}));
    QCOMPARE(bench.read(u"shadow/~/tables/notes/rules"_s, u"shadow_table"_s), QStringList{u"notes"_s});
    QCOMPARE(bench.read(u"shadow/~/algorithms"_s, u"is_default"_s).count(u"true"_s), 1);
    QCOMPARE(bench.read(u"shadow/~/default-algorithm"_s, u"shadow_algorithm_name"_s),
             QStringList{u"default_shadow_algorithm"_s});
    QCOMPARE(bench.read(u"shadow/~/rule-count"_s, u"count"_s), QStringList{u"1"_s});
    QCOMPARE(bench.complete(tool, u"rule"_s), QStringList{u"load"_s});
    QCOMPARE(bench.complete(tool, u"shadow_storage_unit"_s), QStringList({u"ds0"_s, u"ds1"_s}));
    QVERIFY(bench.complete(defaultTool, u"algorithm_type"_s).contains(u"SQL_HINT"_s));

    VERIFY_RUN(bench.revert(second));
    QCOMPARE(placeRead(bench, u"notes"_s), u"production"_s);
    QCOMPARE(placeRead(bench, u"notes"_s, hint), u"test"_s);
    const PlanRun dropDefault = bench.run(defaultTool, u"operation_type=drop"_s);
    VERIFY_RUN(dropDefault);
    QCOMPARE(placeRead(bench, u"notes"_s, hint), u"production"_s);
    VERIFY_RUN(bench.revert(dropDefault));
    QCOMPARE(placeRead(bench, u"notes"_s, hint), u"test"_s);

    const PlanRun drop = bench.run(tool, u"rule=load; operation_type=drop"_s);
    VERIFY_RUN(drop);
    QCOMPARE(placeRead(bench, u"orders"_s, hint), u"production"_s);
    VERIFY_RUN(bench.revert(drop));
    QCOMPARE(placeRead(bench, u"orders"_s, hint), u"test"_s);
}

void RulesTest::shadowCleanup()
{
    const QString tool = u"shadow_algorithm_cleanup"_s;
    RuleBench bench;
    VERIFY_OK(bench.start());
    VERIFY_OK(
        bench.importRules(u"- !SHADOW\n"
                          "  dataSources: {sh: {productionDataSourceName: ds0, shadowDataSourceName: ds1}}\n"
                          "  tables: {orders: {dataSourceNames: [sh], shadowAlgorithmNames: [busy]}}\n"
                          "  shadowAlgorithms: {busy: {type: SQL_HINT}, idle: {type: VALUE_MATCH,\n"
                          "    props: {operation: insert, column: id, value: a}}}\n"_s));
    QCOMPARE(bench.complete(tool, u"algorithm_name"_s), QStringList({u"busy"_s, u"idle"_s}));
    QCOMPARE(issueCodes(bench.plan(tool, u"algorithm_name=busy"_s)), QStringList{u"WF-VAL-002"_s});

    const PlanRun cleanup = bench.run(tool, u"algorithm_name=IDLE"_s);
    VERIFY_RUN(cleanup);
    QCOMPARE(bench.proxy().column(u"SHOW SHADOW ALGORITHMS"_s), QStringList{u"busy"_s});
    QCOMPARE(issueCodes(bench.revert(cleanup).plan), QStringList{u"WF-LIFE-003"_s});
}

QTEST_GUILESS_MAIN(RulesTest)
#include "tst_rules.moc"
