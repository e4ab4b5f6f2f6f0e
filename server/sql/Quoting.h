#pragma once

#include "server/base/Result.h"
#include "server/sql/Dialect.h"

#include <QStringList>

// Pure functions that make other people's text stay text in a statement.
namespace Countersign {

// Always quotes, so keywords are safe and case is kept.
[[nodiscard]] QString quoteIdentifier(QStringView name, Dialect dialect);

// Quotes each part and joins them with dots. Empty parts, such as an absent schema, are left out.
[[nodiscard]] QString quoteQualifiedName(const QStringList &parts, Dialect dialect);

// A string literal. Row values that pass through a Proxy need bound parameters instead: it encrypts escapes
// as typed.
[[nodiscard]] QString quoteLiteral(QStringView text, Dialect dialect);

// DistSQL has no escapes, on either front end, so some text cannot be written in it at all.
// The errors of these two never repeat the text, which may be a secret.
[[nodiscard]] Result<QString> quoteDistSqlIdentifier(QStringView name);
[[nodiscard]] Result<QString> quoteDistSqlLiteral(QStringView text);

} // namespace Countersign
