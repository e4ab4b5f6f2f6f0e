#pragma once

#include "server/config/YamlSection.h"

namespace Countersign {

// Reads the "transport" section, in each spelling that ShardingSphere-MCP has used.
void readTransportSettings(const YamlSection &transport, Configuration &configuration);

} // namespace Countersign
