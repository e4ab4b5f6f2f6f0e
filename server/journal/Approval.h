#pragma once

#include "server/journal/Request.h"

namespace Countersign {

enum class StepState { Pending, Approved, Rejected, Running, Done, Failed, Unknown };

enum class ApprovalState {
    Pending,  // some step is undecided
    Approved, // decided, and some step has not run yet
    Running,
    Done,
    Failed,
    Unknown, // its process died while a step ran
    Rejected,
    Void,
};

// In lower case, as the journal stores them and the command line prints them.
[[nodiscard]] QString stepStateName(StepState state);
[[nodiscard]] StepState stepStateFromName(const QString &name);
[[nodiscard]] QString approvalStateName(ApprovalState state);

// What has become of one step.
struct StepStatus
{
    StepState state = StepState::Pending;
    QString decidedBy;
    QDateTime decidedAt;
    QString reason; // of a rejection
    QString result; // of its last statement, such as "3 rows"

    // Whether it has been claimed, and so can never run again under this approval.
    [[nodiscard]] bool isSpent() const { return state >= StepState::Running; }
    [[nodiscard]] bool isOutstanding() const { return state <= StepState::Approved; }

    bool operator==(const StepStatus &) const = default;
};

// A request in the journal, and what has become of it. A plain value.
struct Approval
{
    QString id;
    Request request;
    QList<StepStatus> steps; // one for each of request.steps
    QDateTime createdAt;
    QDateTime expiresAt;
    QString voidReason; // empty unless it is void
    bool repeat = false;

    [[nodiscard]] ApprovalState state() const;
    // Whether any step can still be decided or claimed.
    [[nodiscard]] bool isOpen() const;
    [[nodiscard]] bool isDestructive() const { return !request.confirmName.isEmpty(); }
    // Whether the operator has typed the name that a destructive change asks for.
    [[nodiscard]] bool isConfirmedBy(const QString &typed) const;

    // -1 when there is no such step.
    [[nodiscard]] qsizetype indexOf(const QString &step) const;
    [[nodiscard]] QStringList stepsIn(StepState state) const;
    // None once it is closed.
    [[nodiscard]] qsizetype undecidedCount() const
    {
        return isOpen() ? stepsIn(StepState::Pending).size() : 0;
    }
};

} // namespace Countersign
