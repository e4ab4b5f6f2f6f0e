#include "features/mask/MaskAlgorithms.h"
#include "tests/support/Check.h"
#include "tests/workflow/ProxyShop.h"

#include <QCryptographicHash>

using namespace Countersign;

// Mask, and the example plugin, on every Proxy.
class tst_Mask : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase_data() { Lab::addTargetRows(Lab::Proxy | Lab::Cluster); }
    void init();
    void cleanupTestCase() { m_shops.clear(); }

    void createsAndDropsTheOnlyRule();
    void keepsSiblingsThroughEveryOperation();
    void takesKeywordsAndQuotesAsText();
    void masksAShardedTableThatHasAnAuditor();
    void knowsWhatEachAlgorithmShows();
    void examplePluginPlacesNewTables();

private:
    PlanRun mask(const QJsonObject &arguments) const
    {
        return m_shop->plans().run(u"plan_mask_rule"_s, arguments);
    }

    std::map<QString, std::unique_ptr<ProxyShop>> m_shops;
    ProxyShop *m_shop = nullptr;
};

void tst_Mask::init()
{
    QFETCH_GLOBAL(QString, target);
    // There each statement takes seconds, and only the waiting differs.
    if (target.endsWith(u"cluster")
        && qstrcmp(QTest::currentTestFunction(), "createsAndDropsTheOnlyRule") != 0)
        QSKIP("In Cluster mode only the first test runs.");
    if (!m_shops.contains(target)) {
        auto shop = ProxyShop::open(Lab::target(target));
        VERIFY_OK(shop);
        m_shops[target] = *std::move(shop);
    }
    m_shop = m_shops[target].get();
}

void tst_Mask::createsAndDropsTheOnlyRule()
{
    const QString table = u"people"_s;
    VERIFY_OK(m_shop->addCustomers(table));
    const PlanRun created = mask(keepEnds(table, u"phone"_s));
    VERIFY_RUN(created);
    QCOMPARE(m_shop->shown(table, u"phone"_s), u"138****5678"_s);
    QCOMPARE(m_shop->database().storage(0).value(u"SELECT phone FROM people WHERE id = 1"_s),
             u"13812345678"_s);
    QCOMPARE(created.preview[u"impact"].toArray(), QJsonArray());
    QCOMPARE(created.validation[u"ddl_validation"][u"status"].toString(), u"skipped"_s);
    for (const QString &layer : {u"rule"_s, u"logical_metadata"_s, u"sql_executability"_s})
        QCOMPARE(created.validation[QString(layer + u"_validation"_s)][u"status"].toString(), u"passed"_s);
    QVERIFY(!m_shop->client().transcript().contains("13812345678"));

    const PlanRun dropped =
        mask(jsonObject(R"({"table": "people", "column": "phone", "operation_type": "drop"})"));
    VERIFY_RUN(dropped);
    QCOMPARE(dropped.statements().constFirst(), u"DROP MASK RULE people"_s);
    QCOMPARE(dropped.impact(u"data_exposed"_s).value(u"rows").toInt(), 2);
    QCOMPARE(m_shop->masked(table), QStringList());
    QCOMPARE(m_shop->shown(table, u"phone"_s), u"13812345678"_s);
}

void tst_Mask::keepsSiblingsThroughEveryOperation()
{
    const QString table = u"customers"_s;
    const auto row = [&] {
        return m_shop->shown(table, u"phone"_s) + u' ' + m_shop->shown(table, u"email"_s);
    };
    const QString digest = QString::fromLatin1(
        QCryptographicHash::hash("first@example.org" + ProxyShop::salt().toUtf8(), QCryptographicHash::Md5)
            .toHex());
    VERIFY_OK(m_shop->addCustomers(table));
    const PlanRun first =
        mask(jsonObject(R"({"table": "customers", "column": "email", "algorithm_type": "md5",
                                             "primary_algorithm_properties": {"salt": "${SALT}"}})"));
    VERIFY_RUN(first);
    const PlanRun second = mask(keepEnds(u"CUSTOMERS"_s, u"Phone"_s));
    VERIFY_RUN(second);
    QCOMPARE(row(), u"138****5678 "_s + digest);

    const PlanRun weakened = mask(jsonObject(
        R"({"table": "customers", "column": "phone", "primary_algorithm_properties": {"first-n": 5}})"));
    VERIFY_RUN(weakened);
    QCOMPARE(weakened.impact(u"data_exposed"_s).value(u"rows").toInt(), 2);
    QCOMPARE(row(), u"13812**5678 "_s + digest);
    const PlanRun restored = m_shop->plans().revert(weakened.planId);
    VERIFY_RUN(restored);
    QCOMPARE(row(), u"138****5678 "_s + digest);

    const QJsonObject resource =
        m_shop->client().read(u"shardingsphere://features/mask/databases/shop/tables/customers/rules"_s);
    QCOMPARE(resource[u"count"].toInt(), 2);
    QCOMPARE(m_shop->client().read(u"shardingsphere://features/mask/databases/shop/rules"_s).value(u"items"),
             resource[u"items"]);

    const PlanRun dropped = mask(jsonObject(
        R"({"table": "customers", "column": "email", "natural_language_intent": "Remove its mask"})"));
    VERIFY_RUN(dropped);
    QCOMPARE(row(), u"138****5678 first@example.org"_s);

    // The salt went with the rule.
    const ToolReply asking = m_shop->plans().plan(u"plan_revert"_s, {{u"plan_id"_s, dropped.planId}});
    QCOMPARE(asking[u"missing_required_inputs"].toArray(),
             QJsonArray{u"primary_algorithm_properties.salt"_s});
    const PlanRun back = m_shop->plans().revert(
        asking[u"plan_id"].toString(),
        jsonObject(R"({"primary_algorithm_properties": {"salt": {"secret_ref": "SALT"}}})"));
    VERIFY_RUN(back);
    QCOMPARE(row(), u"138****5678 "_s + digest);
    QVERIFY(!m_shop->client().transcript().contains(ProxyShop::salt().toUtf8()));
}

void tst_Mask::takesKeywordsAndQuotesAsText()
{
    VERIFY_OK(m_shop->proxy().run({u"CREATE TABLE shadow (id INT PRIMARY KEY, name VARCHAR(20))"_s,
                                   u"INSERT INTO shadow (id, name) VALUES (1, 'left));right')"_s}));
    const PlanRun run =
        mask(jsonObject(R"({"table": "shadow", "column": "name", "algorithm_type": "MASK_AFTER_SPECIAL_CHARS",
        "primary_algorithm_properties": {"special-chars": "));", "replace-char": "'"}})"));
    VERIFY_RUN(run);
    QCOMPARE(m_shop->shown(u"shadow"_s, u"name"_s), u"left));'''''"_s);
}

void tst_Mask::masksAShardedTableThatHasAnAuditor()
{
    VERIFY_OK(m_shop->proxy().run(
        {u"CREATE SHARDING TABLE RULE guests (STORAGE_UNITS(ds0, ds1), SHARDING_COLUMN=id, "
         "TYPE(NAME='mod', PROPERTIES('sharding-count'='2')), "
         "AUDIT_STRATEGY(TYPE(NAME='DML_SHARDING_CONDITIONS'), ALLOW_HINT_DISABLE=false))"_s,
         u"CREATE TABLE guests (id INT PRIMARY KEY, phone VARCHAR(20))"_s,
         u"INSERT INTO guests (id, phone) VALUES (1, '13812345678')"_s}));
    const PlanRun run = mask(keepEnds(u"guests"_s, u"phone"_s));
    VERIFY_RUN(run);
    QCOMPARE(m_shop->shown(u"guests"_s, u"phone"_s), u"138****5678"_s);

    // The auditor refuses the count too.
    const PlanRun revert = m_shop->plans().prepare(u"plan_revert"_s, {{u"plan_id"_s, run.planId}});
    QVERIFY2(revert.impact(u"data_exposed"_s).value(u"rows").isNull(), revert.preview.text);
}

// Impact and validation rest on our own model of the algorithms, so it is held against the Proxy's.
void tst_Mask::knowsWhatEachAlgorithmShows()
{
    const QJsonObject examples = jsonObject(R"({"first-n": "2", "last-m": "3", "from-x": "1", "to-y": "4",
                                               "special-chars": "@", "replace-char": "#", "salt": "pepper"})");
    const QStringList values{u"a"_s, u"abcd"_s, u"abcde"_s, u"ab@cd@efgh"_s, u"@"_s, u"张三丰的电话号码"_s};
    QMap<QString, Algorithm> byColumn;
    QStringList definitions;
    for (const DistSql::AlgorithmSpec &spec : Mask::algorithms().algorithms) {
        if (spec.type.contains(u"RANDOM"))
            continue;
        QStringList properties;
        QJsonObject given;
        for (const DistSql::PropertySpec &property : spec.properties) {
            given.insert(property.key, examples[property.key]);
            properties.append(u"'%1'='%2'"_s.arg(property.key, examples[property.key].toString()));
        }
        const QString column = u"c%1"_s.arg(byColumn.size());
        byColumn.insert(
            column, Mask::algorithms().parse(spec.type, QString::fromUtf8(QJsonDocument(given).toJson())));
        definitions.append(
            u"(NAME=%1, TYPE(NAME='%2', PROPERTIES(%3)))"_s.arg(column, spec.type, properties.join(u',')));
    }
    const QStringList columns = byColumn.keys();
    QStringList statements{
        u"CREATE TABLE samples (id INT PRIMARY KEY, %1 VARCHAR(20))"_s.arg(columns.join(u" VARCHAR(20), "))};
    for (qsizetype id = 0; id < values.size(); ++id) {
        statements.append(u"INSERT INTO samples (id, %1) VALUES (%2%3)"_s.arg(
            columns.join(u','), QString::number(id),
            u", '%1'"_s.arg(values.at(id)).repeated(columns.size())));
    }
    VERIFY_OK(m_shop->proxy().run(statements));
    VERIFY_OK(m_shop->changeMasks(u"CREATE MASK RULE samples (COLUMNS(%1))"_s.arg(definitions.join(u',')),
                                  u"samples"_s, columns));

    for (const QString &column : columns) {
        QStringList modelled;
        for (const QString &value : values)
            modelled.append(Mask::masked(byColumn.value(column), value).value_or(u"unknown"_s));
        QCOMPARE(m_shop->proxy().column(u"SELECT %1 FROM samples ORDER BY id"_s.arg(column)), modelled);
    }

    const PlanRun run = mask(keepEnds(u"samples"_s, u"c0"_s));
    VERIFY_RUN(run);
    QVERIFY2(run.validation.text.contains("hides nothing in 4 of the 6 values"), run.validation.text);
}

void tst_Mask::examplePluginPlacesNewTables()
{
    const PlanRun run = m_shop->plans().run(u"plan_default_storage_unit"_s, {{u"storage_unit"_s, u"DS1"_s}});
    VERIFY_RUN(run);
    QCOMPARE(run.validation[u"sql_executability_validation"][u"status"].toString(), u"passed"_s);
    VERIFY_OK(m_shop->proxy().run(u"CREATE TABLE a_ledger (id INT)"_s));
    VERIFY_OK(m_shop->database().storage(1).query(u"SELECT id FROM a_ledger"_s));
    const QJsonObject tables =
        m_shop->client().read(u"shardingsphere://features/single-table/databases/shop/tables"_s);
    QCOMPARE(tables[u"items"][0][u"storage_unit_name"].toString(), u"ds1"_s);

    const PlanRun reverted = m_shop->plans().revert(run.planId);
    VERIFY_RUN(reverted);
    VERIFY_OK(m_shop->proxy().run(u"CREATE TABLE another_ledger (id INT)"_s));
    VERIFY_OK(m_shop->database().storage(0).query(u"SELECT id FROM another_ledger"_s));
}

QTEST_GUILESS_MAIN(tst_Mask)
#include "tst_mask.moc"
