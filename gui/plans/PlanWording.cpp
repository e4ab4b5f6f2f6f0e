#include "gui/plans/PlanWording.h"

#include "gui/common/Language.h"

#include <QLocale>

namespace Countersign {

Phrase PlanWording::status(const PlanEntry &entry)
{
    if (entry.isInterrupted())
        return {tr("Interrupted"), Tone::Danger};
    if (entry.isRunning() && entry.snapshot.stopRequested)
        return {tr("Stopping"), Tone::Warning};
    return status(entry.status);
}

Phrase PlanWording::status(PlanStatus status)
{
    switch (status) {
    case PlanStatus::Clarifying:
        return {tr("Clarifying")};
    case PlanStatus::Planned:
        return {tr("Planned")};
    case PlanStatus::Previewed:
        return {tr("Previewed"), Tone::Info};
    case PlanStatus::AwaitingManualExecution:
        return {tr("To run by hand"), Tone::Warning};
    case PlanStatus::Running:
        return {tr("Running"), Tone::Info};
    case PlanStatus::PartlyApplied:
        return {tr("Partly applied"), Tone::Warning};
    case PlanStatus::Completed:
        return {tr("Applied"), Tone::Success};
    case PlanStatus::Validated:
        return {tr("Validated"), Tone::Success};
    case PlanStatus::Failed:
        break;
    }
    return {tr("Failed"), Tone::Danger};
}

QString PlanWording::event(const QString &status)
{
    return PlanWording::status(planStatusFromName(status)).text;
}

Phrase PlanWording::step(const StepResult &step, const PlanEntry &entry)
{
    switch (step.state) {
    case StepResult::State::Pending:
        return {tr("Not run")};
    case StepResult::State::Running:
        if (entry.isRunning())
            return {tr("Running"), Tone::Info};
        [[fallthrough]];
    case StepResult::State::Unknown:
        return {tr("Outcome unknown"), Tone::Danger};
    case StepResult::State::Sent:
        return {tr("Sent, effect not seen yet"), Tone::Warning};
    case StepResult::State::Failed:
        return {tr("Failed"), Tone::Danger};
    case StepResult::State::Done:
        break;
    }
    return {tr("Done"), Tone::Success};
}

Phrase PlanWording::check(Validation::Status status)
{
    if (status == Validation::Status::Skipped)
        return {tr("Not needed")};
    return status == Validation::Status::Passed ? Phrase{tr("Passed"), Tone::Success}
                                                : Phrase{tr("Failed"), Tone::Danger};
}

QString PlanWording::layer(ValidationLayer layer)
{
    return QStringList{tr("Structure"), tr("Rules"), tr("Logical metadata"), tr("Queries")}.at(int(layer));
}

QString PlanWording::stage(PlanStage stage)
{
    return QStringList{tr("Clarify"), tr("Plan"), tr("Preview"), tr("Apply"), tr("Validate")}.at(int(stage));
}

QString PlanWording::progress(const PlanProgress &progress)
{
    const QLocale locale;
    const QString phase = Language::serverText(progress.phase);
    if (!progress.total)
        return tr("%1: %2 rows").arg(phase, locale.toString(progress.done));
    return tr("%1: %2 of %3 rows")
        .arg(phase, locale.toString(progress.done), locale.toString(*progress.total));
}

QString PlanWording::outlook(const PlanEntry &entry)
{
    if (entry.isInterrupted())
        return tr("Its server stopped. Plan the same change again to continue it.");
    if (entry.isRunning())
        return tr("Stopping it keeps the steps that are done.");
    if (entry.snapshot.durable)
        return tr("A revert is a new plan, reviewed before it runs.");
    return entry.isOwn ? tr("Nothing runs until you approve it.")
                       : tr("Nothing has run. Its agent takes it further.");
}

QString PlanWording::origin(const PlanEntry &entry)
{
    const QString database = entry.snapshot.database;
    return tr("%1 · %2").arg(database.isEmpty() ? tr("No database yet") : database,
                             entry.isOwn ? tr("this console") : entry.snapshot.caller);
}

} // namespace Countersign
