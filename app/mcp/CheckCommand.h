#pragma once

#include "app/Gateway.h"

class QTextStream;

namespace Countersign {

// `countersign-mcp check`. Gives the exit code, or the error that would stop start-up.
Result<int> runCheckCommand(const GatewayOptions &options, QTextStream &out);

} // namespace Countersign
