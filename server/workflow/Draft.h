#pragma once

#include "server/journal/Request.h"
#include "server/workflow/PlanIssue.h"
#include "server/workflow/PlanStep.h"
#include "server/workflow/RuleSet.h"

namespace Countersign {

class Validation;

enum class RuleOperation { Create, Alter, Drop, Enable, Disable };

// The name on the wire, such as "create".
[[nodiscard]] QString ruleOperationName(RuleOperation operation);
[[nodiscard]] std::optional<RuleOperation> ruleOperationFromName(const QString &name);

// One input that the caller still has to give.
struct Question
{
    enum class Type { Text, Boolean, Secret };

    QString field; // the real argument's name; for a property, "<argument>.<key>"
    QString message;
    QStringList allowedValues;
    Type type = Type::Text;
};

struct Recommendation
{
    QString role;
    QString type;
    int score = 100;
    QString reason;
    QString riskNotes;
    std::optional<bool> supportsDecrypt;
    std::optional<bool> supportsEquality;
    std::optional<bool> supportsLike;
};

struct PropertyRequirement
{
    QString role;
    QString key;
    bool required = false;
    bool secret = false;
    QString description;
    QString defaultValue;

    [[nodiscard]] QJsonObject toJson() const;
};

// What a planner makes of one request. It collects: a planner goes on after ask() and fail() as far
// as it can, so that the caller learns everything at once. A failure outranks a question, and the
// steps of a draft that is not ready are thrown away.
class Draft
{
public:
    Draft() = default;
    explicit Draft(const RuleSet &rulesNow);

    // The plan is `clarifying`. Questions of one code share an issue; a repeated field is ignored.
    void ask(const Question &question, IssueCode code = IssueCode::InputMissing);
    // The plan has `failed`.
    void fail(IssueCode code, const QString &message, const QString &userAction,
              const QJsonObject &details = {});
    void warn(IssueCode code, const QString &message, const QString &userAction,
              const QJsonObject &details = {});

    // Appends a step and returns it, valid until the next one, so that more can be set.
    PlanStep &addStep(ApprovalStep approval, const QString &stepTitle, const Statement &statement);

    [[nodiscard]] bool hasFailed() const { return m_failed; }
    [[nodiscard]] bool isReady() const { return !m_failed && m_questions.isEmpty(); }
    [[nodiscard]] const QList<Question> &questions() const { return m_questions; }
    [[nodiscard]] const QList<PlanIssue> &issues() const { return m_issues; }

    RuleSet now;    // as read just before planning
    RuleSet wanted; // starts as a copy; make it what readRules() will give after the last step
    QList<PlanStep> steps;

    std::optional<RuleOperation> operation;
    QString title;                // one line for the operator, such as "Mask customers.phone"
    QList<RequestDetail> details; // facts for the operator, such as the derived columns

    QList<Recommendation> recommendations;
    QList<PropertyRequirement> requirements;
    QJsonObject inferred; // by argument: what came from the intent or the rules, not the caller
    QString fieldSemantics;
    QJsonObject payload; // more fields of the reply, such as derived_column_plan
    QJsonObject memo;    // stored with the plan, and given back to planRevert(); holds no secret

    // At each preview, under a time limit. A count that fails is reported with no number.
    ImpactMeasure measureImpact;
    // At validation, after the engine has compared the rules. It may run before the plan is applied.
    std::function<void(ProxyReader &, Validation &)> probe;

private:
    void addIssue(const PlanIssue &issue);

    QList<Question> m_questions;
    QList<PlanIssue> m_issues;
    bool m_failed = false;
};

} // namespace Countersign
