#include "server/journal/Housekeeping.h"

#include "server/base/Literals.h"
#include "server/journal/RequestTable.h"
#include "server/journal/store/JournalStore.h"

namespace Countersign {

namespace {

// Closed requests leave the queue's history after this; the audit trail keeps everything.
constexpr int historyDays = 90;

QStringList deadProcesses(JournalStore &store)
{
    QStringList processes = store.strings(u"SELECT id FROM processes"_s);
    processes.removeIf([&store](const QString &id) { return store.isRunning(id); });
    return processes;
}

} // namespace

Result<> tidyJournal(Journal &journal)
{
    const Result<bool> needed = journal.produce<bool>(Journal::Access::Read, [](JournalStore &store) {
        return !deadProcesses(store).isEmpty() || !RequestTable(store).expired().isEmpty();
    });
    if (!needed)
        return needed.error();
    if (!*needed)
        return {};
    return journal.transact(Journal::Access::WriteLightly, [](JournalStore &store) -> Result<> {
        const QStringList dead = deadProcesses(store);
        for (const QString &process : dead)
            retireProcess(store, process);
        RequestTable requests(store);
        const QStringList expired = requests.expired();
        for (const QString &id : expired)
            requests.makeVoid(id, u"It expired."_tr);
        return {};
    });
}

void retireProcess(JournalStore &store, const QString &processId)
{
    RequestTable requests(store);
    const QList<QVariantList> running =
        store.rows(u"SELECT request_id, step FROM runs WHERE process = ? AND state = ?"_s,
                   {processId, stepStateName(StepState::Running)});
    for (const QVariantList &run : running)
        requests.endRun(run.at(0).toString(), run.at(1).toString(), StepState::Unknown);

    const QStringList open =
        store.strings(u"SELECT id FROM requests WHERE closed_at IS NULL AND process = ?"_s, {processId});
    for (const QString &id : open)
        requests.makeVoid(id, u"The server that asked has stopped."_tr);

    store.execute(u"DELETE FROM plans WHERE process = ? AND durable = 0"_s, {processId});
    store.execute(u"DELETE FROM processes WHERE id = ?"_s, {processId});
    store.execute(u"DELETE FROM requests WHERE closed_at < ?"_s,
                  {QDateTime::currentDateTimeUtc().addDays(-historyDays).toMSecsSinceEpoch()});
}

bool isConsoleOpen(JournalStore &store)
{
    const QStringList consoles = store.strings(u"SELECT id FROM processes WHERE is_console = 1"_s);
    return std::ranges::any_of(consoles, [&store](const QString &id) { return store.isRunning(id); });
}

} // namespace Countersign
