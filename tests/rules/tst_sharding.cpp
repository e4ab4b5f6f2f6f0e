#include "tests/rules/RuleBench.h"

using namespace Countersign;

// The six sharding planners on real Proxies, with effects checked past the server.
class ShardingTest : public QObject
{
    Q_OBJECT

private slots:
    void fewerShardsHideRows_data() { Lab::addTargetRows(Lab::Proxy); }
    void fewerShardsHideRows();
    void predictedRoutesAreTheProxys_data() { Lab::addTargetRows(Lab::Proxy); }
    void predictedRoutesAreTheProxys();
    void defaultStrategy_data() { Lab::addTargetRows(Lab::Proxy); }
    void defaultStrategy();
    void referenceRule_data() { Lab::addTargetRows(Lab::Proxy); }
    void referenceRule();
    void generatedKeys_data() { Lab::addTargetRows(Lab::Proxy); }
    void generatedKeys();
    void resourcesAndCleanup_data() { Lab::addTargetRows(Lab::Proxy); }
    void resourcesAndCleanup();
};

namespace {

constexpr auto tableTool = "sharding_table_rule"_L1;

QString byRemainder(const QString &table, int shards)
{
    return u"table=%1; storage_units=ds0, ds1; column=buyer; algorithm_type=MOD; algorithm_properties.sharding-count=%2"_s
        .arg(table, QString::number(shards));
}

QString createTable(const QString &table)
{
    return u"CREATE TABLE %1 (id BIGINT PRIMARY KEY, buyer INT NOT NULL, tag VARCHAR(40) DEFAULT 'new')"_s
        .arg(table);
}

QString insertUsers(const QString &table, int count)
{
    QStringList rows;
    for (int buyer = 0; buyer < count; ++buyer)
        rows.append(u"(%1, %1, 'user-%1')"_s.arg(buyer));
    return u"INSERT INTO %1 (id, buyer, tag) VALUES %2"_s.arg(table, rows.join(u", "));
}

QString countOf(Lab::Connection &connection, const QString &tableAndCondition)
{
    return connection.value(u"SELECT COUNT(*) FROM "_s + tableAndCondition);
}

// How many of the first users the Proxy finds when it is asked for each by its key.
int foundByKey(RuleBench &bench, const QString &condition, int count)
{
    int found = 0;
    for (int buyer = 0; buyer < count; ++buyer)
        found += countOf(bench.proxy(), u"orders WHERE "_s + condition.arg(buyer)).toInt();
    return found;
}

} // namespace

void ShardingTest::fewerShardsHideRows()
{
    RuleBench bench;
    VERIFY_OK(bench.start(2, u"operator"_s));
    const PlanRun create = bench.run(tableTool, byRemainder(u"orders"_s, 4));
    VERIFY_RUN(create);
    QCOMPARE(issueCodes(create.plan), QStringList{u"WF-META-001"_s});
    VERIFY_OK(bench.proxy().run({createTable(u"orders"_s), insertUsers(u"orders"_s, 100)}));
    QCOMPARE(countOf(bench.storage(1), u"orders_3"_s), u"25"_s);

    PlanRun halve = bench.prepare(tableTool, u"table=ORDERS; algorithm_properties.sharding-count=2"_s);
    VERIFY_RUN(halve);
    QCOMPARE(rowsOf(halve, u"rows_hidden"_s), u"50"_s);
    const QString request = halve.preview[u"approval_id"].toString();
    QVERIFY2(bench.client().run({u"approvals"_s, u"approve"_s, request}).exitCode != 0,
             "it needs the table's name");
    bench.driver().finish(halve);
    VERIFY_RUN(halve);
    QCOMPARE(countOf(bench.proxy(), u"orders"_s), u"50"_s);
    const PlanRun back = bench.revert(halve);
    VERIFY_RUN(back);
    QCOMPARE(rowsOf(back, u"rows_hidden"_s), u"0"_s);
    QCOMPARE(countOf(bench.proxy(), u"orders"_s), u"100"_s);

    const PlanRun grow = bench.run(tableTool, u"table=orders; algorithm_properties.sharding-count=8"_s);
    VERIFY_RUN(grow);
    QCOMPARE(rowsOf(grow, u"rows_hidden"_s), u"48"_s);
    VERIFY_CONTAINS(grow.impact(u"writes_will_fail"_s)[u"message"].toString(), u"ds1.orders_7"_s);
    VERIFY_OK(bench.proxy().run(u"INSERT INTO orders (id, buyer) VALUES (107, 7)"_s));
    QCOMPARE(bench.storage(1).column(u"SELECT tag FROM orders_7"_s), QStringList{u"new"_s});
    QVERIFY2(!bench.storage(1).run(u"INSERT INTO orders_7 (id, buyer) VALUES (107, 7)"_s),
             "the key came along");

    const PlanRun drop = bench.run(tableTool, u"table=orders; natural_language_intent=删除分片规则"_s);
    VERIFY_RUN(drop);
    QCOMPARE(rowsOf(drop, u"rows_hidden"_s), u"101"_s);
    VERIFY_CONTAINS(countOf(bench.proxy(), u"orders"_s), u"error"_s);
    const PlanRun restore = bench.revert(drop);
    VERIFY_RUN(restore);
    QCOMPARE(countOf(bench.proxy(), u"orders"_s), u"101"_s);
}

void ShardingTest::predictedRoutesAreTheProxys()
{
    constexpr int users = 24;
    RuleBench bench;
    VERIFY_OK(bench.start());
    VERIFY_OK(bench.proxy().run({createTable(u"orders"_s), insertUsers(u"orders"_s, users)}));
    const PlanRun shard = bench.run(tableTool, byRemainder(u"orders"_s, 4));
    VERIFY_RUN(shard);
    QCOMPARE(rowsOf(shard, u"rows_hidden"_s), QString::number(users));
    QCOMPARE(countOf(bench.proxy(), u"orders"_s), u"0"_s);
    VERIFY_OK(bench.proxy().run(insertUsers(u"orders"_s, users)));

    const QString nodes =
        u"data_nodes=ds0.orders_${[0, 2]}, ds1.orders_${[1, 3]}; database_column=buyer; "
        "database_algorithm_type=INLINE; database_algorithm_properties.algorithm-expression=ds${buyer % 2}; "_s;
    const QList<std::pair<QString, QString>> layouts{
        {u"column=tag; algorithm_type=HASH_MOD; algorithm_properties.sharding-count=4"_s,
         u"tag = 'user-%1'"_s},
        {u"column=buyer; algorithm_type=VOLUME_RANGE; algorithm_properties.range-lower=3; "
         "algorithm_properties.range-upper=16; algorithm_properties.sharding-volume=7"_s,
         u"buyer = %1"_s},
        {nodes
             + u"sharding_columns=id, buyer; algorithm_type=COMPLEX_INLINE; "
               "algorithm_properties.algorithm-expression=orders_${(id + buyer.intdiv(3) * 2) % 4}"_s,
         u"id = %1 AND buyer = %1"_s}};
    for (const auto &[arguments, condition] : layouts) {
        const PlanRun alter = bench.run(tableTool, u"table=orders; "_s + arguments);
        VERIFY_RUN(alter);
        const int found = foundByKey(bench, condition, users);
        QVERIFY(found > 0 && found < users);
        QCOMPARE(rowsOf(alter, u"rows_hidden"_s), QString::number(users - found));
    }

    const PlanRun hinted =
        bench.run(tableTool, u"table=orders; strategy_type=hint; algorithm_type=HINT_INLINE; "
                             "algorithm_properties.algorithm-expression=orders_${value % 4}"_s);
    VERIFY_RUN(hinted);
    QCOMPARE(rowsOf(hinted, u"rows_hidden"_s), u"unknown"_s);
    VERIFY_CONTAINS(hinted.impact(u"rows_hidden"_s)[u"message"].toString(), u"the application chooses"_s);
}

void ShardingTest::defaultStrategy()
{
    const QString tool = u"sharding_default_strategy"_s;
    RuleBench bench;
    VERIFY_OK(bench.start());
    VERIFY_RUN(bench.run(tool, u"default_strategy_type=DATABASE; column=buyer; algorithm_type=INLINE; "
                               "algorithm_properties.algorithm-expression=ds${buyer % 2}"_s));
    VERIFY_RUN(bench.run(tableTool, u"table=orders; data_nodes=ds${0..1}.orders; strategy_type=none"_s));
    VERIFY_RUN(bench.run(
        tableTool,
        u"table=own; data_nodes=ds${0..1}.own; database_column=buyer; database_algorithm_type=INLINE; "
        "database_algorithm_properties.algorithm-expression=ds${buyer % 2}"_s));
    for (const QString &table : {u"orders"_s, u"own"_s}) {
        VERIFY_OK(bench.proxy().run({createTable(table), insertUsers(table, 10)}));
        QCOMPARE(countOf(bench.storage(1), table), u"5"_s);
    }

    const PlanRun alter = bench.run(
        tool,
        u"default_strategy_type=DATABASE; algorithm_properties.algorithm-expression=ds${(buyer + 1) % 2}"_s);
    VERIFY_RUN(alter);
    QCOMPARE(eachOf(alter.preview[u"impact"], u"table"_s), QStringList{u"orders"_s});
    QCOMPARE(rowsOf(alter, u"rows_hidden"_s), u"10"_s);
    QCOMPARE(foundByKey(bench, u"buyer = %1"_s, 4), 0);
    QCOMPARE(countOf(bench.proxy(), u"own WHERE buyer = 3"_s), u"1"_s);
    VERIFY_RUN(bench.revert(alter));
    QCOMPARE(foundByKey(bench, u"buyer = %1"_s, 4), 4);

    const PlanRun drop = bench.run(tool, u"default_strategy_type=DATABASE; operation_type=drop"_s);
    VERIFY_RUN(drop);
    QCOMPARE(rowsOf(drop, u"writes_will_fail"_s), u"unknown"_s);
    QVERIFY(!bench.proxy().run(u"INSERT INTO orders (id, buyer) VALUES (11, 11)"_s));
    VERIFY_RUN(bench.run(tool, u"default_strategy_type=TABLE; strategy_type=none"_s));
}

void ShardingTest::referenceRule()
{
    const QString tool = u"sharding_table_reference_rule"_s;
    RuleBench bench;
    VERIFY_OK(bench.start());
    const QString layout =
        u"(STORAGE_UNITS(ds0, ds1), SHARDING_COLUMN=buyer, TYPE(NAME='mod', PROPERTIES('sharding-count'='4')))"_s;
    VERIFY_OK(bench.proxy().run({u"CREATE SHARDING TABLE RULE orders%1, items%1, notes%1"_s.arg(layout),
                                 createTable(u"orders"_s), createTable(u"items"_s)}));
    const auto joinedPairs = [&bench] {
        return bench.proxy()
            .column(u"PREVIEW SELECT 1 FROM orders a JOIN items b ON a.buyer = b.buyer"_s)
            .size();
    };
    QCOMPARE(joinedPairs(), 8);

    VERIFY_RUN(bench.run(tool, u"rule=bound; reference_tables=ORDERS, items"_s));
    QCOMPARE(joinedPairs(), 4);
    const PlanRun alter = bench.run(tool, u"rule=bound; reference_tables=orders, notes"_s);
    VERIFY_RUN(alter);
    QCOMPARE(joinedPairs(), 8);
    VERIFY_RUN(bench.revert(alter));
    QCOMPARE(joinedPairs(), 4);

    PlanRun drop = bench.prepare(tool, u"rule=bound; operation_type=drop"_s);
    VERIFY_RUN(drop);
    if (bench.isOld()) {
        // The bare statement leaves the rule in effect, whether or not SHOW still lists it.
        VERIFY_OK(bench.proxy().run(drop.statements().constFirst()));
        QCOMPARE(joinedPairs(), 4);
        QVERIFY(
            eachOf(bench.driver().validate(drop.planId)[u"mismatches"], u"code"_s).contains(u"WF-VAL-004"_s));
        VERIFY_OK(bench.proxy().run(
            {drop.statements().constLast(), u"CREATE SHARDING TABLE REFERENCE RULE bound(orders, items)"_s}));
    }
    bench.driver().finish(drop);
    VERIFY_RUN(drop);
    QCOMPARE(joinedPairs(), 8);
}

void ShardingTest::generatedKeys()
{
    const QString generatorTool = u"sharding_key_generator"_s;
    const QString strategyTool = u"sharding_key_generate_strategy"_s;
    RuleBench bench;
    VERIFY_OK(bench.start());
    // The row's id and tag, as storage has them.
    const auto insert = [&bench](const QString &columns, const QString &values) {
        const Result<> inserted =
            bench.proxy().run({u"DELETE FROM orders WHERE buyer = 1"_s,
                               u"INSERT INTO orders (%1) VALUES (%2)"_s.arg(columns, values)});
        return inserted ? bench.storage(1).value(u"SELECT CONCAT(id, ' ', tag) FROM orders_1"_s)
                        : u"refused"_s;
    };
    const QRegularExpression snowflakeId(u"^[0-9]{18,19} new$"_s);
    const QRegularExpression uuidTag(u"^5 [0-9a-f]{32}$"_s);

    VERIFY_RUN(bench.run(tableTool, byRemainder(u"orders"_s, 2)
                                        + u"; key_generate_column=id; key_generator_type=SNOWFLAKE"_s));
    VERIFY_OK(bench.proxy().run(createTable(u"orders"_s)));
    VERIFY_CONTAINS(insert(u"buyer"_s, u"1"_s), snowflakeId);
    const PlanRun move =
        bench.run(tableTool, u"table=orders; key_generate_column=tag; key_generator_type=UUID"_s);
    VERIFY_RUN(move);
    VERIFY_CONTAINS(move.impact(u"writes_will_fail"_s)[u"message"].toString(), u"leave out id"_s);
    VERIFY_CONTAINS(insert(u"id, buyer"_s, u"5, 1"_s), uuidTag);
    VERIFY_RUN(bench.revert(move));
    VERIFY_RUN(
        bench.run(tableTool, u"table=orders; auditors=DML_SHARDING_CONDITIONS; allow_hint_disable=true"_s));
    VERIFY_CONTAINS(insert(u"buyer"_s, u"1"_s), snowflakeId);
    VERIFY_CONTAINS(countOf(bench.proxy(), u"orders"_s), u"error"_s);
    VERIFY_RUN(bench.run(tableTool, u"table=orders; auditors=none; key_generator_type=none"_s));
    QCOMPARE(insert(u"buyer"_s, u"1"_s), u"refused"_s);

    const QString createGenerator = u"key_generator=ids; key_generator_type=SNOWFLAKE"_s;
    const QString createStrategy =
        u"key_generate_strategy=keys; table=orders; column=id; key_generator=IDS"_s;
    if (bench.isOld()) {
        QCOMPARE(issueCodes(bench.plan(generatorTool, createGenerator)), QStringList{u"WF-MODE-004"_s});
        QCOMPARE(issueCodes(bench.plan(strategyTool, createStrategy)), QStringList{u"WF-MODE-004"_s});
        VERIFY_RUN(bench.run(generatorTool, u"key_generator=orders_snowflake; operation_type=drop"_s));
        return;
    }
    VERIFY_RUN(bench.run(generatorTool, createGenerator));
    VERIFY_RUN(bench.run(strategyTool, createStrategy));
    VERIFY_CONTAINS(insert(u"buyer"_s, u"1"_s), snowflakeId);
    const PlanRun retype = bench.run(generatorTool, u"key_generator=ids; algorithm_type=UUID"_s);
    VERIFY_RUN(retype);
    VERIFY_CONTAINS(retype.impact(u"writes_will_fail"_s)[u"message"].toString(), u"UUID keys do not fit"_s);
    QCOMPARE(insert(u"buyer"_s, u"1"_s), u"refused"_s);
    VERIFY_RUN(bench.revert(retype));

    const PlanRun alter =
        bench.run(strategyTool, u"key_generate_strategy=keys; column=tag; key_generator_type=UUID"_s);
    VERIFY_RUN(alter);
    VERIFY_CONTAINS(insert(u"id, buyer"_s, u"5, 1"_s), uuidTag);
    VERIFY_RUN(bench.revert(alter));
    VERIFY_CONTAINS(insert(u"buyer"_s, u"1"_s), snowflakeId);
    VERIFY_RUN(
        bench.run(strategyTool,
                  u"key_generate_strategy=tickets; sequence=ticket-numbers; key_generator_type=SNOWFLAKE"_s));
    VERIFY_RUN(bench.run(strategyTool, u"key_generate_strategy=keys; operation_type=drop"_s));
    QCOMPARE(insert(u"buyer"_s, u"1"_s), u"refused"_s);
    VERIFY_RUN(bench.run(generatorTool, u"key_generator=ids; operation_type=drop"_s));
    QVERIFY(!bench.proxy().column(u"SHOW SHARDING KEY GENERATORS"_s).contains(u"ids"_s));
}

void ShardingTest::resourcesAndCleanup()
{
    const QString tool = u"sharding_rule_component_cleanup"_s;
    RuleBench bench;
    VERIFY_OK(bench.start());
    VERIFY_OK(bench.importRules(u"- !SHARDING\n"
                                "  shardingAlgorithms: {idle: {type: MOD, props: {sharding-count: 2}}}\n"
                                "  keyGenerators: {idle: {type: UUID}}\n"
                                "  auditors: {idle: {type: DML_SHARDING_CONDITIONS}}\n"_s));
    const QString layout =
        u"STORAGE_UNITS(ds0, ds1), SHARDING_COLUMN=buyer, TYPE(NAME='mod', PROPERTIES('sharding-count'='2'))"_s;
    VERIFY_OK(bench.proxy().run(
        {u"CREATE SHARDING TABLE RULE items(%1), orders(%1, KEY_GENERATE_STRATEGY(COLUMN=id, "
         u"TYPE(NAME='snowflake')), "
         "AUDIT_STRATEGY(TYPE(NAME='dml_sharding_conditions'), ALLOW_HINT_DISABLE=true))"_s.arg(layout),
         u"CREATE SHARDING TABLE REFERENCE RULE bound(orders, items)"_s,
         u"CREATE DEFAULT SHARDING TABLE STRATEGY (TYPE='none')"_s}));

    const QList<QStringList> expected{
        {u"~/algorithms"_s, u"name"_s, u"idle items_mod orders_mod"_s},
        {u"~/table-rules"_s, u"table"_s, u"items orders"_s},
        {u"~/tables/orders/table-rule"_s, u"key_generate_column"_s, u"id"_s},
        {u"~/table-nodes"_s, u"name"_s, u"items orders"_s},
        {u"~/tables/items/nodes"_s, u"nodes"_s, u"ds0.items_0, ds1.items_1"_s},
        {u"~/table-reference-rules"_s, u"name"_s, u"bound"_s},
        {u"~/table-reference-rules/bound"_s, u"sharding_table_reference"_s, u"orders,items"_s},
        {u"~/default-strategy"_s, u"type"_s, u" NONE"_s},
        {u"~/key-generators"_s, u"name"_s, u"idle orders_snowflake"_s},
        {u"~/key-generators/idle"_s, u"type"_s, u"UUID"_s},
        {u"~/auditors"_s, u"name"_s, u"idle orders_dml_sharding_conditions_0"_s},
        {u"~/unused-algorithms"_s, u"name"_s, u"idle"_s},
        {u"~/unused-key-generators"_s, u"name"_s, u"idle"_s},
        {u"~/unused-auditors"_s, u"name"_s, u"idle"_s},
        {u"~/algorithms/items_mod/table-rules"_s, u"name"_s, u"items"_s},
        {u"~/key-generators/orders_snowflake/table-rules"_s, u"name"_s, u"orders"_s},
        {u"~/auditors/orders_dml_sharding_conditions_0/table-rules"_s, u"name"_s, u"orders"_s},
        {u"~/rule-count"_s, u"count"_s, u"1 2"_s}};
    for (const QStringList &resource : expected)
        QCOMPARE(bench.read(u"sharding/"_s + resource.first(), resource.at(1)).join(u' '), resource.last());
    for (const QString &path :
         {u"sharding/~/key-generate-strategies"_s, u"sharding/~/key-generate-strategies/orders_id"_s})
        VERIFY_CONTAINS(bench.read(path, u"generator_name"_s).join(u' '),
                        bench.isOld() ? u"5.5.4"_s : u"orders_snowflake"_s);
    QVERIFY(bench.read(u"sharding/algorithm-plugins"_s, u"type"_s).contains(u"HASH_MOD"_s));
    QVERIFY(bench.read(u"sharding/key-generate-algorithm-plugins"_s, u"type"_s).contains(u"SNOWFLAKE"_s));
    for (const QString &prompt : {QString(tableTool), u"sharding_default_strategy"_s})
        QVERIFY(bench.complete(prompt, u"algorithm_type"_s).contains(u"INLINE"_s));
    for (const QString &prompt : {u"sharding_key_generator"_s, u"sharding_key_generate_strategy"_s})
        QVERIFY(bench.complete(prompt, u"key_generator_type"_s).contains(u"UUID"_s));

    QCOMPARE(issueCodes(bench.plan(tool, u"component_type=algorithm; component_name=items_mod"_s)),
             QStringList{u"WF-VAL-002"_s});
    for (const QString &type : {u"algorithm"_s, u"auditor"_s, u"key-generator"_s}) {
        const PlanRun cleanup = bench.run(tool, u"component_name=IDLE; component_type="_s + type);
        VERIFY_RUN(cleanup);
        const QString show = u"SHOW UNUSED SHARDING %1S"_s.arg(type.toUpper().replace(u'-', u' '));
        QCOMPARE(bench.proxy().column(show), QStringList());
        const PlanRun back = bench.revert(cleanup);
        if (type != u"key-generator" || bench.isOld()) {
            QCOMPARE(issueCodes(back.plan),
                     QStringList{type == u"key-generator" ? u"WF-MODE-004"_s : u"WF-LIFE-003"_s});
            continue;
        }
        VERIFY_RUN(back);
        QCOMPARE(bench.proxy().column(show), QStringList{u"idle"_s});
    }
}

QTEST_GUILESS_MAIN(ShardingTest)
#include "tst_sharding.moc"
