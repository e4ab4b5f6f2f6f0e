#include "server/transport/StdioServer.h"

#include "server/base/System.h"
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
    , m_channel(std::make_shared<StdoutChannel>(streams))
    , m_session(m_dispatcher.openSession({.caller = System::userName(), .transport = TransportKind::Stdio}))
{
    m_session->setPushChannel(m_channel);
}

StdioServer::~StdioServer()
{
    stop();
    for (std::thread &reader : m_readers) {
        if (reader.joinable())
            reader.join();
    }
}

void StdioServer::start()
{
    for (std::thread &reader : m_readers)
        reader = std::thread([this] { serve(); });
}

void StdioServer::stop()
{
    m_wasAskedToStop = true;
    m_streams.stopReading();
}

void StdioServer::serve()
{
    if (!m_shifts.awaitShift())
        return;
    for (QByteArrayView bytes = m_streams.read(); !bytes.isEmpty(); bytes = m_streams.read()) {
        if (!take(bytes) && !m_shifts.awaitShift())
            return;
    }
    m_shifts.finish();
    if (!m_wasAskedToStop) {
        const QList<Envelope> unterminated = m_framer.feed("\n");
        for (const Envelope &envelope : unterminated)
            m_dispatcher.dispatch(m_session, envelope, m_channel);
    }
    Q_EMIT stopped(m_dispatcher.shutDown(m_wasAskedToStop ? stopGrace : endOfInputGrace));
}

bool StdioServer::take(QByteArrayView bytes)
{
    const QList<Envelope> envelopes = m_framer.feed(bytes);
    Dispatcher::Task last;
    for (const Envelope &envelope : envelopes) {
        m_dispatcher.start(std::move(last));
        last = m_dispatcher.accept(m_session, envelope, m_channel);
    }
    if (!last)
        return true;
    const ReadingShifts::Errand errand = m_shifts.runErrand(last);
    if (errand == ReadingShifts::Errand::Declined)
        m_dispatcher.start(std::move(last));
    return errand != ReadingShifts::Errand::DoneButRelieved;
}

} // namespace Countersign
