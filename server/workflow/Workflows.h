#pragma once

#include "server/journal/Gate.h"
#include "server/surface/ServiceContext.h"
#include "server/workflow/Plan.h"

#include <QHash>

#include <mutex>

namespace Countersign {

class Databases;
class OpenPlan;

struct ApplyOutcome
{
    enum class Status {
        Preview,
        AwaitingManualExecution,
        AwaitingApproval,
        Rejected,
        Running,
        Completed,
        Failed
    };

    Status status = Status::Failed;
    Plan plan;
    QList<PlanIssue> issues;
    std::optional<Verdict> verdict; // when this call asked the gate
    StepIndexes ran;                // what the run that this call reports has finished
};

struct ValidationOutcome
{
    Plan plan;
    Result<Validation, PlanIssue> validation; // the issue says why there is nothing to validate
    bool wasInterrupted = false;              // its server died, so `plan` has only an id and results
};

// The plans of this process, from clarifying to reverting. A plan belongs to the session that made
// it. Thread-safe, and every call blocks. The databases and the gate must outlive it.
class Workflows
{
public:
    struct Limits
    {
        std::chrono::milliseconds taskWait = std::chrono::seconds(40); // then apply answers "running"
        std::chrono::milliseconds effectWait = std::chrono::seconds(30);
        std::chrono::milliseconds impactTime = std::chrono::seconds(10);
        qsizetype plansPerSession = 500; // beyond it, the oldest is forgotten
    };

    Workflows(Databases &databases, Gate &gate, Limits limits);
    // Stops every run, and waits for it.
    ~Workflows();
    Q_DISABLE_COPY_MOVE(Workflows)

    // These two come before the first plan. The listener is called on any thread until every session has
    // ended, and must not block.
    void addPlanner(const std::shared_ptr<const Planner> &planner);
    void setListener(std::function<void(const QString &planId)> listener);

    // The values that references resolve to.
    void setSecrets(const QMap<QString, QString> &secrets);

    [[nodiscard]] QList<PlannerInfo> planners() const;
    [[nodiscard]] Gate &gate() const { return m_gate; }

    // A new plan, or with a plan_id among the arguments, that one planned again.
    Result<Plan> plan(const QString &tool, const QJsonObject &arguments, const ServiceContext &context);
    // plan_id names a plan that this caller applied (for the console, anyone), or a revert to continue.
    Result<Plan> planRevert(const QJsonObject &arguments, const ServiceContext &context);

    Result<ApplyOutcome> preview(const QString &planId, const ServiceContext &context);
    Result<ApplyOutcome> exportPackage(const QString &planId, const ServiceContext &context);
    // Cancelling the call stops the run.
    Result<ApplyOutcome> execute(const QString &planId, const std::optional<QStringList> &approvedSteps,
                                 const ServiceContext &context);
    Result<ValidationOutcome> validate(const QString &planId, const ServiceContext &context);

    [[nodiscard]] Result<Plan> find(const QString &planId, const QString &session) const;
    [[nodiscard]] QList<Plan> plansOf(const QString &session) const;
    // Forgets one plan, as the end of its session would.
    void discard(const QString &planId, const QString &session);
    // Stops the session's runs and forgets its plans. The journal keeps those that began to apply.
    void endSession(const QString &session);

private:
    using Drafter = std::function<Result<void>(const Plan &, ProxyReader &, Draft &)>;

    [[nodiscard]] Result<std::shared_ptr<OpenPlan>> open(const QString &planId, const QString &session) const;
    [[nodiscard]] Result<std::shared_ptr<OpenPlan>> openForUse(const QString &planId,
                                                               const QString &session) const;
    [[nodiscard]] Plan newPlan(const std::shared_ptr<const Planner> &planner,
                               const ServiceContext &context) const;
    Result<Plan> add(Plan plan, const Drafter &drafter, const ServiceContext &context);
    Result<Plan> planAgain(OpenPlan &openPlan, const QJsonObject &arguments, const Drafter &drafter,
                           const ServiceContext &context);
    Result<void> draft(Plan &plan, const Drafter &drafter, const ServiceContext &context) const;
    [[nodiscard]] Result<std::shared_ptr<const Planner>> plannerOf(const PlanSnapshot &plan) const;
    [[nodiscard]] Result<PlanSnapshot> revertible(const QString &planId, const ServiceContext &context) const;
    void publish(const Plan &plan) const;
    void close(OpenPlan &openPlan, const QString &reason) const;

    Databases &m_databases;
    Gate &m_gate;
    const Limits m_limits;
    QList<std::shared_ptr<const Planner>> m_planners;
    std::function<void(const QString &)> m_listener;
    QMetaObject::Connection m_decisions;

    struct Entry
    {
        QString id;
        std::shared_ptr<OpenPlan> plan;
    };

    mutable std::mutex m_mutex;
    QMap<QString, QString> m_secrets;
    QHash<QString, QList<Entry>> m_sessions;
    QHash<QString, std::shared_ptr<std::timed_mutex>> m_ruleLocks; // by target
};

} // namespace Countersign
