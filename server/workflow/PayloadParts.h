#pragma once

#include "server/surface/Payloads.h"
#include "server/workflow/Plan.h"

// What the payloads of planning, applying and validating have in common.
namespace Countersign {

[[nodiscard]] QJsonArray issuesToJson(const QList<PlanIssue> &issues);

// The steps that a plan shows: all but those that are offered later.
[[nodiscard]] StepIndexes shownSteps(const Plan &plan);
[[nodiscard]] QString artifactType(const PlanStep &step);
// By what it sends, whichever approval it falls under.
[[nodiscard]] bool isDistSql(const PlanStep &step);
[[nodiscard]] bool isDdl(const PlanStep &step);
[[nodiscard]] QString sideEffectScope(const PlanStep &step);
[[nodiscard]] QJsonArray sideEffectScopes(const Plan &plan, const StepIndexes &indexes);
// ddl_artifacts, index_plan and distsql_artifacts; backfill_artifacts when there are any.
[[nodiscard]] QJsonObject artifactPackage(const Plan &plan, const StepIndexes &indexes);
[[nodiscard]] QJsonArray stepResultsToJson(const Plan &plan);

[[nodiscard]] NextAction previewAction(const Plan &plan);
[[nodiscard]] NextAction executeAction(const Plan &plan, const std::optional<QStringList> &approvedSteps,
                                       const QString &reason);
[[nodiscard]] NextAction validateAction(const Plan &plan);
[[nodiscard]] NextAction planAgainAction(const Plan &plan, const QString &reason);

} // namespace Countersign
