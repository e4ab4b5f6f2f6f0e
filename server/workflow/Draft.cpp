#include "server/workflow/Draft.h"

#include <QJsonArray>

namespace Countersign {

QString ruleOperationName(RuleOperation operation)
{
    switch (operation) {
    case RuleOperation::Create:
        return u"create"_s;
    case RuleOperation::Alter:
        return u"alter"_s;
    case RuleOperation::Drop:
        return u"drop"_s;
    case RuleOperation::Enable:
        return u"enable"_s;
    case RuleOperation::Disable:
        return u"disable"_s;
    }
    Q_UNREACHABLE();
}

std::optional<RuleOperation> ruleOperationFromName(const QString &name)
{
    using enum RuleOperation;
    for (const RuleOperation operation : {Create, Alter, Drop, Enable, Disable}) {
        if (name.compare(ruleOperationName(operation), Qt::CaseInsensitive) == 0)
            return operation;
    }
    return std::nullopt;
}

QJsonObject PropertyRequirement::toJson() const
{
    return {{u"algorithm_role"_s, role}, {u"property_key"_s, key},        {u"required"_s, required},
            {u"secret"_s, secret},       {u"description"_s, description}, {u"default_value"_s, defaultValue}};
}

Draft::Draft(const RuleSet &rulesNow)
    : now(rulesNow)
    , wanted(rulesNow)
{
}

void Draft::ask(const Question &question, IssueCode code)
{
    if (std::ranges::count(std::as_const(m_questions), question.field, &Question::field) > 0)
        return;
    m_questions.append(question);

    // Only the issue of a question is retryable.
    auto issue = std::ranges::find_if(m_issues, [code](const PlanIssue &candidate) {
        return candidate.code == code && candidate.retryable;
    });
    if (issue == m_issues.end()) {
        m_issues.append({.code = code,
                         .userAction = u"Call the planner again with this plan_id and the answers."_tr,
                         .retryable = true});
        issue = std::prev(m_issues.end());
    }
    issue->message = (issue->message + u' ' + question.message).trimmed();

    const bool isProperty = code == IssueCode::PropertyMissing;
    const QString list = isProperty ? u"missing_properties"_s : u"missing_inputs"_s;
    QJsonArray names = issue->details.value(list).toArray();
    names.append(isProperty ? question.field.section(u'.', 1) : question.field);
    issue->details.insert(list, names);
}

void Draft::fail(IssueCode code, const QString &message, const QString &userAction,
                 const QJsonObject &details)
{
    m_failed = true;
    addIssue({code, PlanIssue::Severity::Error, message, userAction, details});
}

void Draft::warn(IssueCode code, const QString &message, const QString &userAction,
                 const QJsonObject &details)
{
    addIssue({code, PlanIssue::Severity::Warning, message, userAction, details});
}

void Draft::addIssue(const PlanIssue &issue)
{
    if (std::ranges::count(std::as_const(m_issues), issue.message, &PlanIssue::message) == 0)
        m_issues.append(issue);
}

PlanStep &Draft::addStep(ApprovalStep approval, const QString &stepTitle, const Statement &statement)
{
    return steps.emplaceBack(PlanStep{.approval = approval, .title = stepTitle, .statement = statement});
}

} // namespace Countersign
