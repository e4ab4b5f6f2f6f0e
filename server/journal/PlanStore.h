#pragma once

#include "server/base/Result.h"
#include "server/journal/Request.h"

#include <QJsonObject>

namespace Countersign {

class Journal;

struct PlanEvent
{
    QDateTime at;
    QString status;
    QString message;
};

struct PlanProgress
{
    QString phase;
    qint64 done = 0;
    std::optional<qint64> total;

    [[nodiscard]] QJsonObject toJson() const;
};

// A plan as other processes see it, and as it outlives its own. It holds no secret.
struct PlanSnapshot
{
    QString id;
    QString caller;
    QString database; // its name in the configuration
    Target target;
    QString kind;
    QString title;
    QString status;
    QList<PlanEvent> timeline;
    std::optional<PlanProgress> progress;
    QJsonObject document; // the workflow engine's own; the journal does not look inside
    bool durable = false; // set once it begins to apply; the others go when their process does

    // Filled in on reading.
    QDateTime updatedAt;
    bool live = false; // the process that saved it last is still running
    bool stopRequested = false;
};

// The plan snapshots of a journal. A cheap view: thread-safe, and every call blocks.
class PlanStore
{
public:
    explicit PlanStore(Journal &journal);

    // Adds or replaces a snapshot, and leaves its stop flag as it is.
    [[nodiscard]] Result<> save(const PlanSnapshot &plan) const;
    [[nodiscard]] Result<> remove(const QString &id) const;

    [[nodiscard]] Result<std::optional<PlanSnapshot>> find(const QString &id) const;
    // The thousand that were saved last, newest first.
    [[nodiscard]] Result<QList<PlanSnapshot>> list() const;

    // Asks the process that runs the plan's backfill to stop; audited under `operatorName`.
    [[nodiscard]] Result<> requestStop(const QString &id, const QString &operatorName) const;
    // For the runner: clear the flag before starting, and watch it while the backfill runs.
    [[nodiscard]] Result<> clearStop(const QString &id) const;
    [[nodiscard]] bool isStopRequested(const QString &id) const;

private:
    Journal &m_journal;
};

} // namespace Countersign
