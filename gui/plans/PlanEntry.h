#pragma once

#include "server/workflow/Plan.h"

namespace Countersign {

class Console;

enum class PlanStage { Clarified, Planned, Previewed, Applied, Validated };

// How far a plan has come. Every earlier stage is done.
struct PlanStanding
{
    enum class State { UnderWay, Done, Failed };

    PlanStage stage = PlanStage::Clarified;
    State state = State::UnderWay;
};

// A plan of any process, as the journal has it. A plain value.
struct PlanEntry
{
    QString id;
    PlanSnapshot snapshot;
    PlanRecord record;
    PlanStatus status = PlanStatus::Clarifying;

    // Only the console that made a plan holds its secrets, so only that one can take it further.
    bool isOwn = false;
    bool hasStepsLeft = false; // of its own plans
    QStringList approvedSteps; // of its own plans: approved, and not run yet

    [[nodiscard]] static PlanEntry of(const PlanSnapshot &snapshot);

    [[nodiscard]] bool isRunning() const { return status == PlanStatus::Running && snapshot.live; }
    // Its process died while it ran.
    [[nodiscard]] bool isInterrupted() const { return status == PlanStatus::Running && !snapshot.live; }
    [[nodiscard]] bool canBeReverted() const { return snapshot.durable && !isRunning(); }
    [[nodiscard]] PlanStanding standing() const;
    [[nodiscard]] bool mentions(const QString &text) const;
};

// The newest first. It blocks.
[[nodiscard]] Result<QList<PlanEntry>> loadPlans(const Console &console);

} // namespace Countersign
