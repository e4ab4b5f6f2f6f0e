// Prints the longest time for which the console's event loop does not turn, under each of four loads.

#include "app/console/Views.h"
#include "gui/common/View.h"
#include "server/journal/AuditTrail.h"
#include "server/journal/Journal.h"
#include "tests/support/LabConnection.h"
#include "tests/support/window/TestConsole.h"

#include <QApplication>
#include <QComboBox>
#include <QElapsedTimer>
#include <QPlainTextEdit>
#include <QTableView>
#include <QTcpServer>
#include <QTimer>
#include <QTreeView>

using namespace Countersign;

namespace {

constexpr int benchTables = 5000;
constexpr int benchRows = 5000;
constexpr int benchAuditEntries = 100'000;

// Finds the longest gap between the ticks of a fast timer.
class StallMeter
{
public:
    StallMeter()
    {
        m_timer.setTimerType(Qt::PreciseTimer);
        m_timer.callOnTimeout(&m_timer, [this] { m_longest = std::max(m_longest, m_sinceTick.restart()); });
        m_timer.start(1ms);
        m_sinceTick.start();
    }

    void report(const QString &load)
    {
        QTest::qWait(300); // for the painting that is still due
        QTextStream(stdout) << "| " << load << " | " << m_longest << " |\n";
    }

private:
    QTimer m_timer;
    QElapsedTimer m_sinceTick;
    qint64 m_longest = 0;
};

// The loop turns between keys, as it does between a person's.
void pressKeys(QWidget *widget, Qt::Key key, int times, Qt::KeyboardModifiers modifiers = {})
{
    for (int count = 0; widget && count < times; ++count) {
        QTest::keyClick(widget, key, modifiers);
        QTest::qWait(30);
    }
}

void typeSlowly(QWidget *field, const QByteArray &text)
{
    QVERIFY(field);
    for (const char character : text) {
        QTest::keyClick(field, character);
        QTest::qWait(80);
    }
}

int rowsInSight(const QTreeView *tree)
{
    const QAbstractItemModel *model = tree->model();
    int rows = 0;
    for (QModelIndexList open{QModelIndex()}; !open.isEmpty();) {
        const QModelIndex parent = open.takeLast();
        const int count = model->rowCount(parent);
        rows += count;
        // Walking thousands of tables would be a stall of the benchmark's own.
        for (int row = 0; row < std::min(count, 10); ++row) {
            if (const QModelIndex child = model->index(row, 0, parent); tree->isExpanded(child))
                open.append(child);
        }
    }
    return rows;
}

} // namespace

class ConsoleBench : public QObject
{
    Q_OBJECT

private slots:
    void initTestCase();
    void manyTables();
    void longResult();
    void longAuditTrail();
    void hangingServer();
    void cleanupTestCase() { m_app.reset(); }

private:
    View *open(const QString &id, const QString &subject = {});
    void runQuery(const QString &database, const QString &sql);

    QTemporaryDir m_folder;
    QTcpServer m_silentServer;
    std::unique_ptr<TestConsole> m_app;
};

void ConsoleBench::initTestCase()
{
    const QString file = m_folder.filePath(u"wide.sqlite"_s);
    QStringList script{u"BEGIN"_s};
    for (int number = 1; number < benchTables; ++number)
        script.append(
            u"CREATE TABLE table_%1 (id INTEGER PRIMARY KEY, title TEXT, total REAL)"_s.arg(number));
    script.append(
        u"CREATE TABLE orders AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n"
        " WHERE id < %1) SELECT id, id * 7 AS customer, id / 3.0 AS total, hex(randomblob(16)) AS token,"
        " datetime(id * 86400, 'unixepoch') AS placed, nullif(id % 5, 0) AS status FROM n"_s.arg(benchRows));
    VERIFY_OK(Lab::Connection({.wire = Lab::Wire::Sqlite}, file).run(script << u"COMMIT"_s));

    QVERIFY(m_silentServer.listen(QHostAddress::LocalHost));
    m_app = std::make_unique<TestConsole>(
        u"runtimeDatabases:\n"
        "  wide: {jdbcUrl: 'jdbc:sqlite:%1'}\n"
        "  silent: {jdbcUrl: 'jdbc:mysql://127.0.0.1:%2/shop', username: nobody}\n"_s.arg(file)
            .arg(m_silentServer.serverPort()));
    VERIFY_OK(m_app->start());
    addViews(m_app->window(), m_app->console());
    VERIFY_OK(m_app->gateway().journal().transact(
        Journal::Access::WriteLightly, [](JournalStore &store) -> Result<> {
            for (int number = 1; number <= benchAuditEntries; ++number) {
                AuditTrail::append(
                    store, {.actor = u"agent"_s,
                            .database = u"wide"_s,
                            .statement = u"UPDATE orders SET status = 2 WHERE id = %1;"_s.arg(number)});
            }
            return {};
        }));
    QTest::qWait(500);
    QTextStream(stdout) << "| Load | Longest stall of the event loop, ms |\n| --- | --- |\n";
}

View *ConsoleBench::open(const QString &id, const QString &subject)
{
    m_app->console().showView(id, subject);
    QTest::qWait(30);
    return m_app->window().currentView();
}

void ConsoleBench::runQuery(const QString &database, const QString &sql)
{
    const View *view = open(u"query"_s, database);
    auto *editor = Ui::find<QPlainTextEdit>(view, u"sqlEditor"_s);
    QVERIFY(editor);
    editor->setPlainText(sql);
    Ui::click(Ui::find(view, u"runQuery"_s));
}

void ConsoleBench::manyTables()
{
    StallMeter meter;
    const View *view = open(u"browse"_s, u"wide"_s);
    auto *tree = Ui::find<QTreeView>(view, u"catalogTree"_s);
    QVERIFY(tree);
    EVENTUALLY(rowsInSight(tree) >= benchTables);
    pressKeys(tree, Qt::Key_PageDown, 20);
    QWidget *filter = Ui::find(view, u"browseFilter"_s);
    typeSlowly(filter, "table_4321");
    EVENTUALLY(rowsInSight(tree) < 20);
    pressKeys(filter, Qt::Key_Escape, 1);
    EVENTUALLY(rowsInSight(tree) >= benchTables);
    meter.report(u"5,000 tables: open, scroll, filter"_s);
}

void ConsoleBench::longResult()
{
    StallMeter meter;
    const View *view = open(u"query"_s);
    auto *limit = Ui::find<QComboBox>(view, u"rowLimit"_s);
    QVERIFY(limit);
    limit->setCurrentIndex(limit->findData(benchRows));
    runQuery(u"wide"_s, u"SELECT * FROM orders"_s);
    auto *grid = Ui::find<QTableView>(view, u"resultTable"_s);
    QVERIFY(grid);
    EVENTUALLY_EQUAL(grid->model()->rowCount(), benchRows);
    pressKeys(grid, Qt::Key_PageDown, 20);
    pressKeys(grid, Qt::Key_End, 1, Qt::ControlModifier);
    meter.report(u"A result of 5,000 rows: run, scroll"_s);
}

void ConsoleBench::longAuditTrail()
{
    StallMeter meter;
    const View *view = open(u"activity"_s);
    auto *audit = Ui::find<QTableView>(view, u"audit"_s);
    QVERIFY(audit);
    pressKeys(audit, Qt::Key_End, 20, Qt::ControlModifier);
    typeSlowly(Ui::find(view, u"auditSearch"_s), "id = 77;");
    EVENTUALLY_EQUAL(audit->model()->rowCount(), 1);
    Ui::click(Ui::find(view, u"verifyChain"_s));
    EVENTUALLY(Ui::textOf(view).contains(u"The chain is intact"));
    meter.report(u"100,000 audit entries: scroll, search, verify"_s);
}

void ConsoleBench::hangingServer()
{
    StallMeter meter;
    open(u"browse"_s, u"silent"_s);
    runQuery(u"silent"_s, u"SELECT 1"_s);
    EVENTUALLY(m_silentServer.hasPendingConnections());
    QTest::qWait(2000);
    Ui::click(Ui::find(m_app->window().currentView(), u"cancelQuery"_s));
    EVENTUALLY(m_app->window().findChild<QWidget *>(u"runQuery"_s)->isEnabled());
    meter.report(u"A server that never answers: browse, query, cancel"_s);
}

int main(int argc, char *argv[])
{
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
        qputenv("QT_QPA_PLATFORM", "offscreen");
    const QApplication application(argc, argv);
    ConsoleBench bench;
    // Qt Test supplies the input and reports a load that went wrong.
    return QTest::qExec(&bench, QApplication::arguments() << u"-silent"_s);
}

#include "bench_console.moc"
