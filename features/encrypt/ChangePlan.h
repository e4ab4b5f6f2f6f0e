#pragma once

#include "features/encrypt/ColumnChange.h"

// From a change to a draft's steps, impact, validation and payload. Pure functions.
namespace Countersign::Encrypt {

// Gives each derived column of change.after that has no name one that is free: the caller's, or the default.
void nameDerivedColumns(ColumnChange &change, const PlanRequest &request, Draft &draft);

// `wantsBackfill` takes effect where rows have to be rewritten, and offers clear_plaintext either way.
// A backfill that stopped before its switch is continued by one, and otherwise taken away.
void planChange(ColumnChange change, bool wantsBackfill, Draft &draft);

// The rest of a backfill that stopped after its switch. Here change.after is the rule now.
void planFinish(const ColumnChange &change, Draft &draft);

} // namespace Countersign::Encrypt
