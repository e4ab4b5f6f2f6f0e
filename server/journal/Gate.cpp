#include "server/journal/Gate.h"

#include "server/base/CancelToken.h"
#include "server/config/Configuration.h"
#include "server/journal/Housekeeping.h"
#include "server/journal/RequestTable.h"
#include "server/journal/Verdicts.h"
#include "server/journal/store/JournalStore.h"

#include <QDeadlineTimer>
#include <QScopeGuard>
#include <QSemaphore>

namespace Countersign {

namespace {

// A console that is killed wakes nobody, so a waiting call also looks this often.
constexpr qint64 lookAgainMilliseconds = 2000;

bool needsOperator(const Request &request, ApprovalMode mode)
{
    return mode == ApprovalMode::Operator || request.requester.isConsole();
}

// The steps of the request that are `wanted`, which means all when it is empty.
Result<QStringList> chooseSteps(const Request &request, const QStringList &wanted)
{
    QStringList names;
    for (const RequestStep &step : request.steps) {
        if (wanted.isEmpty() || wanted.contains(step.name))
            names.append(step.name);
    }
    if (names.isEmpty())
        return Error{ErrorCode::InvalidArgument, u"There is no step to approve."_tr,
                     u"Preview the change again."_tr};
    return names;
}

void appendEntry(Journal &journal, const AuditEntry &entry)
{
    journal.record([entry](JournalStore &store) { AuditTrail::append(store, entry); });
}

Error refuseWrite(Journal &journal, const Request &request)
{
    AuditEntry entry;
    entry.event = AuditEvent::Refused;
    entry.actor = request.requester.caller;
    entry.database = request.database;
    entry.statement = request.script();
    entry.detail = u"The database is read-only."_tr;
    appendEntry(journal, entry);
    return {ErrorCode::WritesForbidden,
            u"The database %1 is configured with `approval: read-only`, so no write runs."_tr.arg(
                request.database),
            u"Previews and manual packages still work. Only the operator can change the mode."_tr};
}

void approveForClient(RequestTable &requests, Approval &approval)
{
    const StepStatus decision{StepState::Approved, approval.request.requester.caller, approval.createdAt};
    for (qsizetype index = 0; index < approval.steps.size(); ++index)
        requests.decide(approval, index, decision, AuditEvent::ClientApproved);
}

void inheritRejections(RequestTable &requests, Approval &approval, const Approval &rejected)
{
    for (qsizetype index = 0; index < approval.steps.size(); ++index) {
        if (const StepStatus status = rejected.steps.value(index); status.state == StepState::Rejected)
            requests.decide(approval, index, status, AuditEvent::Rejected);
    }
}

Result<Approval> openRequest(RequestTable &requests, const Request &request, bool forOperator,
                             const Gate::Limits &limits)
{
    Approval approval;
    approval.request = request;
    approval.createdAt = QDateTime::currentDateTimeUtc();
    approval.expiresAt = approval.createdAt.addMSecs(limits.expiry.count());
    approval.repeat = requests.hasRun(request);
    if (!forOperator) {
        requests.insert(approval, false);
        approveForClient(requests, approval);
        return approval;
    }

    // Neither a new session nor a new plan gets round a rejection. The operator may overrule their own.
    const std::optional<Approval> rejected =
        request.requester.isConsole() ? std::nullopt : requests.standingRejection(request);
    if (rejected && rejected->stepsIn(StepState::Rejected).size() == rejected->steps.size())
        return *rejected;
    if (requests.openCount(request.requester.caller) >= limits.openRequestsPerCaller) {
        return Error{ErrorCode::LimitExceeded,
                     u"You have %1 open requests, which is the limit."_tr.arg(limits.openRequestsPerCaller),
                     u"Wait until the operator has decided some, or they expire."_tr};
    }
    if (rejected)
        approval.expiresAt = rejected->expiresAt;
    requests.insert(approval, true);
    if (rejected)
        inheritRejections(requests, approval, *rejected);
    return approval;
}

} // namespace

Gate::Gate(Journal &journal, Limits limits)
    : m_journal(journal)
    , m_limits(limits)
{
}

Gate::~Gate()
{
    if (!m_watching)
        return;
    m_journal.disconnect(this);
    // This passes through the journal's thread, so no announceDecisions() is running after it.
    std::ignore = m_journal.transact(Journal::Access::Read, [](JournalStore &) { return Result<>(); });
}

Result<QString> Gate::offer(const Request &request, ApprovalMode mode)
{
    if (mode == ApprovalMode::ReadOnly || !needsOperator(request, mode) || request.steps.isEmpty())
        return QString();
    ASSIGN_OR_RETURN(const QStringList steps, chooseSteps(request, {}));
    ASSIGN_OR_RETURN(const Verdict verdict, findOrOpen(request, true, steps));
    return verdict.approvalId;
}

Result<Verdict> Gate::ask(const Request &request, ApprovalMode mode, const CancelToken &cancel,
                          const QStringList &wanted)
{
    if (mode == ApprovalMode::ReadOnly)
        return refuseWrite(m_journal, request);
    ASSIGN_OR_RETURN(const QStringList steps, chooseSteps(request, wanted));
    ASSIGN_OR_RETURN(const Verdict verdict, findOrOpen(request, needsOperator(request, mode), steps));
    if (verdict.status != Verdict::Status::Awaiting || request.requester.isConsole())
        return verdict;
    return awaitDecision(verdict.approvalId, steps, cancel);
}

Result<Verdict> Gate::standing(const QString &approvalId, const QStringList &steps)
{
    return m_journal.produce<Verdict>(Journal::Access::Read, [&](JournalStore &store) {
        return verdictOn(RequestTable(store).findOwn(approvalId).value_or(Approval()), steps);
    });
}

Result<StepRun> Gate::claim(const QString &approvalId, const QString &step)
{
    const auto start = [&](JournalStore &store) -> Result<RequestStep> {
        RequestTable requests(store);
        const std::optional<Approval> approval = requests.findOwn(approvalId);
        if (!approval) {
            return Error{ErrorCode::NotFound, u"This server has opened no request %1."_tr.arg(approvalId),
                         u"Repeat the call to open a new request."_tr};
        }
        RETURN_IF_ERROR(checkClaim(*approval, step));
        requests.startRun(*approval, step);
        return approval->request.steps.at(approval->indexOf(step));
    };
    ASSIGN_OR_RETURN(RequestStep claimed,
                     m_journal.produce<RequestStep>(Journal::Access::WriteLightly, start));
    return StepRun(m_journal, approvalId, std::move(claimed));
}

void Gate::voidRequest(const QString &approvalId, const QString &reason)
{
    voidWhere(u"id"_s, approvalId, reason);
}

void Gate::voidPlan(const QString &planId, const QString &reason)
{
    voidWhere(u"plan_id"_s, planId, reason);
}

void Gate::voidTransaction(const QString &transactionId)
{
    voidWhere(u"transaction_id"_s, transactionId, u"Its transaction has ended."_tr);
}

void Gate::voidSession(const QString &session)
{
    voidWhere(u"session"_s, session, u"The client's session has ended."_tr);
}

void Gate::audit(const Requester &requester, const QString &database, const QString &statement,
                 const Outcome &outcome)
{
    AuditEntry entry;
    entry.actor = requester.caller;
    entry.database = database;
    entry.statement = statement;
    entry.setOutcome(outcome);
    appendEntry(m_journal, entry);
}

Result<Verdict> Gate::findOrOpen(Request request, bool forOperator, const QStringList &wanted)
{
    request.confirmName = confirmNameOf(request);
    if (!request.measuredAt.isValid())
        request.measuredAt = QDateTime::currentDateTimeUtc();
    if (forOperator) {
        RETURN_IF_ERROR(watchDecisions());
        RETURN_IF_ERROR(tidyJournal(m_journal));
    }
    m_hasRequests = true;
    return m_journal.produce<Verdict>(
        Journal::Access::WriteLightly, [&](JournalStore &store) -> Result<Verdict> {
            RequestTable requests(store);
            // Under `client` approval, two equal statements at once are two writes.
            const bool standsAlone = !forOperator && request.planId.isEmpty();
            if (const std::optional<Approval> earlier =
                    standsAlone ? std::nullopt : requests.latestBoundLike(request)) {
                const bool overruled = request.requester.isConsole() && !earlier->isOpen();
                if (forOperator && !overruled && stillCovers(*earlier, request, wanted))
                    return verdictOn(*earlier, wanted);
                requests.makeVoid(earlier->id, hasExpired(*earlier) ? u"It expired."_tr
                                                                    : u"A newer request replaced it."_tr);
            }
            ASSIGN_OR_RETURN(const Approval approval, openRequest(requests, request, forOperator, m_limits));
            return verdictOn(approval, wanted);
        });
}

Result<> Gate::watchDecisions()
{
    if (m_watching)
        return {};
    RETURN_IF_ERROR(m_journal.watch());
    if (!m_watching.exchange(true))
        connect(&m_journal, &Journal::changed, this, &Gate::announceDecisions, Qt::DirectConnection);
    return {};
}

Result<Verdict> Gate::awaitDecision(const QString &approvalId, const QStringList &wanted,
                                    const CancelToken &cancel)
{
    const auto wakes = std::make_shared<QSemaphore>();
    const auto wake = [wakes] { wakes->release(); };
    const CancelToken::Registration onCancel = cancel.onCancel(wake);
    const QMetaObject::Connection onChange =
        connect(&m_journal, &Journal::changed, this, wake, Qt::DirectConnection);
    const auto stopListening = qScopeGuard([&onChange] { disconnect(onChange); });

    bool consoleOpen = false;
    const auto look = [&](JournalStore &store) -> Result<Verdict> {
        consoleOpen = isConsoleOpen(store);
        return verdictOn(RequestTable(store).find(approvalId).value_or(Approval()), wanted);
    };
    const QDeadlineTimer deadline(m_limits.wait);
    while (!cancel.isCancelled()) {
        ASSIGN_OR_RETURN(const Verdict verdict, m_journal.produce<Verdict>(Journal::Access::Read, look));
        if (verdict.status != Verdict::Status::Awaiting || !consoleOpen || deadline.hasExpired())
            return verdict;
        wakes->tryAcquire(std::max(1, wakes->available()),
                          int(std::min(deadline.remainingTime(), lookAgainMilliseconds)));
    }
    return Error{ErrorCode::Cancelled,
                 u"The call was cancelled while %1 awaited approval."_tr.arg(approvalId),
                 u"Nothing ran. Repeating the call finds the same request."_tr};
}

void Gate::voidWhere(const QString &column, const QString &value, const QString &reason)
{
    if (!m_hasRequests || value.isEmpty())
        return;
    m_journal.record([column, value, reason](JournalStore &store) {
        const QStringList ids = store.strings(
            u"SELECT id FROM requests WHERE closed_at IS NULL AND process = ? AND %1 = ?"_s.arg(column),
            {store.processId(), value});
        for (const QString &id : ids)
            RequestTable(store).makeVoid(id, reason);
    });
}

void Gate::announceDecisions()
{
    const Result<QList<QVariantList>> news =
        m_journal.produce<QList<QVariantList>>(Journal::Access::Read, [this](JournalStore &store) {
            const qint64 since =
                std::exchange(m_lastAnnounced, store.value(u"SELECT serial FROM audit_head"_s).toLongLong());
            return store.rows(
                u"SELECT DISTINCT id, session, plan_id FROM decisions d JOIN requests ON id = request_id"
                " WHERE d.serial > ? AND process = ? AND needs_operator = 1"_s,
                {since, store.processId()});
        });
    const QList<QVariantList> rows = news.valueOr({});
    for (const QVariantList &row : rows)
        Q_EMIT decided(row.at(0).toString(), row.at(1).toString(), row.at(2).toString());
}

} // namespace Countersign
