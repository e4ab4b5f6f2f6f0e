#include "server/journal/RequestTable.h"

#include "server/base/Literals.h"
#include "server/journal/FieldHash.h"
#include "server/journal/RequestJson.h"
#include "server/journal/store/JournalStore.h"

#include <QJsonDocument>
#include <QRandomGenerator>

namespace Countersign {

namespace {

constexpr qint64 clockSkewMilliseconds = 60'000;

QStringList partiesOf(const Request &request)
{
    const Target &target = request.target;
    return {request.requester.caller, target.host, QString::number(target.port),
            target.database,          target.user, target.schema};
}

// Who wants which statements where, whatever the session.
QString fingerprintOf(const Request &request)
{
    QStringList fields = partiesOf(request);
    fields.append(request.requester.isConsole() ? u"console"_s : u"client"_s);
    for (const RequestStep &step : request.steps) {
        fields.append(
            hashFields(QStringList{step.name, QString::fromLatin1(step.digest.toHex())} + step.statements));
    }
    return hashFields(fields);
}

// A plan keeps its binding while its finished steps fall away.
QString bindingOf(const Request &request, const QString &processId)
{
    return hashFields(partiesOf(request)
                      + QStringList{processId, request.requester.session, request.transactionId,
                                    request.planId.isEmpty() ? fingerprintOf(request) : request.planId});
}

QString newApprovalId()
{
    constexpr int digits = 12;
    const QString random = QString::number(QRandomGenerator::system()->generate64(), 16);
    return u"req-"_s + random.rightJustified(digits, u'0').last(digits);
}

QDateTime timeFromCell(const QVariant &cell)
{
    return QDateTime::fromMSecsSinceEpoch(cell.toLongLong());
}

AuditEntry entryAbout(const Approval &approval, AuditEvent event, const QString &actor)
{
    AuditEntry entry;
    entry.event = event;
    entry.actor = actor;
    entry.database = approval.request.database;
    entry.approvalId = approval.id;
    return entry;
}

QString circumstancesOf(const Approval &approval)
{
    const Request &request = approval.request;
    QStringList facts{u"target "_s + request.target.toString()};
    if (!request.requester.clientName.isEmpty())
        facts.append(u"client "_s + request.requester.clientName);
    if (!request.planId.isEmpty())
        facts.append(u"plan "_s + request.planId);
    if (!request.transactionId.isEmpty())
        facts.append(u"in a transaction"_s);
    if (approval.repeat)
        facts.append(u"a repeat"_s);
    for (const Impact &impact : request.impact)
        facts.append(impact.message);
    return facts.join(u"; "_s);
}

} // namespace

bool hasExpired(const Approval &approval)
{
    const QDateTime now = QDateTime::currentDateTimeUtc();
    return now >= approval.expiresAt || now.msecsTo(approval.createdAt) > clockSkewMilliseconds;
}

RequestTable::RequestTable(JournalStore &store)
    : m_store(store)
{
}

std::optional<Approval> RequestTable::find(const QString &id) const
{
    const QVariantList row = m_store
                                 .rows(u"SELECT document, created_at, expires_at, void_reason,"
                                       " is_repeat FROM requests WHERE id = ?"_s,
                                       {id})
                                 .value(0);
    if (row.isEmpty())
        return std::nullopt;
    Approval approval;
    approval.id = id;
    approval.request = requestFromJson(QJsonDocument::fromJson(row.at(0).toByteArray()).object());
    approval.steps.resize(approval.request.steps.size());
    approval.createdAt = timeFromCell(row.at(1));
    approval.expiresAt = timeFromCell(row.at(2));
    approval.voidReason = row.at(3).toString();
    approval.repeat = row.at(4).toBool();

    const QList<QVariantList> decisions =
        m_store.rows(u"SELECT d.step, d.approved, d.decided_by, d.decided_at, d.reason, r.state, r.result"
                     " FROM decisions d LEFT JOIN runs r ON r.request_id = d.request_id AND r.step = d.step"
                     " WHERE d.request_id = ?"_s,
                     {id});
    for (const QVariantList &decision : decisions) {
        const qsizetype index = approval.indexOf(decision.at(0).toString());
        if (index < 0)
            continue;
        const StepState decided = decision.at(1).toBool() ? StepState::Approved : StepState::Rejected;
        const QString run = decision.at(5).toString();
        approval.steps[index] = {.state = run.isEmpty() ? decided : stepStateFromName(run),
                                 .decidedBy = decision.at(2).toString(),
                                 .decidedAt = timeFromCell(decision.at(3)),
                                 .reason = decision.at(4).toString(),
                                 .result = decision.at(6).toString()};
    }
    return approval;
}

std::optional<Approval> RequestTable::findOwn(const QString &id) const
{
    return find(
        m_store.value(u"SELECT id FROM requests WHERE id = ? AND process = ?"_s, {id, m_store.processId()})
            .toString());
}

std::optional<Approval> RequestTable::latestBoundLike(const Request &request) const
{
    return find(m_store
                    .value(u"SELECT id FROM requests WHERE binding = ?"
                           " ORDER BY serial DESC LIMIT 1"_s,
                           {bindingOf(request, m_store.processId())})
                    .toString());
}

std::optional<Approval> RequestTable::standingRejection(const Request &request) const
{
    return find(m_store
                    .value(u"SELECT id FROM requests WHERE fingerprint = ? AND expires_at > ?"
                           " AND EXISTS (SELECT 1 FROM decisions"
                           " WHERE request_id = id AND approved = 0)"
                           " ORDER BY serial DESC LIMIT 1"_s,
                           {fingerprintOf(request), QDateTime::currentMSecsSinceEpoch()})
                    .toString());
}

bool RequestTable::hasRun(const Request &request) const
{
    return m_store
        .value(u"SELECT 1 FROM requests JOIN runs ON request_id = id"
               " WHERE fingerprint = ? LIMIT 1"_s,
               {fingerprintOf(request)})
        .toBool();
}

int RequestTable::openCount(const QString &caller) const
{
    return m_store
        .value(u"SELECT count(*) FROM requests"
               " WHERE closed_at IS NULL AND needs_operator = 1 AND caller = ?"_s,
               {caller})
        .toInt();
}

QStringList RequestTable::expired() const
{
    const qint64 now = QDateTime::currentMSecsSinceEpoch();
    return m_store.strings(u"SELECT id FROM requests"
                           " WHERE closed_at IS NULL AND (expires_at <= ? OR created_at > ?)"_s,
                           {now, now + clockSkewMilliseconds});
}

void RequestTable::insert(Approval &approval, bool needsOperator)
{
    const Request &request = approval.request;
    approval.id = newApprovalId();
    approval.steps = QList<StepStatus>(request.steps.size());

    AuditEntry entry = entryAbout(approval, AuditEvent::Requested, request.requester.caller);
    entry.statement = request.script();
    entry.detail = circumstancesOf(approval);
    const qint64 serial = AuditTrail::append(m_store, entry);

    const QString process = m_store.enrol();
    const QByteArray document = QJsonDocument(requestToJson(request)).toJson(QJsonDocument::Compact);
    m_store.execute(u"INSERT INTO requests (id, serial, process, caller, session, plan_id,"
                    " transaction_id, binding, fingerprint, needs_operator, is_repeat, created_at,"
                    " expires_at, document) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"_s,
                    {approval.id, serial, process, request.requester.caller, request.requester.session,
                     request.planId, request.transactionId, bindingOf(request, process),
                     fingerprintOf(request), int(needsOperator), int(approval.repeat),
                     approval.createdAt.toMSecsSinceEpoch(), approval.expiresAt.toMSecsSinceEpoch(),
                     QString::fromUtf8(document)});
}

void RequestTable::decide(Approval &approval, qsizetype step, const StepStatus &decision, AuditEvent event)
{
    const RequestStep &decided = approval.request.steps.at(step);
    AuditEntry entry = entryAbout(approval, event, decision.decidedBy);
    entry.step = decided.name;
    entry.statement = decided.statements.join(u";\n"_s);
    entry.detail = decision.reason;
    const qint64 serial = AuditTrail::append(m_store, entry);

    if (approval.steps.at(step).state == StepState::Approved) {
        m_store.execute(u"DELETE FROM decisions WHERE request_id = ? AND step = ?"_s,
                        {approval.id, decided.name});
    }
    m_store.execute(u"INSERT INTO decisions (request_id, step, serial, approved, decided_by,"
                    " decided_at, reason) VALUES (?, ?, ?, ?, ?, ?, ?)"_s,
                    {approval.id, decided.name, serial, int(decision.state == StepState::Approved),
                     decision.decidedBy, decision.decidedAt.toMSecsSinceEpoch(), decision.reason});
    approval.steps[step] = decision;
    closeIfSettled(approval);
}

void RequestTable::makeVoid(const QString &id, const QString &reason, const QString &actor)
{
    const std::optional<Approval> approval = find(id);
    if (!approval || !approval->isOpen())
        return;
    AuditEntry entry = entryAbout(*approval, AuditEvent::Voided, actor);
    entry.statement = approval->request.script();
    entry.detail = reason.isEmpty() ? u"It was withdrawn."_tr : reason;
    AuditTrail::append(m_store, entry);
    m_store.execute(u"UPDATE requests SET closed_at = ?, void_reason = ? WHERE id = ?"_s,
                    {QDateTime::currentMSecsSinceEpoch(), entry.detail, id});
}

void RequestTable::startRun(const Approval &approval, const QString &step)
{
    m_store.execute(u"INSERT INTO runs (request_id, step, process, state) VALUES (?, ?, ?, ?)"_s,
                    {approval.id, step, m_store.enrol(), stepStateName(StepState::Running)});
    Approval started = approval;
    started.steps[approval.indexOf(step)].state = StepState::Running;
    closeIfSettled(started);
}

void RequestTable::recordIntent(const Approval &approval, const QString &step, const QString &statement)
{
    recordOutcome(approval.id, step, {});
    AuditEntry entry = entryAbout(approval, AuditEvent::Intent, approval.request.requester.caller);
    entry.step = step;
    entry.statement = statement;
    m_store.execute(u"UPDATE runs SET open_intent = ? WHERE request_id = ? AND step = ?"_s,
                    {AuditTrail::append(m_store, entry), approval.id, step});
}

void RequestTable::recordOutcome(const QString &id, const QString &step, const Outcome &outcome)
{
    const QVariant intent =
        m_store.value(u"SELECT open_intent FROM runs WHERE request_id = ? AND step = ?"_s, {id, step});
    std::optional<AuditEntry> entry = AuditTrail::find(m_store, intent.toLongLong());
    if (!entry)
        return;
    entry->setOutcome(outcome);
    AuditTrail::append(m_store, *entry);
    m_store.execute(u"UPDATE runs SET open_intent = NULL, result = ?"
                    " WHERE request_id = ? AND step = ?"_s,
                    {entry->detail, id, step});
}

void RequestTable::endRun(const QString &id, const QString &step, StepState state)
{
    recordOutcome(id, step, {});
    m_store.execute(u"UPDATE runs SET state = ? WHERE request_id = ? AND step = ?"_s,
                    {stepStateName(state), id, step});
    if (state != StepState::Done)
        makeVoid(id, u"The step %1 did not succeed."_tr.arg(step));
}

void RequestTable::closeIfSettled(const Approval &approval)
{
    if (approval.isOpen())
        return;
    m_store.execute(u"UPDATE requests SET closed_at = ? WHERE id = ?"_s,
                    {QDateTime::currentMSecsSinceEpoch(), approval.id});
}

} // namespace Countersign
