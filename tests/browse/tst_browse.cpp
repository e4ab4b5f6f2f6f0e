#include "gui/browse/BrowseView.h"
#include "gui/browse/CatalogFilter.h"
#include "gui/browse/SheetModel.h"
#include "gui/browse/TopologyPicture.h"
#include "gui/common/Job.h"
#include "tests/support/ScratchDatabase.h"
#include "tests/support/window/TestConsole.h"

#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QRandomGenerator>
#include <QTabBar>
#include <QTableView>
#include <QTcpServer>
#include <QTcpSocket>
#include <QTreeView>

using namespace Countersign;

namespace {

QString spokenAt(const QModelIndex &index)
{
    return index.data(Qt::AccessibleTextRole).toString();
}

QStringList namesBelow(const QAbstractItemModel &model, const QModelIndex &parent)
{
    QStringList names;
    for (int row = 0; row < model.rowCount(parent); ++row)
        names.append(model.index(row, 0, parent).data().toString());
    return names;
}

// The Browse view, as a person sees and works it.
struct Browser
{
    explicit Browser(TestConsole &app)
        : window(&app.window())
        , view(app.add<BrowseView>())
        , tree(view->findChild<QTreeView *>())
        , tabs(view->findChild<QTabBar *>(u"detailTabs"_s))
    {
    }

    // The open rows, one a line.
    QString treeText() const
    {
        QStringList lines;
        for (QModelIndex row = tree->model()->index(0, 0); row.isValid(); row = tree->indexBelow(row))
            lines.append(spokenAt(row));
        return lines.join(u'\n');
    }

    QModelIndex rowNamed(const QString &name) const
    {
        QModelIndex row = tree->model()->index(0, 0);
        while (row.isValid() && row.data() != name)
            row = tree->indexBelow(row);
        return row;
    }

    QString title() const { return view->findChild<QLabel *>(u"objectTitle"_s)->text(); }

    void select(const QString &name) const
    {
        EVENTUALLY(rowNamed(name).isValid());
        Ui::clickItem(tree, rowNamed(name));
    }

    void open(const QString &name) const
    {
        select(name);
        if (!tree->isExpanded(rowNamed(name)))
            QTest::keyClick(tree, Qt::Key_Right);
    }

    void showTab(const QString &start) const
    {
        const auto find = [&] {
            int index = tabs->count() - 1;
            while (index >= 0 && !tabs->tabText(index).startsWith(start))
                --index;
            return tabs->isVisible() ? index : -1;
        };
        EVENTUALLY(find() >= 0);
        QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(find()).center());
    }

    // Every visible table, a row a line.
    QString tablesText() const
    {
        QString text;
        const QList<QTableView *> tables = view->findChildren<QTableView *>();
        for (const QTableView *table : tables) {
            for (int row = 0; table->isVisible() && row < table->model()->rowCount(); ++row) {
                for (int column = 0; column < table->model()->columnCount(); ++column) {
                    const QModelIndex cell = table->model()->index(row, column);
                    text += (spokenAt(cell).isEmpty() ? cell.data().toString() : spokenAt(cell)) + u'|';
                }
                text += u'\n';
            }
        }
        return text;
    }

    QWidget *window;
    BrowseView *view;
    QTreeView *tree;
    QTabBar *tabs;
};

#define EVENTUALLY_CONTAINS(text, part)                                                                      \
    QTRY_VERIFY2_WITH_TIMEOUT((text).contains(part), qUtf8Printable(text), Ui::patience)

QStringList linksOf(const Topology &topology)
{
    QStringList links;
    for (const Topology::Link &link : topology.links) {
        links.append(topology.boxes.at(link.from).cell.text + (link.dashed ? u" ~ "_s : u" > "_s)
                     + topology.boxes.at(link.to).cell.text);
    }
    links.sort();
    return links;
}

qsizetype boxNamed(const Topology &topology, const QString &name)
{
    return std::find_if(topology.boxes.cbegin(), topology.boxes.cend(),
                        [&name](const Topology::Box &box) { return box.cell.text == name; })
           - topology.boxes.cbegin();
}

QStringList proxyShop()
{
    return {
        u"CREATE READWRITE_SPLITTING RULE main (WRITE_STORAGE_UNIT=ds1, READ_STORAGE_UNITS(ds2), TYPE(NAME='RANDOM'))"_s,
        u"CREATE SHARDING TABLE RULE orders (STORAGE_UNITS(ds0, main), SHARDING_COLUMN=customer_id, "
        "TYPE(NAME='MOD', PROPERTIES('sharding-count'='4')))"_s,
        u"CREATE BROADCAST TABLE RULE countries"_s,
        u"CREATE TABLE orders (id INT PRIMARY KEY, customer_id INT NOT NULL, total DECIMAL(10, 2))"_s,
        u"CREATE TABLE countries (code CHAR(2) PRIMARY KEY)"_s,
        u"CREATE TABLE customers (id INT PRIMARY KEY, phone VARCHAR(20), card VARCHAR(19), card_cipher VARCHAR(99))"_s,
        u"CREATE ENCRYPT RULE customers (COLUMNS((NAME=card, CIPHER=card_cipher, "
        u"ENCRYPT_ALGORITHM(TYPE(NAME='AES', "
        "PROPERTIES('aes-key-value'='planted-key', 'digest-algorithm-name'='SHA-1'))))))"_s,
        u"CREATE MASK RULE customers (COLUMNS((NAME=phone, TYPE(NAME='KEEP_FIRST_N_LAST_M', "
        "PROPERTIES('first-n'='3', 'last-m'='4', 'replace-char'='*')))))"_s,
        u"INSERT INTO customers (id, phone, card) VALUES (1, '13812345678', '4000 0000')"_s,
    };
}

} // namespace

class tst_Browse : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void treeFollowsAnyChange();
    void sheetsSortNumbersByValue();
    void topologyFollowsRules();
    void topologyOfManyTablesSaysWhatIsLeftOut();
    void browsesTheDemo();
    void filtersEveryDatabase();
    void offersConnectionsWhenThereIsNone();
    void hangingDatabaseCanBeCancelled();
    void refreshKeepsWhatIsOpen_data() { Lab::addTargetRows(Lab::Server | Lab::Sqlite); }
    void refreshKeepsWhatIsOpen();
    void showsRulesAndTopology_data() { Lab::addTargetRows(Lab::Proxy); }
    void showsRulesAndTopology();
};

void tst_Browse::treeFollowsAnyChange()
{
    const auto itemsNamed = [](const ObjectPath &parent, ObjectType type, const QStringList &names) {
        CatalogItems items;
        for (const QString &name : names)
            items.push_back({parent.child(type, name), parent.child(type, name).uri(), {name}, {}});
        return items;
    };
    CatalogModel model([itemsNamed](const ObjectPath &parent, const CancelToken &) -> Result<CatalogItems> {
        if (parent.name == u"b")
            return Error{ErrorCode::DatabaseUnavailable, u"It is down."_s};
        return itemsNamed(parent, ObjectType::Sequence, {u"x"_s, u"y"_s});
    });
    CatalogFilter filter(model);
    const QAbstractItemModelTester modelTester(&model);
    const QAbstractItemModelTester filterTester(&filter);

    QRandomGenerator random(1);
    QStringList all = u"a b c d e f"_s.split(u' ');
    for (int round = 0; round < 60; ++round) {
        std::swap(all[random.bounded(6)], all[random.bounded(6)]);
        QStringList names = all;
        names.removeIf([&random](const QString &) { return random.bounded(3) == 0; });
        model.setDatabases(itemsNamed({}, ObjectType::Database, names));
        QCOMPARE(namesBelow(model, {}), names);
        filter.setText(round % 3 == 0 ? u"X"_s : QString());
        QCoreApplication::processEvents();
    }

    model.setDatabases(itemsNamed({}, ObjectType::Database, {u"a"_s, u"b"_s}));
    filter.setText(u"X"_s);
    EVENTUALLY_EQUAL(namesBelow(filter, {}).join(u' '), u"a b");
    QCOMPARE(namesBelow(filter, filter.index(0, 0)), QStringList{u"x"_s});
    QCOMPARE(spokenAt(filter.index(0, 0, filter.index(1, 0))), u"It is down.");
    Job::waitForAll();
}

void tst_Browse::sheetsSortNumbersByValue()
{
    SheetModel model;
    const QAbstractItemModelTester tester(&model);
    model.setSheet({.headers = {u"Rows"_s},
                    .rows = {{{Cell::ofNumber(10)}}, {{Cell::ofNumber({})}}, {{Cell::ofNumber(9)}}}});
    QSortFilterProxyModel sorted;
    sorted.setSourceModel(&model);
    sorted.setSortRole(Cell::SortRole);
    sorted.sort(0, Qt::DescendingOrder);
    QCOMPARE(namesBelow(sorted, {}).join(u' '), u"10 9 ");
}

void tst_Browse::topologyFollowsRules()
{
    Placements placements;
    placements.storage = {{{u"a"_s}, {u"r1"_s}, {u"r2"_s}, {u"s"_s}, {u"w"_s}}, {{u"notes"_s, u"a"_s}}};
    placements.shardedTables = {{u"t"_s, {u"a.t_0"_s, u"test.t_1"_s, u"a.t_2"_s}}};
    placements.broadcastTables = {u"codes"_s};
    placements.readWriteGroups = {{u"rw"_s, {u"w"_s, {u"r1"_s, u"r2"_s}, {u"r2"_s}}}};
    placements.shadowPairs = {{u"test"_s, {u"rw"_s, u"s"_s}}};

    const Topology whole = Topology::of(placements);
    QCOMPARE(linksOf(whole).join(u"; "_s),
             u"codes > a; codes > test; notes > a; rw > w; rw ~ r1; rw ~ r2; t > t_0, t_2; t > t_1; "
             "t_0, t_2 > a; t_1 > test; test > rw; test ~ s");
    QStringList units;
    for (const Topology::Box &box : whole.boxes) {
        if (box.lane == Topology::Lane::Units)
            units.append(box.cell.spoken());
        const auto overlaps = [&box](const Topology::Box &other) {
            return &other != &box && other.lane == box.lane && std::abs(other.row - box.row) < 0.99;
        };
        QVERIFY(std::none_of(whole.boxes.cbegin(), whole.boxes.cend(), overlaps));
    }
    QCOMPARE(units.join(u"; "_s), u"w, Write; r1, Read; r2, Disabled; s, Shadow; a");
    const QSet<qsizetype> lit = whole.routesThrough(boxNamed(whole, u"r1"_s));
    QVERIFY(lit.contains(boxNamed(whole, u"t"_s)) && !lit.contains(boxNamed(whole, u"notes"_s)));
    QCOMPARE(linksOf(Topology::of(placements, u"NOTES"_s)), QStringList{u"notes > a"_s});
}

void tst_Browse::topologyOfManyTablesSaysWhatIsLeftOut()
{
    Placements placements;
    for (int table = 0; table < 5000; ++table) {
        placements.shardedTables.insert(u"t%1"_s.arg(table), {u"a.x"_s});
        placements.storage.singleTables.insert(u"s%1"_s.arg(table), u"a"_s);
    }
    const Topology topology = Topology::of(placements);
    QCOMPARE(topology.omittedTables, 5000 - Topology::mostTables);
    QCOMPARE(topology.boxes.size(), 2 * Topology::mostTables + 2);
    QCOMPARE(Topology::of(placements, u"t4999"_s).boxes.size(), 3);
}

void tst_Browse::browsesTheDemo()
{
    TestConsole app;
    VERIFY_OK(app.start());
    const Browser browser(app);
    EVENTUALLY_CONTAINS(browser.tablesText(), u"orders|");
    QCOMPARE(browser.title(), u"demo");
    EVENTUALLY(browser.rowNamed(u"orders"_s).isValid());
    QCOMPARE(browser.tree->model()->rowCount(browser.rowNamed(u"orders"_s)), 0);
    Ui::screenshot(browser.window, u"browse-database"_s);

    browser.open(u"orders"_s);
    EVENTUALLY_CONTAINS(browser.treeText(), u"customer_id, INTEGER");
    EVENTUALLY_CONTAINS(browser.tablesText(), u"customer_id|INTEGER|not null|Foreign|");
    QCOMPARE(Ui::unnamedControls(browser.view), QStringList());
    Ui::screenshot(browser.window, u"browse-table"_s);
    Ui::press(browser.window, QKeySequence::Copy);
    QCOMPARE(QApplication::clipboard()->text(), u"orders");

    browser.showTab(u"Sample rows"_s);
    EVENTUALLY_EQUAL(browser.tablesText().count(u'\n'), 100);
    Ui::screenshot(browser.window, u"browse-sample"_s);

    browser.showTab(u"Foreign keys"_s);
    auto *sheet = Ui::find<QTableView>(browser.view, u"objectSheet"_s);
    Ui::clickItem(sheet, sheet->model()->index(0, 0));
    QTest::keyClick(sheet, Qt::Key_Return);
    EVENTUALLY_EQUAL(browser.title(), u"customers");
    QCOMPARE(browser.tree->currentIndex().data().toString(), u"customers");
}

void tst_Browse::filtersEveryDatabase()
{
    const auto scratch = Lab::ScratchDatabase::create(Lab::target(u"sqlite"_s));
    VERIFY_OK(scratch);
    VERIFY_OK((*scratch)->connection().run(u"CREATE TABLE \"<b>reviews\u202E\" (id INT)"_s));
    TestConsole app(u"runtimeDatabases:\n"_s + (*scratch)->configurationEntry(u"read-only"_s, u"notes"_s),
                    TestConsole::Demo::Always);
    VERIFY_OK(app.start());
    const Browser browser(app);
    browser.select(u"<b>reviews<U+202E>"_s);
    EVENTUALLY_EQUAL(browser.title(), u"<b>reviews<U+202E>");
    VERIFY_CONTAINS(browser.tree->currentIndex().data(Qt::ToolTipRole).toString(), u"&lt;b&gt;");
    VERIFY_CONTAINS(Ui::textOf(browser.view), u"Read-only");
    const QString before = browser.treeText();

    Ui::press(browser.window, QKeySequence::Find);
    auto *field = Ui::find<QLineEdit>(browser.view, u"browseFilter"_s);
    EVENTUALLY(field->hasFocus());
    Ui::type(field, u"CUSTOMERS"_s);
    EVENTUALLY(browser.rowNamed(u"customers"_s).isValid());
    QVERIFY(!browser.rowNamed(u"notes"_s).isValid() && !browser.rowNamed(u"orders"_s).isValid());
    Ui::type(field, u"no such name"_s);
    QVERIFY(Ui::isShown(browser.view, u"browseNoMatch"_s));
    QTest::keyClick(field, Qt::Key_Escape);
    QCOMPARE(browser.treeText(), before);

    Ui::type(field, u"orders"_s);
    QTest::keyClick(field, Qt::Key_Return);
    EVENTUALLY_EQUAL(browser.title(), u"orders");
}

void tst_Browse::offersConnectionsWhenThereIsNone()
{
    TestConsole app({}, TestConsole::Demo::Never);
    VERIFY_OK(app.start());
    const Browser browser(app);
    VERIFY_CONTAINS(Ui::textOf(browser.view), u"No databases");
    QString requested;
    connect(&app.console(), &Console::viewRequested, browser.view,
            [&requested](const QString &id) { requested = id; });
    Ui::click(Ui::find(browser.view, u"browseConnections"_s));
    QCOMPARE(requested, u"connections");
}

void tst_Browse::hangingDatabaseCanBeCancelled()
{
    QTcpServer silent;
    QVERIFY(silent.listen(QHostAddress::LocalHost));
    TestConsole app(
        u"runtimeDatabases: {slow: {jdbcUrl: 'jdbc:postgresql://127.0.0.1:%1/x?connectTimeout=600'}}"_s.arg(
            silent.serverPort()),
        TestConsole::Demo::Always);
    VERIFY_OK(app.start());
    const Browser browser(app);
    Ui::click(Ui::find(browser.view, u"cancelReading"_s));
    VERIFY_CONTAINS(Ui::textOf(browser.view), u"Cancelled");
    VERIFY_CONTAINS(browser.treeText(), u"slow, Reading…");
    browser.open(u"demo"_s);
    EVENTUALLY(browser.rowNamed(u"orders"_s).isValid());

    // From now on it hangs up at once.
    const auto hangUp = [&silent] {
        while (silent.hasPendingConnections())
            silent.nextPendingConnection()->abort();
    };
    connect(&silent, &QTcpServer::newConnection, &silent, hangUp);
    hangUp();
    browser.select(u"slow"_s);
    EVENTUALLY_CONTAINS(Ui::textOf(browser.view), u"This could not be read");
    QVERIFY(Ui::isShown(browser.view, u"readAgain"_s));
    Ui::screenshot(browser.window, u"browse-failure"_s);
}

void tst_Browse::refreshKeepsWhatIsOpen()
{
    QFETCH(QString, target);
    const auto scratch = Lab::ScratchDatabase::create(Lab::target(target));
    VERIFY_OK(scratch);
    Lab::Connection &sql = (*scratch)->connection();
    const bool hasSchemas = (*scratch)->target().wire == Lab::Wire::PostgreSql;
    if (hasSchemas)
        VERIFY_OK(sql.run({u"CREATE SCHEMA sales"_s, u"SET search_path = sales"_s}));
    VERIFY_OK(sql.run({u"CREATE TABLE gone (id INT)"_s, u"CREATE TABLE kept (id INT)"_s,
                       u"INSERT INTO kept VALUES (41)"_s}));
    TestConsole app(u"metadataCacheSeconds: 600\nruntimeDatabases:\n"_s + (*scratch)->configurationEntry());
    VERIFY_OK(app.start());
    const Browser browser(app);
    if (hasSchemas)
        browser.open(u"sales"_s);
    browser.open(u"kept"_s);
    EVENTUALLY(browser.rowNamed(u"id"_s).isValid());
    EVENTUALLY_CONTAINS(browser.tablesText(), u"id|");
    browser.showTab(u"Sample rows"_s);
    EVENTUALLY_CONTAINS(browser.tablesText(), u"41|\n");

    VERIFY_OK(sql.run({u"DROP TABLE gone"_s, u"CREATE TABLE added (id INT)"_s,
                       u"ALTER TABLE kept ADD extra INT DEFAULT 42"_s}));
    Ui::press(browser.window, Qt::Key_F5);
    EVENTUALLY(browser.rowNamed(u"added"_s).isValid() && browser.rowNamed(u"extra"_s).isValid());
    QVERIFY(!browser.rowNamed(u"gone"_s).isValid());
    QCOMPARE(browser.tree->currentIndex().data().toString(), u"kept");
    EVENTUALLY_CONTAINS(browser.tablesText(), u"42|\n");
}

void tst_Browse::showsRulesAndTopology()
{
    QFETCH(QString, target);
    const auto scratch = Lab::ScratchDatabase::create(Lab::target(target), 3);
    VERIFY_OK(scratch);
    VERIFY_OK((*scratch)->connection().run(proxyShop()));
    TestConsole app(u"runtimeDatabases:\n"_s + (*scratch)->configurationEntry(u"operator"_s, u"shop"_s)
                    + u"    environment: production\n"_s);
    VERIFY_OK(app.start());
    const Browser browser(app);

    auto *picture = Ui::find<TopologyPicture>(browser.view);
    QVERIFY2(picture, qUtf8Printable(Ui::textOf(browser.view)));
    QCOMPARE(linksOf(picture->topology()).join(u"; "_s),
             u"countries > ds0; countries > main; customers > ds0; main > ds1; main ~ ds2; orders > "
             u"orders_0, orders_2; "
             "orders > orders_1, orders_3; orders_0, orders_2 > ds0; orders_1, orders_3 > main");
    Ui::screenshot(browser.window, u"browse-topology"_s);

    browser.showTab(u"Rules"_s);
    EVENTUALLY_CONTAINS(browser.tablesText(), u"KEEP_FIRST_N_LAST_M");
    for (const QStringView part : {u"aes-key-value = ******", u"sharding-count = 4", u"countries|", u"ds2|"})
        VERIFY_CONTAINS(browser.tablesText(), part);
    QVERIFY(!browser.tablesText().contains(u"planted-key"));
    QVERIFY2(!Ui::textOf(browser.view).contains(u"could not be read"),
             qUtf8Printable(Ui::textOf(browser.view)));
    Ui::screenshot(browser.window, u"browse-rules"_s);

    browser.showTab(u"Topology"_s);
    for (const Qt::Key key : {Qt::Key_Down, Qt::Key_Right, Qt::Key_Left})
        QTest::keyClick(picture, key);
    QCOMPARE(picture->accessibleDescription(), u"orders, Shards: 4");
    QTest::mouseDClick(picture->viewport(), Qt::LeftButton, {},
                       picture->rectOf(boxNamed(picture->topology(), u"orders"_s)).center());
    EVENTUALLY_CONTAINS(browser.tablesText(), u"MOD, Sharding key");

    browser.open(u"orders"_s);
    browser.open(u"customers"_s);
    EVENTUALLY_CONTAINS(browser.treeText(),
                        QRegularExpression(u"phone, .*, Masked\ncard, .*, Encrypted\n"_s));
    EVENTUALLY_CONTAINS(browser.treeText(), QRegularExpression(u"customer_id, .*, Sharding key\n"_s));
    EVENTUALLY_CONTAINS(browser.tablesText(), u"AES, Encrypted");
    Ui::screenshot(browser.window, u"browse-marks"_s);
    browser.showTab(u"Sample rows"_s);
    EVENTUALLY_CONTAINS(browser.tablesText(), u"138****5678|");
    VERIFY_CONTAINS(browser.tablesText(), u"4000 0000|\n");
    browser.showTab(u"Rules"_s);
    EVENTUALLY_CONTAINS(browser.tablesText(), u"card_cipher");
    QVERIFY(!browser.tablesText().contains(u"sharding-count"));
    QVERIFY2(!Ui::textOf(browser.view).contains(u"could not be read"),
             qUtf8Printable(Ui::textOf(browser.view)));
    Ui::screenshot(browser.window, u"browse-table-rules"_s);
}

QTEST_MAIN(tst_Browse)

#include "tst_browse.moc"
