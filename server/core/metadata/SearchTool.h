#pragma once

#include "server/surface/Arguments.h"
#include "server/surface/ToolResult.h"

namespace Countersign {

class CancelToken;
class Databases;

ToolResult callSearchMetadata(const Databases &databases, const Arguments &arguments,
                              const CancelToken &cancel);

} // namespace Countersign
