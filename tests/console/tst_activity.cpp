#include "gui/activity/ActivityView.h"
#include "gui/activity/AuditModel.h"
#include "gui/activity/LiveModels.h"
#include "gui/review/ReviewView.h"
#include "gui/review/SampleAgent.h"
#include "server/journal/Journal.h"
#include "tests/console/DemoAgent.h"

#include "tests/support/LabConnection.h"

#include <QAbstractItemModelTester>
#include <QFile>
#include <QJsonArray>
#include <QJsonDocument>
#include <QMenu>
#include <QPushButton>
#include <QRandomGenerator>
#include <QTabBar>
#include <QTableView>

using namespace Countersign;

namespace {

QStringList columnOf(const QTableView *table, int column)
{
    QStringList cells;
    for (int row = 0; row < table->model()->rowCount(); ++row)
        cells.append(table->model()->index(row, column).data().toString());
    return cells;
}

} // namespace

class ActivityTest : public QObject
{
    Q_OBJECT

private slots:
    void init();
    void cleanup() { m_app.reset(); }

    void followsTheAuditTrail();
    void pagesAndSearches();
    void verifiesTheChain();
    void exportsWhatIsSearchedFor();
    void showsClientsAndCallsOfEveryServer();
    void rowsFollowTheirKeys();

private:
    QTableView *table(const QString &name) const { return m_view->findChild<QTableView *>(name); }
    QString text() const { return Ui::textOf(m_view); }
    void record(const QStringList &statements);
    QByteArray exportThroughMenu(Qt::Key key, const QString &name);

    std::unique_ptr<TestConsole> m_app;
    ActivityView *m_view = nullptr;
};

void ActivityTest::init()
{
    m_app = std::make_unique<TestConsole>();
    VERIFY_OK(m_app->start());
    m_view = m_app->add<ActivityView>();
    EVENTUALLY(text().contains(u"Nothing has been recorded yet"));
}

void ActivityTest::record(const QStringList &statements)
{
    VERIFY_OK(m_app->gateway().journal().transact(
        Journal::Access::WriteLightly, [&](JournalStore &store) -> Result<> {
            for (const QString &statement : statements)
                AuditTrail::append(store, {.actor = u"agent"_s, .statement = statement});
            return {};
        }));
}

void ActivityTest::followsTheAuditTrail()
{
    const QAbstractItemModelTester tester(table(u"audit"_s)->model());
    DemoAgent agent(*m_app, {u"--approval"_s, u"client"_s});
    QVERIFY2(agent.start(), agent.log());
    const QString sql = u"UPDATE products SET name = '<b>x</b>' WHERE id = 1"_s;
    QVERIFY(!agent.finishCall(agent.beginWrite(sql)).isError);
    EVENTUALLY_EQUAL(columnOf(table(u"audit"_s), AuditModel::Event),
                     (QStringList{u"Succeeded"_s, u"Intent"_s, u"Client-approved"_s, u"Requested"_s}));

    const QModelIndex outcome = table(u"audit"_s)->model()->index(0, AuditModel::Statement);
    VERIFY_CONTAINS(outcome.data(Qt::ToolTipRole).toString(), u"&lt;b&gt;x");
    Ui::clickItem(table(u"audit"_s), outcome);
    VERIFY_CONTAINS(text(), sql + u"\n1 row"_s);
    QCOMPARE(Ui::unnamedControls(m_view), QStringList());
    Ui::screenshot(m_view, u"activity-audit"_s);

    auto *review = new ReviewView(m_app->console());
    m_app->window().addView(review);
    Ui::click(Ui::find(m_view, u"showRequest"_s));
    EVENTUALLY(Ui::textOf(review).contains(sql));
}

void ActivityTest::pagesAndSearches()
{
    QStringList statements;
    for (int number = 1; number <= 450; ++number)
        statements.append(u"DELETE FROM t WHERE id = %1;"_s.arg(number));
    record(statements);
    QTableView *audit = table(u"audit"_s);
    EVENTUALLY(text().contains(u"Entries: 450"));
    QVERIFY(audit->model()->rowCount() < 450);
    audit->setFocus();
    const auto reachesTheEnd = [audit] {
        QTest::keyClick(audit, Qt::Key_End, Qt::ControlModifier);
        return audit->model()->rowCount() >= 450;
    };
    EVENTUALLY(reachesTheEnd());
    record({u"the latest"_s});
    EVENTUALLY_EQUAL(audit->model()->rowCount(), 451);
    const QStringList serials = columnOf(audit, AuditModel::Serial);
    for (int row = 0; row < serials.size(); ++row)
        QCOMPARE(serials.at(row).toInt(), 451 - row);

    Ui::press(m_view, QKeySequence::Find);
    Ui::type(m_app->window().focusWidget(), u"ID = 7;"_s);
    EVENTUALLY_EQUAL(columnOf(audit, AuditModel::Serial), QStringList{u"7"_s});
    Ui::type(m_app->window().focusWidget(), u"absent"_s);
    EVENTUALLY(text().contains(u"No entry matches"));
}

void ActivityTest::verifiesTheChain()
{
    record({u"one"_s, u"two"_s, u"three"_s});
    Ui::click(Ui::find(m_view, u"verifyChain"_s));
    EVENTUALLY(text().contains(u"The chain is intact, up to entry 3."));
    Lab::Connection file({.wire = Lab::Wire::Sqlite}, m_app->gateway().journal().location().database);
    EVENTUALLY(file.run(u"UPDATE audit SET statement = 'other' WHERE serial = 2"_s).ok());
    Ui::click(Ui::find(m_view, u"verifyChain"_s));
    EVENTUALLY(text().contains(u"The chain is broken. Entry 2 was edited"));
    Ui::screenshot(m_view, u"activity-broken"_s);
}

QByteArray ActivityTest::exportThroughMenu(Qt::Key key, const QString &name)
{
    auto *button = Ui::find<QPushButton>(m_view, u"exportAudit"_s);
    QFile file(m_app->stateDirectory() + u'/' + name);
    // A click on the button would run the menu's own event loop until the menu closed.
    if (button && QTest::qWaitFor([button] { return button->isEnabled(); }, Ui::patience)) {
        button->menu()->popup(button->mapToGlobal(QPoint()));
        QTest::keyClick(button->menu(), key);
        Ui::saveAs(m_view, file.fileName());
    }
    const bool saved = QTest::qWaitFor([&] { return text().contains(name); }, Ui::patience);
    return saved && file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

void ActivityTest::exportsWhatIsSearchedFor()
{
    record({u"=keep(\"a\")"_s, u"leave out"_s, u"keep\n表"_s});
    Ui::type(Ui::find(m_view, u"auditSearch"_s), u"keep"_s);
    EVENTUALLY(text().contains(u"Matches: 2"));

    const QString csv = QString::fromUtf8(exportThroughMenu(Qt::Key_C, u"trail.csv"_s));
    VERIFY_CONTAINS(csv, u"serial,at,event,");
    VERIFY_CONTAINS(csv, u",\"'=keep(\"\"a\"\")\",");
    QVERIFY(!csv.contains(u"leave out"));
    const QJsonArray json = QJsonDocument::fromJson(exportThroughMenu(Qt::Key_J, u"trail.json"_s)).array();
    QCOMPARE(json.size(), 2);
    QCOMPARE(json.last()[u"statement"].toString(), u"keep\n表"_s);
}

void ActivityTest::showsClientsAndCallsOfEveryServer()
{
    QTableView *clients = table(u"clients"_s);
    QTableView *calls = table(u"calls"_s);
    const QAbstractItemModelTester clientTester(clients->model());
    const QAbstractItemModelTester callTester(calls->model());
    auto *tabs = Ui::find<QTabBar>(m_view);
    QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(1).center());
    VERIFY_CONTAINS(text(), u"No client is connected");
    Ui::screenshot(m_view, u"activity-idle"_s);

    DemoAgent agent(*m_app);
    QVERIFY2(agent.start(), agent.log());
    QCOMPARE(agent.count(u"categories"_s), 4);
    SampleAgent embedded(m_app->console());
    embedded.start();
    EVENTUALLY_EQUAL(columnOf(clients, ClientModel::Transport), (QStringList{u"STDIO"_s, u"HTTP"_s}));
    QCOMPARE(columnOf(clients, ClientModel::Process).constFirst(), QString::number(agent.processId()));
    EVENTUALLY(columnOf(calls, CallModel::Call).contains(u"database_gateway_execute_query"_s));
    EVENTUALLY_EQUAL(columnOf(calls, CallModel::Result).value(0), u"Running"_s);
    QCOMPARE(columnOf(calls, CallModel::Call).constFirst(), u"database_gateway_execute_update"_s);
    Ui::screenshot(m_view, u"activity-live"_s);

    agent.kill();
    EVENTUALLY_EQUAL(columnOf(clients, ClientModel::Transport), QStringList{u"HTTP"_s});
}

void ActivityTest::rowsFollowTheirKeys()
{
    ClientModel model;
    const QAbstractItemModelTester tester(&model);
    QRandomGenerator random(7);
    for (int round = 0; round < 200; ++round) {
        QMap<qint64, ClientActivity> byTime;
        for (int key = 0; key < 8; ++key) {
            const qint64 time = random.bounded(4) == 0 ? random.bounded(8) : key;
            if (random.bounded(3) > 0)
                byTime.insert(time, {.session = QString::number(key), .connectedAt = time});
        }
        const QList<ClientActivity> clients = byTime.values();
        model.setClients(clients);
        QCOMPARE(model.rowCount(), clients.size());
        for (int row = 0; row < clients.size(); ++row)
            QCOMPARE(model.indexOf(clients.at(row).session).row(), row);
    }
}

QTEST_MAIN(ActivityTest)
#include "tst_activity.moc"
