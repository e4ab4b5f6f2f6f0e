#include "gui/common/Banner.h"
#include "gui/grid/ResultExport.h"
#include "gui/grid/ResultModel.h"
#include "gui/query/QueryView.h"
#include "gui/query/SqlEditor.h"
#include "server/journal/AuditTrail.h"
#include "tests/support/Files.h"
#include "tests/support/ScratchDatabase.h"
#include "tests/support/window/TestConsole.h"

#include <QAbstractItemModelTester>
#include <QCheckBox>
#include <QClipboard>
#include <QHeaderView>
#include <QJsonArray>
#include <QJsonDocument>
#include <QMenu>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTabBar>
#include <QTableView>
#include <QToolButton>

using namespace Countersign;

namespace {

Rows rowsWith(const QList<Column> &columns, const QList<QByteArrayList> &cells)
{
    Rows rows{ResultSummary{columns, cells.size()}, {}};
    for (const QByteArrayList &row : cells) {
        QList<Value> values;
        for (const QByteArray &cell : row)
            values.append(cell.isNull() ? Value() : Value(cell, columns.at(values.size()).kind));
        rows.rows.emplaceBack(columns, values);
    }
    return rows;
}

QStringList columnOf(const QAbstractItemModel *model, int column)
{
    QStringList cells;
    for (int row = 0; row < model->rowCount(); ++row)
        cells.append(model->index(row, column).data().toString());
    return cells;
}

// The cursor is where the text has a bar.
QString statementAtBar(QString script)
{
    const qsizetype cursor = script.indexOf(u'|');
    const TextSpan span = statementAt(script.remove(cursor, 1), cursor, Dialect::PostgreSql);
    return script.mid(span.begin, span.end - span.begin);
}

QString suggestedAtBar(QString script)
{
    const SqlNames names{Dialect::PostgreSql,
                         {u"orders"_s, u"Order Notes"_s, u"people"_s},
                         {{u"orders"_s, {u"ordered_at"_s, u"order"_s}}, {u"people"_s, {u"origin"_s}}}};
    const qsizetype cursor = script.indexOf(u'|');
    const Suggestions found = suggestAt(script.remove(cursor, 1), cursor, names);
    QStringList texts;
    for (const Suggestion &suggestion : found.items)
        texts.append(suggestion.text);
    return texts.join(u' ');
}

} // namespace

class QueryTest : public QObject
{
    Q_OBJECT

    std::unique_ptr<Lab::ScratchDatabase> m_scratch;
    std::unique_ptr<TestConsole> m_app;
    QueryView *m_view = nullptr;

    // The databases "shop" and "frozen", and "live" for production, are all the same one.
    Result<> openShop(const QString &target = u"sqlite"_s)
    {
        ASSIGN_OR_RETURN(m_scratch, Lab::ScratchDatabase::create(Lab::target(target)));
        RETURN_IF_ERROR(m_scratch->connection().run(
            {u"CREATE TABLE parcels (id int PRIMARY KEY, label varchar(60))"_s,
             u"INSERT INTO parcels VALUES (1, '=1+1'), (2, NULL), (3, ''), (10, '<b>bold</b>')"_s}));
        return open(u"runtimeDatabases:\n"_s + m_scratch->configurationEntry(u"client"_s, u"shop"_s)
                    + m_scratch->configurationEntry(u"read-only"_s, u"frozen"_s)
                    + m_scratch->configurationEntry(u"operator"_s, u"live"_s)
                    + u"    environment: production\n"_s);
    }

    Result<> open(const QString &configuration, TestConsole::Demo demo = TestConsole::Demo::Never)
    {
        m_app = std::make_unique<TestConsole>(configuration, demo);
        RETURN_IF_ERROR(m_app->start());
        m_view = m_app->add<QueryView>();
        return {};
    }

    SqlEditor *editor() { return Ui::find<SqlEditor>(m_view); }
    QTableView *table() { return Ui::find<QTableView>(m_view, u"resultTable"_s); }
    QPushButton *button(const QString &name) { return Ui::find<QPushButton>(m_view, name); }
    bool shows(const QString &text) { return Ui::textOf(m_view).contains(text); }
    QString parcels() { return m_scratch->connection().value(u"SELECT COUNT(*) FROM parcels"_s); }

    void runSql(const QString &sql)
    {
        EVENTUALLY(button(u"runQuery"_s)->isEnabled());
        editor()->setPlainText(sql);
        editor()->setFocus();
        Ui::press(m_view, Qt::CTRL | Qt::Key_Return);
    }

    void exportTo(Qt::Key choice, const QString &path)
    {
        QMenu *menu = button(u"exportRows"_s)->menu();
        menu->popup({});
        QTest::keyClick(menu, choice);
        Ui::saveAs(m_view, path);
        EVENTUALLY(shows(path));
    }

private Q_SLOTS:
    void cleanup()
    {
        m_app.reset();
        m_scratch.reset();
    }

    void findsTheStatementAtTheCursor()
    {
        QCOMPARE(statementAtBar(u"SELECT ';' |; SELECT 2"_s), u"SELECT ';'"_s);
        QCOMPARE(statementAtBar(u"SELECT 1;|\nDELETE FROM t;"_s), u"SELECT 1"_s);
        QCOMPARE(statementAtBar(u"SELECT 1; -- why|\nDELETE FROM t;"_s), u"SELECT 1"_s);
        QCOMPARE(statementAtBar(u"SELECT 1;|DELETE FROM t"_s), u"SELECT 1"_s);
        QCOMPARE(statementAtBar(u"SELECT 1;\n|-- two\nSELECT $$;$$;\n-- end"_s), u"-- two\nSELECT $$;$$"_s);
        QCOMPARE(statementAtBar(u"|DELETE FROM t\n\nWHERE id = 1"_s), u"DELETE FROM t\n\nWHERE id = 1"_s);
        QCOMPARE(statementAtBar(u"-- nothing|"_s), QString());
    }

    void suggestsWhatFitsThePlace()
    {
        QCOMPARE(suggestedAtBar(u"SELECT * FROM ord|"_s), u"orders \"Order Notes\""_s);
        QCOMPARE(suggestedAtBar(u"SELECT o.| FROM people p, orders o"_s), u"ordered_at \"order\""_s);
        QCOMPARE(suggestedAtBar(u"SELECT 1 FROM orders; SELECT ori| FROM people"_s), u"origin"_s);
        QCOMPARE(suggestedAtBar(u"SELECT ordere| ; SELECT 1 FROM orders"_s), QString());
        QCOMPARE(suggestedAtBar(u"sele|"_s), u"SELECT"_s);
        QCOMPARE(suggestedAtBar(u"SELECT 'sele|"_s), QString());
    }

    void sortsAndFiltersExactly()
    {
        ResultModel model;
        const QAbstractItemModelTester tester(&model);
        model.setRows(rowsWith({{u"n"_s, u"BIGINT"_s, ValueKind::Integer}, {u"s"_s, u"TEXT"_s}},
                               {{"9007199254740993", "a\nb"},
                                {"-5", "\xe2\x80\xae"},
                                {QByteArray(), ""},
                                {"9007199254740992", QByteArray(100'000, 'x') + "end"},
                                {"10", QByteArray()}}));
        QCOMPARE(columnOf(&model, 1).sliced(0, 3), QStringList({u"a↵b"_s, u"<U+202E>"_s, u""_s}));
        QCOMPARE_LT(columnOf(&model, 1).at(3).size(), 500);
        QVERIFY(model.index(0, 0).data(Qt::TextAlignmentRole).toInt() & Qt::AlignRight);
        model.sort(0, Qt::AscendingOrder);
        QCOMPARE(columnOf(&model, 0).join(u' '), u"NULL -5 10 9007199254740992 9007199254740993"_s);
        model.setFilter(u"END"_s);
        QCOMPARE(columnOf(&model, 0), QStringList{u"9007199254740992"_s});
    }

    void exportsEveryDigitAndNoFormula()
    {
        const Rows rows =
            rowsWith({{u"=a"_s, {}, ValueKind::Decimal}, {u"=a"_s}, {u"b"_s, {}, ValueKind::Binary}},
                     {{"-1.1200", "@SUM(1)\t\"x\"", "\x01"}, {QByteArray(), "it's", QByteArray()}});
        QCOMPARE(ResultExport::csv(rows),
                 "\xEF\xBB\xBF'=a,'=a,b\r\n-1.1200,\"'@SUM(1)\t\"\"x\"\"\",AQ==\r\n,it's,\r\n");
        QCOMPARE(ResultExport::tabSeparated(rows, false),
                 u"-1.1200\t\"'@SUM(1)\t\"\"x\"\"\"\tAQ==\n\tit's\t\n"_s);
        const QJsonArray json = QJsonDocument::fromJson(ResultExport::json(rows)).array();
        QCOMPARE(json.at(0)[u"=a"], QJsonValue(u"-1.1200"_s));
        QCOMPARE(json.at(1)[u"=a_2"], QJsonValue(u"it's"_s));
        QVERIFY(json.at(1)[u"b"].isNull());
        const QString inserts = ResultExport::inserts(rows, {u"t"_s}, Dialect::MySql);
        VERIFY_CONTAINS(inserts,
                        u"INSERT INTO `t` (`=a`, `=a`, `b`) VALUES (-1.1200, '@SUM(1)\t\"x\"', X'01');");
        VERIFY_CONTAINS(inserts, u"VALUES (NULL, 'it''s', NULL);");
    }

    void offersAConnectionWhenThereIsNone()
    {
        VERIFY_OK(open({}));
        QVERIFY(shows(u"No database to query"_s));
        QVERIFY(!Ui::isShown(m_view, u"runQuery"_s));
    }

    void showsCopiesAndExportsRows()
    {
        VERIFY_OK(openShop());
        Ui::type(editor(), u"SELECT id, label FROM parcels ORDER BY id"_s);
        Ui::click(button(u"runQuery"_s));
        QVERIFY(table());
        QCOMPARE(columnOf(table()->model(), 1), QStringList({u"=1+1"_s, u"NULL"_s, u""_s, u"<b>bold</b>"_s}));
        QVERIFY(shows(u"4 rows · "_s));
        QCOMPARE(Ui::unnamedControls(m_view), QStringList());

        QHeaderView *header = table()->horizontalHeader();
        for (int click = 0; click < 2; ++click)
            QTest::mouseClick(header->viewport(), Qt::LeftButton, {}, {20, 10});
        QCOMPARE(columnOf(table()->model(), 0).join(u' '), u"10 3 2 1"_s);
        Ui::clickItem(table(), table()->model()->index(3, 1));
        Ui::press(m_view, QKeySequence::Copy);
        EVENTUALLY_EQUAL(QApplication::clipboard()->text(), u"=1+1"_s);
        Ui::click(button(u"showValue"_s));
        QCOMPARE(Ui::find<QPlainTextEdit>(m_view, u"valueViewer"_s)->toPlainText(), u"=1+1"_s);

        Ui::press(m_view, QKeySequence::Find);
        Ui::type(m_view->focusWidget(), u"+"_s);
        QVERIFY(shows(u"1 of 4 rows"_s));
        table()->setFocus();
        Ui::press(m_view, QKeySequence::SelectAll);
        Ui::press(m_view, Qt::CTRL | Qt::SHIFT | Qt::Key_C);
        EVENTUALLY_EQUAL(QApplication::clipboard()->text(), u"id\tlabel\n1\t'=1+1\n"_s);
        Ui::press(m_view, Qt::CTRL | Qt::ALT | Qt::Key_C);
        EVENTUALLY(QApplication::clipboard()->text().startsWith(u"INSERT INTO \"parcels\""));

        const QTemporaryDir folder;
        exportTo(Qt::Key_C, folder.filePath(u"rows.csv"_s));
        QCOMPARE(contentsOf(folder.filePath(u"rows.csv"_s)), "\xEF\xBB\xBFid,label\r\n1,'=1+1\r\n");
        exportTo(Qt::Key_J, folder.filePath(u"rows.json"_s));
        QCOMPARE(contentsOf(folder.filePath(u"rows.json"_s)), "[{\"id\":1,\"label\":\"=1+1\"}]\n");
    }

    void saysWhatAResultLacks()
    {
        VERIFY_OK(openShop());
        runSql(u"WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n"_s);
        EVENTUALLY(shows(u"More rows exist"_s));
        QCOMPARE(table()->model()->rowCount(), 1000);
        Ui::type(Ui::find(m_view, u"resultFilter"_s), u"1001"_s);
        QVERIFY(shows(u"only the loaded rows"_s));
        QVERIFY(shows(u"No row matches"_s));
        runSql(u"SELECT * FROM parcels WHERE id < 0"_s);
        EVENTUALLY(shows(u"No rows"_s));
        runSql(u"SELECT load_extension('x')"_s);
        EVENTUALLY(shows(u"load_extension() runs"_s));
        QVERIFY(!Ui::isShown(m_view, u"resultTable"_s));
    }

    void completesANameAsItIsTyped()
    {
        VERIFY_OK(openShop());
        // The names arrive in the background.
        const auto isOffered = [this] {
            Ui::type(editor(), u"SELECT label FROM parc"_s);
            return QApplication::activePopupWidget() != nullptr;
        };
        QVERIFY(QTest::qWaitFor(isOffered, Ui::patience));
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Return);
        QCOMPARE(editor()->toPlainText(), u"SELECT label FROM parcels"_s);
        QTest::keyClicks(editor(), u" WHERE "_s);
        QTest::keyClick(editor(), Qt::Key_Space, Qt::ControlModifier);
        QVERIFY(QApplication::activePopupWidget());
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_Escape);
        QVERIFY(!QApplication::activePopupWidget());
    }

    void cancelsAndShowsErrors_data() { Lab::addTargetRows(Lab::Server); }
    void cancelsAndShowsErrors()
    {
        QFETCH(QString, target);
        VERIFY_OK(openShop(target));
        const bool isMySql = m_scratch->target().isMySql();
        runSql(isMySql ? u"SELECT SLEEP(300)"_s : u"SELECT pg_sleep(300)"_s);
        const QString sleepers =
            (isMySql
                 ? u"SELECT COUNT(*) FROM information_schema.processlist WHERE db = '%1' AND state = 'User sleep'"_s
                 : u"SELECT COUNT(*) FROM pg_stat_activity WHERE datname = '%1' AND wait_event = 'PgSleep'"_s)
                .arg(m_scratch->name());
        EVENTUALLY_EQUAL(m_scratch->connection().value(sleepers), u"1"_s);
        EVENTUALLY(shows(u"so far"_s));
        QVERIFY(!m_view->unfinishedWork().isEmpty());

        // Another tab works meanwhile.
        Ui::press(m_view, Qt::CTRL | Qt::Key_T);
        runSql(u"SELECT nothing_here FROM parcels"_s);
        EVENTUALLY(shows(isMySql ? u"Error 1054"_s : u"SQLSTATE 42703"_s));
        Ui::press(m_view, Qt::CTRL | Qt::Key_W);
        QCOMPARE(Ui::find<QTabBar>(m_view)->count(), 1);

        Ui::press(m_view, Qt::Key_Escape);
        EVENTUALLY(shows(u"Cancelled"_s));
        EVENTUALLY_EQUAL(m_scratch->connection().value(sleepers), u"0"_s);
    }

    void runsAWriteOnlyAfterItsReview()
    {
        VERIFY_OK(openShop());
        runSql(u"DELETE FROM parcels WHERE id < 3"_s);
        EVENTUALLY(shows(u"Deletes 2 rows from parcels"_s));
        Ui::click(button(u"reject"_s));
        EVENTUALLY(shows(u"was not run"_s));
        runSql(u"DELETE FROM parcels WHERE id < 4"_s);
        EVENTUALLY(shows(u"Deletes 3 rows"_s));
        Ui::click(button(u"cancelQuery"_s));
        EVENTUALLY(shows(u"was not run"_s));
        QCOMPARE(m_app->console().queue().open().valueOr({Approval()}).size(), 0);

        runSql(u"DELETE FROM parcels"_s);
        EVENTUALLY(shows(u"no WHERE"_s));
        EVENTUALLY(button(u"reject"_s)->isEnabled());
        QVERIFY(!button(u"approve"_s)->isEnabled());
        Ui::type(Ui::find(m_view, u"confirmation"_s), u"parcels\n"_s);
        QCOMPARE(parcels(), u"4"_s);
        Ui::click(button(u"approve"_s));
        EVENTUALLY(shows(u"DELETE affected 4 rows"_s));
        QCOMPARE(parcels(), u"0"_s);

        QList<AuditEvent> events;
        VERIFY_OK(AuditTrail(m_app->console().journal()).forEach({}, [&events](const AuditEntry &entry) {
            events.append(entry.event);
        }));
        QCOMPARE(events.count(AuditEvent::SelfApproved), 1);

        m_app->window().showView(u"query"_s, u"frozen"_s);
        QVERIFY(shows(u"READ-ONLY"_s));
        runSql(u"INSERT INTO parcels (id) VALUES (1)"_s);
        EVENTUALLY(shows(u"no write runs"_s));
    }

    void commitsByHandInProduction()
    {
        VERIFY_OK(openShop(u"postgresql"_s));
        QVERIFY(!Ui::find<QCheckBox>(m_view, u"manualCommit"_s)->isChecked());
        QTest::keyClick(Ui::find(m_view, u"queryDatabase"_s), Qt::Key_End);
        QVERIFY(shows(u"PRODUCTION"_s));
        runSql(u"DELETE FROM parcels WHERE id = 2"_s);
        Ui::click(button(u"reject"_s));
        EVENTUALLY(!shows(u"Transaction open"_s));

        for (const QString &ending : {u"rollBack"_s, u"commit"_s}) {
            runSql(u"DELETE FROM parcels WHERE id = 1"_s);
            Ui::click(button(u"approve"_s));
            EVENTUALLY(shows(u"not kept until you commit"_s));
            QVERIFY(shows(u"Transaction open on live"_s));
            VERIFY_CONTAINS(m_view->unfinishedWork(), u"rolled back");
            QCOMPARE(parcels(), u"4"_s);

            m_app->window().showView(u"query"_s, u"shop"_s);
            runSql(u"SELECT id FROM parcels"_s);
            EVENTUALLY(shows(u"4 rows"_s));
            Ui::press(m_view, Qt::CTRL | Qt::Key_W);
            Ui::click(button(ending));
            EVENTUALLY(!shows(u"Transaction open"_s));
        }
        QCOMPARE(parcels(), u"3"_s);
    }

    void worksOnTheDemo()
    {
        VERIFY_OK(open({}, TestConsole::Demo::Always));
        Ui::screenshot(m_view, u"query-empty"_s);
        runSql(u"-- The best customers\n"
               "SELECT c.name, c.phone, c.city, c.tier, COUNT(*) AS orders, ROUND(SUM(p.amount)) AS paid,\n"
               "       MAX(o.placed_at) AS latest_order\n"
               "FROM customers c JOIN orders o ON o.customer_id = c.id JOIN payments p ON p.order_id = o.id\n"
               "GROUP BY c.id ORDER BY paid DESC;\n\n"
               "SELECT * FROM orders WHERE status = 'pending';"_s);
        QVERIFY(table());
        QCOMPARE_GT(table()->model()->rowCount(), 10);
        Ui::screenshot(m_view, u"query"_s);
        runSql(u"UPDATE orders SET status = 'cancelled'\nWHERE status = 'pending'"_s);
        EVENTUALLY(button(u"approve"_s)->isEnabled());
        Ui::screenshot(m_view, u"query-write"_s);
    }
};

QTEST_MAIN(QueryTest)

#include "tst_query.moc"
