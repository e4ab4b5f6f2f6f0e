#pragma once

#include "server/activity/Activity.h"

#include <QHash>

#include <deque>
#include <mutex>

namespace Countersign {

// Remembers the open sessions of this process, its running calls and the last hundred that ended.
// Thread-safe.
class ActivityRecorder : public Observer
{
public:
    [[nodiscard]] Activity activity() const;

    void sessionStarted(const SessionInfo &session) override;
    void sessionEnded(const SessionInfo &session) override;
    void callStarted(const CallInfo &call) override;
    void callFinished(const CallInfo &call, CallOutcome outcome, std::chrono::microseconds duration) override;

private:
    mutable std::mutex m_mutex;
    QHash<QString, ClientActivity> m_clients;
    QHash<quint64, CallActivity> m_running;
    std::deque<std::pair<quint64, CallActivity>> m_finished;
};

} // namespace Countersign
