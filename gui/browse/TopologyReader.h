#pragma once

#include "gui/browse/Topology.h"
#include "server/core/metadata/ObjectPath.h"

namespace Countersign {

class Console;

// Of the path's table, or else of its database. For a Proxy only. Blocks; any thread.
[[nodiscard]] Result<Topology> readTopology(const Console &console, const ObjectPath &path,
                                            const CancelToken &cancel);

} // namespace Countersign
