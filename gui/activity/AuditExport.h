#pragma once

#include "server/base/Result.h"

namespace Countersign {

class Journal;

enum class AuditFormat { Csv, Json };

// Writes every entry that holds `text`, oldest first, and returns their number. JSON is what `audit list
// --json` prints, and CSV has the same fields. It blocks.
[[nodiscard]] Result<qint64> exportAudit(Journal &journal, const QString &text, AuditFormat format,
                                         const QString &path);

} // namespace Countersign
