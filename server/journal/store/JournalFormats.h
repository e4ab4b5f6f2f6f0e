#pragma once

#include "server/sql/Dialect.h"

#include <QStringList>

namespace Countersign {

inline constexpr int currentJournalFormat = 1;

// The statements that bring a journal up to the current format. An empty database has format 0.
[[nodiscard]] QStringList journalMigration(int fromFormat, Dialect dialect);

} // namespace Countersign
