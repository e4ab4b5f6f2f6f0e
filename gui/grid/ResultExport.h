#pragma once

#include "server/database/Rows.h"
#include "server/sql/Dialect.h"

#include <QStringList>

// Rows as text for other programs, digit for digit. Pure functions.
namespace Countersign::ResultExport {

// These two are opened by spreadsheets, so text that one would run as a formula gets an apostrophe in front.
[[nodiscard]] QByteArray csv(const Rows &rows);
[[nodiscard]] QString tabSeparated(const Rows &rows, bool withHeaders);

// An array of objects, with the values that the SQL tools give. A repeated column name gets a number.
[[nodiscard]] QByteArray json(const Rows &rows);

// One statement for each row.
[[nodiscard]] QString inserts(const Rows &rows, const QStringList &table, Dialect dialect);

} // namespace Countersign::ResultExport
