#pragma once

#include "server/config/Configuration.h"
#include "server/journal/ApprovalQueue.h"
#include "server/journal/AuditTrail.h"
#include "server/journal/Gate.h"
#include "server/journal/Journal.h"
#include "tests/support/ScratchDatabase.h"

#include <QTemporaryDir>

namespace Countersign {

[[nodiscard]] Request sampleUpdate(const QString &sql = u"UPDATE orders SET status = 'paid' WHERE id = 7"_s);
// The steps ddl, index_ddl and rule_distsql; the last two depend on the first.
[[nodiscard]] Request samplePlan();
// The statements that make a SQLite journal as the first release wrote it.
[[nodiscard]] QStringList format1Script();

// A server and an operator, each with a connection of its own to one new journal.
struct JournalBench
{
    explicit JournalBench(Gate::Limits limits = {}, const QString &target = u"sqlite"_s);

    // Asks under `operator` approval. An error comes back as a verdict with no id.
    Verdict ask(const Request &request, const QStringList &wanted = {});
    // Claims a step and records that its statements succeeded.
    [[nodiscard]] Result<> run(const QString &approvalId, const RequestStep &step);
    // The audit trail, oldest first, as "event" or "outcome:status".
    QStringList events();
    [[nodiscard]] Approval approval(const QString &id) const;

    // Changes the tables past the journal, as someone with sqlite3 or psql would.
    [[nodiscard]] bool tamper(const QStringList &statements) const;
    // Every byte in the state folder, or every row on the server.
    [[nodiscard]] QByteArray storedBytes() const;

    QTemporaryDir folder;
    QString stateDir;
    std::unique_ptr<Lab::ScratchDatabase> server; // null for SQLite
    Journal serverJournal;
    Journal operatorJournal;
    Gate gate;
    ApprovalQueue queue;
    AuditTrail audit;
};

} // namespace Countersign
