#pragma once

#include "server/workflow/Draft.h"

// Writing DistSQL. It has no escapes, so text that it cannot carry exactly fails the draft
// (WF-SQL-001), whose steps are then thrown away. `field` names the input in that issue.
namespace Countersign::DistSql {

// Bare when that is certainly safe, and in backticks otherwise, as for a keyword.
[[nodiscard]] QString name(const QString &text, const QString &field, Draft &draft);
// The same for each, joined by ", ".
[[nodiscard]] QString names(const QStringList &texts, const QString &field, Draft &draft);
[[nodiscard]] QString literal(const QString &text, const QString &field, Draft &draft);

enum class TypeCase { Lower, Upper };

// TYPE(NAME='aes', PROPERTIES('k'='v', ...)), with sorted keys and each secret a part of its own.
[[nodiscard]] Statement algorithm(const Algorithm &algorithm, Draft &draft,
                                  TypeCase typeCase = TypeCase::Lower);

// As name(), outside planning.
[[nodiscard]] Result<QString> quotedName(const QString &text);

} // namespace Countersign::DistSql
