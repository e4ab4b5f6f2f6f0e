#include "server/journal/AuditTrail.h"

#include "server/base/Text.h"
#include "server/journal/EnumNames.h"
#include "server/journal/FieldHash.h"
#include "server/journal/Housekeeping.h"
#include "server/journal/RequestJson.h"
#include "server/journal/VisibleText.h"
#include "server/journal/store/JournalStore.h"

#include <limits>

namespace Countersign {

namespace {

// Long reads go a page at a time, so that a write never waits behind a whole one.
constexpr int auditPageSize = 1000;

constexpr EnumNames<AuditEvent, 10> auditEventNames{{u"requested", u"approved", u"self-approved",
                                                     u"client-approved", u"rejected", u"voided", u"refused",
                                                     u"intent", u"outcome", u"stop-requested"}};

constexpr EnumNames<Outcome::Status, 4> outcomeNames{{u"succeeded", u"failed", u"rolled-back", u"unknown"}};

QString selectEntries(const QString &rest)
{
    return u"SELECT serial, at, event, actor, database_name, approval_id, step, statement,"
           " outcome, detail, hash FROM audit "_s
           + rest;
}

AuditEntry entryFromRow(const QVariantList &row)
{
    const QString outcome = row.at(8).toString();
    return {.serial = row.at(0).toLongLong(),
            .at = QDateTime::fromMSecsSinceEpoch(row.at(1).toLongLong(), Qt::UTC),
            .event = auditEventNames.value(row.at(2).toString(), AuditEvent::Outcome),
            .actor = row.at(3).toString(),
            .database = row.at(4).toString(),
            .approvalId = row.at(5).toString(),
            .step = row.at(6).toString(),
            .statement = row.at(7).toString(),
            .outcome = outcome.isEmpty()
                           ? std::nullopt
                           : std::optional(outcomeNames.value(outcome, Outcome::Status::Unknown)),
            .detail = row.at(9).toString(),
            .hash = row.at(10).toString()};
}

// `cells` is a row without its hash.
QString chainHash(const QString &previous, const QVariantList &cells)
{
    QStringList fields{previous};
    for (const QVariant &cell : cells)
        fields.append(cell.toString());
    return hashFields(fields);
}

QString likePattern(QString text)
{
    text.replace(u'!', u"!!"_s).replace(u'%', u"!%"_s).replace(u'_', u"!_"_s);
    return u'%' + text + u'%';
}

void reportBreak(ChainReport &report, const QString &problem)
{
    report.firstBad = report.entries + 1;
    report.problem = problem.arg(report.entries + 1);
}

// Carries the report over one more page. Returns whether there is more to check.
bool verifyPage(JournalStore &store, ChainReport &report)
{
    const qint64 start = report.entries > 0 ? report.entries : std::numeric_limits<qint64>::min();
    const QList<QVariantList> rows =
        store.rows(selectEntries(u"WHERE serial > ? ORDER BY serial LIMIT ?"_s), {start, auditPageSize});
    for (const QVariantList &row : rows) {
        const QString hash = row.last().toString();
        if (row.first().toLongLong() != report.entries + 1) {
            reportBreak(report, u"Entry %1 was removed, or another was put before it."_tr);
            return false;
        }
        if (chainHash(report.head, row.first(row.size() - 1)) != hash) {
            reportBreak(report, u"Entry %1 was edited or moved."_tr);
            return false;
        }
        ++report.entries;
        report.head = hash;
    }
    if (rows.size() == auditPageSize)
        return true;
    const QVariantList head = store.rows(u"SELECT serial, hash FROM audit_head"_s).value(0);
    if (head.value(0).toLongLong() > report.entries)
        reportBreak(report, u"Entry %1 and all after it were removed."_tr);
    else if (head.isEmpty() || head.at(1).toString() != report.head)
        reportBreak(report, u"The record of the chain's end, before entry %1, does not match."_tr);
    return false;
}

} // namespace

QString auditEventName(AuditEvent event)
{
    return auditEventNames.name(event);
}

QString outcomeName(Outcome::Status status)
{
    return outcomeNames.name(status);
}

void AuditEntry::setOutcome(const Outcome &result)
{
    event = AuditEvent::Outcome;
    outcome = result.status;
    QStringList parts;
    if (result.rows)
        parts.append(Text::counted(*result.rows, u"row"_s));
    if (!result.message.isEmpty())
        parts.append(result.message);
    else if (result.status == Outcome::Status::Unknown)
        parts.append(u"No answer was recorded. Check the database before running it again."_tr);
    detail = parts.join(u"; "_s);
}

QJsonObject AuditEntry::toJson() const
{
    return {{u"serial"_s, serial},
            {u"at"_s, timeToJson(at)},
            {u"event"_s, auditEventName(event)},
            {u"actor"_s, actor},
            {u"database"_s, database},
            {u"approval_id"_s, approvalId},
            {u"step"_s, step},
            {u"statement"_s, statement},
            {u"outcome"_s, outcome ? QJsonValue(outcomeName(*outcome)) : QJsonValue()},
            {u"detail"_s, detail},
            {u"hash"_s, hash}};
}

AuditTrail::AuditTrail(Journal &journal)
    : m_journal(journal)
{
}

Result<QList<AuditEntry>> AuditTrail::list(const AuditQuery &query) const
{
    // The trail must stay readable on a full disk, so a failure to tidy is let pass.
    std::ignore = tidyJournal(m_journal);

    QString conditions = u"WHERE serial > ? AND serial < ?"_s;
    QVariantList values{query.after.value_or(0), query.before.value_or(std::numeric_limits<qint64>::max())};
    if (!query.text.isEmpty()) {
        conditions += u" AND lower(event || ' ' || outcome || ' ' || actor || ' ' || database_name"
                      " || ' ' || approval_id || ' ' || step || ' ' || statement || ' ' || detail)"
                      " LIKE lower(?) ESCAPE '!'"_s;
        values.append(likePattern(query.text));
    }
    conditions += query.oldestFirst ? u" ORDER BY serial LIMIT ?"_s : u" ORDER BY serial DESC LIMIT ?"_s;
    values.append(query.limit);
    return m_journal.produce<QList<AuditEntry>>(Journal::Access::Read, [&](JournalStore &store) {
        QList<AuditEntry> entries;
        const QList<QVariantList> rows = store.rows(selectEntries(conditions), values);
        std::ranges::transform(rows, std::back_inserter(entries), entryFromRow);
        return entries;
    });
}

Result<> AuditTrail::forEach(const QString &text, const std::function<void(const AuditEntry &)> &visit) const
{
    AuditQuery query;
    query.text = text;
    query.limit = auditPageSize;
    query.oldestFirst = true;
    while (true) {
        const Result<QList<AuditEntry>> page = list(query);
        if (!page)
            return page.error();
        std::ranges::for_each(*page, visit);
        if (page->size() < auditPageSize)
            return {};
        query.after = page->last().serial;
    }
}

Result<ChainReport> AuditTrail::verify() const
{
    ChainReport report;
    while (true) {
        const Result<bool> more = m_journal.produce<bool>(
            Journal::Access::Read, [&report](JournalStore &store) { return verifyPage(store, report); });
        if (!more)
            return more.error();
        if (!*more)
            return report;
    }
}

qint64 AuditTrail::append(JournalStore &store, const AuditEntry &entry)
{
    const QVariantList head = store.rows(u"SELECT serial, hash FROM audit_head"_s).value(0);
    const qint64 serial = head.value(0).toLongLong() + 1;
    QVariantList cells{serial, QDateTime::currentMSecsSinceEpoch()};
    for (const QString &text :
         {auditEventName(entry.event), entry.actor, entry.database, entry.approvalId, entry.step,
          entry.statement, entry.outcome ? outcomeName(*entry.outcome) : QString(), entry.detail}) {
        cells.append(storableText(text));
    }
    const QString hash = chainHash(head.value(1).toString(), cells);
    cells.append(hash);
    store.execute(u"INSERT INTO audit VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"_s, cells);
    store.execute(u"UPDATE audit_head SET serial = ?, hash = ?"_s, {serial, hash});
    store.setProof({serial, hash});
    return serial;
}

std::optional<AuditEntry> AuditTrail::find(JournalStore &store, qint64 serial)
{
    const QList<QVariantList> rows = store.rows(selectEntries(u"WHERE serial = ?"_s), {serial});
    return rows.isEmpty() ? std::nullopt : std::optional(entryFromRow(rows.first()));
}

} // namespace Countersign
