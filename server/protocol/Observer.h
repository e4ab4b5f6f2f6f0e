#pragma once

#include "server/protocol/SessionInfo.h"

#include <chrono>

namespace Countersign {

// One tool call, resource read, prompt or completion. It holds no arguments, which may be secret.
struct CallInfo
{
    quint64 serial = 0; // unique in the process
    SessionInfo session;
    QString method; // such as "tools/call"
    QString target; // the tool's or prompt's name, or the URI, as the client wrote it
};

enum class CallOutcome { Succeeded, Failed, Cancelled };

// Sees every session and call, for logs and the activity view. It is called on any thread, so it
// must be thread-safe and quick.
class Observer
{
    Q_DISABLE_COPY_MOVE(Observer)

public:
    Observer() = default;
    virtual ~Observer() = default;

    virtual void sessionStarted(const SessionInfo &) {}
    virtual void sessionEnded(const SessionInfo &) {}
    virtual void callStarted(const CallInfo &) {}
    virtual void callFinished(const CallInfo &, CallOutcome, std::chrono::microseconds) {}
    virtual void resourceUpdated(const QString & /*uri*/) {}
};

} // namespace Countersign
