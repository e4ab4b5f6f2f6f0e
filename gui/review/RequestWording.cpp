#include "gui/review/RequestWording.h"

#include "gui/common/Language.h"

namespace Countersign {

Phrase RequestWording::state(const Approval &approval)
{
    switch (approval.state()) {
    case ApprovalState::Pending:
        return state(StepState::Pending);
    case ApprovalState::Approved:
        return state(StepState::Approved);
    case ApprovalState::Running:
        return state(StepState::Running);
    case ApprovalState::Done:
        if (approval.stepsIn(StepState::Rejected).isEmpty())
            return state(StepState::Done);
        return {tr("Done in part"), Tone::Warning};
    case ApprovalState::Failed:
        return state(StepState::Failed);
    case ApprovalState::Unknown:
        return state(StepState::Unknown);
    case ApprovalState::Rejected:
        return state(StepState::Rejected);
    case ApprovalState::Void:
        break;
    }
    return {tr("Void"), Tone::Neutral};
}

Phrase RequestWording::state(StepState state)
{
    switch (state) {
    case StepState::Pending:
        return {tr("Waiting"), Tone::Info};
    case StepState::Approved:
        return {tr("Approved, not run"), Tone::Warning};
    case StepState::Rejected:
        return {tr("Rejected"), Tone::Neutral};
    case StepState::Running:
        return {tr("Running"), Tone::Info};
    case StepState::Done:
        return {tr("Done"), Tone::Success};
    case StepState::Failed:
        return {tr("Failed"), Tone::Danger};
    case StepState::Unknown:
        break;
    }
    return {tr("Outcome unknown"), Tone::Danger};
}

Phrase RequestWording::risk(const Approval &approval)
{
    if (approval.isDestructive())
        return {tr("Destructive"), Tone::Danger};
    const QList<Impact> &impacts = approval.request.impact;
    const auto affected = std::ranges::find(impacts, ImpactKind::RowsAffected, &Impact::kind);
    if (affected == impacts.end())
        return {approval.request.planId.isEmpty() ? tr("Not measured") : tr("Rule change")};
    const std::optional<qint64> rows = affected->rows;
    if (!rows)
        return {tr("Rows not counted"), Tone::Warning};
    const QString count = *rows == 1 ? tr("1 row") : tr("%L1 rows").arg(*rows);
    return {affected->exact ? count : tr("About %1").arg(count)};
}

QString RequestWording::outcome(const Approval &approval)
{
    switch (approval.state()) {
    case ApprovalState::Pending:
        return {};
    case ApprovalState::Approved:
        return approval.request.requester.isConsole()
                   ? tr("Approved. It has not run yet.")
                   : tr("Approved. It runs once, when the client next asks for it.");
    case ApprovalState::Running:
        return tr("It is running now.");
    case ApprovalState::Done:
        return approval.stepsIn(StepState::Rejected).isEmpty() ? tr("It has run.")
                                                               : tr("The approved steps have run.");
    case ApprovalState::Failed:
        return tr("A step failed. What is left needs a new approval.");
    case ApprovalState::Unknown:
        return tr(
            "A statement was sent, and no answer was recorded. Check the database before it runs again.");
    case ApprovalState::Rejected:
        return tr("Rejected. Nothing ran.");
    case ApprovalState::Void:
        break;
    }
    return tr("This request is void. %1").arg(Language::serverText(approval.voidReason));
}

QString RequestWording::wayBack(const Request &request)
{
    if (!request.planId.isEmpty())
        return tr("A revert can restore the rules");
    return request.transactionId.isEmpty() ? tr("Commits at once, with no undo")
                                           : tr("Runs inside an open transaction");
}

QString RequestWording::requester(const Requester &requester)
{
    if (requester.isConsole())
        return tr("%1 in the console").arg(requester.caller);
    return requester.caller;
}

QString RequestWording::kind(ImpactKind kind)
{
    switch (kind) {
    case ImpactKind::RowsAffected:
        return tr("Rows affected");
    case ImpactKind::RowsDestroyed:
        return tr("Rows destroyed");
    case ImpactKind::RowsUnreadable:
        return tr("Rows made unreadable");
    case ImpactKind::RowsHidden:
        return tr("Rows hidden");
    case ImpactKind::WritesWillFail:
        return tr("Writes will fail");
    case ImpactKind::DataExposed:
        break;
    }
    return tr("Data exposed");
}

} // namespace Countersign
