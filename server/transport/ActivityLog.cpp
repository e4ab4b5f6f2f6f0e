#include "server/transport/ActivityLog.h"

#include "server/base/Literals.h"
#include "server/base/Log.h"

namespace Countersign {
namespace {

constexpr qsizetype maxLoggedLength = 200;

QJsonObject sessionFields(const SessionInfo &session)
{
    QJsonObject fields{{u"session"_s, session.id}, {u"caller"_s, session.caller}};
    if (!session.attribution.subject.isEmpty())
        fields.insert(u"subject", session.attribution.subject.left(maxLoggedLength));
    return fields;
}

} // namespace

ActivityLog::ActivityLog(Calls calls)
    : m_calls(calls)
{
}

void ActivityLog::sessionStarted(const SessionInfo &session)
{
    QJsonObject fields = sessionFields(session);
    fields.insert(u"client", session.clientName);
    fields.insert(u"protocol", session.protocolVersion);
    Log::info(u"session_started"_s, fields);
}

void ActivityLog::sessionEnded(const SessionInfo &session)
{
    Log::info(u"session_ended"_s, sessionFields(session));
}

void ActivityLog::callFinished(const CallInfo &call, CallOutcome outcome, std::chrono::microseconds elapsed)
{
    if (outcome == CallOutcome::Succeeded && m_calls != Calls::All)
        return;
    QJsonObject fields = sessionFields(call.session);
    fields.insert(u"method", call.method);
    fields.insert(u"target", call.target.left(maxLoggedLength));
    fields.insert(u"milliseconds", std::chrono::duration<double, std::milli>(elapsed).count());
    if (outcome == CallOutcome::Failed)
        Log::warning(u"call_failed"_s, fields);
    else
        Log::info(outcome == CallOutcome::Cancelled ? u"call_cancelled"_s : u"call_succeeded"_s, fields);
}

} // namespace Countersign
