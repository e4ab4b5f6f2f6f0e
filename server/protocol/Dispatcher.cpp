#include "server/protocol/Dispatcher.h"

#include "server/base/System.h"
#include "server/protocol/Call.h"

namespace Countersign {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int maxThreads = 768;
constexpr int maxListeners = 256; // each keeps a thread
constexpr int maxPendingCalls = 4096;
constexpr int maxPendingCallsPerHttpSession = 256;
constexpr auto patienceAfterCancel = 5s;

bool isListen(const Message &request)
{
    return request.method == u"subscriptions/listen";
}

// Gathers the replies to a batch into one array.
class BatchChannel final : public Channel
{
public:
    BatchChannel(std::shared_ptr<Channel> outer, qsizetype count)
        : m_outer(std::move(outer))
        , m_awaited(count)
    {
    }

    void send(QByteArray message) override { m_outer->send(std::move(message)); }

    void finish(QByteArray reply, Disposition disposition) override
    {
        const std::scoped_lock lock(m_mutex);
        if (!reply.isEmpty())
            m_replies.append(std::move(reply));
        if (disposition == Disposition::Withdrawn)
            m_silence = disposition;
        if (--m_awaited > 0)
            return;
        if (m_replies.isEmpty())
            m_outer->finish({}, m_silence);
        else
            m_outer->finish('[' + m_replies.join(',') + ']', Disposition::Answered);
    }

private:
    const std::shared_ptr<Channel> m_outer;
    std::mutex m_mutex;
    qsizetype m_awaited;
    QByteArrayList m_replies;
    Disposition m_silence = Disposition::Accepted;
};

bool acceptsBatch(const ClientSession &session, const Envelope &batch)
{
    const std::optional<ClientProfile> profile = session.profile();
    const auto standsAlone = [&session](const Message &message) {
        return message.method == u"initialize" || isStatelessRequest(message, session.transport());
    };
    return profile && profile->revision == Revision::V20250326
           && std::ranges::none_of(batch.messages, standsAlone);
}

} // namespace

Dispatcher::Dispatcher(Service &service)
    : m_service(service)
    , m_methods(service)
{
    m_pool.setMaxThreadCount(maxThreads);
    m_service.addObserver(this);
}

Dispatcher::~Dispatcher()
{
    m_service.removeObserver(this);
    shutDown({0ms, 0ms});
    m_pool.waitForDone();
}

std::shared_ptr<ClientSession> Dispatcher::openSession(SessionInfo identity)
{
    identity.id = System::randomId(u"session-"_s);
    auto session = std::make_shared<ClientSession>(std::move(identity));
    const std::scoped_lock lock(m_mutex);
    m_sessions.append(session);
    return session;
}

void Dispatcher::closeSession(const std::shared_ptr<ClientSession> &session)
{
    {
        const std::scoped_lock lock(m_mutex);
        m_sessions.removeOne(session);
    }
    if (session->close())
        release(session);
    const ClientSession::Calls calls = session->calls();
    for (const std::shared_ptr<Call> &call : calls)
        call->cancelToken().cancel();
}

void Dispatcher::release(const std::shared_ptr<ClientSession> &session)
{
    if (const std::optional<SessionInfo> announced = session->announced()) {
        start(counted([this, info = *announced] {
            m_service.releaseSession(info);
            m_service.tellObservers(&Observer::sessionEnded, info);
        }));
    }
}

void Dispatcher::dispatch(const std::shared_ptr<ClientSession> &session, const Envelope &envelope,
                          const std::shared_ptr<Channel> &channel)
{
    start(accept(session, envelope, channel));
}

Dispatcher::Task Dispatcher::accept(const std::shared_ptr<ClientSession> &session, const Envelope &envelope,
                                    const std::shared_ptr<Channel> &channel)
{
    if (!envelope.isBatch)
        return acceptMessage(session, envelope.messages.constFirst(), channel);
    if (acceptsBatch(*session, envelope)) {
        const auto batch = std::make_shared<BatchChannel>(channel, envelope.messages.size());
        for (const Message &message : envelope.messages)
            start(acceptMessage(session, message, batch));
    } else {
        const QString problem =
            u"Only revision 2025-03-26 has batches, and only after initialize. Send one message at a time."_s;
        channel->finish(errorMessage({}, {RpcCode::InvalidRequest, problem}), Disposition::Malformed);
    }
    return {};
}

Dispatcher::Task Dispatcher::acceptMessage(const std::shared_ptr<ClientSession> &session,
                                           const Message &message, const std::shared_ptr<Channel> &channel)
{
    if (message.kind == Message::Kind::Request)
        return acceptRequest(session, message, channel);
    if (message.kind == Message::Kind::Invalid) {
        channel->finish(errorMessage(message.id, message.defect), Disposition::Malformed);
        return {};
    }
    const ClientSession::Calls calls = session->calls();
    for (const std::shared_ptr<Call> &call : calls) {
        if (message.kind == Message::Kind::Response)
            call->offerResponse(message);
        else if (message.method == u"notifications/cancelled"
                 && call->answersTo(message.params[u"requestId"]))
            call->withdraw();
    }
    channel->finish({}, Disposition::Accepted);
    return {};
}

Dispatcher::Task Dispatcher::acceptRequest(const std::shared_ptr<ClientSession> &session,
                                           const Message &request, const std::shared_ptr<Channel> &channel)
{
    const RpcResult<ClientProfile> profile = profileFor(request, *session);
    if (!profile) {
        channel->finish(errorMessage(request.id, profile.error()), Disposition::Malformed);
        return {};
    }
    if (!hasMethod(profile->revision, request.method)) {
        const QString problem =
            u"MCP %1 has no method \"%2\" that this server offers. See its capabilities."_s.arg(
                revisionName(profile->revision), request.method.left(100));
        channel->finish(errorMessage(request.id, {RpcCode::MethodNotFound, problem}),
                        isStateless(profile->revision) ? Disposition::UnknownMethod : Disposition::Answered);
        return {};
    }
    if (request.method != u"ping" && session->announce(*profile))
        m_service.tellObservers(&Observer::sessionStarted, session->info(*profile));

    const auto call = std::make_shared<Call>(request, *profile, session->transport(), channel);
    if (!Methods::mayBlock(request.method))
        call->finish(m_methods.serve(*session, *call).message);
    else if (admit(*session, call))
        return counted([this, session, call] { run(session, call); });
    return {};
}

bool Dispatcher::admit(ClientSession &session, const std::shared_ptr<Call> &call)
{
    const auto refuse = [&](RpcCode code, const QString &problem, Disposition disposition) {
        call->finish(errorMessage(call->request().id, {code, problem}), disposition);
        return false;
    };
    const QString stopping = u"The server is stopping, and has not run this request. Connect again."_s;
    const QString busy =
        u"Too many calls are under way, so this one has not run. Retry when some have ended."_s;
    if (m_isStopping)
        return refuse(RpcCode::Busy, stopping, Disposition::Unavailable);
    if (m_tasks >= maxPendingCalls || (isListen(call->request()) && m_listeners >= maxListeners))
        return refuse(RpcCode::Busy, busy, Disposition::Unavailable);

    const bool isHttp = session.transport() == TransportKind::Http;
    switch (session.admit(call, isHttp ? maxPendingCallsPerHttpSession : maxPendingCalls)) {
    case ClientSession::Admission::Closed:
        return refuse(RpcCode::Busy, stopping, Disposition::Unavailable);
    case ClientSession::Admission::Full:
        return refuse(RpcCode::Busy, busy, Disposition::TooManyCalls);
    case ClientSession::Admission::DuplicateId:
        return refuse(RpcCode::InvalidRequest, u"A running request has this id. Give each a new one."_s,
                      Disposition::Malformed);
    case ClientSession::Admission::Admitted:
        break;
    }
    m_listeners += isListen(call->request()) ? 1 : 0;
    return true;
}

void Dispatcher::run(const std::shared_ptr<ClientSession> &session, const std::shared_ptr<Call> &call)
{
    static std::atomic<quint64> lastSerial = 0;
    const Message &request = call->request();
    const CallInfo info{++lastSerial, session->info(call->profile()), request.method, request.target()};
    const Clock::time_point began = Clock::now();
    m_service.tellObservers(&Observer::callStarted, info);

    Methods::Answer answer;
    if (call->cancelToken().isCancelled())
        answer = {errorMessage(request.id, {RpcCode::Busy, u"The request was cancelled before it ran."_s}),
                  true};
    else
        answer = m_methods.serve(*session, *call);

    // A cancellation can lose the race with a commit, so what the handler achieved comes first.
    CallOutcome outcome = CallOutcome::Succeeded;
    if (answer.isFailure)
        outcome = call->cancelToken().isCancelled() ? CallOutcome::Cancelled : CallOutcome::Failed;
    m_service.tellObservers(&Observer::callFinished, info, outcome,
                            std::chrono::duration_cast<std::chrono::microseconds>(Clock::now() - began));

    // Before the reply, since the client may then use the id again.
    m_listeners -= isListen(request) ? 1 : 0;
    const bool wasLast = session->remove(call);
    call->finish(std::move(answer.message));
    if (wasLast)
        release(session);
}

void Dispatcher::abandon(const ClientSession &session, const Channel *channel)
{
    const ClientSession::Calls calls = session.calls();
    for (const std::shared_ptr<Call> &call : calls) {
        if (call->usesChannel(channel))
            call->withdraw();
    }
}

void Dispatcher::resourceUpdated(const QString &uri)
{
    // Sending can wait on a client that does not read.
    start(counted([this, uri] {
        const QList<std::shared_ptr<ClientSession>> open = sessions();
        for (const std::shared_ptr<ClientSession> &session : open)
            session->notifyResourceUpdated(uri);
    }));
}

bool Dispatcher::shutDown(ShutdownGrace grace)
{
    const Clock::time_point began = Clock::now();
    m_isStopping = true;
    cancelCalls(isListen);
    waitForTasks(began + grace.reads);
    cancelCalls([this](const Message &request) {
        return request.method != u"tools/call" || !m_service.changesData(request.target());
    });
    waitForTasks(began + grace.writes);

    const QList<std::shared_ptr<ClientSession>> open = sessions();
    for (const std::shared_ptr<ClientSession> &session : open)
        closeSession(session);
    return waitForTasks(Clock::now() + patienceAfterCancel);
}

QList<std::shared_ptr<ClientSession>> Dispatcher::sessions() const
{
    const std::scoped_lock lock(m_mutex);
    return m_sessions;
}

void Dispatcher::cancelCalls(const std::function<bool(const Message &)> &select) const
{
    const QList<std::shared_ptr<ClientSession>> open = sessions();
    for (const std::shared_ptr<ClientSession> &session : open) {
        const ClientSession::Calls calls = session->calls();
        for (const std::shared_ptr<Call> &call : calls) {
            if (select(call->request()))
                call->cancelToken().cancel();
        }
    }
}

void Dispatcher::start(Task task)
{
    if (task)
        m_pool.start(std::move(task));
}

Dispatcher::Task Dispatcher::counted(Task task)
{
    ++m_tasks;
    return [this, task = std::move(task)] {
        task();
        if (--m_tasks == 0) {
            const std::scoped_lock lock(m_mutex);
            m_tasksDone.notify_all();
        }
    };
}

bool Dispatcher::waitForTasks(Clock::time_point deadline)
{
    std::unique_lock lock(m_mutex);
    return m_tasksDone.wait_until(lock, deadline, [this] { return m_tasks == 0; });
}

} // namespace Countersign
