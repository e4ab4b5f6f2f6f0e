#include "server/workflow/PlanRecord.h"

#include "server/journal/RequestJson.h"

namespace Countersign {
namespace {

// In the order of StepResult::State.
const QStringList &stepStateNames()
{
    static const QStringList names{u"pending"_s, u"running"_s, u"sent"_s,
                                   u"unknown"_s, u"failed"_s,  u"passed"_s};
    return names;
}

QStringList subjectsOf(const QList<RuleChange> &changes)
{
    QStringList subjects;
    for (const RuleChange &change : changes)
        subjects.append(subjectOf(change.rule()));
    subjects.removeDuplicates();
    return subjects;
}

QStringList secretsLostBy(const Rule &before, const Rule &after)
{
    QStringList lost;
    for (auto role = before.algorithms.cbegin(); role != before.algorithms.cend(); ++role) {
        const QMap<QString, Secret> kept = after.algorithms.value(role.key()).secrets;
        for (auto secret = role->secrets.cbegin(); secret != role->secrets.cend(); ++secret) {
            if (const auto same = kept.constFind(secret.key()); same == kept.cend() || *same != *secret)
                lost.append(secretPath(before, role.key(), secret.key()));
        }
    }
    return lost;
}

QJsonObject appliedToJson(const AppliedChange &applied)
{
    return {{u"before"_s, applied.before.toJson()},
            {u"after"_s, applied.after.toJson()},
            {u"subjects"_s, QJsonArray::fromStringList(applied.subjects)},
            {u"lost_secrets"_s, QJsonArray::fromStringList(applied.lostSecrets)},
            {u"arguments"_s, applied.arguments},
            {u"operation"_s, applied.operation ? ruleOperationName(*applied.operation) : QString()},
            {u"memo"_s, applied.memo},
            {u"wanted"_s, applied.wanted.toJson()}};
}

AppliedChange appliedFromJson(const QJsonObject &json)
{
    return {RuleSet::fromJson(json[u"before"].toArray()),
            RuleSet::fromJson(json[u"after"].toArray()),
            json[u"subjects"].toVariant().toStringList(),
            json[u"lost_secrets"].toVariant().toStringList(),
            json[u"arguments"].toObject(),
            ruleOperationFromName(json[u"operation"].toString()),
            json[u"memo"].toObject(),
            RuleSet::fromJson(json[u"wanted"].toArray())};
}

QList<QJsonObject> objectsIn(const QJsonValue &array)
{
    return listFromJson(array, [](const QJsonObject &object) { return object; });
}

ValidationLayer layerFromName(const QString &name)
{
    const auto *found = std::ranges::find(validationLayers, name, validationLayerName);
    return found == validationLayers.end() ? ValidationLayer::Rule : *found;
}

Validation::Status layerStatusFromName(const QString &name)
{
    for (const auto status : {Validation::Status::Passed, Validation::Status::Failed}) {
        if (name == validationStatusName(status))
            return status;
    }
    return Validation::Status::Skipped;
}

} // namespace

QString StepResult::stateName() const
{
    return stepStateNames().at(qsizetype(state));
}

AppliedChange AppliedChange::between(const RuleSet &before, const RuleSet &after,
                                     const QList<RuleChange> &planned)
{
    const QStringList subjects = subjectsOf(planned);
    AppliedChange applied{rulesAbout(before, subjects), rulesAbout(after, subjects), subjects};
    const QList<RuleChange> changes = applied.before.changesTo(applied.after);
    for (const RuleChange &change : changes) {
        if (change.before)
            applied.lostSecrets += secretsLostBy(*change.before, change.after.value_or(Rule()));
    }
    return applied;
}

void PlanRecord::setValidation(const Validation &validation)
{
    for (const ValidationLayer layer : validationLayers)
        layers.insert(layer, validation.status(layer));
    mismatches = validation.mismatches();
    for (const PlanIssue &warning : validation.warnings())
        notes.append({false, warning.message, warning.userAction});
}

QJsonObject PlanRecord::toJson() const
{
    QJsonArray stepList;
    for (const StepResult &step : steps) {
        stepList.append(QJsonObject{{u"approval_step"_s, step.approvalStep},
                                    {u"title"_s, step.title},
                                    {u"sql"_s, step.statement},
                                    {u"status"_s, step.stateName()},
                                    {u"message"_s, step.message},
                                    {u"required"_s, step.isRequired}});
    }
    QJsonArray noteList;
    for (const Note &note : notes)
        noteList.append(
            QJsonObject{{u"error"_s, note.isError}, {u"text"_s, note.text}, {u"advice"_s, note.advice}});
    QJsonObject layerMap;
    for (auto it = layers.cbegin(); it != layers.cend(); ++it)
        layerMap.insert(validationLayerName(it.key()), validationStatusName(it.value()));
    QJsonArray mismatchList;
    for (const Mismatch &mismatch : mismatches)
        mismatchList.append(mismatch.toJson());
    return {{u"steps"_s, stepList},
            {u"impact"_s, impactToJson(impact)},
            {u"notes"_s, noteList},
            {u"approval_id"_s, approvalId},
            {u"revert_of"_s, revertOf},
            {u"environment"_s, environment},
            {u"dialect"_s, dialect == Dialect::PostgreSql ? u"postgresql"_s : u"mysql"_s},
            {u"rules_before"_s, QJsonArray::fromStringList(rulesBefore)},
            {u"rules_after"_s, QJsonArray::fromStringList(rulesAfter)},
            {u"layers"_s, layerMap},
            {u"mismatches"_s, mismatchList},
            {u"applied"_s, applied ? QJsonValue(appliedToJson(*applied)) : QJsonValue()}};
}

PlanRecord PlanRecord::fromJson(const QJsonObject &json)
{
    PlanRecord record{.impact = impactFromJson(json[u"impact"].toArray()),
                      .approvalId = json[u"approval_id"].toString(),
                      .revertOf = json[u"revert_of"].toString(),
                      .environment = json[u"environment"].toString(),
                      .dialect =
                          json[u"dialect"].toString() == u"postgresql" ? Dialect::PostgreSql : Dialect::MySql,
                      .rulesBefore = json[u"rules_before"].toVariant().toStringList(),
                      .rulesAfter = json[u"rules_after"].toVariant().toStringList()};
    const QList<QJsonObject> stepList = objectsIn(json[u"steps"]);
    for (const QJsonObject &step : stepList) {
        const qsizetype state = std::max<qsizetype>(0, stepStateNames().indexOf(step[u"status"].toString()));
        record.steps.append({step[u"approval_step"].toString(), step[u"title"].toString(),
                             step[u"sql"].toString(), StepResult::State(state), step[u"message"].toString(),
                             step[u"required"].toBool(true)});
    }
    const QList<QJsonObject> noteList = objectsIn(json[u"notes"]);
    for (const QJsonObject &note : noteList)
        record.notes.append({note[u"error"].toBool(), note[u"text"].toString(), note[u"advice"].toString()});
    const QJsonObject layerMap = json[u"layers"].toObject();
    for (auto it = layerMap.constBegin(); it != layerMap.constEnd(); ++it)
        record.layers.insert(layerFromName(it.key()), layerStatusFromName(it.value().toString()));
    const QList<QJsonObject> mismatchList = objectsIn(json[u"mismatches"]);
    for (const QJsonObject &mismatch : mismatchList) {
        record.mismatches.append({layerFromName(mismatch[u"layer"].toString()),
                                  mismatch[u"expected"].toString(), mismatch[u"actual"].toString(),
                                  mismatch[u"impact"].toString(), mismatch[u"remediation"].toString()});
    }
    if (json[u"applied"].isObject())
        record.applied = appliedFromJson(json[u"applied"].toObject());
    return record;
}

} // namespace Countersign
