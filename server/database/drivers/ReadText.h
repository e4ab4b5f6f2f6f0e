#pragma once

#include "server/sql/Dialect.h"

#include <QString>

// What the drivers need to know or change in the text of a read. Pure functions.
namespace Countersign::Db {

// SHOW, PREVIEW and the like. They run nothing, and a Proxy refuses them inside the transaction that guards a
// read.
bool onlyShows(const QString &sql, Dialect dialect);

// Ends the statement with a comment, by which it can be told from others of the same text.
QString withMark(const QString &sql, Dialect dialect, const QString &mark);

// Lowers the statement's own LIMIT, if it has a higher one.
QString withLoweredLimit(const QString &sql, Dialect dialect, qsizetype limit);

// The same for a plain SELECT, which is also given a LIMIT when it has none. Anything whose merging on a
// Proxy a LIMIT could disturb is left as it is.
QString withRowLimit(const QString &sql, Dialect dialect, qsizetype limit);

} // namespace Countersign::Db
