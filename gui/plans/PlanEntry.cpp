#include "gui/plans/PlanEntry.h"

#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "server/workflow/Workflows.h"

namespace Countersign {

namespace {

PlanStage failedStage(const PlanEntry &entry)
{
    const QList<StepResult> &steps = entry.record.steps;
    if (steps.isEmpty())
        return PlanStage::Planned;
    const qsizetype done = std::ranges::count_if(steps, &StepResult::isDone);
    const qsizetype untouched = std::ranges::count(steps, StepResult::State::Pending, &StepResult::state);
    const bool brokeOff = done + untouched < steps.size();
    return done > 0 && !brokeOff && !entry.record.mismatches.isEmpty() ? PlanStage::Validated
                                                                       : PlanStage::Applied;
}

void addWhatOnlyWeKnow(PlanEntry &entry, const Console &console)
{
    const Result<Plan> own = console.workflows().find(entry.id, consoleSession());
    if (!own)
        return;
    entry.isOwn = true;
    entry.hasStepsLeft = !own->pending().isEmpty();
    if (own->approvalId.isEmpty() || !entry.hasStepsLeft)
        return;
    if (const Result<Approval> approval = console.queue().find(own->approvalId);
        approval && approval->isOpen())
        entry.approvedSteps = approval->stepsIn(StepState::Approved);
}

} // namespace

PlanEntry PlanEntry::of(const PlanSnapshot &snapshot)
{
    return {snapshot.id, snapshot, PlanRecord::fromJson(snapshot.document),
            planStatusFromName(snapshot.status)};
}

PlanStanding PlanEntry::standing() const
{
    using State = PlanStanding::State;
    switch (status) {
    case PlanStatus::Clarifying:
        return {PlanStage::Clarified, State::UnderWay};
    case PlanStatus::Planned:
        return {PlanStage::Planned, State::Done};
    case PlanStatus::Previewed:
        return {PlanStage::Previewed, State::Done};
    case PlanStatus::AwaitingManualExecution:
    case PlanStatus::Running:
    case PlanStatus::PartlyApplied:
        return {PlanStage::Applied, isInterrupted() ? State::Failed : State::UnderWay};
    case PlanStatus::Completed:
        return {PlanStage::Applied, State::Done};
    case PlanStatus::Validated:
        return {PlanStage::Validated, State::Done};
    case PlanStatus::Failed:
        break;
    }
    return {failedStage(*this), State::Failed};
}

bool PlanEntry::mentions(const QString &text) const
{
    const QStringList fields{id,
                             snapshot.title,
                             Language::serverText(snapshot.title),
                             snapshot.database,
                             snapshot.caller,
                             snapshot.kind,
                             snapshot.status,
                             record.environment};
    return !fields.filter(text, Qt::CaseInsensitive).isEmpty();
}

Result<QList<PlanEntry>> loadPlans(const Console &console)
{
    ASSIGN_OR_RETURN(const QList<PlanSnapshot> snapshots, PlanStore(console.journal()).list());
    QList<PlanEntry> entries;
    for (const PlanSnapshot &snapshot : snapshots)
        addWhatOnlyWeKnow(entries.emplaceBack(PlanEntry::of(snapshot)), console);
    // By their start, so that no row moves while its plan makes progress.
    std::ranges::stable_sort(entries, std::greater(),
                             [](const PlanEntry &entry) { return entry.snapshot.timeline.value(0).at; });
    return entries;
}

} // namespace Countersign
