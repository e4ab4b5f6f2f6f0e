#pragma once

#include "server/protocol/Revision.h"

namespace Countersign {

// Adds a resource_link item for each distinct hint in a tool's payload, up to a limit, and counts them
// in the result's _meta.
void addResourceLinks(ToolOutput &output, const QJsonObject &payload);

} // namespace Countersign
