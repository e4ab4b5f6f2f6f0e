#pragma once

#include "server/base/Result.h"

#include <functional>

class QIODevice;

namespace Countersign {

// Writes a file whole or not at all: one that is there already survives any failure. It blocks.
[[nodiscard]] Result<> saveFile(const QString &path, const std::function<Result<>(QIODevice &)> &write);

} // namespace Countersign
