#pragma once

#include "server/base/Result.h"
#include "server/journal/Impact.h"
#include "server/sql/Statement.h"

#include <QJsonObject>

#include <functional>

namespace Countersign {

class CancelToken;
class Database;
class ProxyReader;

// What `approved_steps` and the operator name. Several steps may share one, adjacent or not.
enum class ApprovalStep { Ddl, IndexDdl, RuleDistSql, Backfill, ClearPlaintext };

// The name on the wire, such as "index_ddl".
[[nodiscard]] QString approvalStepName(ApprovalStep step);

// What a long-running step works with. Valid until the task returns.
class TaskContext
{
public:
    TaskContext() = default;
    virtual ~TaskContext() = default;
    Q_DISABLE_COPY_MOVE(TaskContext)

    // Lease connections from it; keep one free for the engine.
    [[nodiscard]] virtual Database &database() = 0;
    // For the task's own thread only.
    [[nodiscard]] virtual ProxyReader &proxy() = 0;
    // Set by the console, by cancelling a waiting call, and when the server stops.
    [[nodiscard]] virtual const CancelToken &cancel() const = 0;
    // Cheap, and safe on any thread. `phase` is shown, so it holds no row value.
    virtual void report(const QString &phase, qint64 done, std::optional<qint64> total) = 0;
};

// These run later and on other threads than the planner that made them: capture by value.
using StepTask = std::function<Result<void>(TaskContext &)>;
using StepEffect = std::function<Result<bool>(ProxyReader &)>;
using ImpactMeasure = std::function<QList<Impact>(ProxyReader &)>;

// Steps run in their order, and each depends on every earlier one that is Required.
struct PlanStep
{
    enum class Need {
        Required,
        Skippable, // later steps run without it, as with an index
        OptIn,     // offered once all others are done, and run only when named; put it last
    };

    ApprovalStep approval = ApprovalStep::RuleDistSql;
    Need need = Need::Required;
    QString title;        // such as "Add the derived columns"
    QString artifactType; // such as "add-column"; by default it follows from `approval`
    // More fields for its artifact, such as index_name, column_name and reason.
    QJsonObject artifact;

    // What is approved and sent. With a task it is only shown: what the task sends in batches.
    Statement statement;
    // Runs in the background, in place of the statement. After a stop, a failure or a crash it is
    // simply run again, so it must find by itself what is left to do. Its errors are shown.
    StepTask task;
    // Runs just before the statement or task, on every attempt.
    StepTask prepare;

    // Polled after the statement until it is true; an error counts as "not yet". A statement that
    // was accepted is never sent again, even when this wait times out. Besides, once every step is
    // done the engine waits until the rules are the wanted ones.
    StepEffect effect;
    // The Proxy is known to answer this statement with an error and apply it all the same. The
    // step then passes if its effect shows, or with no `effect`, if the rules are the wanted ones.
    bool mayFailYetApply = false;

    // For an OptIn step, which is reviewed by itself.
    ImpactMeasure measureImpact;
};

} // namespace Countersign
