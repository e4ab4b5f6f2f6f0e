#include "features/distsql/Inputs.h"
#include "features/distsql/Intent.h"
#include "features/distsql/Regrouping.h"
#include "features/distsql/Rendering.h"
#include "features/readwrite_splitting/ReadwritePlanners.h"

namespace Countersign::Readwrite {

using namespace DistSql;

namespace {

constexpr auto unitKind = "read unit"_tr;
constexpr auto statusField = "status"_L1;

bool isEnabled(const Rule &unit)
{
    return unit.fields.value(statusField) == u"ENABLED";
}

std::optional<bool> wantsEnabled(const PlanRequest &request, Draft &draft)
{
    const QString argument = u"target_status"_s;
    const QStringList statuses{u"enable"_s, u"disable"_s};
    QString status = request.text(argument).toLower();
    if (const Intent intent(request); status.isEmpty()) {
        const bool enables = intent.affirms({u"enable"_s, u"启用"_s});
        if (enables != intent.affirms({u"disable"_s, u"禁用"_s})) {
            status = statuses.at(enables ? 0 : 1);
            draft.inferred.insert(argument, status);
        }
    }
    if (statuses.contains(status))
        return status == statuses.first();
    draft.ask({argument, u"Enable or disable the storage unit?"_tr, statuses});
    return std::nullopt;
}

} // namespace

Result<ProxyRows> statusRows(ProxyReader &proxy, const QString &rule)
{
    ASSIGN_OR_RETURN(const ProxyRows rules, proxy.rows(u"SHOW READWRITE_SPLITTING RULES"_s));
    ProxyRows result;
    for (const ProxyRow &ruleRow : rules) {
        const QString stored = ruleRow.value(u"name"_s);
        if (!rule.isEmpty() && stored.compare(rule, Qt::CaseInsensitive) != 0)
            continue;
        ASSIGN_OR_RETURN(const QString quoted, quotedName(stored));
        ASSIGN_OR_RETURN(ProxyRows rows,
                         proxy.rows(u"SHOW STATUS FROM READWRITE_SPLITTING RULE "_s + quoted));
        for (ProxyRow &row : rows)
            row.insert(u"name"_s, stored);
        result += rows;
    }
    return result;
}

PlannerInfo StatusPlanner::info() const
{
    return {.tool = u"database_gateway_plan_readwrite_splitting_status"_s,
            .kind = u"readwrite.status"_s,
            .layers = {u"status"_s},
            .basicInputs = {u"rule"_s, u"storage_unit"_s}};
}

Result<RuleSet> StatusPlanner::readRules(ProxyReader &proxy) const
{
    ASSIGN_OR_RETURN(RuleSet rules, RulePlanner().readRules(proxy));
    ASSIGN_OR_RETURN(const ProxyRows rows, statusRows(proxy));
    for (const ProxyRow &row : rows) {
        rules.set({.kind = unitKind,
                   .names = {row.value(u"name"_s), row.value(u"storage_unit"_s)},
                   .fields = {{statusField, row.value(statusField).toUpper()}}});
    }
    return rules;
}

Result<StatusPlanner::Changes> StatusPlanner::choose(const PlanRequest &request, ProxyReader &proxy,
                                                     Draft &draft) const
{
    if (!requireCluster(proxy.info(), u"Enabling or disabling a read unit"_tr, draft))
        return Changes();
    const QString rule =
        requiredName(request, {u"rule"_s, u"Which rule?"_tr, namesOf(draft.now, ruleKind)}, draft);
    const QString unit = requiredName(request, {u"storage_unit"_s, u"Which of its read units?"_tr}, draft);
    const std::optional<bool> enables = wantsEnabled(request, draft);
    if (rule.isEmpty() || unit.isEmpty())
        return Changes();

    const std::optional<Rule> current = ruleIn(draft.now, unitKind, {rule, unit});
    if (!current) {
        draft.fail(IssueCode::NoSuchRule, u"There is no rule %1 with a read unit %2."_tr.arg(rule, unit),
                   u"Read the status resource, and name one of its rows."_tr,
                   {{u"rule"_s, rule}, {u"storage_unit"_s, unit}});
        return Changes();
    }
    Rule next = *current;
    next.fields.insert(statusField, enables.value_or(true) ? u"ENABLED"_s : u"DISABLED"_s);
    return Changes{RuleChange{current, next}};
}

Result<void> StatusPlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    const RuleChange &change = changes.first();
    const Rule next = change.rule();
    const QString rule = next.names.first();
    const QString unit = next.names.last();
    const bool enables = isEnabled(next);
    draft.operation = enables ? RuleOperation::Enable : RuleOperation::Disable;
    draft.title = (enables ? u"Enable the read unit %1 of %2"_tr : u"Disable the read unit %1 of %2"_tr)
                      .arg(unit, rule);
    const QString sql = u"ALTER READWRITE_SPLITTING RULE %1 %2 %3 FROM %4"_s.arg(
        name(rule, u"rule"_s, draft), enables ? u"ENABLE"_s : u"DISABLE"_s,
        name(unit, u"storage_unit"_s, draft), name(proxy.info().database, u"database"_s, draft));
    PlanStep &step = draft.addStep(ApprovalStep::RuleDistSql, draft.title, Statement(sql));
    if (change.before && change.before->matches(next)) {
        step.mayFailYetApply = true;
        draft.warn(IssueCode::WrongState, u"%1 has that status already."_tr.arg(unit),
                   u"Applying the plan changes nothing."_tr);
    }

    QStringList readers;
    for (const QList<Rule> units = draft.wanted.all(unitKind, {rule}); const Rule &each : units) {
        if (isEnabled(each))
            readers.append(each.names.last());
    }
    const std::optional<Rule> owner = ruleIn(draft.now, ruleKind, {rule});
    ASSIGN_OR_RETURN(const Regrouping group, Regrouping::plan({owner, owner}, groupOf, proxy, draft));
    if (readers.isEmpty()) {
        draft.warn(
            IssueCode::DataRisk,
            u"%1 will have no enabled read unit. Its reads then fail; they do not go to the write unit."_tr
                .arg(rule),
            u"Enable another read unit first."_tr, {{u"rule"_s, rule}});
        draft.measureImpact = [group](ProxyReader &reader) {
            return group.measureOutage(u"a read unit is enabled"_tr, reader);
        };
        return {};
    }
    draft.measureImpact = [group, readers](ProxyReader &reader) { return group.measure(readers, reader); };
    draft.probe = [group, readers](ProxyReader &reader, Validation &validation) {
        group.probe(readers, reader, validation);
    };
    return {};
}

} // namespace Countersign::Readwrite
