#pragma once

#include "server/workflow/Planner.h"

namespace Countersign {
class Validation;
}

// Storage units, and counting rows for impact and validation.
namespace Countersign::DistSql {

[[nodiscard]] Result<QStringList> storageUnits(ProxyReader &proxy);

// The stored spelling of each of `names`. One that is not among `known` fails the draft.
[[nodiscard]] QStringList checkStorageUnits(const QStringList &names, const QStringList &known,
                                            const QString &field, Draft &draft);

// `sql` behind the hint that sends it straight to one storage unit, past every rule.
// Fails for a unit whose name cannot stand in a hint.
[[nodiscard]] Result<QString> onStorageUnit(const QString &unit, const QString &sql);

// Runs a query whose rows hold one number each, and adds them up.
[[nodiscard]] Result<qint64> count(ProxyReader &proxy, const QString &sql);

// Where the Proxy would send a statement. Nothing runs.
[[nodiscard]] Result<QList<RequestRoute>> routes(ProxyReader &proxy, const QString &sql);

// An exact impact, or one with no number that says why. `consequence` follows the number of rows:
// "will read as NULL" gives "80 rows of orders will read as NULL."
[[nodiscard]] Impact impactOf(ImpactKind kind, const QString &table, const Result<qint64> &rows,
                              const QString &consequence);

// Runs a query for the sql_executability layer. Only its text and its success are reported.
void probeQuery(ProxyReader &proxy, const QString &sql, Validation &validation);
// Checks for the logical_metadata layer that a column is still visible.
void probeColumn(ProxyReader &proxy, const QString &schema, const QString &table, const QString &column,
                 Validation &validation);

} // namespace Countersign::DistSql
