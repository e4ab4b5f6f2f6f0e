#include "app/console/ConsoleApplication.h"
#include "app/console/Views.h"
#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "gui/shell/MainWindow.h"
#include "server/base/Log.h"
#include "server/base/System.h"
#include "server/transport/Platform.h"

#include <QApplication>
#include <QCommandLineParser>
#include <QMessageBox>
#include <QTextStream>

using namespace Countersign;

namespace {

constexpr int misuseExitCode = 2;

class Program
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::Program)

public:
    // Qt aborts where it finds no display, before anything could explain that or print the help.
    static void allowForNoDisplay()
    {
#ifdef Q_OS_LINUX
        if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY")
            && qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM"))
            qputenv("QT_QPA_PLATFORM", "minimal");
#endif
    }

    static int run()
    {
        const Result<GatewayOptions> options = readOptions();
        if (!options)
            return fail(options.error().text(), misuseExitCode);
        if (QApplication::platformName() == u"minimal") {
            return fail(tr("There is no display. Serve with countersign-mcp, and decide requests with "
                           "\"countersign-mcp approvals\"."));
        }
        const Result<std::unique_ptr<ConsoleApplication>> application = ConsoleApplication::create(*options);
        if (application)
            return show(**application);
        // With no arguments it was probably started from a desktop, where nobody reads stderr.
        if (QApplication::arguments().size() == 1)
            showFailure(application.error());
        return fail(application.error().text());
    }

private:
    static Result<GatewayOptions> readOptions()
    {
        const QCommandLineOption demo(u"demo"_s, tr("Open a small SQLite shop as the database \"demo\"."));
        const QCommandLineOption state(u"state-dir"_s, tr("Where the journal and the demo are kept."),
                                       u"DIR"_s);
        QCommandLineParser parser;
        parser.setApplicationDescription(
            tr("Review and countersign the database changes that agents propose."));
        parser.addPositionalArgument(u"CONFIG"_s, tr("The configuration file; your own by default."),
                                     u"[CONFIG]"_s);
        parser.addOptions({demo, state});
        const QCommandLineOption help = parser.addHelpOption();
        const QCommandLineOption version = parser.addVersionOption();

        const auto misuse = [](const QString &problem) {
            return Error{ErrorCode::InvalidArgument, problem, tr("See countersign --help.")};
        };
        if (!parser.parse(QApplication::arguments()))
            return misuse(parser.errorText());
        if (parser.isSet(help))
            parser.showHelp();
        if (parser.isSet(version))
            parser.showVersion();
        if (parser.positionalArguments().size() > 1)
            return misuse(tr("Name only one configuration file."));
        if (parser.isSet(state) && parser.value(state).trimmed().isEmpty())
            return misuse(tr("--state-dir needs a value."));
        return GatewayOptions{.configurationPath = parser.positionalArguments().value(0),
                              .demo = parser.isSet(demo),
                              .stateDirectory = parser.value(state)};
    }

    static int show(ConsoleApplication &application)
    {
        Console &console = application.console();
        addViews(application.window(), console);
        console.server().start(console.configuration().http);
        onTerminationRequest(&console, [] { QApplication::exit(EXIT_SUCCESS); });
        if (const QUrl url = console.server().url(); !url.isEmpty())
            Log::info(u"listening"_s, {{u"url"_s, url.toString()}});
        application.window().show();
        QApplication::exec();
        return EXIT_SUCCESS;
    }

    static void showFailure(const Error &error)
    {
        QMessageBox box(QMessageBox::Critical, tr("Countersign cannot start"), error.text());
        box.setTextFormat(Qt::PlainText);
        box.exec();
    }

    static int fail(const QString &message, int exitCode = EXIT_FAILURE)
    {
        QTextStream(stderr) << "countersign: " << message << '\n';
        return exitCode;
    }
};

} // namespace

int main(int argc, char *argv[])
{
    System::useUtf8Locale();
    Program::allowForNoDisplay();
    const QApplication application(argc, argv);
    System::useBundledLibraries();
    QApplication::setApplicationName(u"countersign"_s);
    QApplication::setApplicationVersion(System::productVersion());
    Language::apply({});
    return Program::run();
}
