#pragma once

#include "server/descriptor/Descriptors.h"

namespace Countersign {

// The descriptors of descriptors/MODULE.yaml, which the build has checked and compiled in.
Result<Descriptors> builtInDescriptors(const QString &module);

// Reads and checks a plugin's descriptor file, which may be a Qt resource. It may use the
// fragments of the built-in modules.
Result<Descriptors> loadDescriptors(const QString &path);

} // namespace Countersign
