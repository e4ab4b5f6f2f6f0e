#include "server/journal/ApprovalQueue.h"

#include "server/base/Literals.h"
#include "server/journal/Housekeeping.h"
#include "server/journal/RequestTable.h"
#include "server/journal/VisibleText.h"
#include "server/journal/store/JournalStore.h"

namespace Countersign {

namespace {

Result<Approval> findExisting(const RequestTable &requests, const QString &id)
{
    if (std::optional<Approval> approval = requests.find(id))
        return std::move(*approval);
    return Error{ErrorCode::NotFound, u"There is no request %1."_tr.arg(id),
                 u"List the requests again, with the same --state-dir as the server's."_tr};
}

Result<QList<Approval>> listRequests(Journal &journal, const QString &sql, const QVariantList &values)
{
    RETURN_IF_ERROR(tidyJournal(journal));
    return journal.produce<QList<Approval>>(Journal::Access::Read, [&](JournalStore &store) {
        QList<Approval> approvals;
        const QStringList ids = store.strings(sql, values);
        for (const QString &id : ids) {
            if (std::optional<Approval> approval = RequestTable(store).find(id))
                approvals.append(std::move(*approval));
        }
        return approvals;
    });
}

using Amendment = std::function<Result<>(RequestTable &, Approval &)>;

Result<Approval> amendOpenRequest(Journal &journal, const QString &id, const Amendment &amend)
{
    RETURN_IF_ERROR(tidyJournal(journal));
    return journal.produce<Approval>(
        Journal::Access::WriteLightly, [&](JournalStore &store) -> Result<Approval> {
            RequestTable requests(store);
            Result<Approval> approval = findExisting(requests, id);
            if (!approval)
                return approval;
            if (!approval->isOpen()) {
                return Error{ErrorCode::InvalidState,
                             u"The request %1 is closed (%2). %3"_tr
                                 .arg(id, approvalStateName(approval->state()), approval->voidReason)
                                 .trimmed(),
                             u"Only an open request can be decided."_tr};
            }
            RETURN_IF_ERROR(amend(requests, *approval));
            return findExisting(requests, id);
        });
}

// The steps that a decision names, all of which must be undecided.
Result<QStringList> stepsToDecide(const Approval &approval, const QStringList &named)
{
    const QStringList pending = approval.stepsIn(StepState::Pending);
    if (pending.isEmpty()) {
        return Error{ErrorCode::InvalidState, u"The request %1 has been decided already."_tr.arg(approval.id),
                     u"To take back an approval that has not run, withdraw the request."_tr};
    }
    for (const QString &name : named) {
        if (!pending.contains(name)) {
            return Error{ErrorCode::InvalidArgument,
                         u"The request %1 has no undecided step \"%2\"."_tr.arg(approval.id, name),
                         u"Choose from: %1."_tr.arg(pending.join(u", "_s))};
        }
    }
    return named.isEmpty() ? pending : named;
}

StepStatus decisionOf(StepState state, const QString &operatorName, const QString &reason)
{
    return {state, operatorName, QDateTime::currentDateTimeUtc(), reason, {}};
}

} // namespace

ApprovalQueue::ApprovalQueue(Journal &journal, QString operatorName)
    : m_journal(journal)
    , m_operatorName(std::move(operatorName))
{
}

Result<QList<Approval>> ApprovalQueue::open() const
{
    return listRequests(m_journal,
                        u"SELECT id FROM requests WHERE needs_operator = 1 AND id IN"
                        " (SELECT id FROM requests WHERE closed_at IS NULL UNION SELECT request_id"
                        " FROM runs WHERE process IN (SELECT id FROM processes) AND state = ?)"
                        " ORDER BY serial"_s,
                        {stepStateName(StepState::Running)});
}

Result<QList<Approval>> ApprovalQueue::history(int limit) const
{
    return listRequests(m_journal,
                        u"SELECT id FROM requests WHERE closed_at IS NOT NULL AND needs_operator = 1"
                        " AND NOT EXISTS (SELECT 1 FROM runs WHERE request_id = id AND state = ?)"
                        " ORDER BY closed_at DESC LIMIT ?"_s,
                        {stepStateName(StepState::Running), limit});
}

Result<Approval> ApprovalQueue::find(const QString &id) const
{
    RETURN_IF_ERROR(tidyJournal(m_journal));
    return m_journal.produce<Approval>(
        Journal::Access::Read, [&id](JournalStore &store) { return findExisting(RequestTable(store), id); });
}

Result<Approval> ApprovalQueue::approve(const QString &id, const QStringList &steps,
                                        const QString &confirmation) const
{
    const auto amend = [&](RequestTable &requests, Approval &approval) -> Result<> {
        const Result<QStringList> names = stepsToDecide(approval, steps);
        if (!names)
            return names.error();
        if (!approval.isConfirmedBy(confirmation)) {
            return Error{ErrorCode::MissingArgument,
                         u"This change is destructive, so it is approved only by name."_tr,
                         u"Read its impact, then approve it with --confirm %1"_tr.arg(
                             visibleLine(approval.request.confirmName))};
        }
        const Requester &requester = approval.request.requester;
        const bool own = requester.isConsole() && requester.caller == m_operatorName;
        for (qsizetype index = 0; index < approval.steps.size(); ++index) {
            if (names->contains(approval.request.steps.at(index).name)) {
                requests.decide(approval, index, decisionOf(StepState::Approved, m_operatorName, {}),
                                own ? AuditEvent::SelfApproved : AuditEvent::Approved);
            }
        }
        return {};
    };
    return amendOpenRequest(m_journal, id, amend);
}

Result<Approval> ApprovalQueue::reject(const QString &id, const QStringList &steps,
                                       const QString &reason) const
{
    const auto amend = [&](RequestTable &requests, Approval &approval) -> Result<> {
        const Result<QStringList> names = stepsToDecide(approval, steps);
        if (!names)
            return names.error();
        // Steps are in running order, so one pass finds every dependant.
        for (qsizetype index = 0; index < approval.steps.size(); ++index) {
            const RequestStep &step = approval.request.steps.at(index);
            const QStringList rejected = approval.stepsIn(StepState::Rejected);
            const bool blocked = std::ranges::find_first_of(step.dependsOn, rejected) != step.dependsOn.end();
            if (approval.steps.at(index).isOutstanding()
                && (steps.isEmpty() || blocked || names->contains(step.name))) {
                requests.decide(approval, index, decisionOf(StepState::Rejected, m_operatorName, reason),
                                AuditEvent::Rejected);
            }
        }
        return {};
    };
    return amendOpenRequest(m_journal, id, amend);
}

Result<Approval> ApprovalQueue::withdraw(const QString &id) const
{
    return amendOpenRequest(m_journal, id, [&](RequestTable &requests, Approval &) -> Result<> {
        requests.makeVoid(id, u"It was withdrawn by %1."_tr.arg(m_operatorName), m_operatorName);
        return {};
    });
}

} // namespace Countersign
