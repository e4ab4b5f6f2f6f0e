// Usage: mcp-fixture CONFIG

#include "server/config/ConfigurationLoader.h"
#include "server/transport/ActivityLog.h"
#include "server/transport/Headless.h"
#include "server/transport/Platform.h"
#include "tests/protocol/FixtureService.h"

#include <QCoreApplication>

using namespace Countersign;

namespace {

Result<> serveFixtures(const QString &configurationPath)
{
    ProtocolStreams streams;
    ASSIGN_OR_RETURN(const Configuration configuration, loadConfiguration(configurationPath));
    ActivityLog log(ActivityLog::Calls::Failed);
    FixtureService service;
    service.addObserver(&log);
    return serveUntilStopped(service, configuration, streams);
}

} // namespace

int main(int argc, char *argv[])
{
    const QCoreApplication application(argc, argv);
    const Result<> served = serveFixtures(QCoreApplication::arguments().value(1));
    if (!served)
        qCritical().noquote() << served.error().text();
    return served ? EXIT_SUCCESS : EXIT_FAILURE;
}
