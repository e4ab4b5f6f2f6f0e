#pragma once

#include "server/base/Result.h"

#include <QObject>
#include <QUrl>

#include <memory>

namespace Countersign {

class HttpServer;
class Registry;
struct HttpConfig;

// The MCP server inside the console, on loopback HTTP. For the GUI thread.
class EmbeddedServer : public QObject
{
    Q_OBJECT

public:
    enum class State { Stopped, Running, Stopping };

    explicit EmbeddedServer(Registry &registry);
    ~EmbeddedServer() override;

    // Takes the configuration's settings, but binds to loopback whatever they say. While the
    // server runs, this restarts it. A failure is kept in problem().
    void start(const HttpConfig &config);
    // Lets running writes finish, and ends every session.
    void stop();

    [[nodiscard]] State state() const { return m_state; }
    // Empty unless it is running.
    [[nodiscard]] QUrl url() const;
    // Why the last start failed.
    [[nodiscard]] const std::optional<Error> &problem() const { return m_problem; }

Q_SIGNALS:
    void changed();

private:
    void finishStopping();

    Registry &m_registry;
    std::unique_ptr<HttpServer> m_server;
    std::unique_ptr<HttpConfig> m_restart;
    State m_state = State::Stopped;
    std::optional<Error> m_problem;
};

} // namespace Countersign
