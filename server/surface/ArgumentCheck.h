#pragma once

#include "server/surface/Arguments.h"
#include "server/surface/Recovery.h"

namespace Countersign {

// Checks a call against its tool's input schema. A refusal says how to mend the call.
Result<Arguments, Recovery> checkArguments(const ToolDescriptor &tool, const QJsonObject &sent);

} // namespace Countersign
