#include "server/journal/Verdicts.h"

#include "server/journal/RequestTable.h"

namespace Countersign {

namespace {

Result<> checkStillValid(const Approval &approval)
{
    if (approval.voidReason.isEmpty() && !hasExpired(approval))
        return {};
    const QString reason = approval.voidReason.isEmpty() ? u"It expired."_tr : approval.voidReason;
    return Error{ErrorCode::InvalidState, u"The request %1 is void. %2"_tr.arg(approval.id, reason),
                 u"Repeat the call to open a new request."_tr};
}

Error alreadyClaimed(const Approval &approval)
{
    return {ErrorCode::InvalidState,
            u"Another call has already used the approval %1, which runs once."_tr.arg(approval.id),
            u"Check that call's result. Repeating this one opens a new request."_tr};
}

// The first step that `step` depends on which is neither done nor `aboutToRun`.
QString unmetDependency(const Approval &approval, const RequestStep &step, const QStringList &aboutToRun)
{
    for (const QString &name : step.dependsOn) {
        const qsizetype index = approval.indexOf(name);
        if (index >= 0 && approval.steps.at(index).state != StepState::Done && !aboutToRun.contains(name))
            return name;
    }
    return {};
}

Error outOfOrder(const QString &step, const QString &dependency)
{
    return {ErrorCode::InvalidState, u"The step %1 cannot run before %2."_tr.arg(step, dependency),
            u"Add %1 to approved_steps."_tr.arg(dependency)};
}

} // namespace

QString confirmNameOf(const Request &request)
{
    if (!request.confirmName.isEmpty())
        return request.confirmName;
    const auto destructive = std::ranges::find_if(request.impact, &Impact::isDestructive);
    if (destructive == request.impact.end())
        return {};
    return destructive->table.isEmpty() ? request.database : destructive->table;
}

bool stillCovers(const Approval &stored, const Request &asked, const QStringList &wanted)
{
    // A change that has become destructive since it was shown must be shown again.
    if (!checkStillValid(stored) || (!asked.confirmName.isEmpty() && !stored.isDestructive()))
        return false;
    return std::ranges::all_of(asked.steps, [&](const RequestStep &step) {
        const qsizetype index = stored.indexOf(step.name);
        if (index < 0 || (wanted.contains(step.name) && stored.steps.at(index).isSpent()))
            return false;
        const RequestStep &shown = stored.request.steps.at(index);
        return shown.statements == step.statements && shown.digest == step.digest;
    });
}

Result<Verdict> verdictOn(const Approval &approval, const QStringList &wanted)
{
    Verdict verdict;
    verdict.approvalId = approval.id;
    verdict.shownImpact = approval.request.impact;
    verdict.expiresAt = approval.expiresAt;
    verdict.repeat = approval.repeat;

    bool undecided = false;
    Error deadEnd = alreadyClaimed(approval);
    for (qsizetype index = 0; index < approval.steps.size(); ++index) {
        const RequestStep &step = approval.request.steps.at(index);
        const StepStatus &status = approval.steps.at(index);
        if (!wanted.contains(step.name))
            continue;
        if (status.isSpent())
            return alreadyClaimed(approval);
        const QString dependency = unmetDependency(approval, step, verdict.runnable);
        if (status.state == StepState::Rejected) {
            verdict.rejected.append(step.name);
            if (verdict.reason.isEmpty())
                verdict.reason = status.reason;
        } else if (status.state == StepState::Approved && dependency.isEmpty()) {
            verdict.runnable.append(step.name);
        } else {
            verdict.awaiting.append(step.name);
            undecided = undecided || status.state == StepState::Pending;
            deadEnd = outOfOrder(step.name, dependency);
        }
    }

    if (!verdict.runnable.isEmpty() || undecided) {
        RETURN_IF_ERROR(checkStillValid(approval));
        verdict.status = verdict.runnable.isEmpty() ? Verdict::Status::Awaiting : Verdict::Status::Approved;
        return verdict;
    }
    if (verdict.rejected.isEmpty())
        return deadEnd;
    verdict.status = Verdict::Status::Rejected;
    return verdict;
}

Result<> checkClaim(const Approval &approval, const QString &step)
{
    const qsizetype index = approval.indexOf(step);
    if (index >= 0 && approval.steps.at(index).isSpent())
        return alreadyClaimed(approval);
    RETURN_IF_ERROR(checkStillValid(approval));
    if (index < 0 || approval.steps.at(index).state != StepState::Approved) {
        return Error{ErrorCode::InvalidState, u"The step %1 of %2 is not approved."_tr.arg(step, approval.id),
                     u"Repeat the call to learn where the request stands."_tr};
    }
    const QString dependency = unmetDependency(approval, approval.request.steps.at(index), {});
    if (!dependency.isEmpty())
        return outOfOrder(step, dependency);
    return {};
}

} // namespace Countersign
