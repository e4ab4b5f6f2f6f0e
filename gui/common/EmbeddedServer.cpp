#include "gui/common/EmbeddedServer.h"

#include "server/config/Configuration.h"
#include "server/surface/Registry.h"
#include "server/transport/HttpServer.h"

namespace Countersign {

EmbeddedServer::EmbeddedServer(Registry &registry)
    : m_registry(registry)
{
}

EmbeddedServer::~EmbeddedServer() = default;

void EmbeddedServer::start(const HttpConfig &config)
{
    if (m_state != State::Stopped) {
        stop();
        m_restart = std::make_unique<HttpConfig>(config);
        return;
    }
    HttpConfig local = config;
    if (!local.bindsToLoopback())
        local.bindHost = HttpConfig().bindHost;
    m_server = std::make_unique<HttpServer>(m_registry.service(), local);
    connect(m_server.get(), &HttpServer::stopped, this, &EmbeddedServer::finishStopping,
            Qt::QueuedConnection);
    if (const Result<> listening = m_server->listen()) {
        m_problem.reset();
        m_state = State::Running;
    } else {
        m_problem = listening.error();
        m_server.reset();
    }
    Q_EMIT changed();
}

void EmbeddedServer::stop()
{
    m_restart.reset();
    if (m_state != State::Running)
        return;
    m_state = State::Stopping;
    m_server->stop();
    Q_EMIT changed();
}

QUrl EmbeddedServer::url() const
{
    return m_state == State::Running ? m_server->url() : QUrl();
}

void EmbeddedServer::finishStopping()
{
    m_server.reset();
    m_state = State::Stopped;
    if (const std::unique_ptr<HttpConfig> config = std::move(m_restart))
        start(*config);
    else
        Q_EMIT changed();
}

} // namespace Countersign
