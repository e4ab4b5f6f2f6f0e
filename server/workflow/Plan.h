#pragma once

#include "server/journal/PlanStore.h"
#include "server/workflow/PlanRecord.h"
#include "server/workflow/Planner.h"

#include <memory>

namespace Countersign {

class Database;

enum class PlanStatus {
    Clarifying,
    Planned,
    Previewed,
    AwaitingManualExecution,
    Running,
    PartlyApplied,
    Completed,
    Validated,
    Failed,
};

// The name on the wire, such as "awaiting-manual-execution".
[[nodiscard]] QString planStatusName(PlanStatus status);
// Failed for a name that it does not know.
[[nodiscard]] PlanStatus planStatusFromName(const QString &name);

// Indexes into Draft::steps, in running order.
using StepIndexes = QList<qsizetype>;

// A plan at one moment. A plain value, safe to copy between threads. It may hold secrets.
struct Plan
{
    QString id;
    Requester requester;
    std::shared_ptr<const Planner> planner;
    PlannerInfo info;
    QString revertOf;              // the plan that this one undoes, if any
    QJsonObject revertedArguments; // that plan's, which say what this one is about too

    PlanRequest request;
    std::shared_ptr<Database> database; // null until it is named
    Draft draft;

    PlanStatus status = PlanStatus::Clarifying;
    QList<PlanEvent> timeline;
    bool previewed = false;
    QList<Impact> impact;
    QDateTime measuredAt;
    QString approvalId;

    QList<StepResult> results; // one for each step
    StepIndexes lastRun;       // the steps that the latest run finished
    RuleSet expected;          // the rules as of planning, or of the latest step
    std::optional<PlanProgress> progress;
    QList<PlanIssue> failures; // of the latest run
    std::optional<Validation> validation;
    std::optional<AppliedChange> applied; // from the first step on

    // Starts afresh from a draft. What has been applied stays on record until the new steps begin.
    void adopt(Draft planned);
    void setStatus(PlanStatus newStatus, const QString &message = {});
    // Takes the rules as they are after a step, and keeps the way back.
    void recordRules(const RuleSet &rules);

    [[nodiscard]] QString title() const;
    [[nodiscard]] bool hasBegun() const;
    // Every step that later ones need is done.
    [[nodiscard]] bool isApplied() const;
    // The unfinished steps. An OptIn step is among them only once the plan is applied.
    [[nodiscard]] StepIndexes pending() const;
    // The pending steps of these approval steps that wait for no step outside them.
    [[nodiscard]] StepIndexes runnable(const QStringList &approvalSteps) const;
    // Their approval steps, each once.
    [[nodiscard]] QStringList approvalSteps(const StepIndexes &indexes) const;

    // How `rules` differ from the expected ones. Once it has begun, a late effect of its own is none.
    [[nodiscard]] QList<RuleChange> driftIn(const RuleSet &rules) const;
    // Whether every rule that it changes is as wanted.
    [[nodiscard]] bool isInEffect(const RuleSet &rules) const;
    // The references in its statements, each once.
    [[nodiscard]] QList<Secret> references() const;
    // A database's message, without any secret of this plan or of its rules.
    [[nodiscard]] QString scrubbed(const QString &message) const;

    // What the operator is asked: the pending steps that still have to be sent.
    [[nodiscard]] Request approvalRequest() const;
    [[nodiscard]] PlanSnapshot snapshot() const;
};

// One issue for each reference that is not configured, or whose value DistSQL cannot carry.
[[nodiscard]] QList<PlanIssue> unusableSecrets(const Plan &plan);
// Its details hold the difference.
[[nodiscard]] PlanIssue driftIssue(const QList<RuleChange> &drift);

} // namespace Countersign
