#include "gui/common/Badge.h"
#include "gui/common/Language.h"
#include "gui/common/Widgets.h"
#include "gui/plans/PlanModel.h"
#include "gui/plans/PlansView.h"
#include "server/surface/Registry.h"
#include "server/workflow/Workflows.h"
#include "tests/support/window/TestConsole.h"
#include "tests/workflow/ProxyShop.h"

#include <QAbstractItemModelTester>
#include <QComboBox>
#include <QCompleter>
#include <QDialog>
#include <QJsonObject>
#include <QLineEdit>
#include <QListWidget>
#include <QProgressBar>
#include <QScopeGuard>

using namespace Countersign;

namespace {

PlanSnapshot snapshotOf(const QString &title, PlanStatus status, const PlanRecord &record)
{
    const QString name = planStatusName(status);
    return {.id = u"plan-"_s + name,
            .caller = u"agent"_s,
            .database = u"orders"_s,
            .target = {u"db1"_s, 3307, u"orders"_s, u"agent"_s},
            .kind = u"mask.rule"_s,
            .title = title,
            .status = name,
            .timeline = {{QDateTime::currentDateTimeUtc().addSecs(int(status)), name}},
            .document = record.toJson(),
            .durable = true};
}

// With the arrow keys.
void pick(QComboBox *box, const QVariant &value)
{
    QVERIFY(box && box->findData(value) >= 0);
    QTest::keyClick(box, Qt::Key_Home);
    for (int presses = box->findData(value); presses > 0; --presses)
        QTest::keyClick(box, Qt::Key_Down);
    QCOMPARE(box->currentData(), value);
}

} // namespace

// Without a Proxy it reads plans that the test writes into the journal. With one it makes real ones.
class tst_PlansView : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase();
    void cleanup() { m_app.reset(); }
    void cleanupTestCase() { m_shop.reset(); }

    void showsWhatTheJournalHolds();
    void buildsAFormForEveryPlanner();
    void translatesTheForms();
    void makesAppliesAndRevertsAPlan();
    void revertsAnAgentsPlanWithItsSecret();
    void obeysAConnectionThatWasEdited();
    void followsAndStopsAnAgentsTask();

private:
    void open(const QString &configuration = {});
    void openOnProxy(const QString &table);
    QDialog *newPlan(const QString &planner);
    void approve(const QString &confirmation = {});

    template<typename Widget = QWidget>
    Widget *find(const char *name) const
    {
        return Ui::find<Widget>(m_view, QString::fromLatin1(name));
    }
    QString shown() const { return Ui::textOf(m_view); }
    QString status() const
    {
        return Ui::isShown(m_view, u"planPane"_s) ? find<Badge>("planStatus")->text() : QString();
    }
    QAbstractItemModel &plans() const { return *m_view->findChild<PlanModel *>(); }

    std::unique_ptr<ProxyShop> m_shop;
    std::unique_ptr<TestConsole> m_app;
    PlansView *m_view = nullptr;
};

void tst_PlansView::initTestCase()
{
    qputenv("COUNTERSIGN_PLUGIN_PATH", builtPluginFolder(u"example"_s).toUtf8());
    if (const QList<Lab::Target> proxies = Lab::targets(Lab::Proxy); !proxies.isEmpty()) {
        auto shop = ProxyShop::open(proxies.last());
        VERIFY_OK(shop);
        m_shop = *std::move(shop);
    }
}

void tst_PlansView::open(const QString &configuration)
{
    m_app = std::make_unique<TestConsole>(configuration);
    VERIFY_OK(m_app->start());
    m_view = m_app->add<PlansView>();
    new QAbstractItemModelTester(&plans(), m_view);
}

void tst_PlansView::openOnProxy(const QString &table)
{
    VERIFY_OK(m_shop->addCustomers(table));
    open(m_shop->configuration());
    QCOMPARE(m_shop->client().stop(), 0);
    m_shop->client().setStateDirectory(m_app->stateDirectory());
    QVERIFY2(m_shop->client().start(), m_shop->client().log());
}

QDialog *tst_PlansView::newPlan(const QString &planner)
{
    Ui::press(m_view, QKeySequence::New);
    if (auto *list = find<QListWidget>("planners"))
        Ui::clickItem(list, list->indexFromItem(list->findItems(planner, Qt::MatchExactly).value(0)));
    return find<QDialog>("planDialog");
}

void tst_PlansView::approve(const QString &confirmation)
{
    Ui::click(find("reviewPlan"));
    if (!confirmation.isEmpty())
        Ui::type(find("confirmation"), confirmation);
    Ui::click(find("approve"));
    EVENTUALLY_EQUAL(status(), u"Validated"_s);
}

void tst_PlansView::showsWhatTheJournalHolds()
{
    open();
    EVENTUALLY(shown().contains(u"No plans yet"));
    Ui::screenshot(m_view, u"plans-empty"_s);

    PlanRecord record{
        .steps = {{u"rule_distsql"_s, u"Mask it"_s, u"CREATE MASK RULE t"_s, StepResult::State::Done}},
        .environment = u"production"_s};
    const PlanStore store(m_app->console().journal());
    VERIFY_OK(store.save(snapshotOf(u"<b>Mask</b> t.\u202Ephone"_s, PlanStatus::Completed, record)));
    EVENTUALLY(shown().contains(u"<b>Mask</b> t.<U+202E>phone"));
    QCOMPARE(status(), u"Applied"_s);
    QVERIFY(!Ui::isShown(m_view, u"reviewPlan"_s) && !Ui::isShown(m_view, u"stopPlan"_s));

    Validation validation;
    validation.pass(ValidationLayer::LogicalMetadata, true);
    validation.fail({ValidationLayer::Rule, u"column t.email: MD5"_s, u"no rule"_s, u"It is in clear."_s,
                     u"Plan again."_s});
    record.setValidation(validation);
    VERIFY_OK(store.save(snapshotOf(u"Mask t.email"_s, PlanStatus::Failed, record)));
    EVENTUALLY_EQUAL(plans().rowCount(), 2);
    QCOMPARE(status(), u"Applied"_s); // a new plan does not take the selection

    Ui::clickItem(find<QListView>("planList"), plans().index(0, 0));
    EVENTUALLY(shown().contains(u"Expected: column t.email: MD5\nFound: no rule"));
    QCOMPARE(Ui::textOf(find("layer:ddl")), u"Structure\nNot needed"_s);
    QCOMPARE(Ui::textOf(find("layer:rule")), u"Rules\nFailed"_s);
    QCOMPARE(Ui::textOf(find("layer:logical_metadata")), u"Logical metadata\nPassed"_s);
    QCOMPARE(find("stages")->accessibleName(), u"Validate: failed"_s);
    QCOMPARE(Ui::unnamedControls(m_view), QStringList());

    Ui::click(find("revertPlan"));
    EVENTUALLY(shown().contains(u"not among the configured databases"));
    Ui::screenshot(m_view, u"plans-mismatch"_s);

    Ui::press(m_view, QKeySequence::Find);
    QVERIFY(find("planSearch")->hasFocus());
    Ui::type(find("planSearch"), u"completed"_s);
    QCOMPARE(plans().rowCount(), 1);
    QCOMPARE(status(), u"Applied"_s);
    Ui::type(find("planSearch"), u"nothing like it"_s);
    VERIFY_CONTAINS(shown(), u"No plan matches");
    m_app->console().showView(u"plans"_s, u"plan-failed"_s);
    EVENTUALLY_EQUAL(status(), u"Failed"_s);

    PlanSnapshot orphan = snapshotOf({}, PlanStatus::Running, record);
    QVERIFY(PlanEntry::of(orphan).isInterrupted() && PlanEntry::of(orphan).canBeReverted());
    orphan.live = true;
    QVERIFY(!PlanEntry::of(orphan).canBeReverted());
}

void tst_PlansView::buildsAFormForEveryPlanner()
{
    open();
    const QPointer<QDialog> dialog = newPlan(u"Default Storage Unit"_s);
    QVERIFY(find<QLineEdit>("field:storage_unit"));
    auto *list = find<QListWidget>("planners");
    QCOMPARE(list->count(), m_app->console().workflows().planners().size());
    const Descriptors &descriptors = m_app->console().registry().descriptors();
    for (int row = 0; row < list->count(); ++row) {
        Ui::clickItem(list, list->model()->index(row, 0));
        const ToolDescriptor &tool = *descriptors.tool(list->item(row)->data(Qt::UserRole).toString());
        const QStringList arguments = tool.inputSchema.value(u"properties").toObject().keys();
        const auto hasField = [&](const QString &name) { return Ui::isShown(dialog, u"field:"_s + name); };
        // All but the six that only an agent needs.
        QCOMPARE(std::ranges::count_if(arguments, hasField), arguments.size() - 6);
        QCOMPARE(Ui::unnamedControls(dialog), QStringList());
        if (tool.name.endsWith(u"encrypt_rule"))
            Ui::screenshot(dialog, u"plans-encrypt-form"_s);
    }

    Ui::click(find("submitPlan"));
    EVENTUALLY(shown().contains(u"needs a ShardingSphere-Proxy"));
    Ui::press(dialog, Qt::Key_Escape);
    EVENTUALLY(!dialog);
    QVERIFY(m_app->console().workflows().plansOf(consoleSession()).isEmpty());
}

void tst_PlansView::translatesTheForms()
{
    open();
    Language::apply(u"zh_CN"_s);
    const auto english = qScopeGuard([] { Language::apply(u"en"_s); });
    const QPointer<QDialog> dialog = newPlan(u"加密规则"_s);
    for (const QString &text : {u"密文列名"_s, u"更换其密钥"_s, u"重新加密或解密现有的行"_s})
        QVERIFY2(Ui::textOf(dialog).contains(text), qPrintable(text));
    Ui::screenshot(dialog, u"plans-encrypt-form-zh"_s);
}

void tst_PlansView::makesAppliesAndRevertsAPlan()
{
    if (!m_shop)
        QSKIP("This run has no Proxy.");
    const QString table = u"customers"_s;
    openOnProxy(table);
    QDialog *dialog = newPlan(u"Mask Rule"_s);
    Ui::click(find("submitPlan"));
    EVENTUALLY(shown().contains(u"Which column?"));
    pick(find<QComboBox>("field:database"), u"shop"_s);
    Ui::type(find("field:table"), table);
    Ui::type(find("field:column"), u"ph"_s);
    QCompleter *completer = find<QLineEdit>("field:column")->completer();
    EVENTUALLY_EQUAL(completer->model()->index(0, 0).data().toString(), u"phone"_s);
    completer->popup()->hide();
    Ui::type(find("field:column"), u"phone"_s);
    Ui::click(find("submitPlan"));
    Ui::type(find("property:from-x"), u"3"_s);
    Ui::type(find("property:to-y"), u"5"_s);
    QCOMPARE(Ui::unnamedControls(dialog), QStringList());
    Ui::screenshot(dialog, u"plans-form"_s);
    Ui::click(find("submitPlan"));
    EVENTUALLY(status() == u"Planned" && shown().contains(u"'to-y'='5'"));

    Ui::click(find("editPlan"));
    Ui::type(find("property:to-y"), u"6\n"_s);
    EVENTUALLY(shown().contains(u"'to-y'='6'") && plans().rowCount() == 1);
    Ui::screenshot(m_view, u"plans-planned"_s);

    Ui::click(find("reviewPlan"));
    EVENTUALLY(find("approve")->isEnabled());
    Ui::screenshot(m_view, u"plans-review"_s);
    Ui::click(find("backToPlan"));
    EVENTUALLY_EQUAL(status(), u"Previewed"_s);
    QCOMPARE(m_shop->masked(table), QStringList());
    approve();
    QCOMPARE(m_shop->shown(table, u"phone"_s), u"138****5678"_s);
    QCOMPARE(Ui::textOf(find("layer:sql_executability")), u"Queries\nPassed"_s);
    Ui::screenshot(m_view, u"plans"_s);

    // A revert that is discarded, and one that is applied.
    Ui::click(find("revertPlan"));
    Ui::click(find("discardPlan"));
    EVENTUALLY(plans().rowCount() == 1 && status() == u"Validated");
    Ui::click(find("revertPlan"));
    approve(table);
    VERIFY_CONTAINS(shown(), u"Revert: Mask customers.phone");
    QCOMPARE(m_shop->shown(table, u"phone"_s), u"13812345678"_s);
}

void tst_PlansView::revertsAnAgentsPlanWithItsSecret()
{
    if (!m_shop)
        QSKIP("This run has no Proxy.");
    const QString table = u"members"_s;
    openOnProxy(table);
    VERIFY_OK(m_shop->changeMasks(
        u"CREATE MASK RULE members (COLUMNS((NAME=email, TYPE(NAME='md5', PROPERTIES('salt'='Tr8w55')))))"_s,
        table, {u"email"_s}));
    const QString digest = m_shop->shown(table, u"email"_s);
    const PlanRun run = m_shop->plans().run(u"plan_mask_rule"_s, keepEnds(table, u"email"_s));
    VERIFY_RUN(run);
    QCOMPARE(m_shop->client().stop(), 0);
    EVENTUALLY_EQUAL(status(), u"Validated"_s);

    Ui::click(find("revertPlan"));
    Ui::type(find("property:salt"), u"Tr8w55"_s);
    QCOMPARE(find<QLineEdit>("property:salt")->echoMode(), QLineEdit::Password);
    Ui::click(find("submitPlan"));
    EVENTUALLY(!Ui::isShown(m_view, u"planDialog"_s));
    approve();
    QCOMPARE(m_shop->shown(table, u"email"_s), digest);
    QVERIFY(!shown().contains(u"Tr8w55"));
}

void tst_PlansView::obeysAConnectionThatWasEdited()
{
    if (!m_shop)
        QSKIP("This run has no Proxy.");
    const QString table = u"visitors"_s;
    openOnProxy(table);
    QJsonObject arguments = keepEnds(table, u"phone"_s);
    arguments.insert(u"database", u"shop"_s);
    VERIFY_OK(planInConsole(m_app->console(), u"database_gateway_plan_mask_rule"_s, arguments, {}));

    Configuration edited = m_app->console().configuration();
    std::ranges::find(edited.databases, u"shop"_s, &DatabaseConfig::name)->approval = ApprovalMode::ReadOnly;
    m_app->console().setConfiguration(edited);
    Ui::click(find("reviewPlan"));
    EVENTUALLY(shown().contains(u"approval: read-only"));

    m_app->console().setConfiguration({});
    Ui::click(find("reviewPlan"));
    EVENTUALLY(shown().contains(u"The connection shop has been removed"));
    QCOMPARE(m_shop->masked(table), QStringList());
}

void tst_PlansView::followsAndStopsAnAgentsTask()
{
    if (!m_shop)
        QSKIP("This run has no Proxy.");
    openOnProxy(u"orders"_s);
    const PlanRun run = m_shop->plans().prepare(u"plan_rehearsal"_s,
                                                {{u"database"_s, u"trusted"_s},
                                                 {u"table"_s, u"orders"_s},
                                                 {u"until_file"_s, m_app->stateDirectory() + u"/never"_s}});
    QCOMPARE(m_shop->plans().applyOnce(run.planId).status(), u"running"_s);
    EVENTUALLY(shown().contains(u"Copying: "));
    QVERIFY(find<QProgressBar>("planProgress")->maximum() > 0);
    QVERIFY(!Ui::isShown(m_view, u"revertPlan"_s));
    Ui::screenshot(m_view, u"plans-running"_s);

    Ui::click(find("stopPlan"));
    EVENTUALLY_EQUAL(status(), u"Failed"_s);
    VERIFY_CONTAINS(shown(), u"The copy was stopped.");
    QCOMPARE(find("stages")->accessibleName(), u"Apply: failed"_s);
    QCOMPARE(m_shop->plans().applyOnce(run.planId)[u"issues"][0][u"details"][u"stopped"].toBool(), true);
    QCOMPARE(m_shop->masked(u"orders"_s), QStringList());
}

QTEST_MAIN(tst_PlansView)
#include "tst_plans_view.moc"
