#include "app/mcp/CheckCommand.h"
#include "app/mcp/CommandLine.h"
#include "server/activity/ActivityBoard.h"
#include "server/base/Log.h"
#include "server/base/System.h"
#include "server/journal/JournalCommands.h"
#include "server/surface/Registry.h"
#include "server/transport/ActivityLog.h"
#include "server/transport/Headless.h"
#include "server/transport/Platform.h"

#include <QCoreApplication>
#include <QTextStream>

#include <cstdlib>

using namespace Countersign;

namespace {

constexpr int misuseExitCode = 2;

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
    ActivityPublisher publisher(line.gateway.stateDirectoryOrDefault());
    ASSIGN_OR_RETURN(const std::unique_ptr<Gateway> gateway, Gateway::create(configuration, line.gateway));
    gateway->registry().addObserver(&log);
    gateway->registry().addObserver(&publisher);
    RETURN_IF_ERROR(serveUntilStopped(gateway->registry().service(), configuration, streams));
    return EXIT_SUCCESS;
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
        return runJournalCommand(arguments, out, errors, line.gateway.keychain);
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
    System::useUtf8Locale();
    const QCoreApplication application(argc, argv);
    System::useBundledLibraries();
    QTextStream out(stdout);
    QTextStream errors(stderr);
    const Result<int> exitCode = run(QCoreApplication::arguments().mid(1), out, errors);
    if (exitCode)
        return *exitCode;
    errors << "countersign-mcp: " << exitCode.error().text() << '\n';
    return exitCode.error().code == ErrorCode::InvalidArgument ? misuseExitCode : EXIT_FAILURE;
}
