#pragma once

#include "server/journal/Approval.h"
#include "server/journal/AuditTrail.h"

class QJsonValue;

// What the `approvals` and `audit` commands print. Others' text never steers the terminal here,
// and never starts a line, so it cannot pass for ours.
namespace Countersign::JournalReport {

[[nodiscard]] QString queue(const QList<Approval> &approvals);
[[nodiscard]] QString approval(const Approval &approval);
// One line for each step.
[[nodiscard]] QString stepStates(const Approval &approval);
[[nodiscard]] QString auditLine(const AuditEntry &entry);

[[nodiscard]] QJsonObject approvalToJson(const Approval &approval);
// Compact JSON in ASCII, with everything else as \u escapes.
[[nodiscard]] QString json(const QJsonValue &value);

} // namespace Countersign::JournalReport
