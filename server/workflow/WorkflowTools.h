#pragma once

#include "server/surface/Registry.h"

namespace Countersign {

class Workflows;

// Adds descriptors/workflow.yaml with its handlers, the plan_id completer, and the end of a
// session's plans. Every session must have ended before either of the two is destroyed.
void addWorkflowTools(Registry &registry, Workflows &workflows);

// Serves one planning tool, whose planner has been added to `workflows`.
[[nodiscard]] ToolHandler planningHandler(const QString &tool, const Registry &registry,
                                          Workflows &workflows);

} // namespace Countersign
