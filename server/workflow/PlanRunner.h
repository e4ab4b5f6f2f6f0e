#pragma once

#include "server/journal/Gate.h"
#include "server/workflow/LiveProxy.h"
#include "server/workflow/OpenPlan.h"

#include <map>

namespace Countersign {

// One run of approved steps, on the plan's own thread. It stops at the first failure, and leaves
// the outcome in the plan.
class PlanRunner
{
public:
    struct Setup
    {
        Gate *gate = nullptr;
        QString approvalId;
        StepIndexes steps;
        ProxyInfo proxy;
        std::chrono::milliseconds effectWait{};
        // Held from checking the rules to seeing a statement's effect, so that two plans of this
        // process never restate a rule from the same reading.
        std::shared_ptr<std::timed_mutex> ruleLock;
    };

    PlanRunner(OpenPlan &open, Setup setup, const CancelToken &stop);

    void run();

private:
    using Done = Result<void, PlanIssue>;

    Done runStep(qsizetype index);
    Done send(qsizetype index, std::unique_lock<std::timed_mutex> &ruleLock);
    Done checkRules(qsizetype index);
    Done confirm(qsizetype index);
    Result<StepRun *> claim(const QString &approvalStep);
    void finishClaim(qsizetype index);
    Result<void> execute(qsizetype index);
    Result<void> runTask(const StepTask &task);

    [[nodiscard]] bool waitsForRules(qsizetype index) const;
    [[nodiscard]] bool hasEffect(qsizetype index);
    [[nodiscard]] bool waitForEffect(qsizetype index);
    void setState(qsizetype index, StepResult::State state, const QString &message = {});
    [[nodiscard]] PlanIssue failure(qsizetype index, const Error &error) const;

    OpenPlan &m_open;
    const Setup m_setup;
    const CancelToken m_stop;
    const Plan m_plan; // as the run began
    LiveProxy m_proxy;
    std::map<QString, StepRun> m_claims;
};

} // namespace Countersign
