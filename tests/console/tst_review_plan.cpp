#include "gui/review/ReviewView.h"
#include "tests/support/McpClient.h"
#include "tests/support/ScratchDatabase.h"
#include "tests/support/window/TestConsole.h"

using namespace Countersign;

// The main job: an agent's server plans a rule on a real Proxy, and a click in the console lets it through.
class ReviewPlanTest : public QObject
{
    Q_OBJECT

private slots:
    void approvesAMaskRule_data() { Lab::addTargetRows(Lab::Proxy); }
    void approvesAMaskRule();
};

void ReviewPlanTest::approvesAMaskRule()
{
    QFETCH(QString, target);
    const auto scratch = Lab::ScratchDatabase::create(Lab::target(target), 1);
    VERIFY_OK(scratch);
    Lab::Connection &proxy = (*scratch)->connection();
    VERIFY_OK(proxy.run({u"CREATE TABLE users (id INT PRIMARY KEY, phone VARCHAR(20))"_s,
                         u"INSERT INTO users (id, phone) VALUES (1, '13800001234')"_s}));
    TestConsole app({}, TestConsole::Demo::Never);
    VERIFY_OK(app.start());
    auto *view = app.add<ReviewView>();
    McpClient agent(u"runtimeDatabases:\n"_s + (*scratch)->configurationEntry(u"operator"_s, u"shop"_s));
    agent.setStateDirectory(app.stateDirectory());
    QVERIFY2(agent.start(), agent.log());

    const QJsonObject keep{{u"first-n"_s, u"3"_s}, {u"last-m"_s, u"4"_s}, {u"replace-char"_s, u"*"_s}};
    const ToolReply plan = agent.call(u"plan_mask_rule"_s, {{u"database"_s, u"shop"_s},
                                                            {u"table"_s, u"users"_s},
                                                            {u"column"_s, u"phone"_s},
                                                            {u"operation_type"_s, u"create"_s},
                                                            {u"algorithm_type"_s, u"KEEP_FIRST_N_LAST_M"_s},
                                                            {u"primary_algorithm_properties"_s, keep}});
    QVERIFY2(plan.status() == u"planned", plan.text);
    const auto apply = [&](const QString &mode) {
        return agent.call(u"apply_workflow"_s,
                          {{u"plan_id"_s, plan[u"plan_id"]}, {u"execution_mode"_s, mode}});
    };
    QVERIFY(!apply(u"preview"_s).isError);

    EVENTUALLY(Ui::textOf(view).contains(u"CREATE MASK RULE"));
    VERIFY_CONTAINS(Ui::find(view, u"ruleDiff"_s)->property("plainText").toString(), u"users.phone");
    const QString phone = u"SELECT phone FROM users"_s;
    QCOMPARE(proxy.value(phone), u"13800001234"_s);
    Ui::screenshot(view, u"review-mask"_s);
    Ui::click(Ui::find(view, u"approve"_s));
    EVENTUALLY(Ui::textOf(view).contains(u"Approved, not run"));

    const ToolReply applied = apply(u"review-then-execute"_s);
    QVERIFY2(applied.status() == u"completed", applied.text);
    QCOMPARE(proxy.value(phone), u"138****1234"_s);
    EVENTUALLY(Ui::textOf(view).contains(u"It has run."));
}

QTEST_MAIN(ReviewPlanTest)
#include "tst_review_plan.moc"
