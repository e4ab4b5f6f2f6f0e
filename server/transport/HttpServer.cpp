#include "server/transport/HttpServer.h"

#include "server/transport/HttpEndpoint.h"
#include "server/transport/Platform.h"

#include <QFile>
#include <QHostInfo>
#include <QSslConfiguration>
#include <QSslKey>
#include <QSslSocket>
#include <QTcpServer>

#include <thread>

namespace Countersign {
namespace {

// Connections over the limit that are being told so. Further ones are just closed.
constexpr int maxTurnedAway = 64;
constexpr int listenBacklog = 1024;
constexpr auto lastFlushTime = 2s;

Error httpSettingError(const QString &message, const QString &remedy)
{
    return {ErrorCode::InvalidConfiguration, message, remedy};
}

// Qt has no such check, and the wrong key would show only as handshakes that fail. The encoding of a private
// key repeats the end of its public key's, unless it is an EC key that was saved without its point.
bool isKeyPair(const QSslKey &privateKey, const QSslKey &publicKey)
{
    constexpr qsizetype comparedBytes = 32;
    const QByteArray privateBytes = privateKey.toDer();
    const QByteArray publicBytes = publicKey.toDer();
    return !privateKey.isNull() && privateKey.length() == publicKey.length()
           && (privateBytes.size() < publicBytes.size()
               || privateBytes.contains(publicBytes.right(comparedBytes)));
}

Result<QSslConfiguration> loadTls(const HttpTls &files)
{
    if (!QSslSocket::supportsSsl())
        return httpSettingError(u"Qt has no TLS backend here."_tr,
                                u"Install OpenSSL and Qt's TLS plugin."_tr);
    const auto contents = [](const QString &path) {
        QFile file(path);
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    };
    const QList<QSslCertificate> chain = QSslCertificate::fromData(contents(files.certificate));
    if (chain.isEmpty()) {
        return httpSettingError(u"No certificate can be read from %1."_tr.arg(files.certificate),
                                u"Point transport.http.tls.certificate at a PEM file."_tr);
    }
    const QSslKey publicKey = chain.constFirst().publicKey();
    const QSslKey key(contents(files.key), publicKey.algorithm());
    if (!isKeyPair(key, publicKey)) {
        return httpSettingError(
            u"%1 holds no key for this certificate."_tr.arg(files.key),
            u"Point transport.http.tls.key at its RSA or EC key, in PEM and with no passphrase."_tr);
    }
    QSslConfiguration configuration = QSslConfiguration::defaultConfiguration();
    configuration.setLocalCertificateChain(chain);
    configuration.setPrivateKey(key);
    configuration.setProtocol(QSsl::TlsV1_2OrLater);
    configuration.setPeerVerifyMode(QSslSocket::VerifyNone); // callers are known by their tokens
    configuration.setCaCertificates({});
    return configuration;
}

QHostAddress bindAddress(const QString &host)
{
    if (host.compare(u"localhost", Qt::CaseInsensitive) == 0)
        return QHostAddress(QHostAddress::LocalHost);
    const QHostAddress literal(host.startsWith(u'[') ? host.sliced(1).chopped(1) : host);
    return literal.isNull() ? QHostInfo::fromName(host).addresses().value(0) : literal;
}

} // namespace

Result<> checkTlsFiles(const HttpTls &files)
{
    RETURN_IF_ERROR(loadTls(files));
    return {};
}

class HttpServer::Private final : public QTcpServer
{
public:
    Private(HttpServer &server, Service &service, const HttpConfig &settings)
        : q(server)
        , config(settings)
        , dispatcher(service)
        , endpoint(dispatcher, settings, server)
    {
        // Qt stops accepting after an error, such as running out of descriptors.
        connect(this, &QTcpServer::acceptError, this,
                [this] { QTimer::singleShot(1s, this, &QTcpServer::resumeAccepting); });
    }

    ~Private() override
    {
        if (stopper.joinable())
            stopper.join();
        isDraining = false;
        qDeleteAll(std::exchange(connections, {}));
    }

    void closeConnections(bool wasClean)
    {
        isClean = wasClean;
        isDraining = true;
        close();
        for (HttpConnection *connection : std::as_const(connections))
            connection->close();
        QTimer::singleShot(connections.isEmpty() ? 0ms : lastFlushTime, this, [this] { reportStopped(); });
    }

    HttpServer &q;
    const HttpConfig config;
    std::optional<QSslConfiguration> tls;
    Dispatcher dispatcher;
    HttpEndpoint endpoint;
    std::thread stopper;

private:
    void incomingConnection(qintptr descriptor) override
    {
        std::unique_ptr<QTcpSocket> socket =
            tls ? std::make_unique<QSslSocket>() : std::make_unique<QTcpSocket>();
        if (!socket->setSocketDescriptor(descriptor)
            || connections.size() >= config.maxConnections + maxTurnedAway)
            return;
        if (auto *secure = qobject_cast<QSslSocket *>(socket.get())) {
            secure->setSslConfiguration(*tls);
            secure->startServerEncryption();
        }
        auto *connection =
            new HttpConnection(socket.release(), endpoint,
                               {config.maxBodyBytes, std::chrono::seconds(config.requestSeconds)}, this);
        const bool isOverLimit = connections.size() >= config.maxConnections;
        connections.insert(connection);
        connect(connection, &QObject::destroyed, this, [this, connection] {
            if (connections.remove(connection) && connections.isEmpty() && isDraining)
                QTimer::singleShot(0ms, this, [this] { reportStopped(); });
        });
        if (isOverLimit) {
            connection->turnAway(HttpResponse::refusal(
                HttpStatus::Unavailable, u"The server has too many connections. Retry later."_s));
        }
    }

    void reportStopped()
    {
        if (std::exchange(isDraining, false))
            Q_EMIT q.stopped(isClean);
    }

    QSet<HttpConnection *> connections;
    bool isDraining = false;
    bool isClean = true;
};

HttpServer::HttpServer(Service &service, const HttpConfig &config, QObject *parent)
    : QObject(parent)
    , d(std::make_unique<Private>(*this, service, config))
{
}

HttpServer::~HttpServer() = default;

Result<> HttpServer::listen()
{
    const HttpConfig &config = d->config;
    if (!config.bindsToLoopback() && config.tokens.isEmpty()) {
        return httpSettingError(u"Anyone who can reach %1 could use the databases."_tr.arg(config.bindHost),
                                u"Set transport.http.accessToken, or bind to 127.0.0.1."_tr);
    }
    if (config.tls) {
        ASSIGN_OR_RETURN(d->tls, loadTls(*config.tls));
    }
    raiseOpenFileLimit();
    d->setListenBacklogSize(listenBacklog);
    const QHostAddress address = bindAddress(config.bindHost);
    if (address.isNull() || !d->listen(address, static_cast<quint16>(config.port))) {
        const QString cause = address.isNull() ? u"The host is not known"_tr : d->errorString();
        return httpSettingError(
            u"Cannot listen on %1, port %2: %3."_tr.arg(config.bindHost, QString::number(config.port), cause),
            u"Choose another port or transport.http.bindHost."_tr);
    }
    return {};
}

QUrl HttpServer::url() const
{
    QUrl url;
    url.setScheme(d->tls ? u"https"_s : u"http"_s);
    url.setHost(d->config.bindHost);
    url.setPort(d->serverPort());
    url.setPath(d->config.endpointPath);
    return url;
}

void HttpServer::stop()
{
    if (d->stopper.joinable())
        return;
    d->endpoint.stopServing();
    // The loop must go on meanwhile, to deliver the last replies.
    d->stopper = std::thread([server = d.get()] {
        const bool isClean = server->dispatcher.shutDown(stopGrace);
        QMetaObject::invokeMethod(
            &server->q, [server, isClean] { server->closeConnections(isClean); }, Qt::QueuedConnection);
    });
}

} // namespace Countersign
