#include "features/distsql/Inputs.h"
#include "features/distsql/Regrouping.h"
#include "features/distsql/Reload.h"
#include "features/distsql/Rendering.h"
#include "features/distsql/Storage.h"
#include "features/readwrite_splitting/ReadwritePlanners.h"

namespace Countersign::Readwrite {

using namespace DistSql;

namespace {

// A rule's fields are named after their arguments.
constexpr auto writeField = "write_storage_unit"_L1;
constexpr auto readField = "read_storage_units"_L1;
constexpr auto strategyField = "transactional_read_query_strategy"_L1;
constexpr auto balancerRole = "primary"_L1;

void refuseSharedUnits(const Rule &rule, Draft &draft)
{
    const UnitGroup group = groupOf(rule);
    for (const QList<Rule> rules = draft.now.all(ruleKind); const Rule &sibling : rules) {
        const UnitGroup other = groupOf(sibling);
        QStringList shared = group.others;
        shared.removeIf([&other](const QString &unit) { return !other.others.contains(unit); });
        if (other.primary == group.primary)
            shared.prepend(group.primary);
        if (other.name != group.name && !shared.isEmpty()) {
            draft.fail(
                IssueCode::RuleMismatch,
                u"The rule %1 already uses %2 in the same role."_tr.arg(other.name, shared.join(u", ")),
                u"Choose other storage units, or alter that rule."_tr, {{u"rule"_s, other.name}});
        }
    }
}

Result<void> chooseUnits(Rule &rule, const PlanRequest &request, ProxyReader &proxy, Draft &draft)
{
    ASSIGN_OR_RETURN(const QStringList known, storageUnits(proxy));
    const QString writer =
        nameOr(rule.fields.value(writeField), {writeField, u"Which storage unit takes the writes?"_tr, known},
               request, draft);
    const QStringList readers = namesOr(
        rule.fields.value(readField),
        {readField, u"Which of %1 are its replicas, comma-separated?"_tr.arg(someOf(known))}, request, draft);
    if (!writer.isEmpty())
        rule.fields.insert(writeField, checkStorageUnits({writer}, known, writeField, draft).value(0));
    rule.fields.insert(readField, checkStorageUnits(readers, known, readField, draft).join(u','));
    return {};
}

void chooseReadStrategy(Rule &rule, const PlanRequest &request, Draft &draft)
{
    const QStringList strategies{u"PRIMARY"_s, u"FIXED"_s, u"DYNAMIC"_s};
    if (request.has(strategyField))
        rule.fields.insert(strategyField, request.text(strategyField).toUpper());
    if (!strategies.contains(rule.fields.value(strategyField))) {
        draft.ask(
            {strategyField,
             u"Where do reads inside a transaction go: to the PRIMARY, to one FIXED replica, or to any (DYNAMIC)?"_tr,
             strategies},
            request.has(strategyField) ? IssueCode::InputInvalid : IssueCode::InputMissing);
    }
}

void checkWeights(Algorithm &balancer, const QStringList &readers, const PlanRequest &request, Draft &draft)
{
    const QString argument = u"load_balancer_properties"_s;
    for (const QStringList weighted = balancer.properties.keys(); const QString &unit : weighted) {
        const QString field = argument + u'.' + unit;
        if (readers.contains(unit)) {
            if (balancer.properties.value(unit).toDouble() <= 0)
                draft.ask({field, u"The weight of %1 must be a number above 0."_tr.arg(unit)},
                          IssueCode::PropertyInvalid);
        } else if (request.map(argument).contains(unit)) {
            draft.ask({field, u"%1 is not a read unit of this rule. Give its weight blank."_tr.arg(unit)},
                      IssueCode::PropertyInvalid);
        } else {
            balancer.properties.remove(unit); // inherited from a unit that leaves the rule
        }
    }
    for (const QString &unit : readers) {
        const QString description = u"The share of reads that %1 takes."_tr.arg(unit);
        draft.requirements.append({balancerRole, unit, true, false, description});
        if (!balancer.shownProperties().contains(unit))
            draft.ask({argument + u'.' + unit, u"WEIGHT needs a number. "_tr + description},
                      IssueCode::PropertyMissing);
    }
}

Result<void> chooseBalancer(Rule &rule, const PlanRequest &request, ProxyReader &proxy, Draft &draft)
{
    const AlgorithmChoice choice{.typeArgument = u"load_balancer_type"_s,
                                 .propertiesArgument = u"load_balancer_properties"_s,
                                 .preferred = {u"WEIGHT"_s},
                                 .preferenceReason = u"It is the one that takes properties."_tr,
                                 .current = rule.algorithms.value(balancerRole)};
    if (!request.has(choice.typeArgument) && !request.has(choice.propertiesArgument)
        && choice.current->isEmpty()) {
        draft.recommendations.append({balancerRole, u"ROUND_ROBIN"_s, 90,
                                      u"The Proxy uses it when the rule names no load balancer."_tr});
        return {};
    }
    ASSIGN_OR_RETURN(Algorithm balancer, chooseAlgorithm(loadBalancers(), choice, request, proxy, draft));
    if (const QStringList readers = groupOf(rule).others; balancer.type == u"WEIGHT" && !readers.isEmpty())
        checkWeights(balancer, readers, request, draft);
    rule.algorithms.insert(balancerRole, balancer);
    return {};
}

Statement ruleStatement(const RuleChange &change, Draft &draft)
{
    const Rule rule = change.rule();
    const UnitGroup group = groupOf(rule);
    Statement statement(
        u"%1 READWRITE_SPLITTING RULE %2"_s.arg(verbOf(change), name(group.name, u"rule"_s, draft)));
    if (!change.after)
        return statement;
    statement.append(
        u" (WRITE_STORAGE_UNIT=%1, READ_STORAGE_UNITS(%2), TRANSACTIONAL_READ_QUERY_STRATEGY=%3"_s.arg(
            name(group.primary, writeField, draft), names(group.others, readField, draft),
            literal(rule.fields.value(strategyField), strategyField, draft)));
    if (const Algorithm balancer = rule.algorithms.value(balancerRole); !balancer.isEmpty())
        statement.append(u", "_s).append(algorithm(balancer, draft));
    return statement.append(u")"_s);
}

} // namespace

const AlgorithmTable &loadBalancers()
{
    static const AlgorithmTable table{
        u"SHOW LOAD BALANCE ALGORITHM PLUGINS"_s,
        {{u"ROUND_ROBIN"_s, {}, u"Takes the read units in turn. No properties."_tr},
         {u"RANDOM"_s, {}, u"Picks a read unit at random. No properties."_tr},
         {u"WEIGHT"_s, {}, u"One number for each read unit, under the unit's name."_tr, true}}};
    return table;
}

UnitGroup groupOf(const Rule &rule)
{
    return {rule.name(), rule.fields.value(writeField), splitNames(rule.fields.value(readField))};
}

PlannerInfo RulePlanner::info() const
{
    return {.tool = u"database_gateway_plan_readwrite_splitting_rule"_s,
            .kind = u"readwrite.rule"_s,
            .layers = {u"rules"_s},
            .basicInputs = {u"rule"_s}};
}

Result<RuleSet> RulePlanner::readRules(ProxyReader &proxy) const
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW READWRITE_SPLITTING RULES"_s));
    RuleSet rules;
    for (const ProxyRow &row : rows) {
        rules.set(
            {.kind = ruleKind,
             .names = {row.value(u"name"_s)},
             .fields = {{writeField, row.value(u"write_storage_unit_name"_s)},
                        {readField, splitNames(row.value(u"read_storage_unit_names"_s)).join(u',')},
                        {strategyField, row.value(strategyField)}},
             .algorithms = {{balancerRole, loadBalancers().parse(row.value(u"load_balancer_type"_s),
                                                                 row.value(u"load_balancer_props"_s))}}});
    }
    return rules;
}

Result<RulePlanner::Changes> RulePlanner::choose(const PlanRequest &request, ProxyReader &proxy,
                                                 Draft &draft) const
{
    const QString rule = requiredName(request, {u"rule"_s, u"What is the rule's name?"_tr}, draft);
    Subject subject = findSubject(ruleKind, u"rule"_s, rule, request, draft);
    if (subject.needsDefinition()) {
        RETURN_IF_ERROR(chooseUnits(subject.next, request, proxy, draft));
        chooseReadStrategy(subject.next, request, draft);
        RETURN_IF_ERROR(chooseBalancer(subject.next, request, proxy, draft));
    }
    return Changes{subject.change()};
}

Result<void> RulePlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    const RuleChange &change = changes.first();
    ASSIGN_OR_RETURN(const Regrouping regrouping, Regrouping::plan(change, groupOf, proxy, draft));
    if (change.after)
        refuseSharedUnits(*change.after, draft);
    addRuleStep(change, ruleStatement(change, draft), proxy.info(), draft);
    if (!change.after)
        addReloadAfterRemoval(proxy.info(), draft);
    RETURN_IF_ERROR(regrouping.addFollowingSteps(proxy, draft));

    const QStringList readers = change.after ? groupOf(*change.after).others : QStringList();
    draft.measureImpact = [regrouping, readers](ProxyReader &reader) {
        return regrouping.measure(readers, reader);
    };
    draft.probe = [regrouping, readers](ProxyReader &reader, Validation &validation) {
        regrouping.probe(readers, reader, validation);
    };
    return {};
}

} // namespace Countersign::Readwrite
