#include "server/transport/Headless.h"

#include "server/base/Log.h"
#include "server/config/Configuration.h"
#include "server/transport/HttpServer.h"
#include "server/transport/Platform.h"
#include "server/transport/StdioServer.h"

#include <QCoreApplication>

#include <cstdlib>

namespace Countersign {
namespace {

template<typename Server>
void tieToProcess(Server &server)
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
}

} // namespace

Result<> serveUntilStopped(Service &service, const Configuration &configuration, ProtocolStreams &streams)
{
    if (configuration.transport == TransportType::Stdio) {
        StdioServer server(service, streams);
        tieToProcess(server);
        server.start();
        QCoreApplication::exec();
        return {};
    }
    HttpServer server(service, configuration.http);
    RETURN_IF_ERROR(server.listen());
    tieToProcess(server);
    Log::info(u"listening"_s, {{u"url"_s, server.url().toString()}});
    QCoreApplication::exec();
    return {};
}

} // namespace Countersign
