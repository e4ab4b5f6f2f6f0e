#pragma once

#include <QStringList>

// The columns in which a Proxy lists its rules.
namespace Countersign {

[[nodiscard]] QStringList orderedRuleFields(QStringList fields);
[[nodiscard]] QString ruleFieldTitle(QString field);

} // namespace Countersign
