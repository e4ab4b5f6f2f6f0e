#include "features/broadcast/BroadcastPlanner.h"
#include "features/readwrite_splitting/ReadwritePlanners.h"
#include "features/shadow/ShadowPlanners.h"
#include "features/sharding/LayoutImpact.h"
#include "features/sharding/ShardingPlanners.h"
#include "tests/rules/RuleBench.h"
#include "tests/support/RecordedProxy.h"

#include <QFile>

using namespace Countersign;

// The planners over rows that a Proxy once gave. The cases and their format are in plans.txt.
class RulePlannersTest : public QObject
{
    Q_OBJECT

private slots:
    void plans_data();
    void plans();
    void inlineExpressions_data();
    void inlineExpressions();
    void dataNodes();
    void manyKeysGiveAnEstimate();
    void promptsAndPlainDatabases();
};

namespace {

QList<std::shared_ptr<const Planner>> allPlanners()
{
    return {
        std::make_shared<Broadcast::BroadcastPlanner>(),      std::make_shared<Readwrite::RulePlanner>(),
        std::make_shared<Readwrite::StatusPlanner>(),         std::make_shared<Shadow::RulePlanner>(),
        std::make_shared<Shadow::DefaultPlanner>(),           std::make_shared<Shadow::CleanupPlanner>(),
        std::make_shared<Sharding::TablePlanner>(),           std::make_shared<Sharding::ReferencePlanner>(),
        std::make_shared<Sharding::DefaultStrategyPlanner>(), std::make_shared<Sharding::GeneratorPlanner>(),
        std::make_shared<Sharding::KeyStrategyPlanner>(),     std::make_shared<Sharding::CleanupPlanner>()};
}

QStringList outcomeOf(const Draft &draft)
{
    QStringList lines = statementsOf(draft);
    if (const QStringList questions = questionsOf(draft); !questions.isEmpty() && !draft.hasFailed())
        lines.append(u"asks "_s + questions.join(u' '));
    if (const QStringList issues = issuesOf(draft); !issues.isEmpty())
        lines.append((draft.hasFailed() ? u"fails "_s : u"issues "_s) + issues.join(u' '));
    return lines;
}

// Answers every query of storage with the keys 0, 1, 2 and so on, up to its LIMIT.
class EndlessKeys : public RecordedProxy
{
public:
    Result<ProxyRows> rows(const QString &sql) override
    {
        if (!sql.contains(u"GROUP BY"))
            return ProxyRows{{{u"n"_s, u"1000000"_s}}};
        ProxyRows keys;
        for (int key = 0, limit = sql.section(u' ', -1).toInt(); key < limit; ++key)
            keys.append({{u"n"_s, u"1"_s}, {u"v0"_s, QString::number(key)}});
        return keys;
    }
};

} // namespace

void RulePlannersTest::plans_data()
{
    QTest::addColumn<QStringList>("lines");
    QFile file(Lab::sourcePath(u"tests/rules/plans.txt"_s));
    QVERIFY(file.open(QIODevice::ReadOnly));
    const QStringList cases = QString::fromUtf8(file.readAll()).trimmed().split(u"\n\n"_s).mid(1);
    QVERIFY(!cases.isEmpty());
    for (const QString &text : cases)
        QTest::newRow(qUtf8Printable(text.section(u'\n', 0, 0).mid(2))) << text.split(u'\n').mid(1);
}

void RulePlannersTest::plans()
{
    QFETCH(QStringList, lines);
    RecordedProxy proxy;
    const QString call = lines.takeFirst();
    const QString kind = call.section(u' ', 0, 0).section(u'@', 0, 0);
    const QString variant = call.section(u' ', 0, 0).section(u'@', 1);
    const QString version = variant == u"5.5.2" ? variant : u"5.5.4"_s;
    proxy.load(Lab::sourcePath(u"tests/rules/proxy-%1.json"_s.arg(version)));
    proxy.editInfo().version = QVersionNumber::fromString(version);
    proxy.editInfo().cluster = variant == u"cluster";
    proxy.addTable(u"notes"_s, {u"id"_s, u"Tag"_s});

    const auto planners = allPlanners();
    const auto planner =
        std::ranges::find_if(planners, [&kind](const auto &each) { return each->info().kind == kind; });
    QVERIFY(planner != planners.cend());
    const QJsonObject arguments = argumentsOf(call.section(u' ', 1));
    const Draft draft = proxy.plan(**planner, arguments);
    QStringList outcome = outcomeOf(draft);
    if (lines.contains(u"revert"_s))
        outcome << u"revert"_s << outcomeOf(proxy.planRevert(**planner, arguments, draft));
    if (outcome != lines)
        QFAIL(qUtf8Printable(u"It gave:\n"_s + outcome.join(u'\n')));
}

void RulePlannersTest::inlineExpressions_data()
{
    QTest::addColumn<QString>("expression");
    QTest::addColumn<QString>("expected"); // empty for one that is left to the Proxy
    const auto row = [](const char *expression, const char *expected) {
        QTest::newRow(expression) << QString::fromUtf8(expression) << QString::fromUtf8(expected);
    };
    row("t_${uid % 4}", "t_1");
    row("t_$->{(uid + 2) * 3 % 4}_${UID.intdiv(2)}", "t_1_6");
    row("t_${(1 - uid) % 5}", "t_-2");
    row("t_${Math.abs(tag.hashCode()) % 7}", "t_0");
    row("t_${tag}", "t_hello");
    row("t_${uid / 2}", "");
    row("t_${uid % 0}", "");
    row("t_${uid * 2000000000}", "");
    row("t_${tag + 1}", "");
    row("t_${uid % 010}", "");
    row("t_${uid > 5 ? 1 : 0}", "");
    row("t_$uid", "");
}

void RulePlannersTest::inlineExpressions()
{
    QFETCH(const QString, expression);
    QFETCH(const QString, expected);
    const Sharding::ShardingKey key{{u"uid"_s, {u"13"_s, true}}, {u"tag"_s, {u"hello"_s, false}}};
    QCOMPARE(Sharding::evaluateInline(expression, key).valueOr({}), expected);
}

void RulePlannersTest::dataNodes()
{
    QCOMPARE(Sharding::expandInline(u"ds${0..1}.t_${['a', 'b']}, ds$->{3..<1}.t"_s).valueOr({}).join(u' '),
             u"ds0.t_a ds0.t_b ds1.t_a ds1.t_b ds3.t ds2.t"_s);
    QVERIFY(!Sharding::expandInline(u"ds${0..999}.t_${0..999}"_s));
    QVERIFY(!Sharding::expandInline(u"ds0.t_${(1..3).collect{it * 2}}"_s));

    const auto failsWrites = [](const QString &nodes, const QString &expression) {
        const Sharding::Strategy strategy{
            u"standard"_s, {u"uid"_s}, {u"INLINE"_s, {{u"algorithm-expression"_s, expression}}}};
        return !Sharding::unroutableWrites({.table = u"t"_s, .dataNodes = nodes, .tableStrategy = strategy})
                    .isEmpty();
    };
    QVERIFY(!failsWrites(u"ds0.t_${0..3}"_s, u"t_${uid % 4}"_s));
    QVERIFY(failsWrites(u"ds0.t_${0..2}"_s, u"t_${uid % 4}"_s));
    QVERIFY(failsWrites(u"ds${0..1}.t_${0..3}"_s, u"t_${uid % 4}"_s));
}

void RulePlannersTest::manyKeysGiveAnEstimate()
{
    EndlessKeys proxy;
    TableInfo table;
    table.name = u"t"_s;
    table.columns = {ColumnInfo{.name = u"uid"_s, .family = TypeFamily::Integer}};
    const Sharding::Strategy strategy{
        u"standard"_s, {u"uid"_s}, {u"HASH_MOD"_s, {{u"sharding-count"_s, u"4"_s}}}};
    Sharding::Layout layout{.table = table.name, .storageUnits = u"ds0"_s, .tableStrategy = strategy};
    const QList<DistSql::DataNode> nodes{{u"ds0"_s, u"t_0"_s}};

    const Impact estimate = Sharding::measureHiddenRows({table, nodes, layout}, {}, proxy);
    QVERIFY(!estimate.exact);
    QVERIFY(std::abs(estimate.rows.value_or(0) - 750000) < 100);

    layout.tableStrategy.algorithm.type = u"IN_HOUSE"_s;
    const Impact unknown = Sharding::measureHiddenRows({table, nodes, layout}, {}, proxy);
    QVERIFY(!unknown.rows);
    VERIFY_CONTAINS(unknown.message, u"only the Proxy can work out the IN_HOUSE algorithm"_s);
}

void RulePlannersTest::promptsAndPlainDatabases()
{
    McpClient client({}, {u"--demo"_s});
    QVERIFY2(client.start(), client.log());
    const QJsonObject database{{u"database"_s, u"demo"_s}};
    for (const auto planners = allPlanners(); const auto &planner : planners) {
        const QString tool = planner->info().tool;
        const QString prompt = tool.mid(tool.indexOf(u"plan_"));
        const QJsonValue response =
            client.request(u"prompts/get"_s, {{u"name"_s, prompt}, {u"arguments"_s, database}});
        const QString text = response[u"result"][u"messages"][0][u"content"][u"text"].toString();
        VERIFY_CONTAINS(text, u"database: demo"_s);
        VERIFY_CONTAINS(text, tool);
        QVERIFY2(!text.contains(u"{{"), qUtf8Printable(text));
        QCOMPARE(client.complete(prompt, u"database"_s), QStringList{u"demo"_s});
        QCOMPARE(issueCodes(client.call(tool, database)), QStringList{u"WF-MODE-003"_s});
    }
}

QTEST_GUILESS_MAIN(RulePlannersTest)
#include "tst_ruleplanners.moc"
