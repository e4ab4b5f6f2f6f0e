#pragma once

#include "features/encrypt/backfill/RowCopier.h"
#include "server/workflow/PlanStep.h"

// The background steps of a backfill. Each first checks that the Proxy's rules are those that it was made
// for.
namespace Countersign::Encrypt {

[[nodiscard]] StepTask copyTask(const CopyJob &job);
[[nodiscard]] StepTask catchUpTask(const CopyJob &job);
[[nodiscard]] StepTask settleTask(const CopyJob &job);

// Sets the physical `column` to NULL in every row that has a value in `cipherColumn`, if that decrypts.
[[nodiscard]] StepTask clearTask(const TableLayout &layout, const QString &column,
                                 const QString &cipherColumn);

} // namespace Countersign::Encrypt
