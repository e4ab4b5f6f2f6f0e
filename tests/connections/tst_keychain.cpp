#include "gui/connections/ConnectionsView.h"
#include "tests/support/Lab.h"
#include "tests/support/ScratchDatabase.h"
#include "tests/support/window/TestConsole.h"

#include <QFileInfo>
#include <QProcess>
#include <QStandardPaths>

using namespace Countersign;

// GNOME Keyring on a bus and in a home of its own, so the keychain of whoever runs this is out of reach.
class KeychainTest : public QObject
{
    Q_OBJECT

private Q_SLOTS:
    void initTestCase();
    void cleanupTestCase();
    void theServerReadsWhatTheConsoleStored();

private:
    static bool servesSecrets();
    static QString check(const QString &configurationPath);

    QTemporaryDir m_home;
    QProcess m_bus;
    QProcess m_keyring;
};

void KeychainTest::initTestCase()
{
    for (const QString &program : {u"dbus-daemon"_s, u"dbus-send"_s, u"gnome-keyring-daemon"_s}) {
        if (QStandardPaths::findExecutable(program).isEmpty())
            QSKIP("This needs the packages dbus and gnome-keyring.");
    }
    const QString socket = m_home.filePath(u"bus"_s);
    for (const char *name : {"HOME", "XDG_DATA_HOME", "XDG_RUNTIME_DIR"})
        qputenv(name, QFile::encodeName(m_home.path()));
    qputenv("DBUS_SESSION_BUS_ADDRESS", "unix:path=" + QFile::encodeName(socket));
    qputenv("XDG_CURRENT_DESKTOP", "GNOME");
    m_bus.start(u"dbus-daemon"_s, {u"--session"_s, u"--nofork"_s, u"--address=unix:path="_s + socket});
    EVENTUALLY(QFileInfo::exists(socket));
    m_keyring.start(u"gnome-keyring-daemon"_s, {u"--foreground"_s, u"--unlock"_s, u"--components=secrets"_s});
    m_keyring.write("passphrase");
    m_keyring.closeWriteChannel();
    EVENTUALLY(servesSecrets() && QFileInfo::exists(m_home.filePath(u"keyrings/login.keyring"_s)));
}

void KeychainTest::cleanupTestCase()
{
    for (QProcess *daemon : {&m_keyring, &m_bus}) {
        daemon->kill();
        daemon->waitForFinished();
    }
}

bool KeychainTest::servesSecrets()
{
    QProcess ask;
    ask.start(u"dbus-send"_s, {u"--session"_s, u"--print-reply"_s, u"--dest=org.freedesktop.DBus"_s, u"/"_s,
                               u"org.freedesktop.DBus.ListNames"_s});
    return ask.waitForFinished() && ask.readAll().contains("org.freedesktop.secrets");
}

QString KeychainTest::check(const QString &configurationPath)
{
    QProcess server;
    server.setProcessChannelMode(QProcess::MergedChannels);
    server.start(Lab::programPath(u"countersign-mcp"_s), {u"check"_s, configurationPath});
    server.waitForFinished(Ui::patience);
    return QString::fromUtf8(server.readAll());
}

void KeychainTest::theServerReadsWhatTheConsoleStored()
{
    const auto scratch = Lab::ScratchDatabase::create(Lab::target(u"postgresql"_s));
    VERIFY_OK(scratch);
    const Lab::Target &target = (*scratch)->target();
    TestConsole app(u"runtimeDatabases:\n"_s, TestConsole::Demo::Never);
    VERIFY_OK(app.start());
    auto *view = app.add<ConnectionsView>(systemKeychain());
    Ui::click(Ui::find(view, u"addFirstConnection"_s));
    Ui::type(Ui::find(view, u"name"_s), u"shop"_s);
    Ui::type(Ui::find(view, u"url"_s), (*scratch)->jdbcUrl());
    Ui::type(Ui::find(view, u"user"_s), target.user);
    Ui::type(Ui::find(view, u"password"_s), target.password);
    Ui::click(Ui::find(view, u"save"_s));
    EVENTUALLY(Ui::textOf(view).contains(u"Connected to PostgreSQL"));

    const QString saved = m_home.filePath(u"saved.yaml"_s);
    QVERIFY(QFile::copy(app.configurationPath(), saved));
    QFile file(saved);
    QVERIFY(file.open(QIODevice::ReadOnly));
    QVERIFY(!file.readAll().contains(target.password.toUtf8()));
    VERIFY_CONTAINS(check(saved), u"ok      shop");

    Ui::click(Ui::find(view, u"removeConnection"_s));
    Ui::click(Ui::find(view, u"confirmRemoval"_s));
    EVENTUALLY(Ui::textOf(view).contains(u"No connections yet"));
    VERIFY_CONTAINS(check(saved), u"the keychain entry");
}

QTEST_MAIN(KeychainTest)
#include "tst_keychain.moc"
