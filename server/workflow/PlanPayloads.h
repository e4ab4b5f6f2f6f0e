#pragma once

#include "server/workflow/Workflows.h"

// How plans and their outcomes look on the wire. Pure functions; no payload holds a secret.
namespace Countersign {

struct ToolDescriptor;

namespace WorkflowTool {
[[nodiscard]] QString apply();
[[nodiscard]] QString validate();
[[nodiscard]] QString revert();
} // namespace WorkflowTool

// `tool` is the plan's own planning tool, whose descriptor names the resources to read.
[[nodiscard]] QJsonObject planPayload(const Plan &plan, const ToolDescriptor &tool);
// The same with what has happened since, for the plan's resource.
[[nodiscard]] QJsonObject planDetailPayload(const Plan &plan, const ToolDescriptor &tool,
                                            const std::optional<Verdict> &verdict);
[[nodiscard]] QJsonObject applyPayload(const ApplyOutcome &outcome, const QString &executionMode,
                                       const std::optional<QStringList> &approvedSteps);
[[nodiscard]] QJsonObject validationPayload(const ValidationOutcome &outcome);

} // namespace Countersign
