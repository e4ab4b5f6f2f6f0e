#include "gui/review/RequestPane.h"
#include "gui/review/ReviewView.h"
#include "gui/review/RuleDiff.h"
#include "gui/shell/Tray.h"
#include "tests/console/DemoAgent.h"
#include "tests/journal/JournalBench.h"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QFile>
#include <QLabel>
#include <QListView>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSignalSpy>
#include <QTabBar>

using namespace Countersign;

class ReviewTest : public QObject
{
    Q_OBJECT

private slots:
    void init();
    void cleanup() { m_app.reset(); }

    void approvesAnotherProcessesWrite();
    void rejectsWithAReason();
    void destructiveNeedsItsNameAndEnterNeverApproves();
    void decidesStepByStep();
    void nothingSlipsUnderThePointer();
    void withdrawsAnApproval();
    void showsOthersTextPlainly();
    void longStatementShowsItsEnd();
    void pointsToStatementsOutOfSight();
    void filtersAndKeepsHistory();
    void exportsTheManualPackage();
    void firstRunLeadsToASampleRequest();
    void diffsRules();

private:
    QString offer(const Request &request);
    Approval stored(const QString &id) const { return m_app->console().queue().find(id).valueOr({}); }
    QString shownId() const { return m_view->findChild<RequestPane *>()->approval().id; }
    QPushButton *button(const QString &name) const { return m_view->findChild<QPushButton *>(name); }
    QListView *list() const { return m_view->findChild<QListView *>(u"requests"_s); }
    QString text() const { return Ui::textOf(m_view); }

    std::unique_ptr<TestConsole> m_app;
    ReviewView *m_view = nullptr;
};

void ReviewTest::init()
{
    const bool isFirstRun = QByteArray(QTest::currentTestFunction()).startsWith("firstRun");
    m_app = std::make_unique<TestConsole>(QString(),
                                          isFirstRun ? TestConsole::Demo::Never : TestConsole::Demo::Always);
    VERIFY_OK(m_app->start());
    m_view = m_app->add<ReviewView>();
    new QAbstractItemModelTester(list()->model(), m_view);
}

QString ReviewTest::offer(const Request &request)
{
    return m_app->gateway().gate().offer(request, ApprovalMode::Operator).valueOr({});
}

void ReviewTest::approvesAnotherProcessesWrite()
{
    const QSignalSpy notifications(&m_app->console(), &Console::notificationRequested);
    DemoAgent agent(*m_app);
    QVERIFY2(agent.start(), agent.log());
    EVENTUALLY(text().contains(u"No request is waiting"));
    const QString sql = u"UPDATE products SET stock = -1 WHERE category_id = 2"_s;
    const int call = agent.beginWrite(sql);

    EVENTUALLY(text().contains(sql));
    VERIFY_CONTAINS(Ui::textOf(Ui::find(m_view, u"impact"_s)), u"4 rows");
    VERIFY_CONTAINS(text(), u"Measured at 2");
    QCOMPARE(m_view->badge(), 1);
    QCOMPARE(m_app->window().windowTitle(), u"(1) Countersign"_s);
    QCOMPARE(notifications.size(), 1);
    VERIFY_CONTAINS(notifications.first().at(1).toString(), u"UPDATE products on demo");
    QCOMPARE(Ui::unnamedControls(&m_app->window()), QStringList());
    QCOMPARE(agent.count(u"products WHERE stock = -1"_s), 0);
    Ui::screenshot(m_view, u"review-update"_s);

    Ui::click(button(u"approve"_s));
    EVENTUALLY(text().contains(u"Approved by"));
    const ToolReply reply = agent.finishWrite(call, sql);
    QVERIFY2(!reply.isError, reply.text);
    QCOMPARE(agent.count(u"products WHERE stock = -1"_s), 4);
    EVENTUALLY(text().contains(u"It has run."));
    EVENTUALLY_EQUAL(m_view->badge(), 0);
    QCOMPARE(agent.run({u"audit"_s, u"verify"_s}).exitCode, 0);
    Ui::screenshot(m_view, u"review-done"_s);

    Ui::click(button(u"nextRequest"_s));
    EVENTUALLY(text().contains(u"No request is waiting"));
}

void ReviewTest::rejectsWithAReason()
{
    DemoAgent agent(*m_app);
    QVERIFY2(agent.start(), agent.log());
    const QString sql = u"UPDATE products SET stock = -1 WHERE id = 1"_s;
    const int call = agent.beginWrite(sql);
    Ui::type(Ui::find(m_view, u"reason"_s), u"Not before stocktaking"_s);
    Ui::click(button(u"reject"_s));
    EVENTUALLY(text().contains(u"Rejected. Nothing ran."));

    const ToolReply reply = agent.finishWrite(call, sql);
    QCOMPARE(reply.status(), u"rejected"_s);
    QVERIFY2(reply.text.contains("Not before stocktaking"), reply.text);
    QCOMPARE(agent.count(u"products WHERE stock = -1"_s), 0);
}

void ReviewTest::destructiveNeedsItsNameAndEnterNeverApproves()
{
    DemoAgent agent(*m_app);
    QVERIFY2(agent.start(), agent.log());
    const QString sql = u"DELETE FROM payments"_s;
    const int call = agent.beginWrite(sql);
    QWidget *confirmation = Ui::find(m_view, u"confirmation"_s);
    EVENTUALLY(button(u"reject"_s)->isEnabled());
    QVERIFY(!button(u"approve"_s)->isEnabled());
    Ui::type(confirmation, u"payment"_s);
    QVERIFY(!button(u"approve"_s)->isEnabled());
    Ui::screenshot(m_view, u"review-destructive"_s);

    const QSignalSpy clicks(button(u"approve"_s), &QPushButton::clicked);
    Ui::type(confirmation, u"payments\n"_s);
    Ui::press(m_view, Qt::Key_Tab);
    QVERIFY(button(u"approve"_s)->hasFocus());
    Ui::press(m_view, Qt::Key_Return);
    Ui::press(m_view, Qt::Key_Enter);
    QCOMPARE(clicks.size(), 0);

    Ui::press(m_view, Qt::Key_Space);
    EVENTUALLY(text().contains(u"Approved by"));
    QVERIFY(!agent.finishWrite(call, sql).isError);
    QCOMPARE(agent.count(u"payments"_s), 0);
}

void ReviewTest::decidesStepByStep()
{
    Request plan = samplePlan();
    plan.environment = u"production"_s;
    plan.rulesBefore = QStringList{u"encrypt orders.card: cipher=card_cipher, AES(aes-key-value=******)"_s};
    plan.rulesAfter = plan.rulesBefore + QStringList{u"encrypt orders.phone: cipher=phone_cipher"_s};
    plan.details = {{u"Cipher column"_s, u"phone_cipher VARCHAR(88)"_s}};
    plan.routes = {{u"ds_1"_s, u"ALTER TABLE orders_1 ADD phone_cipher VARCHAR(88)"_s}};
    const QString id = offer(plan);
    EVENTUALLY_EQUAL(shownId(), id);
    for (const QString &expected : {u"+ encrypt orders.phone"_s, u"Cipher column"_s, u"-- ds_1\nALTER"_s})
        VERIFY_CONTAINS(text(), expected);
    VERIFY_CONTAINS(text(), u"PRODUCTION");
    QCOMPARE(Ui::unnamedControls(m_view), QStringList());
    Ui::screenshot(m_view, u"review-plan"_s);

    Ui::click(Ui::find(m_view, u"step:index_ddl"_s));
    QCOMPARE(button(u"approve"_s)->text(), u"Approve 2 of 3"_s);
    Ui::click(button(u"approve"_s));
    EVENTUALLY(!Ui::isShown(m_view, u"step:ddl"_s));
    QCOMPARE(stored(id).stepsIn(StepState::Approved), (QStringList{u"ddl"_s, u"rule_distsql"_s}));
    QVERIFY(!button(u"approve"_s)->isEnabled());
    Ui::screenshot(m_view, u"review-plan-part"_s);

    Ui::click(Ui::find(m_view, u"step:index_ddl"_s));
    Ui::click(button(u"reject"_s));
    EVENTUALLY_EQUAL(stored(id).stepsIn(StepState::Rejected), QStringList{u"index_ddl"_s});
    QCOMPARE(stored(id).stepsIn(StepState::Approved).size(), 2);
}

void ReviewTest::nothingSlipsUnderThePointer()
{
    Request plan = samplePlan();
    const QString first = offer(plan);
    EVENTUALLY_EQUAL(shownId(), first);
    QPushButton *approve = button(u"approve"_s);
    EVENTUALLY(approve->isEnabled());

    const QString other = offer(sampleUpdate());
    EVENTUALLY_EQUAL(list()->model()->rowCount(), 2);
    QCOMPARE(shownId(), first);

    // The plan is replaced between the press and the release.
    QTest::mousePress(approve, Qt::LeftButton);
    plan.steps[0].statements = QStringList{u"DROP TABLE orders"_s};
    const QString replacement = offer(plan);
    EVENTUALLY(text().contains(u"This request is void"));
    QTest::mouseRelease(approve, Qt::LeftButton);
    QCOMPARE(shownId(), first);
    QVERIFY(!approve->isVisible());
    EVENTUALLY_EQUAL(list()->model()->rowCount(), 3);

    // Nor does the second half of a double click decide the request that the first half opened.
    const QSignalSpy clicks(approve, &QPushButton::clicked);
    Ui::clickItem(list(), list()->model()->index(2, 0));
    QCOMPARE(shownId(), replacement);
    QTest::mouseClick(approve, Qt::LeftButton);
    QCOMPARE(clicks.size(), 0);
    QCOMPARE(stored(replacement).state(), ApprovalState::Pending);
    QCOMPARE(stored(other).state(), ApprovalState::Pending);
}

void ReviewTest::withdrawsAnApproval()
{
    const QString id = offer(sampleUpdate());
    const QSignalSpy decisions(Ui::find<RequestPane>(m_view), &RequestPane::decided);
    VERIFY_OK(ApprovalQueue(m_app->gateway().journal(), u"colleague"_s).approve(id));
    EVENTUALLY(text().contains(u"Approved by colleague"));
    QCOMPARE(decisions.size(), 1);
    VERIFY_CONTAINS(text(), u"Approved, not run");
    Ui::click(button(u"withdraw"_s));
    EVENTUALLY(text().contains(u"It was withdrawn"));
    QVERIFY(!m_app->gateway().gate().claim(id, u"statement"_s));
}

void ReviewTest::showsOthersTextPlainly()
{
    const QString markup = u"<b>bold</b><img src=x>"_s;
    Request request = sampleUpdate(u"UPDATE t SET a = '"_s + QChar(0x202E) + QChar(0x200B) + markup + u'\'');
    request.title = request.requester.clientName = request.impact[0].message = markup;
    request.notes = request.rulesAfter = QStringList{markup};
    offer(request);
    EVENTUALLY(text().contains(u"'<U+202E><U+200B>"_s + markup));
    QVERIFY(!text().contains(QChar(0x202E)));
    QCOMPARE(text().count(markup), 6);
    const QList<QLabel *> labels = m_view->findChildren<QLabel *>();
    for (const QLabel *label : labels)
        QCOMPARE(label->textFormat(), Qt::PlainText);
    VERIFY_CONTAINS(list()->model()->index(0, 0).data(Qt::ToolTipRole).toString(), markup.toHtmlEscaped());
    QVERIFY(!notificationText(markup).contains(u'<'));
    Ui::screenshot(m_view, u"review-markup"_s);
}

void ReviewTest::longStatementShowsItsEnd()
{
    const QString start = u"UPDATE orders SET paid = 1 WHERE id = 7"_s;
    const QString end = u"OR 1 = 1"_s;
    for (const QString &padding :
         {QString(300, u'\n'), QString(9000, u' '), u" AND id = 7"_s.repeated(20000)}) {
        const QString id = offer(sampleUpdate(start + padding + u' ' + end));
        m_app->console().showView(u"review"_s, id);
        EVENTUALLY_EQUAL(shownId(), id);
        // Spaces at the end of a line take no room, so that statement fits.
        const QString box = padding.startsWith(u"  ") ? u"statementText"_s : u"statementEnd"_s;
        const auto *shown = Ui::find<QPlainTextEdit>(m_view, box);
        QVERIFY(shown);
        QVERIFY(shown->toPlainText().endsWith(end));
        QTextCursor last(shown->document());
        last.movePosition(QTextCursor::End);
        EVENTUALLY(shown->viewport()->rect().contains(shown->cursorRect(last).center()));
    }
    Ui::screenshot(m_view, u"review-long"_s);
}

void ReviewTest::pointsToStatementsOutOfSight()
{
    Request request = sampleUpdate();
    request.notes = QStringList(14, u"A note that takes up room."_s);
    offer(request);
    Ui::click(Ui::find(m_view, u"moreStatements"_s));
    EVENTUALLY(!Ui::isShown(m_view, u"moreStatements"_s));
    const QWidget *statement = Ui::find(m_view, u"statementText"_s);
    QCOMPARE(statement->visibleRegion().boundingRect(), statement->rect());
}

void ReviewTest::filtersAndKeepsHistory()
{
    const QString closed = offer(sampleUpdate(u"DELETE FROM carts WHERE id = 1"_s));
    VERIFY_OK(m_app->console().queue().reject(closed));
    offer(sampleUpdate());
    const QString plan = offer(samplePlan());
    m_view->refresh();
    EVENTUALLY_EQUAL(m_view->badge(), 2);

    Ui::press(m_view, QKeySequence::Find);
    QWidget *search = m_app->window().focusWidget();
    Ui::type(search, u"PHONE_cipher"_s);
    QCOMPARE(list()->model()->rowCount(), 1);
    QCOMPARE(shownId(), plan);
    Ui::type(search, u"nowhere"_s);
    VERIFY_CONTAINS(text(), u"No request matches");

    Ui::type(search, {});
    auto *tabs = Ui::find<QTabBar>(m_view);
    QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(1).center());
    EVENTUALLY_EQUAL(shownId(), closed);
    QCOMPARE(list()->model()->rowCount(), 1);
}

void ReviewTest::exportsTheManualPackage()
{
    const QString id = offer(samplePlan());
    Ui::click(Ui::find(m_view, u"exportPackage"_s));
    QFile file(m_app->stateDirectory() + u"/package.sql"_s);
    Ui::saveAs(m_view, file.fileName());
    EVENTUALLY(file.exists());
    QVERIFY(file.open(QIODevice::ReadOnly));
    VERIFY_CONTAINS(QString::fromUtf8(file.readAll()),
                    samplePlan().steps.last().statements.first() + u";\n"_s);
    QCOMPARE(stored(id).state(), ApprovalState::Pending);
}

void ReviewTest::firstRunLeadsToASampleRequest()
{
    const QSignalSpy statuses(&m_app->console(), &Console::statusRequested);
    VERIFY_CONTAINS(text(), u"Welcome to Countersign");
    Ui::screenshot(m_view, u"review-welcome"_s);
    Ui::click(Ui::find(m_view, u"tryDemo"_s));
    Ui::click(Ui::find(m_view, u"sendSample"_s));
    EVENTUALLY(text().contains(u"Asked by sample-agent"));
    Ui::click(button(u"approve"_s));
    EVENTUALLY(!statuses.isEmpty());
    VERIFY_CONTAINS(statuses.last().first().toString(), u"has run");
    QCOMPARE(stored(shownId()).steps.value(0).result, u"5 rows"_s);

    const QString first = shownId();
    EVENTUALLY(text().contains(u"It has run."));
    Ui::click(Ui::find(m_view, u"sendAnotherSample"_s));
    EVENTUALLY(text().contains(u"These statements have run before"));
    QVERIFY(shownId() != first);
}

void ReviewTest::diffsRules()
{
    using Change = DiffLine::Change;
    const QList<DiffLine> expected{
        {Change::Dropped, true, u"broadcast countries"_s, {}},
        {Change::None, true, u"sharding orders"_s, u"sharding orders"_s},
        {Change::None, false, u"column=uid"_s, u"column=uid"_s},
        {Change::Changed, false, u"MOD(count=4, x=1)"_s, u"HASH_MOD(count=2)"_s},
        {Change::Added, false, {}, u"key=id"_s},
        {Change::Added, true, {}, u"mask users.phone"_s},
        {Change::Added, false, {}, u"MD5"_s},
    };
    QVERIFY(
        diffRules({u"broadcast countries"_s, u"sharding orders: column=uid, MOD(count=4, x=1)"_s},
                  {u"mask users.phone: MD5"_s, u"sharding orders: column=uid, key=id, HASH_MOD(count=2)"_s})
        == expected);
}

QTEST_MAIN(ReviewTest)
#include "tst_review.moc"
