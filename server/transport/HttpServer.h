#pragma once

#include "server/base/Result.h"

#include <QObject>
#include <QUrl>

#include <memory>

namespace Countersign {

class Service;
struct HttpConfig;
struct HttpTls;

// Whether a server could use these files.
Result<> checkTlsFiles(const HttpTls &files);

// Serves MCP over Streamable HTTP, headless or inside the console. It needs the event loop of the thread that
// makes it, and never blocks that loop. It serves once: to start again, make another.
class HttpServer : public QObject
{
    Q_OBJECT

public:
    // The service outlives it.
    HttpServer(Service &service, const HttpConfig &config, QObject *parent = nullptr);
    // Cancels what still runs and waits for it. To let writes finish, stop() and wait for stopped() first.
    ~HttpServer() override;

    // Fails when the port or the TLS files cannot be used, and beyond loopback with no token.
    Result<> listen();
    // The endpoint, with the port that was really bound.
    QUrl url() const;

    // Answers 503 from now on, lets running writes finish, and ends every session.
    void stop();

Q_SIGNALS:
    // It is not clean when a handler has ignored its cancellation, and the destructor would wait for it.
    void stopped(bool isClean);

private:
    class Private;
    std::unique_ptr<Private> d;
};

} // namespace Countersign
