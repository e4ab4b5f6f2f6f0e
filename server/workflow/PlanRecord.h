#pragma once

#include "server/sql/Dialect.h"
#include "server/workflow/Draft.h"
#include "server/workflow/Validation.h"

// What the journal keeps of a plan, for the console and for reverting. It holds no secret.
namespace Countersign {

struct StepResult
{
    enum class State {
        Pending,
        Running,
        Sent,    // the database accepted it, and its effect has not shown yet
        Unknown, // the connection broke before the answer
        Failed,
        Done,
    };

    QString approvalStep;
    QString title;
    QString statement; // as shown
    State state = State::Pending;
    QString message;
    bool isRequired = true; // the plan is not applied without it

    [[nodiscard]] bool isDone() const { return state == State::Done; }
    // The name on the wire, such as "passed".
    [[nodiscard]] QString stateName() const;
};

// The rules on both sides of an apply, as far as they are near a change.
struct AppliedChange
{
    RuleSet before;
    RuleSet after;
    QStringList subjects;    // of the rules that it set out to change; see subjectOf()
    QStringList lostSecrets; // those of `before` that `after` does not have; see secretPath()

    QJsonObject arguments;
    std::optional<RuleOperation> operation;
    QJsonObject memo;
    RuleSet wanted; // what `after` is once every step has run

    [[nodiscard]] static AppliedChange between(const RuleSet &before, const RuleSet &after,
                                               const QList<RuleChange> &planned);
};

// The `document` of a PlanSnapshot.
struct PlanRecord
{
    struct Note
    {
        bool isError = false;
        QString text;
        QString advice;
    };

    QList<StepResult> steps;
    QList<Impact> impact;
    QList<Note> notes;
    QString approvalId;
    QString revertOf; // the plan that this one undoes, if any
    QString environment;
    Dialect dialect = Dialect::MySql;
    QStringList rulesBefore; // lines of text, which are shown as a diff
    QStringList rulesAfter;
    QMap<ValidationLayer, Validation::Status> layers; // empty until it has been validated
    QList<Mismatch> mismatches;
    std::optional<AppliedChange> applied;

    void setValidation(const Validation &validation);

    [[nodiscard]] QJsonObject toJson() const;
    [[nodiscard]] static PlanRecord fromJson(const QJsonObject &json);
};

} // namespace Countersign
