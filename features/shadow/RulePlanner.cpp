#include "features/distsql/Inputs.h"
#include "features/distsql/PhysicalTables.h"
#include "features/distsql/Reload.h"
#include "features/distsql/Rendering.h"
#include "features/distsql/Storage.h"
#include "features/shadow/ShadowChecks.h"
#include "features/shadow/ShadowPlanners.h"

#include <QJsonArray>

namespace Countersign::Shadow {

using namespace DistSql;

namespace {

void chooseUnits(Rule &rule, const QStringList &known, const PlanRequest &request, Draft &draft)
{
    const QList<Question> questions{{sourceField, u"Which storage unit takes production traffic?"_tr, known},
                                    {shadowField, u"Which storage unit takes test traffic?"_tr, known}};
    for (const Question &question : questions) {
        if (const QString unit = nameOr(rule.fields.value(question.field), question, request, draft);
            !unit.isEmpty())
            rule.fields.insert(question.field,
                               checkStorageUnits({unit}, known, question.field, draft).value(0));
    }
    if (rule.fields.contains(sourceField)
        && rule.fields.value(sourceField) == rule.fields.value(shadowField)) {
        draft.fail(IssueCode::InputsConflict, u"Test traffic would go to the production unit."_tr,
                   u"Name two different storage units."_tr,
                   {{u"conflicting_inputs"_s, QJsonArray{QString(sourceField), QString(shadowField)}}});
    }
}

// The Proxy compares the column's name letter for letter, so this also gives it the stored spelling.
Result<void> checkMark(Algorithm &algorithm, const QString &table, ProxyReader &proxy, Draft &draft)
{
    const QStringList operations{u"insert"_s, u"update"_s, u"delete"_s, u"select"_s};
    if (const QString operation = operationOf(algorithm);
        !operation.isEmpty() && !operations.contains(operation)) {
        draft.ask(
            {u"algorithm_properties.operation"_s, u"Which one kind of statement is diverted?"_tr, operations},
            IssueCode::PropertyInvalid);
    }
    const QString column = algorithm.properties.value(u"column"_s);
    if (!table.isEmpty() && !column.isEmpty()) {
        ASSIGN_OR_RETURN(const std::optional<ColumnInfo> found, expectColumn(table, column, proxy, draft));
        algorithm.properties.insert(u"column"_s, found ? found->name : column);
    }
    return {};
}

// The one that a request changes: the only one, or among several, the one for the same kind of statement.
qsizetype indexToReplace(const QList<Algorithm> &current, const PlanRequest &request)
{
    const QString operation = request.map(u"algorithm_properties"_s).value(u"operation").toString().toLower();
    return current.size() == 1 ? 0 : std::ranges::find(current, operation, operationOf) - current.cbegin();
}

Result<void> chooseTable(Rule &rule, const PlanRequest &request, ProxyReader &proxy, Draft &draft)
{
    const QStringList listed = tablesOf(rule);
    const bool namesAlgorithm = request.has(u"algorithm_type"_s) || request.has(u"algorithm_properties"_s);
    if (!listed.isEmpty() && !namesAlgorithm && !request.has(u"table"_s))
        return {};
    QString table = nameOr(listed.size() == 1 ? listed.first() : QString(),
                           {u"table"_s, u"Which table's test traffic is diverted?"_tr}, request, draft);
    if (const QString stored = spellingIn(listed, table); !stored.isEmpty()) {
        if (!namesAlgorithm)
            return {};
        table = stored;
    } else if (!table.isEmpty()) {
        ASSIGN_OR_RETURN(table, expectTable(table, proxy, draft));
    }

    QList<Algorithm> list = algorithmsOf(rule, table);
    const qsizetype index = indexToReplace(list, request);
    const QJsonObject given = request.map(u"algorithm_properties"_s);
    AlgorithmChoice choice{.preferred = {hintType},
                           .preferenceReason = u"It cannot mistake production traffic for a test."_tr,
                           .current = list.value(index)};
    if (given.contains(u"value") || given.contains(u"regex")) {
        choice.preferred = {given.contains(u"value") ? u"VALUE_MATCH"_s : u"REGEX_MATCH"_s};
        choice.preferenceReason = u"It takes the given properties."_tr;
    }
    ASSIGN_OR_RETURN(Algorithm algorithm, chooseAlgorithm(algorithms(), choice, request, proxy, draft));
    RETURN_IF_ERROR(checkMark(algorithm, table, proxy, draft));
    list.resize(std::max(list.size(), index + 1));
    list.replace(index, algorithm);
    setAlgorithms(rule, table, list);
    return {};
}

// The Proxy keeps one entry for a table, so a statement that lists it takes it from any other rule.
void refuseSharedTables(const Rule &rule, Draft &draft)
{
    for (const QList<Rule> rules = draft.now.all(ruleKind); const Rule &other : rules) {
        for (const QStringList tables = tablesOf(other); const QString &table : tables) {
            if (other.names != rule.names && tablesOf(rule).contains(table, Qt::CaseInsensitive)) {
                draft.fail(
                    IssueCode::RuleMismatch,
                    u"This would take the table %1 out of the shadow rule %2."_tr.arg(table, other.name()),
                    u"Alter that rule, or drop it first."_tr,
                    {{u"rule"_s, other.name()}, {u"table"_s, table}});
            }
        }
    }
}

Statement ruleStatement(const RuleChange &change, Draft &draft)
{
    const Rule rule = change.rule();
    Statement statement(u"%1 SHADOW RULE %2"_s.arg(verbOf(change), name(rule.name(), u"rule"_s, draft)));
    if (!change.after)
        return statement;
    statement.append(
        u"(SOURCE=%1, SHADOW=%2"_s.arg(name(rule.fields.value(sourceField), sourceField, draft),
                                       name(rule.fields.value(shadowField), shadowField, draft)));
    for (const QStringList tables = tablesOf(rule); const QString &table : tables) {
        QString lead = u", %1("_s.arg(name(table, u"table"_s, draft));
        for (const QList<Algorithm> list = algorithmsOf(rule, table); const Algorithm &each : list)
            statement.append(std::exchange(lead, u", "_s)).append(algorithm(each, draft));
        statement.append(u")"_s);
    }
    return statement.append(u")"_s);
}

StepEffect hasRule(const QString &kind, const QStringList &ruleNames, bool expected)
{
    return [kind, ruleNames, expected](ProxyReader &proxy) -> Result<bool> {
        ASSIGN_OR_RETURN(const RuleSet rules, readShadowRules(proxy));
        return (rules.find(kind, ruleNames) != nullptr) == expected;
    };
}

bool losesTable(const Rule &before, const Rule &after)
{
    const QStringList kept = tablesOf(after);
    const QStringList listed = tablesOf(before);
    return std::ranges::any_of(listed, [&kept](const QString &table) { return !kept.contains(table); });
}

} // namespace

PlannerInfo RulePlanner::info() const
{
    return {.tool = u"database_gateway_plan_shadow_rule"_s,
            .kind = u"shadow.rule"_s,
            .layers = {u"rules"_s, u"algorithms"_s},
            .basicInputs = {u"rule"_s}};
}

Result<RulePlanner::Changes> RulePlanner::choose(const PlanRequest &request, ProxyReader &proxy,
                                                 Draft &draft) const
{
    const QString rule = requiredName(request, {u"rule"_s, u"What is the rule's name?"_tr}, draft);
    Subject subject = findSubject(ruleKind, u"rule"_s, rule, request, draft);
    if (subject.needsDefinition()) {
        ASSIGN_OR_RETURN(const QStringList known, storageUnits(proxy));
        chooseUnits(subject.next, known, request, draft);
        RETURN_IF_ERROR(chooseTable(subject.next, request, proxy, draft));
    }
    return Changes{subject.change()};
}

void RulePlanner::addDrop(const Rule &rule, const ProxyInfo &proxy, Draft &draft) const
{
    // With the last rule the Proxy also removes the default algorithm, though it may go on listing it.
    const bool isLast = draft.now.all(ruleKind).size() == 1;
    const std::optional<Rule> fallback = isLast ? ruleIn(draft.now, defaultKind) : std::nullopt;
    if (fallback) {
        draft
            .addStep(ApprovalStep::RuleDistSql, u"Set the default shadow algorithm aside"_tr,
                     defaultStatement({.before = fallback}, draft))
            .effect = hasRule(defaultKind, {}, false);
    }
    const RuleChange drop{.before = rule};
    PlanStep &step = addRuleStep(drop, ruleStatement(drop, draft), proxy, draft);
    step.effect = hasRule(ruleKind, rule.names, false);
    // A Standalone 5.5.4 answers this with an internal error, once it has dropped the rule.
    step.mayFailYetApply = isLast;
    addReloadAfterRemoval(proxy, draft);
    if (fallback) {
        draft
            .addStep(ApprovalStep::RuleDistSql, u"Put it back"_tr,
                     defaultStatement({.after = fallback}, draft))
            .effect = hasRule(defaultKind, {}, true);
    }
}

Result<void> RulePlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    const RuleChange &change = changes.first();
    const Rule rule = change.rule();
    ASSIGN_OR_RETURN(const Regrouping group, Regrouping::plan(change, groupOf, proxy, draft));
    if (!change.after) {
        addDrop(rule, proxy.info(), draft);
        draft.warn(IssueCode::DataRisk,
                   u"Test traffic on %1 will reach production."_tr.arg(someOf(tablesOf(rule))),
                   u"Stop the test traffic first."_tr);
    } else if (change.before && losesTable(*change.before, rule)) {
        // ALTER keeps the tables that it does not list.
        group.refuseDropIfUsed(draft);
        addDrop(*change.before, proxy.info(), draft);
        addRuleStep(change, ruleStatement({.after = rule}, draft), proxy.info(), draft);
        draft.warn(
            IssueCode::DataRisk,
            u"A table leaves a shadow rule only when the rule is dropped and created again. In between, "
            "the tables of %1 are out of reach."_tr.arg(rule.name()),
            u"Apply it while those tables are idle."_tr);
    } else {
        refuseSharedTables(rule, draft);
        addRuleStep(change, ruleStatement(change, draft), proxy.info(), draft);
    }
    RETURN_IF_ERROR(group.addFollowingSteps(proxy, draft));

    const bool diverts = change.after.has_value();
    draft.measureImpact = [group, rule, diverts](ProxyReader &reader) {
        return group.measure({}, reader)
               + (diverts ? measureDiversion(rule, group, reader) : QList<Impact>());
    };
    draft.probe = [group, rule, diverts](ProxyReader &reader, Validation &validation) {
        group.probe({}, reader, validation);
        probeDiversion(rule, diverts, group.topology(), reader, validation);
    };
    return {};
}

} // namespace Countersign::Shadow
