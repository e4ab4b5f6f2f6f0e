#pragma once

#include "server/base/Result.h"
#include "server/journal/Outcome.h"

#include <QDateTime>
#include <QList>

class QJsonObject;

namespace Countersign {

class Journal;
class JournalStore;

enum class AuditEvent {
    Requested,
    Approved,
    SelfApproved,   // the operator's own change, made in the console
    ClientApproved, // under `client` approval
    Rejected,
    Voided,
    Refused, // under `read-only`
    Intent,
    Outcome,
    StopRequested,
};

// Such as "self-approved".
[[nodiscard]] QString auditEventName(AuditEvent event);
[[nodiscard]] QString outcomeName(Outcome::Status status);

struct AuditEntry
{
    qint64 serial = 0; // from 1, with no gaps
    QDateTime at;
    AuditEvent event = AuditEvent::Requested;
    QString actor; // empty for what the gate did by itself
    QString database;
    QString approvalId;
    QString step;
    QString statement;
    std::optional<Outcome::Status> outcome;
    QString detail;
    QString hash;

    void setOutcome(const Outcome &result);
    [[nodiscard]] QJsonObject toJson() const;
};

struct AuditQuery
{
    QString text; // found in any column, in any case; empty matches all
    std::optional<qint64> before;
    std::optional<qint64> after;
    int limit = 500;
    bool oldestFirst = false;
};

struct ChainReport
{
    qint64 entries = 0; // that were found intact
    QString head;       // the hash of the last of them
    std::optional<qint64> firstBad;
    QString problem; // a sentence that names firstBad
};

// The hash-chained record of a journal. A cheap view: thread-safe, and every call blocks.
class AuditTrail
{
public:
    explicit AuditTrail(Journal &journal);

    [[nodiscard]] Result<QList<AuditEntry>> list(const AuditQuery &query) const;
    // Visits every entry that holds `text`, oldest first, in constant memory.
    [[nodiscard]] Result<> forEach(const QString &text,
                                   const std::function<void(const AuditEntry &)> &visit) const;
    [[nodiscard]] Result<ChainReport> verify() const;

    // For this folder, inside a write: stamps and chains the entry, and returns its serial.
    static qint64 append(JournalStore &store, const AuditEntry &entry);
    [[nodiscard]] static std::optional<AuditEntry> find(JournalStore &store, qint64 serial);

private:
    Journal &m_journal;
};

} // namespace Countersign
