#include "app/mcp/CheckCommand.h"
#include "app/mcp/CommandLine.h"
#include "server/activity/ActivityBoard.h"
#include "server/base/Log.h"
#include "server/base/System.h"
#include "server/journal/JournalCommands.h"
#include "server/surface/Registry.h"
#include "server/transport/ActivityLog.h"
#include "server/transport/HttpServer.h"
#include "server/transport/Platform.h"
#include "server/transport/StdioServer.h"

#include <QCoreApplication>
#include <QTextStream>

#include <cstdlib>

using namespace Countersign;

namespace {

constexpr int misuseExitCode = 2;

template<typename Server>
int runUntilStopped(Server &server)
{
    QObject::connect(&server, &Server::stopped, qApp, [](bool isClean) {
        if (!isClean) {
            // Waiting on could take for ever. Databases roll back when their sockets close.
            Log::error(u"stop_forced"_s, {{u"message"_s, u"A call did not end when it was cancelled."_s}});
            std::_Exit(EXIT_FAILURE);
        }
        QCoreApplication::exit(EXIT_SUCCESS);
    });
    onTerminationRequest(&server, [&server] {
        Log::info(u"stopping"_s);
        server.stop();
    });
    if constexpr (std::is_same_v<Server, StdioServer>)
        server.start();
    return QCoreApplication::exec();
}

Result<int> serve(const CommandLine &line)
{
    // First of all, since a plugin may print as it loads.
    ProtocolStreams streams;
    Log::captureQtMessages();

    ASSIGN_OR_RETURN(Configuration configuration, loadGatewayConfiguration(line.gateway));
    configuration.transport = line.transport.value_or(configuration.transport);
    configuration.http.port = line.port.value_or(configuration.http.port);
    if (line.port && configuration.transport != TransportType::Http)
        return Error{ErrorCode::InvalidArgument, u"--port has no use on STDIO."_s, u"Add --http."_s};

    ActivityLog log(line.verbose ? ActivityLog::Calls::All : ActivityLog::Calls::Failed);
    const QString &stateDirectory = line.gateway.stateDirectory;
    ActivityPublisher publisher(stateDirectory.isEmpty() ? System::defaultStateDirectory() : stateDirectory);
    ASSIGN_OR_RETURN(const std::unique_ptr<Gateway> gateway, Gateway::create(configuration, line.gateway));
    gateway->registry().addObserver(&log);
    gateway->registry().addObserver(&publisher);

    if (configuration.transport == TransportType::Stdio) {
        StdioServer server(gateway->registry().service(), streams);
        return runUntilStopped(server);
    }
    HttpServer server(gateway->registry().service(), configuration.http);
    RETURN_IF_ERROR(server.listen());
    // From the loop, by when a signal is handled.
    QMetaObject::invokeMethod(
        &server,
        [&server] {
            Log::info(u"listening"_s, {{u"url"_s, server.url().toString()}});
        },
        Qt::QueuedConnection);
    return runUntilStopped(server);
}

Result<int> run(const QStringList &arguments, QTextStream &out, QTextStream &errors)
{
    ASSIGN_OR_RETURN(const CommandLine line, parseCommandLine(arguments));
    switch (line.action) {
    case CommandLine::Action::Serve:
        return serve(line);
    case CommandLine::Action::Check:
        return runCheckCommand(line.gateway, out);
    case CommandLine::Action::Journal:
        return runJournalCommand(arguments, out, errors);
    case CommandLine::Action::ShowHelp:
        out << usageText();
        break;
    case CommandLine::Action::ShowVersion:
        out << "countersign-mcp " << System::productVersion() << '\n';
        break;
    }
    return EXIT_SUCCESS;
}

} // namespace

int main(int argc, char *argv[])
{
    const QCoreApplication application(argc, argv);
    QTextStream out(stdout);
    QTextStream errors(stderr);
    const Result<int> exitCode = run(QCoreApplication::arguments().mid(1), out, errors);
    if (exitCode)
        return *exitCode;
    errors << "countersign-mcp: " << exitCode.error().text() << '\n';
    return exitCode.error().code == ErrorCode::InvalidArgument ? misuseExitCode : EXIT_FAILURE;
}
