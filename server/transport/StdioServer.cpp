#include "server/transport/StdioServer.h"

#include "server/base/System.h"
#include "server/transport/LineFramer.h"
#include "server/transport/Platform.h"

namespace Countersign {
namespace {

class StdoutChannel final : public Channel
{
public:
    explicit StdoutChannel(ProtocolStreams &streams)
        : m_streams(streams)
    {
    }

    void send(QByteArray message) override
    {
        // A client that has stopped listening has gone, even if our input is still open.
        if (!m_isBroken && !m_streams.write(message.append('\n')) && !m_isBroken.exchange(true))
            m_streams.stopReading();
    }

    void finish(QByteArray reply, Disposition) override
    {
        if (!reply.isEmpty())
            send(std::move(reply));
    }

private:
    ProtocolStreams &m_streams;
    std::atomic_bool m_isBroken = false;
};

} // namespace

StdioServer::StdioServer(Service &service, ProtocolStreams &streams)
    : m_streams(streams)
    , m_dispatcher(service)
{
}

StdioServer::~StdioServer()
{
    stop();
    if (m_reader.joinable())
        m_reader.join();
}

void StdioServer::start()
{
    m_reader = std::thread([this] { serve(); });
}

void StdioServer::stop()
{
    m_wasAskedToStop = true;
    m_streams.stopReading();
}

void StdioServer::serve()
{
    const std::shared_ptr<Channel> channel = std::make_shared<StdoutChannel>(m_streams);
    const std::shared_ptr<ClientSession> session =
        m_dispatcher.openSession({.caller = System::userName(), .transport = TransportKind::Stdio});
    session->setPushChannel(channel);

    LineFramer framer(maxMessageBytes);
    const auto take = [&](QByteArrayView bytes) {
        const QList<Envelope> envelopes = framer.feed(bytes);
        for (const Envelope &envelope : envelopes)
            m_dispatcher.dispatch(session, envelope, channel);
    };
    for (QByteArrayView bytes = m_streams.read(); !bytes.isEmpty(); bytes = m_streams.read())
        take(bytes);
    if (!m_wasAskedToStop)
        take("\n"); // the last line may lack its break

    Q_EMIT stopped(m_dispatcher.shutDown(m_wasAskedToStop ? stopGrace : endOfInputGrace));
}

} // namespace Countersign
