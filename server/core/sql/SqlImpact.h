#pragma once

#include "server/core/sql/SqlGuards.h"

namespace Countersign {

class Transaction;

// Counts the rows that a write would touch, with reads alone and under a time limit. What cannot be counted
// is reported as such. The first entry of `impact` is that of the statement's main verb. Blocks.
[[nodiscard]] SqlPreview surveyWrite(const GuardedSql &sql, Transaction *transaction);
// The same from the text alone, when the database has just failed with `error`.
[[nodiscard]] SqlPreview surveyUnreachable(const PreparedSql &sql, const Error &error);

// The most rows that an UPDATE or DELETE may touch on an approval that showed `shown`.
[[nodiscard]] constexpr qint64 toleratedRows(qint64 shown)
{
    return 2 * shown + 10;
}

// Whether a change has grown beyond what the operator was shown.
[[nodiscard]] bool hasOutgrown(const QList<Impact> &shown, const QList<Impact> &now);

} // namespace Countersign
