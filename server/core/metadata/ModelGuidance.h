#pragma once

#include "server/descriptor/Descriptors.h"

namespace Countersign {

// shardingsphere://guidance: how a model should use the surface, without the surface itself.
QJsonObject modelGuidance(const Descriptors &descriptors);

} // namespace Countersign
