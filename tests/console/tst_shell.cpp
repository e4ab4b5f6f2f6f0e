#include "app/console/Views.h"
#include "gui/common/Csv.h"
#include "gui/common/Environment.h"
#include "gui/common/Job.h"
#include "gui/common/Language.h"
#include "gui/common/Theme.h"
#include "gui/common/View.h"
#include "tests/support/Lab.h"
#include "tests/support/window/TestConsole.h"

#include <QAction>
#include <QDir>
#include <QFile>
#include <QFileInfo>
#include <QHeaderView>
#include <QListWidget>
#include <QMessageBox>
#include <QNetworkAccessManager>
#include <QNetworkProxy>
#include <QNetworkReply>
#include <QProcess>
#include <QRegularExpression>
#include <QSemaphore>
#include <QTableView>
#include <QTcpServer>

#include <cmath>

using namespace Countersign;

namespace {

// As WCAG 2 defines it.
double contrast(ColorRole one, ColorRole other)
{
    const auto luminance = [](ColorRole role) {
        const auto linear = [](double part) {
            return part <= 0.04045 ? part / 12.92 : std::pow((part + 0.055) / 1.055, 2.4);
        };
        const QColor color = Theme::color(role);
        return 0.2126 * linear(color.redF()) + 0.7152 * linear(color.greenF())
               + 0.0722 * linear(color.blueF());
    };
    const double ratio = (luminance(one) + 0.05) / (luminance(other) + 0.05);
    return std::max(ratio, 1 / ratio);
}

int healthStatus(QUrl url)
{
    QNetworkAccessManager network;
    network.setProxy(QNetworkProxy::NoProxy);
    url.setPath(u"/health"_s);
    const QNetworkReply *reply = network.get(QNetworkRequest(url));
    const bool finished = QTest::qWaitFor([reply] { return reply->isFinished(); }, Ui::patience);
    return finished ? reply->attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt() : -1;
}

class BusyView : public View
{
public:
    explicit BusyView(Console &console)
        : View(console, u"query"_s, u"Busy"_s)
    {
    }

    QString unfinishedWork() const override { return u"A transaction is open."_s; }
};

} // namespace

class ShellTest : public QObject
{
    Q_OBJECT

private slots:
    void reachesEveryViewByKeyboard();
    void remembersThemeAndLayout();
    void switchesLanguage();
    void knowsProductionByItsWord();
    void themesAreLegible();
    void drawsEveryIconSharply();
    void asksBeforeCuttingWorkShort();
    void embeddedServerStaysOnLoopback();
    void jobDropsStaleResults();
    void csvHoldsNoFormulas();
    void programExplainsWhyItCannotStart_data();
    void programExplainsWhyItCannotStart();
    void programServesUntilItIsStopped();
};

void ShellTest::reachesEveryViewByKeyboard()
{
    QTest::failOnWarning(QRegularExpression(u"no icon named|QLayout|QObject::|Ambiguous shortcut"_s));
    TestConsole app;
    VERIFY_OK(app.start());
    addViews(app.window(), app.console());
    const QList<View *> views = app.window().views();
    QCOMPARE(app.window().currentView()->objectName(), u"review"_s);
    for (int index = int(views.size()) - 1; index >= 0; --index) {
        Ui::press(&app.window(), Qt::CTRL | static_cast<Qt::Key>(Qt::Key_1 + index));
        QCOMPARE(app.window().currentView(), views.at(index));
        Ui::press(&app.window(), Qt::Key_F5);
        Ui::press(&app.window(), QKeySequence::Find);
        QCOMPARE(Ui::unnamedControls(&app.window()), QStringList());
        Ui::screenshot(&app.window(), u"shell-"_s + views.at(index)->objectName());
    }
    const QSize least = app.window().minimumSizeHint();
    QVERIFY2(least.width() <= 1280 && least.height() <= 720, qPrintable(QDebug::toString(least)));
}

void ShellTest::remembersThemeAndLayout()
{
    TestConsole app;
    const auto auditHeader = [&app] {
        return app.window().findChild<QTableView *>(u"audit"_s)->horizontalHeader();
    };
    VERIFY_OK(app.start());
    addViews(app.window(), app.console());
    app.window().findChild<QAction *>(u"darkTheme"_s)->trigger();
    auditHeader()->resizeSection(1, 321);
    app.stop();
    Theme::instance().apply(Theme::Mode::Light);

    VERIFY_OK(app.start());
    addViews(app.window(), app.console());
    QVERIFY(Theme::instance().isDark());
    QVERIFY(app.window().grab().toImage().pixelColor(900, 700).lightness() < 64);
    QCOMPARE(auditHeader()->sectionSize(1), 321);
}

void ShellTest::switchesLanguage()
{
    QCOMPARE(Language::bestFor({u"de-DE"_s, u"zh-Hans-CN"_s, u"en"_s}), u"zh_CN"_s);
    QCOMPARE(Language::bestFor({u"en-GB"_s, u"zh-CN"_s}), u"en"_s);
    QCOMPARE(Language::bestFor({u"C"_s}), u"en"_s);

    TestConsole app;
    VERIFY_OK(app.start());
    for (const QStringList &choice :
         {QStringList{u"zh_CN"_s, u"审阅"_s}, QStringList{u"en"_s, u"Review"_s}}) {
        app.window().findChild<QAction *>(u"language:"_s + choice.first())->trigger();
        VERIFY_OK(app.start());
        addViews(app.window(), app.console());
        QCOMPARE(app.window().currentView()->title(), choice.last());
    }
}

void ShellTest::knowsProductionByItsWord()
{
    for (const QString &name : {u"production"_s, u"prod-qatar"_s, u"prod-evaluation"_s, u"生产"_s})
        QVERIFY2(environmentPhrase(name).tone == Tone::Danger, qPrintable(name));
    for (const QString &name : {u"pre-prod"_s, u"prod-qa"_s, u"uat2"_s})
        QVERIFY2(environmentPhrase(name).tone == Tone::Warning, qPrintable(name));
}

void ShellTest::themesAreLegible()
{
    using enum ColorRole;
    for (const Theme::Mode mode : {Theme::Mode::Dark, Theme::Mode::Light}) {
        Theme::instance().apply(mode);
        for (const ColorRole ink : {ColorRole::Text, MutedText, Accent, Success, Warning, Danger, SqlKeyword,
                                    SqlString, SqlNumber, SqlName, SqlComment}) {
            for (const ColorRole ground : {Window, Surface, Inset})
                QVERIFY2(contrast(ink, ground) >= 4.5, QByteArray::number(int(ink)));
        }
        QVERIFY(contrast(OnFill, AccentFill) >= 4.5);
        QVERIFY(contrast(OnFill, DangerFill) >= 4.5);
    }
}

void ShellTest::drawsEveryIconSharply()
{
    const QFileInfoList files = QDir(u":/icons"_s).entryInfoList();
    QVERIFY(!files.isEmpty());
    for (const QFileInfo &file : files) {
        const QImage image = Theme::icon(file.baseName()).pixmap(QSize(16, 16), 3).toImage();
        QCOMPARE(image.size(), QSize(48, 48));
        QImage blank = image;
        blank.fill(Qt::transparent);
        QVERIFY2(image != blank, qPrintable(file.fileName()));
    }
}

void ShellTest::asksBeforeCuttingWorkShort()
{
    TestConsole app;
    VERIFY_OK(app.start());
    app.add<BusyView>();
    Ui::press(&app.window(), Qt::CTRL | Qt::Key_Q);
    auto *question = Ui::find<QMessageBox>(&app.window());
    QVERIFY(question);
    QCOMPARE(question->text(), u"A transaction is open."_s);
    QVERIFY(app.window().isVisible());
    const QList<QAbstractButton *> buttons = question->buttons();
    Ui::click(buttons.at(1 - buttons.indexOf(question->defaultButton())));
    EVENTUALLY(!app.window().isVisible());
}

void ShellTest::embeddedServerStaysOnLoopback()
{
    TestConsole app;
    VERIFY_OK(app.start());
    EmbeddedServer &server = app.console().server();
    QTcpServer occupant;
    QVERIFY(occupant.listen(QHostAddress::LocalHost));
    server.start({.port = occupant.serverPort()});
    VERIFY_CONTAINS(Ui::textOf(&app.window()), u"Not serving HTTP: ");

    server.start({.bindHost = u"0.0.0.0"_s, .port = 0});
    const QUrl url = server.url();
    QCOMPARE(url.host(), u"127.0.0.1"_s);
    VERIFY_CONTAINS(Ui::textOf(&app.window()), url.toString());
    QCOMPARE(healthStatus(url), 200);
    server.stop();
    EVENTUALLY_EQUAL(server.state(), EmbeddedServer::State::Stopped);
}

void ShellTest::jobDropsStaleResults()
{
    QList<int> results;
    const auto keep = [&results](int result) { results.append(result); };
    const auto gate = std::make_shared<QSemaphore>();
    const auto held = [gate](int result) {
        return [gate, result](const CancelToken &) {
            gate->acquire();
            return result;
        };
    };
    Job job;
    job.start(held(1), keep);
    job.start(held(2), keep);
    job.queue(held(3), keep);
    job.queue(held(4), keep);
    std::make_unique<Job>()->start(held(5), keep);
    gate->release(4);
    EVENTUALLY(!job.isRunning());
    Job::waitForAll();
    QCoreApplication::processEvents();
    QCOMPARE(results, (QList<int>{2, 4}));
}

void ShellTest::csvHoldsNoFormulas()
{
    QCOMPARE(csvRecord({u"=1+1"_s, u"@x"_s, u"+1"_s, u" -a"_s, u"-1.5"_s, u"a,\"b\""_s, u""_s, QString()}),
             QByteArray("'=1+1,'@x,'+1,\"' -a\",-1.5,\"a,\"\"b\"\"\",\"\",\r\n"));
}

void ShellTest::programExplainsWhyItCannotStart_data()
{
    QTest::addColumn<QStringList>("arguments");
    QTest::addColumn<QString>("platform");
    QTest::addColumn<int>("exitCode");
    QTest::addColumn<QString>("message");
    QTest::newRow("option") << QStringList{u"--dmeo"_s} << u"offscreen"_s << 2 << u"dmeo"_s;
    QTest::newRow("file") << QStringList{u"absent.yaml"_s} << u"offscreen"_s << 1 << u"absent.yaml"_s;
    QTest::newRow("help") << QStringList{u"--help"_s} << u"minimal"_s << 0 << u"--state-dir"_s;
    QTest::newRow("no display") << QStringList{u"--demo"_s} << u"minimal"_s << 1 << u"no display"_s;
}

void ShellTest::programExplainsWhyItCannotStart()
{
    QFETCH(QStringList, arguments);
    QFETCH(QString, platform);
    QFETCH(QString, message);
    QProcess console;
    console.setProcessChannelMode(QProcess::MergedChannels);
    console.start(Lab::programPath(u"countersign"_s), arguments + QStringList{u"-platform"_s, platform});
    QVERIFY(console.waitForFinished(Ui::patience));
    VERIFY_CONTAINS(QString::fromUtf8(console.readAll()), message);
    QTEST(console.exitCode(), "exitCode");
}

void ShellTest::programServesUntilItIsStopped()
{
    const TestConsole files(u"transport: {type: STREAMABLE_HTTP, http: {port: 0}}\n"_s);
    QProcess console;
    console.setReadChannel(QProcess::StandardError);
    console.start(Lab::programPath(u"countersign"_s),
                  {files.configurationPath(), u"--demo"_s, u"--state-dir"_s, files.stateDirectory()});
    QByteArray log;
    EVENTUALLY((log += console.readAll()).contains("/mcp"));
    static const QRegularExpression url(u"http://[^\"\\s]+"_s);
    QCOMPARE(healthStatus(QUrl(url.match(QString::fromUtf8(log)).captured())), 200);
    console.terminate();
    QVERIFY(console.waitForFinished(Ui::patience));
    QCOMPARE(console.exitStatus(), QProcess::NormalExit);
    QCOMPARE(console.exitCode(), 0);
    QVERIFY(QFile::exists(files.stateDirectory() + u"/console.ini"_s));
}

QTEST_MAIN(ShellTest)
#include "tst_shell.moc"
