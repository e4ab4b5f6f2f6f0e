#pragma once

#include "server/base/Result.h"
#include "server/sql/Statement.h"

#include <QJsonValue>

namespace Countersign {

// A property's value as text. An object or an array is an error.
[[nodiscard]] Result<QString> propertyFromInput(const QJsonValue &value);

// A secret property's value: a literal, ${NAME} or {"secret_ref": "NAME"}. Text that only stands
// for a secret, such as the six asterisks of a reply, is an error. No error repeats the value.
[[nodiscard]] Result<Secret> secretFromInput(const QJsonValue &value, const QString &role,
                                             const QString &key);

} // namespace Countersign
