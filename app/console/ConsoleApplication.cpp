#include "app/console/ConsoleApplication.h"

#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "gui/shell/MainWindow.h"
#include "server/base/System.h"
#include "server/database/DemoShop.h"
#include "server/journal/Journal.h"

#include <QEventLoop>
#include <QFileInfo>

namespace Countersign {

Result<std::unique_ptr<ConsoleApplication>> ConsoleApplication::create(GatewayOptions options)
{
    options.stateDirectory = options.stateDirectoryOrDefault();
    // The demo joins what the file holds, since the console edits that file.
    const bool demo = std::exchange(options.demo, false);
    Configuration configuration;
    if (!options.configurationPath.isEmpty() || QFileInfo::exists(System::defaultConfigurationFile())) {
        ASSIGN_OR_RETURN(configuration, loadGatewayConfiguration(options));
    }
    RETURN_IF_ERROR(System::ensurePrivateDirectory(options.stateDirectory));
    ASSIGN_OR_RETURN(std::unique_ptr<Gateway> gateway, Gateway::create(configuration, options));
    RETURN_IF_ERROR(gateway->journal().announceConsole());
    RETURN_IF_ERROR(gateway->journal().watch());

    std::unique_ptr<ConsoleApplication> application(new ConsoleApplication(std::move(gateway), options));
    if (demo) {
        ASSIGN_OR_RETURN(const DatabaseConfig shop, demoShop(options.stateDirectory));
        application->console().addDemo(shop);
    }
    return application;
}

ConsoleApplication::ConsoleApplication(std::unique_ptr<Gateway> gateway, const GatewayOptions &options)
    : m_gateway(std::move(gateway))
{
    ConsoleServices services{
        .databases = m_gateway->databases(),
        .features = m_gateway->features(),
        .journal = m_gateway->journal(),
        .registry = m_gateway->registry(),
        .sql = m_gateway->sql(),
        .workflows = m_gateway->workflows(),
        .reconfigure = std::bind_front(&Gateway::reconfigure, m_gateway.get()),
    };
    const QString path = options.configurationPath.isEmpty()
                             ? System::defaultConfigurationFile()
                             : QFileInfo(options.configurationPath).absoluteFilePath();
    m_console = std::make_unique<Console>(std::move(services), m_gateway->configuration(), path,
                                          options.stateDirectory);
    Language::apply(m_console->settings().value(Language::settingKey).toString());
    m_window = std::make_unique<MainWindow>(*m_console);
}

ConsoleApplication::~ConsoleApplication()
{
    m_window.reset();
    EmbeddedServer &server = m_console->server();
    server.stop();
    if (server.state() == EmbeddedServer::State::Stopping) {
        QEventLoop loop;
        QObject::connect(&server, &EmbeddedServer::changed, &loop, &QEventLoop::quit);
        loop.exec();
    }
}

} // namespace Countersign
