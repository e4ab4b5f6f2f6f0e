// take_screenshots CONFIG --state-dir DIR: uses the console on the sample lab, and saves each view in both
// themes into $COUNTERSIGN_SCREENSHOTS. tools/screenshots runs it.

#include "app/console/Views.h"
#include "gui/common/Job.h"
#include "gui/common/View.h"
#include "server/surface/Registry.h"
#include "tests/support/window/TestConsole.h"

#include <QApplication>
#include <QListView>
#include <QPlainTextEdit>
#include <QTableView>

using namespace Countersign;

class Screenshots : public QObject
{
    Q_OBJECT

public:
    explicit Screenshots(ConsoleApplication &application)
        : m_application(application)
    {
    }

private slots:
    void initTestCase();
    void review();
    void plans();
    void browse();
    void query();
    void activity();
    void connections();

private:
    ToolResult call(const QString &tool, const QJsonObject &arguments, const CancelToken &cancel = {}) const;
    // Plans a change of the shop and previews it, which puts it before the operator.
    QString propose(const QString &planner, QJsonObject arguments) const;
    void askToWrite(const QString &database, const QString &sql);
    View *open(const QString &id, const QString &subject = {}) const;

    ConsoleApplication &m_application;
};

ToolResult Screenshots::call(const QString &tool, const QJsonObject &arguments,
                             const CancelToken &cancel) const
{
    const SessionInfo agent{
        .id = u"screenshots"_s, .caller = u"coding-agent"_s, .clientName = u"take_screenshots"_s};
    return m_application.gateway().registry().callTool(u"database_gateway_"_s + tool, arguments,
                                                       ServiceContext(agent, cancel));
}

QString Screenshots::propose(const QString &planner, QJsonObject arguments) const
{
    arguments.insert(u"database", u"shop"_s);
    arguments.insert(u"table", u"customers"_s);
    arguments.insert(u"operation_type", u"create"_s);
    const ToolResult plan = call(planner, arguments);
    const QString id = plan.payload()[u"plan_id"].toString();
    if (plan.payload()[u"status"] != u"planned"_s)
        QTest::qFail(plan.toJson(), __FILE__, __LINE__);
    call(u"apply_workflow"_s, {{u"plan_id"_s, id}, {u"execution_mode"_s, u"preview"_s}});
    return id;
}

void Screenshots::askToWrite(const QString &database, const QString &sql)
{
    const View *review = m_application.window().views().constFirst();
    const int waiting = review->badge();
    const QJsonObject arguments{
        {u"database"_s, database}, {u"sql"_s, sql}, {u"execution_mode"_s, u"execute"_s}};
    (new Job(&m_application.window()))
        ->start([this, arguments](
                    const CancelToken &cancel) { return call(u"execute_update"_s, arguments, cancel); },
                [](const ToolResult &) {});
    EVENTUALLY_EQUAL(review->badge(), waiting + 1);
}

View *Screenshots::open(const QString &id, const QString &subject) const
{
    m_application.console().showView(id, subject);
    return m_application.window().currentView();
}

void Screenshots::initTestCase()
{
    Console &console = m_application.console();
    addViews(m_application.window(), console);
    console.server().start(console.configuration().http);
    m_application.window().show();

    const QJsonObject keep{{u"first-n"_s, u"4"_s}, {u"last-m"_s, u"4"_s}, {u"replace-char"_s, u"*"_s}};
    const QString mask = propose(u"plan_mask_rule"_s, {{u"column"_s, u"card"_s},
                                                       {u"algorithm_type"_s, u"KEEP_FIRST_N_LAST_M"_s},
                                                       {u"primary_algorithm_properties"_s, keep}});
    View *view = open(u"review"_s);
    Ui::click(Ui::find(view, u"approve"_s));
    EVENTUALLY(Ui::textOf(view).contains(u"Approved, not run"));
    call(u"apply_workflow"_s, {{u"plan_id"_s, mask}, {u"execution_mode"_s, u"review-then-execute"_s}});
    call(u"validate_workflow"_s, {{u"plan_id"_s, mask}});
    EVENTUALLY(Ui::textOf(view).contains(u"It has run."));
}

void Screenshots::review()
{
    const QJsonObject key{{u"aes-key-value"_s, u"${AES_KEY_VALUE}"_s}};
    propose(u"plan_encrypt_rule"_s, {{u"column"_s, u"phone"_s},
                                     {u"algorithm_type"_s, u"AES"_s},
                                     {u"primary_algorithm_properties"_s, key},
                                     {u"requires_decrypt"_s, true},
                                     {u"requires_equality_filter"_s, false},
                                     {u"requires_like_query"_s, false}});
    View *view = open(u"review"_s);
    EVENTUALLY_EQUAL(view->badge(), 1);
    Ui::click(Ui::find(view, u"nextRequest"_s));
    EVENTUALLY(Ui::textOf(view).contains(u"ENCRYPT RULE"));
    askToWrite(u"shop"_s, u"UPDATE orders SET status = 'shipped' WHERE status = 'paid' AND total < 100"_s);
    askToWrite(u"postgresql"_s, u"DELETE FROM orders WHERE status = 'returned'"_s);
    askToWrite(u"mariadb"_s, u"TRUNCATE TABLE countries"_s);
    EVENTUALLY(Ui::find(view, u"reject"_s)->isEnabled());
    Ui::screenshot(view, u"review"_s);

    auto *list = Ui::find<QListView>(view, u"requests"_s);
    Ui::clickItem(list, list->model()->index(1, 0));
    EVENTUALLY(Ui::find(view, u"reject"_s)->isEnabled());
    Ui::screenshot(view, u"review-write"_s);
    Ui::click(Ui::find(view, u"approve"_s));
    EVENTUALLY(Ui::textOf(view).contains(u"It has run."));
    Ui::clickItem(list, list->model()->index(3, 0));
    Ui::type(Ui::find(view, u"reason"_s), u"Orders refer to these rows"_s);
    Ui::click(Ui::find(view, u"reject"_s));
    EVENTUALLY(Ui::textOf(view).contains(u"Rejected by"));
}

void Screenshots::plans()
{
    View *view = open(u"plans"_s);
    auto *list = Ui::find<QListView>(view, u"planList"_s);
    QVERIFY(list);
    EVENTUALLY_EQUAL(list->model()->rowCount(), 2);
    Ui::clickItem(list, list->model()->index(1, 0));
    EVENTUALLY(Ui::textOf(view).contains(u"MASK RULE"));
    Ui::screenshot(view, u"plans"_s);
}

void Screenshots::browse()
{
    View *view = open(u"browse"_s, u"shop"_s);
    QVERIFY(Ui::find(view, u"topologyPicture"_s));
    Ui::screenshot(view, u"browse"_s);
}

void Screenshots::query()
{
    View *view = open(u"query"_s, u"shop"_s);
    auto *editor = Ui::find<QPlainTextEdit>(view, u"sqlEditor"_s);
    QVERIFY(editor);
    editor->setPlainText(u"SELECT id, email, phone, card\nFROM customers\nWHERE id <= 200\nORDER BY id"_s);
    Ui::click(Ui::find(view, u"runQuery"_s));
    QVERIFY(Ui::find(view, u"resultTable"_s));
    Ui::screenshot(view, u"query"_s);
}

void Screenshots::activity()
{
    View *view = open(u"activity"_s);
    auto *audit = Ui::find<QTableView>(view, u"audit"_s);
    QVERIFY(audit);
    Ui::clickItem(audit, audit->model()->index(0, 0));
    Ui::click(Ui::find(view, u"verifyChain"_s));
    EVENTUALLY(Ui::textOf(view).contains(u"The chain is intact"));
    Ui::screenshot(view, u"activity"_s);
}

void Screenshots::connections()
{
    Ui::screenshot(open(u"connections"_s, u"shop"_s), u"connections"_s);
}

int main(int argc, char *argv[])
{
    const QApplication application(argc, argv);
    const QStringList arguments = QApplication::arguments();
    const Result<std::unique_ptr<ConsoleApplication>> console = ConsoleApplication::create(
        {.configurationPath = arguments.value(1), .stateDirectory = arguments.value(3)});
    if (!console) {
        QTextStream(stderr) << console.error().text() << '\n';
        return EXIT_FAILURE;
    }
    Screenshots screenshots(**console);
    return QTest::qExec(&screenshots, {arguments.first(), u"-silent"_s});
}

#include "take_screenshots.moc"
