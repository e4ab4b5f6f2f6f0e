#include "server/journal/Approval.h"

#include "server/journal/EnumNames.h"
#include "server/journal/VisibleText.h"

namespace Countersign {

namespace {

constexpr EnumNames<StepState, 7> stepStateNames{
    {u"pending", u"approved", u"rejected", u"running", u"done", u"failed", u"unknown"}};

constexpr EnumNames<ApprovalState, 8> approvalStateNames{
    {u"pending", u"approved", u"running", u"done", u"failed", u"unknown", u"rejected", u"void"}};

} // namespace

QString stepStateName(StepState state)
{
    return stepStateNames.name(state);
}

StepState stepStateFromName(const QString &name)
{
    return stepStateNames.value(name, StepState::Unknown);
}

QString approvalStateName(ApprovalState state)
{
    return approvalStateNames.name(state);
}

ApprovalState Approval::state() const
{
    const auto has = [this](StepState wanted) { return !stepsIn(wanted).isEmpty(); };
    if (has(StepState::Running))
        return ApprovalState::Running;
    if (has(StepState::Unknown))
        return ApprovalState::Unknown;
    if (has(StepState::Failed))
        return ApprovalState::Failed;
    if (!voidReason.isEmpty())
        return ApprovalState::Void;
    if (has(StepState::Pending))
        return ApprovalState::Pending;
    if (has(StepState::Approved))
        return ApprovalState::Approved;
    return has(StepState::Done) ? ApprovalState::Done : ApprovalState::Rejected;
}

bool Approval::isOpen() const
{
    return voidReason.isEmpty() && std::ranges::any_of(steps, &StepStatus::isOutstanding);
}

bool Approval::isConfirmedBy(const QString &typed) const
{
    // A name that cannot be typed is confirmed in the form in which it is shown.
    return !isDestructive() || typed == request.confirmName
           || typed.trimmed() == visibleLine(request.confirmName);
}

qsizetype Approval::indexOf(const QString &step) const
{
    const auto found = std::ranges::find(request.steps, step, &RequestStep::name);
    return found == request.steps.end() ? -1 : found - request.steps.begin();
}

QStringList Approval::stepsIn(StepState state) const
{
    QStringList names;
    for (qsizetype index = 0; index < steps.size(); ++index) {
        if (steps.at(index).state == state)
            names.append(request.steps.at(index).name);
    }
    return names;
}

} // namespace Countersign
