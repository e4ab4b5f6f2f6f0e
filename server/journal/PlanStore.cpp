#include "server/journal/PlanStore.h"

#include "server/base/Literals.h"
#include "server/journal/AuditTrail.h"
#include "server/journal/Housekeeping.h"
#include "server/journal/RequestJson.h"
#include "server/journal/store/JournalStore.h"

#include <QJsonDocument>

namespace Countersign {

namespace {

QJsonObject planEventToJson(const PlanEvent &event)
{
    return {{u"at"_s, timeToJson(event.at)}, {u"status"_s, event.status}, {u"message"_s, event.message}};
}

PlanEvent planEventFromJson(const QJsonObject &json)
{
    return {timeFromJson(json[u"at"]), json[u"status"].toString(), json[u"message"].toString()};
}

QString planToText(const PlanSnapshot &plan)
{
    QJsonObject json{
        {u"database"_s, plan.database}, {u"target"_s, targetToJson(plan.target)},
        {u"kind"_s, plan.kind},         {u"title"_s, plan.title},
        {u"status"_s, plan.status},     {u"timeline"_s, listToJson(plan.timeline, planEventToJson)},
        {u"document"_s, plan.document}};
    if (plan.progress)
        json[u"progress"] = plan.progress->toJson();
    return QString::fromUtf8(QJsonDocument(json).toJson(QJsonDocument::Compact));
}

std::optional<PlanProgress> planProgressFromJson(const QJsonValue &json)
{
    if (!json.isObject())
        return std::nullopt;
    const QJsonValue total = json[u"total"];
    return PlanProgress{json[u"phase"].toString(), json[u"done"].toInteger(),
                        total.isDouble() ? std::optional(total.toInteger()) : std::nullopt};
}

QList<PlanSnapshot> selectPlans(JournalStore &store, const QString &rest, const QVariantList &values)
{
    QList<PlanSnapshot> plans;
    const QList<QVariantList> rows = store.rows(
        u"SELECT id, caller, durable, updated_at, process, stop_requested, document FROM plans "_s + rest,
        values);
    for (const QVariantList &row : rows) {
        const QJsonObject json = QJsonDocument::fromJson(row.at(6).toByteArray()).object();
        plans.append({.id = row.at(0).toString(),
                      .caller = row.at(1).toString(),
                      .database = json[u"database"].toString(),
                      .target = targetFromJson(json[u"target"].toObject()),
                      .kind = json[u"kind"].toString(),
                      .title = json[u"title"].toString(),
                      .status = json[u"status"].toString(),
                      .timeline = listFromJson(json[u"timeline"], planEventFromJson),
                      .progress = planProgressFromJson(json[u"progress"]),
                      .document = json[u"document"].toObject(),
                      .durable = row.at(2).toBool(),
                      .updatedAt = QDateTime::fromMSecsSinceEpoch(row.at(3).toLongLong()),
                      .live = store.isRunning(row.at(4).toString()),
                      .stopRequested = row.at(5).toBool()});
    }
    return plans;
}

std::optional<PlanSnapshot> selectPlan(JournalStore &store, const QString &id)
{
    const QList<PlanSnapshot> plans = selectPlans(store, u"WHERE id = ?"_s, {id});
    return plans.isEmpty() ? std::nullopt : std::optional(plans.first());
}

Result<> changePlan(Journal &journal, const QString &sql, const QString &id)
{
    return journal.transact(Journal::Access::WriteLightly, [&](JournalStore &store) -> Result<> {
        store.execute(sql, {id});
        return {};
    });
}

} // namespace

QJsonObject PlanProgress::toJson() const
{
    return {{u"phase"_s, phase}, {u"done"_s, done}, {u"total"_s, total ? QJsonValue(*total) : QJsonValue()}};
}

PlanStore::PlanStore(Journal &journal)
    : m_journal(journal)
{
}

Result<> PlanStore::save(const PlanSnapshot &plan) const
{
    const QString text = planToText(plan);
    return m_journal.transact(Journal::Access::WriteLightly, [&](JournalStore &store) -> Result<> {
        store.execute(u"INSERT INTO plans (id, process, caller, durable, updated_at, document)"
                      " VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE SET"
                      " process = excluded.process, durable = excluded.durable,"
                      " updated_at = excluded.updated_at, document = excluded.document"_s,
                      {plan.id, store.enrol(), plan.caller, int(plan.durable),
                       QDateTime::currentMSecsSinceEpoch(), text});
        return {};
    });
}

Result<> PlanStore::remove(const QString &id) const
{
    return changePlan(m_journal, u"DELETE FROM plans WHERE id = ?"_s, id);
}

Result<std::optional<PlanSnapshot>> PlanStore::find(const QString &id) const
{
    return m_journal.produce<std::optional<PlanSnapshot>>(
        Journal::Access::Read, [&id](JournalStore &store) { return selectPlan(store, id); });
}

Result<QList<PlanSnapshot>> PlanStore::list() const
{
    RETURN_IF_ERROR(tidyJournal(m_journal));
    return m_journal.produce<QList<PlanSnapshot>>(Journal::Access::Read, [&](JournalStore &store) {
        return selectPlans(store, u"ORDER BY updated_at DESC LIMIT ?"_s, {1000});
    });
}

Result<> PlanStore::requestStop(const QString &id, const QString &operatorName) const
{
    return m_journal.transact(Journal::Access::WriteLightly, [&](JournalStore &store) -> Result<> {
        const std::optional<PlanSnapshot> plan = selectPlan(store, id);
        if (!plan) {
            return Error{ErrorCode::NotFound, u"There is no plan %1."_tr.arg(id),
                         u"A request names its plan; see `approvals show`."_tr};
        }
        if (!plan->live) {
            return Error{ErrorCode::InvalidState, u"The plan %1 is not running."_tr.arg(id),
                         u"Its server has stopped, so there is nothing to stop."_tr};
        }
        store.execute(u"UPDATE plans SET stop_requested = 1 WHERE id = ?"_s, {id});
        AuditEntry entry;
        entry.event = AuditEvent::StopRequested;
        entry.actor = operatorName;
        entry.database = plan->database;
        entry.detail = u"plan "_s + id;
        AuditTrail::append(store, entry);
        return {};
    });
}

Result<> PlanStore::clearStop(const QString &id) const
{
    return changePlan(m_journal, u"UPDATE plans SET stop_requested = 0 WHERE id = ?"_s, id);
}

bool PlanStore::isStopRequested(const QString &id) const
{
    const Result<bool> requested = m_journal.produce<bool>(Journal::Access::Read, [&id](JournalStore &store) {
        return store.value(u"SELECT stop_requested FROM plans WHERE id = ?"_s, {id}).toBool();
    });
    // With no journal the operator could not stop it, so it stops by itself.
    return !requested || *requested;
}

} // namespace Countersign
