#pragma once

#include "server/workflow/Draft.h"
#include "server/workflow/PlanRequest.h"
#include "server/workflow/ProxyReader.h"

namespace Countersign {

struct PlannerInfo
{
    QString tool;            // such as "database_gateway_plan_mask_rule"; its descriptor gives the arguments
    QString kind;            // such as "mask.rule"
    QStringList layers;      // validation_strategy.layers
    QStringList globalSteps; // left empty, the engine's six are used
    // Asked for together with `database` when that is missing, since nothing can be read yet.
    QStringList basicInputs;
};

// What an applied plan left in the journal.
struct AppliedPlan
{
    PlanRequest request; // without its property maps and its intent
    std::optional<RuleOperation> operation;
    QJsonObject memo;
    // The rules that it changed; `before` is the way back. These carry no usable secret: take the
    // rules to restore from Draft::wanted.
    QList<RuleChange> changes;
};

// One planning tool. The engine clarifies, previews, applies, validates and reverts; a planner only
// turns a request and the rules now into the rules wanted and the steps there.
// It has no state, and is called from many threads at once. The database is always a Proxy.
class Planner
{
public:
    Planner() = default;
    virtual ~Planner() = default;
    Q_DISABLE_COPY_MOVE(Planner)

    [[nodiscard]] virtual PlannerInfo info() const = 0;

    // All of the feature's rules. The engine calls it to plan, to notice drift, to wait and to
    // validate, so two readings of unchanged rules must match.
    [[nodiscard]] virtual Result<RuleSet> readRules(ProxyReader &proxy) const = 0;

    // What is wrong with the request goes into the draft. An error means that the Proxy could not
    // be read, and leaves the plan as it was.
    [[nodiscard]] virtual Result<void> plan(const PlanRequest &request, ProxyReader &proxy,
                                            Draft &draft) const = 0;

    // Adds the steps from draft.now to draft.wanted, in which the engine has put back the rules
    // that `applied` changed, with their secrets: from the Proxy, or asked of the caller. It has
    // checked that those rules are still as the plan left them. Adjust draft.wanted, and warn with
    // IssueCode::NotRestored, for what cannot come back. `request` is the revert call's own.
    [[nodiscard]] virtual Result<void> planRevert(const AppliedPlan &applied, const PlanRequest &request,
                                                  ProxyReader &proxy, Draft &draft) const = 0;
};

} // namespace Countersign
