#pragma once

#include "server/protocol/Observer.h"

namespace Countersign {

// Writes sessions and calls to the structured log. It never sees arguments or results.
class ActivityLog final : public Observer
{
public:
    enum class Calls { Failed, All };

    explicit ActivityLog(Calls calls);

    void sessionStarted(const SessionInfo &session) override;
    void sessionEnded(const SessionInfo &session) override;
    void callFinished(const CallInfo &call, CallOutcome outcome, std::chrono::microseconds elapsed) override;

private:
    const Calls m_calls;
};

} // namespace Countersign
