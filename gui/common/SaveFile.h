#pragma once

#include "server/base/Result.h"

#include <functional>

class QIODevice;
class QWidget;

namespace Countersign {

// Writes a file whole or not at all: one that is there already survives any failure. It blocks.
[[nodiscard]] Result<> saveFile(const QString &path, const std::function<Result<>(QIODevice &)> &write);

// Asks where to save, without blocking. `filter` is as for QFileDialog.
void chooseSaveFile(QWidget *parent, const QString &suggestedName, const QString &filter,
                    const std::function<void(const QString &path)> &chosen);

} // namespace Countersign
