#pragma once

#include "server/base/Result.h"
#include "server/journal/Approval.h"

namespace Countersign {

class Journal;

// The operator's side of approval, for the console and the `approvals` command. Nothing that an
// MCP message reaches may use it. A cheap view: thread-safe, and every call blocks.
class ApprovalQueue
{
public:
    // Decisions are recorded under `operatorName`.
    ApprovalQueue(Journal &journal, QString operatorName);

    // Requests of every process that are undecided, approved and not yet run, or running.
    // Oldest first.
    [[nodiscard]] Result<QList<Approval>> open() const;
    // The others, the most recently closed first.
    [[nodiscard]] Result<QList<Approval>> history(int limit) const;
    [[nodiscard]] Result<Approval> find(const QString &id) const;

    // Empty `steps` means every undecided one. A decision is final, and is made whole or not at
    // all. `confirmation` is the name that the operator typed for a destructive change.
    [[nodiscard]] Result<Approval> approve(const QString &id, const QStringList &steps = {},
                                           const QString &confirmation = {}) const;
    // Also rejects the steps that depend on these. With no `steps` it also takes back the
    // approvals of this request that have not run.
    [[nodiscard]] Result<Approval> reject(const QString &id, const QStringList &steps = {},
                                          const QString &reason = {}) const;
    // Voids what has not run. Unlike a rejection, it lets the caller ask again at once.
    [[nodiscard]] Result<Approval> withdraw(const QString &id) const;

private:
    Journal &m_journal;
    QString m_operatorName;
};

} // namespace Countersign
