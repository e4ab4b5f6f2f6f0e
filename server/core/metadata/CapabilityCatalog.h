#pragma once

#include "server/descriptor/Descriptors.h"

namespace Countersign {

// shardingsphere://capabilities: the whole surface, and how a model should use it.
QJsonObject capabilityCatalog(const Descriptors &descriptors);

// Changes whenever the surface does.
QString catalogFingerprint(const Descriptors &descriptors);

} // namespace Countersign
