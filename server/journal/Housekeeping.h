#pragma once

#include "server/base/Result.h"

namespace Countersign {

class Journal;
class JournalStore;

// Voids the requests that have expired or whose process has died, and records the statements that
// such a process left open as unknown. It writes only when there is something to do.
[[nodiscard]] Result<> tidyJournal(Journal &journal);

// In a write: does the above for one process, which is ending or has ended.
void retireProcess(JournalStore &store, const QString &processId);

[[nodiscard]] bool isConsoleOpen(JournalStore &store);

} // namespace Countersign
