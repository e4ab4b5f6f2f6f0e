#include "gui/connections/ClientSnippet.h"
#include "gui/connections/ConnectionsView.h"
#include "gui/connections/UrlParts.h"
#include "server/database/Databases.h"
#include "tests/support/ScratchDatabase.h"
#include "tests/support/window/TestConsole.h"

#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QComboBox>
#include <QDialog>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QNetworkAccessManager>
#include <QNetworkProxy>
#include <QNetworkReply>
#include <QPlainTextEdit>
#include <QTcpServer>

using namespace Countersign;

namespace {

// A test must not touch the keychain of whoever runs it.
class MemoryKeychain final : public PasswordStore
{
public:
    Result<QString> read(const QString &name, const CancelToken &) override
    {
        if (const QMap<QString, QString> all = entries(); all.contains(name))
            return all.value(name);
        return Error{ErrorCode::NotFound, u"no such entry"_s};
    }

    Result<> write(const QString &name, const QString &password, const CancelToken &) override
    {
        const std::lock_guard lock(m_mutex);
        m_entries.insert(name, password);
        return {};
    }

    Result<> remove(const QString &name, const CancelToken &) override
    {
        const std::lock_guard lock(m_mutex);
        m_entries.remove(name);
        return {};
    }

    QMap<QString, QString> entries()
    {
        const std::lock_guard lock(m_mutex);
        return m_entries;
    }

private:
    std::mutex m_mutex;
    QMap<QString, QString> m_entries;
};

// The console with this view in front, and its server set to any free port.
struct ConnectionsConsole
{
    explicit ConnectionsConsole(const QString &databases, TestConsole::Demo demo = TestConsole::Demo::Never)
        : app(u"transport:\n  http:\n    port: 0\nruntimeDatabases:\n"_s + databases, demo)
    {
    }

    Result<> start(const std::shared_ptr<PasswordStore> &passwords = std::make_shared<MemoryKeychain>())
    {
        RETURN_IF_ERROR(app.start());
        view = app.add<ConnectionsView>(passwords);
        new QAbstractItemModelTester(view->findChild<ConnectionsModel *>(), view);
        return {};
    }

    QString file() const
    {
        QFile file(app.configurationPath());
        return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    }

    void appendToFile(const QByteArray &bytes) const
    {
        QFile file(app.configurationPath());
        QVERIFY(file.open(QIODevice::Append));
        file.write(bytes);
    }

    void click(const QString &name) const { Ui::click(Ui::find(view, name)); }
    void type(const QString &name, const QString &text) const { Ui::type(Ui::find(view, name), text); }
    bool shows(const QString &text) const { return Ui::textOf(view).contains(text); }
    bool hasDialog() const { return view->findChild<QDialog *>() != nullptr; }
    QStringList served() const { return app.console().databases().names(); }

    void choose(const QString &name, const QString &start) const
    {
        auto *box = Ui::find<QComboBox>(view, name);
        QVERIFY(box);
        QTest::keyClick(box, Qt::Key_Home);
        for (int step = 1; step < box->count() && !box->currentText().startsWith(start); ++step)
            QTest::keyClick(box, Qt::Key_Down);
        QVERIFY(box->currentText().startsWith(start));
    }

    TestConsole app;
    ConnectionsView *view = nullptr;
};

int statusOfInitialize(const QUrl &url, const QString &authorization)
{
    QNetworkAccessManager network;
    network.setProxy(QNetworkProxy::NoProxy);
    QNetworkRequest request(url);
    request.setRawHeader("Content-Type", "application/json");
    request.setRawHeader("Accept", "application/json, text/event-stream");
    request.setRawHeader("Authorization", authorization.toUtf8());
    const QNetworkReply *reply = network.post(
        request, R"({"jsonrpc":"2.0","id":1,"method":"initialize","params":{"protocolVersion":"2025-11-25",)"
                 R"("capabilities":{},"clientInfo":{"name":"test","version":"1"}}})");
    if (!QTest::qWaitFor([reply] { return reply->isFinished(); }, Ui::patience))
        return -1;
    return reply->attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
}

QJsonObject serverIn(const QString &snippet, const QString &list = u"mcpServers"_s)
{
    return QJsonDocument::fromJson(snippet.toUtf8())[list][u"countersign"].toObject();
}

} // namespace

class TestConnections : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase();

    void aConnectionIsTestedSavedAndRemoved_data() { Lab::addTargetRows(Lab::Server); }
    void aConnectionIsTestedSavedAndRemoved();
    void editingKeepsWhatWasWrittenByHand();
    void withNoKeychainAnotherPlaceIsOffered();
    void aTypoInTheHostKeepsTheTlsOptions();
    void reloadingTakesInEveryServerSetting();
    void whatDoesNotLoadIsNotSaved();
    void aNewConfigurationGetsAToken();
    void theServerStartsStopsAndTakesAToken();
    void aHangingServerHoldsNothing();
    void urlsAreSplitOnlyWithoutLoss();
    void snippetsFitTheirClients();
    void theViewIsNamedAndPlain();

private:
    QTemporaryDir m_folder;
};

void TestConnections::initTestCase()
{
    // With no session bus there is no system keychain.
    qputenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + m_folder.filePath(u"no-bus"_s).toUtf8());
    qputenv("TEST_ORDERS_PASSWORD", "from-the-environment");
}

void TestConnections::aConnectionIsTestedSavedAndRemoved()
{
    QFETCH(const QString, target);
    const Lab::Target server = Lab::target(target);
    const auto scratch = Lab::ScratchDatabase::create(server);
    VERIFY_OK(scratch);
    const auto keychain = std::make_shared<MemoryKeychain>();
    ConnectionsConsole console({});
    VERIFY_OK(console.start(keychain));
    const QString original = console.file();

    console.click(u"addFirstConnection"_s);
    console.type(u"name"_s, u"orders"_s);
    console.choose(u"type"_s, server.isMySql() ? u"MariaDB"_s : u"PostgreSQL"_s);
    console.type(u"port"_s, QString::number(server.port));
    console.type(u"database"_s, (*scratch)->name());
    console.type(u"user"_s, server.user);
    console.type(u"password"_s, u"wrong"_s);
    console.choose(u"environment"_s, u"production"_s);
    console.click(u"testDraft"_s);
    EVENTUALLY(console.shows(u"Check username and password"_s));
    QCOMPARE(Ui::textOf(console.view).count(u"Skipped"), 2);
    QCOMPARE(Ui::unnamedControls(console.view), QStringList());
    Ui::screenshot(Ui::find<QDialog>(console.view), u"connection-dialog"_s);

    console.type(u"password"_s, server.password);
    console.click(u"testDraft"_s);
    EVENTUALLY(console.shows(u"The account sees"_s));
    QVERIFY(console.file() == original && keychain->entries().isEmpty());

    console.click(u"save"_s);
    EVENTUALLY(!console.hasDialog() && console.shows(u"The account sees"_s));
    QCOMPARE(keychain->entries().values(), QStringList{server.password});
    VERIFY_CONTAINS(console.file(), u"keychain:"_s + keychain->entries().keys().constFirst());
    QVERIFY(!console.file().contains(server.password) && console.shows(u"PRODUCTION"_s));
    VERIFY_OK(console.app.console().databases().find(u"orders"_s)->read(u"SELECT 1"_s));

    // A new password takes the place of the old one.
    console.click(u"editConnection"_s);
    console.type(u"password"_s, u"rotated"_s);
    console.click(u"save"_s);
    EVENTUALLY(!console.hasDialog() && console.shows(u"Check username and password"_s));
    QCOMPARE(keychain->entries().values(), QStringList{u"rotated"_s});

    console.click(u"removeConnection"_s);
    console.click(u"confirmRemoval"_s);
    EVENTUALLY(console.served().isEmpty());
    QCOMPARE(console.file(), original);
    QVERIFY(keychain->entries().isEmpty() && console.shows(u"No connections yet"_s));
}

void TestConnections::editingKeepsWhatWasWrittenByHand()
{
    ConnectionsConsole console(
        u"    # the shop\n    shop:\n        jdbcUrl: \"sqlite:shop.db\"   # copied nightly\n"
        "        password: 'hand-written'\n        approval: Client # for now\n"_s);
    VERIFY_OK(console.start());
    QString expected = console.file();
    console.click(u"editConnection"_s);
    QVERIFY(Ui::find(console.view, u"password"_s));
    QVERIFY(!console.shows(u"hand-written"_s));
    console.appendToFile("        maxConnections: 3\n");

    console.type(u"name"_s, u"copy"_s);
    console.choose(u"approval"_s, u"Read-only"_s);
    console.click(u"save"_s);
    EVENTUALLY_EQUAL(console.served(), QStringList{u"copy"_s});
    expected.replace(u"shop:"_s, u"copy:"_s).replace(u"Client"_s, u"read-only"_s);
    QCOMPARE(console.file(), expected + u"        maxConnections: 3\n"_s);
    QCOMPARE(console.app.console().databases().find(u"copy"_s)->config().approval, ApprovalMode::ReadOnly);
}

void TestConnections::withNoKeychainAnotherPlaceIsOffered()
{
    ConnectionsConsole console(u"  orders:\n    jdbcUrl: sqlite:orders.db\n    password: in-the-file\n"_s);
    VERIFY_OK(console.start(systemKeychain()));
    const QString original = console.file();
    console.click(u"editConnection"_s);
    console.choose(u"passwordPlace"_s, u"In the system keychain"_s);
    console.click(u"save"_s);
    EVENTUALLY(console.shows(u"keep the password in an environment variable"_s));
    QCOMPARE(console.file(), original);

    console.choose(u"passwordPlace"_s, u"In an environment variable"_s);
    console.type(u"variable"_s, u"TEST_ORDERS_PASSWORD"_s);
    console.click(u"save"_s);
    EVENTUALLY(!console.hasDialog());
    QCOMPARE(console.file(), QString(original).replace(u"in-the-file"_s, u"${TEST_ORDERS_PASSWORD}"_s));
    QCOMPARE(console.app.console().configuration().databases.first().endpoint.password,
             u"from-the-environment"_s);
}

void TestConnections::aTypoInTheHostKeepsTheTlsOptions()
{
    ConnectionsConsole console({});
    VERIFY_OK(console.start());
    console.click(u"addFirstConnection"_s);
    const QString url = u"jdbc:postgresql://127.0.0.1/shop?sslmode=verify-full"_s;
    console.type(u"url"_s, url);
    QWidget *host = Ui::find(console.view, u"host"_s);
    QTest::keyClick(host, Qt::Key_Comma);
    QTest::keyClick(host, Qt::Key_Backspace);
    QCOMPARE(Ui::find(console.view, u"url"_s)->property("text").toString(), url);
}

void TestConnections::reloadingTakesInEveryServerSetting()
{
    ConnectionsConsole console({});
    VERIFY_OK(console.start());
    const EmbeddedServer &server = console.app.console().server();
    console.click(u"serverSwitch"_s);
    EVENTUALLY(console.shows(u"RUNNING"_s));
    const QString edited = console.file().replace(u"port: 0"_s, u"port: 0\n    maxCallsPerMinute: 1"_s);
    QVERIFY(QFile::resize(console.app.configurationPath(), 0));
    console.appendToFile(edited.toUtf8());
    console.click(u"reloadConfiguration"_s);
    EVENTUALLY(console.shows(u"restarting"_s) && console.shows(u"RUNNING"_s));
    QCOMPARE(statusOfInitialize(server.url(), {}), 200);
    QCOMPARE(statusOfInitialize(server.url(), {}), 429);
}

void TestConnections::whatDoesNotLoadIsNotSaved()
{
    ConnectionsConsole console(u"  orders:\n    jdbcUrl: sqlite:orders.db\n"_s);
    VERIFY_OK(console.start());
    const QString original = console.file();
    const auto refuses = [&console](const QString &cause) {
        console.click(u"save"_s);
        return QTest::qWaitFor([&] { return console.shows(cause); }, Ui::patience);
    };
    console.click(u"addConnection"_s);
    QVERIFY(refuses(u"Give the connection a name"_s));
    console.type(u"name"_s, u"orders"_s);
    console.choose(u"passwordPlace"_s, u"In the configuration file"_s);
    QVERIFY(refuses(u"Type the password"_s));
    console.type(u"password"_s, u"${HOME}"_s);
    QVERIFY(refuses(u"read as a reference"_s));
    console.type(u"password"_s, u"fine"_s);
    QVERIFY(refuses(u"already"_s));
    console.type(u"name"_s, u"other"_s);
    console.type(u"url"_s, u"jdbc:oracle:thin"_s);
    QVERIFY(refuses(u"no driver"_s));
    console.click(u"cancel"_s);
    QCOMPARE(console.file(), original);

    console.appendToFile("    aproval: read-only\n");
    Ui::press(console.view, QKeySequence(Qt::Key_F5));
    EVENTUALLY(console.shows(u"Did you mean \"approval\""_s));
    QCOMPARE(console.served(), QStringList{u"orders"_s});
}

void TestConnections::aNewConfigurationGetsAToken()
{
    ConnectionsConsole console({}, TestConsole::Demo::Always);
    VERIFY_OK(console.start());
    QVERIFY(!Ui::find(console.view, u"editConnection"_s)->isEnabled());
    QVERIFY(QFile::remove(console.app.configurationPath()));

    console.click(u"addConnection"_s);
    console.type(u"name"_s, u"copy"_s);
    console.choose(u"type"_s, u"SQLite"_s);
    console.type(u"file"_s, console.app.stateDirectory() + u"/demo.sqlite"_s);
    Ui::press(Ui::find<QDialog>(console.view), QKeySequence(Qt::Key_Return));
    EVENTUALLY_EQUAL(console.served(), QStringList({u"copy"_s, u"demo"_s}));
    const QString token = console.app.console().configuration().http.tokens.value(u"default"_s);
    QVERIFY(!token.isEmpty() && console.file().contains(token));
    QVERIFY(!Ui::isShown(console.view, u"generateToken"_s));
}

void TestConnections::theServerStartsStopsAndTakesAToken()
{
    ConnectionsConsole console({});
    VERIFY_OK(console.start());
    const EmbeddedServer &server = console.app.console().server();
    QVERIFY(console.shows(u"STOPPED"_s) && console.shows(u"no access token"_s));
    console.click(u"serverSwitch"_s);
    EVENTUALLY(console.shows(u"RUNNING"_s) && console.shows(server.url().toString()));

    console.click(u"generateToken"_s);
    EVENTUALLY(console.shows(u"restarting"_s) && console.shows(u"RUNNING"_s));
    console.choose(u"client"_s, u"Cursor"_s);
    console.choose(u"way"_s, u"Uses"_s);
    console.click(u"copySnippet"_s);
    const QJsonObject pasted = serverIn(QGuiApplication::clipboard()->text());
    const QUrl url(pasted[u"url"].toString());
    const QString authorization = pasted[u"headers"][u"Authorization"].toString();
    QCOMPARE(statusOfInitialize(url, authorization), 200);
    QCOMPARE(statusOfInitialize(url, u"Bearer other"_s), 401);
    QVERIFY(console.shows(u"Bearer"_s) && !console.shows(authorization));

    console.click(u"serverSwitch"_s);
    EVENTUALLY(console.shows(u"STOPPED"_s));
    const QJsonArray arguments = serverIn(Ui::find<QPlainTextEdit>(console.view, u"snippet"_s)->toPlainText())
                                     .value(u"args")
                                     .toArray();
    QCOMPARE(arguments, QJsonArray({console.app.configurationPath(), u"--stdio"_s, u"--state-dir"_s,
                                    console.app.stateDirectory(), u"--short-tool-names"_s}));
}

void TestConnections::aHangingServerHoldsNothing()
{
    QTcpServer mute;
    QVERIFY(mute.listen(QHostAddress::LocalHost));
    ConnectionsConsole console(
        u"  mute:\n    jdbcUrl: jdbc:mysql://127.0.0.1:%1/a?connectTimeout=600000\n"_s.arg(mute.serverPort()),
        TestConsole::Demo::Always);
    VERIFY_OK(console.start());
    EVENTUALLY(mute.hasPendingConnections() && console.shows(u"Testing…"_s));
    QTest::keyClick(Ui::find(console.view, u"connectionList"_s), Qt::Key_Down);
    EVENTUALLY(console.shows(u"Connected to SQLite"_s));
}

void TestConnections::urlsAreSplitOnlyWithoutLoss()
{
    const QString url = u"jdbc:postgresql://[::1]:5433/my%20db?sslmode=require"_s;
    const UrlParts parts = UrlParts::split(url).value_or(UrlParts());
    QCOMPARE(parts.host + parts.port + parts.database, u"::15433my db"_s);
    QCOMPARE(parts.join(), url);
    for (const QString &other : {u"jdbc:mysql://u:p@host/db"_s, u"jdbc:mysql://${HOST}/db"_s,
                                 u"jdbc:mysql://host/${DB}"_s, u"jdbc:odbc:shop"_s})
        QVERIFY2(!UrlParts::split(other), qPrintable(other));

    QVERIFY(urlHoldsPassword(u"jdbc:mysql://u:p@host/db"_s) && urlHoldsPassword(u"odbc:DSN=a;PWD=b"_s));
    QVERIFY(!urlHoldsPassword(url));
}

void TestConnections::snippetsFitTheirClients()
{
    const StdioLaunch launch{
        u"/opt/it's $HOME/countersign-mcp"_s, {u"a    \"b\".yaml"_s}, {{u"K"_s, u"v;w"_s}}};
    const QJsonObject desktop = serverIn(stdioSnippet(McpClientKind::ClaudeDesktop, launch));
    QCOMPARE(desktop, QJsonObject({{u"command"_s, launch.program},
                                   {u"args"_s, QJsonArray::fromStringList(launch.arguments)},
                                   {u"env"_s, QJsonObject{{u"K"_s, u"v;w"_s}}}}));
    QCOMPARE(serverIn(stdioSnippet(McpClientKind::VsCode, launch), u"servers"_s).value(u"type"), u"stdio"_s);
    QCOMPARE(serverIn(httpSnippet(McpClientKind::VsCode, u"u"_s, {}), u"servers"_s),
             QJsonObject({{u"type"_s, u"http"_s}, {u"url"_s, u"u"_s}}));

    // What a shell would hand to the program.
    const auto argumentsOf = [](const QString &command) {
        QProcess shell;
        shell.start(u"sh"_s, {u"-c"_s, u"claude() { printf '%s|' \"$@\"; }; "_s + command});
        shell.waitForFinished(Ui::patience);
        return shell.readAll();
    };
    QCOMPARE(argumentsOf(stdioSnippet(McpClientKind::ClaudeCode, launch)),
             "mcp|add|countersign|--env|K=v;w|--|/opt/it's $HOME/countersign-mcp|a    \"b\".yaml|");
    QCOMPARE(argumentsOf(httpSnippet(McpClientKind::ClaudeCode, u"http://[::1]/mcp"_s, u"t"_s)),
             "mcp|add|--transport|http|countersign|http://[::1]/mcp|--header|Authorization: Bearer t|");
}

void TestConnections::theViewIsNamedAndPlain()
{
    const auto scratch = Lab::ScratchDatabase::create(Lab::target(u"postgresql"_s));
    VERIFY_OK(scratch);
    ConnectionsConsole console(
        (*scratch)->configurationEntry(u"operator"_s, u"orders"_s)
            + u"    environment: production\n  \"<b =x>old\\u202E\":\n    jdbcUrl: sqlite:old.db\n"
              "    approval: read-only\n    environment: staging\n"_s,
        TestConsole::Demo::Always);
    VERIFY_OK(console.start());
    console.click(u"serverSwitch"_s);
    const QAbstractItemModel *model = console.view->findChild<ConnectionsModel *>();
    const auto status = [model](int row) {
        return model->index(row, ConnectionsModel::Status).data().toString();
    };
    EVENTUALLY_EQUAL(status(0), u"Ready"_s);
    QCOMPARE(status(1), u"Not tested"_s);
    QCOMPARE(model->index(1, 0).data().toString(), u"<b =x>old<U+202E>"_s);
    QVERIFY(!model->index(1, 0).data(Qt::ToolTipRole).toString().contains(u"<b =x>"));

    console.app.console().showView(u"connections"_s, u"<b =x>old"_s + QChar(0x202E));
    EVENTUALLY_EQUAL(status(1), u"Failed"_s);
    QVERIFY(console.shows(u"There is no SQLite file"_s));
    console.app.console().showView(u"connections"_s, u"orders"_s);
    QCOMPARE(Ui::unnamedControls(console.view), QStringList());
    Ui::screenshot(console.view, u"connections"_s);
}

QTEST_MAIN(TestConnections)
#include "tst_connections.moc"
