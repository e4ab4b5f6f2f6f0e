#pragma once

#include "server/base/Result.h"
#include "server/sql/Dialect.h"
#include "server/sql/RuleColumn.h"

#include <QVariantList>

// A Proxy encrypts a string literal as it is typed: 'o''hara' is stored with both quotes, and matches no row
// that an application wrote. A bound parameter is exact. Pure functions, for text that classify() accepts.
namespace Countersign {

struct BoundSql
{
    QString sql;
    QVariantList parameters;
};

// Whether any string reads differently from how it is typed.
[[nodiscard]] bool hasEscapedLiteral(QStringView sql, Dialect dialect);

// Makes a parameter of each such string that is assigned to an encrypted column or compared with one.
// Fails rather than let one be sent as typed.
[[nodiscard]] Result<BoundSql> bindEscapedLiterals(const QString &sql, Dialect dialect,
                                                   const QList<RuleColumn> &encrypted);

} // namespace Countersign
