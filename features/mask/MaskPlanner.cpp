#include "features/mask/MaskPlanner.h"

#include "features/distsql/Intent.h"
#include "features/distsql/Reload.h"
#include "features/distsql/Rendering.h"
#include "features/mask/MaskAlgorithms.h"
#include "features/mask/MaskChecks.h"

namespace Countersign::Mask {
namespace {

QString columnKind()
{
    return u"column"_s;
}

DistSql::AlgorithmChoice algorithmChoice(const PlanRequest &request, const Algorithm &current,
                                         const QString &semantics)
{
    const QJsonObject given = request.map(u"primary_algorithm_properties"_s);
    const bool byPosition =
        semantics.contains(u"phone")
        || DistSql::Intent(request).affirms({u"first"_s, u"last"_s, u"前"_s, u"后"_s, u"保留"_s});
    const bool wantsRange = given.contains(u"from-x") || (byPosition && !given.contains(u"first-n"));
    DistSql::AlgorithmChoice choice{.propertiesArgument = u"primary_algorithm_properties"_s,
                                    .preferred = {u"KEEP_FIRST_N_LAST_M"_s, u"MASK_FROM_X_TO_Y"_s, u"MD5"_s},
                                    .preferenceReason =
                                        wantsRange ? u"It hides a fixed range of positions."_tr
                                                   : u"It keeps both ends, whatever the value's length."_tr,
                                    .preferenceScore = 100,
                                    .current = current};
    if (wantsRange)
        choice.preferred.swapItemsAt(0, 1);
    return choice;
}

void checkRange(const Algorithm &algorithm, Draft &draft)
{
    const Properties &properties = algorithm.properties;
    if (properties.contains(u"to-y"_s)
        && properties.value(u"from-x"_s).toInt() > properties.value(u"to-y"_s).toInt()) {
        draft.ask({u"primary_algorithm_properties.to-y"_s, u"to-y cannot be less than from-x."_tr},
                  IssueCode::PropertyInvalid);
    }
}

// The Proxy stores a mask's properties under the name TABLE_COLUMN_TYPE, so user.home_city and
// user_home.city would overwrite each other's.
void checkNamesake(const QStringList &names, Draft &draft)
{
    const Algorithm algorithm = algorithmOf(draft.wanted.find(columnKind(), names));
    for (const Rule &other : draft.wanted.rules()) {
        const Algorithm theirs = algorithmOf(&other);
        if (other.names.join(u'_').compare(names.join(u'_'), Qt::CaseInsensitive) == 0
            && theirs.type == algorithm.type && !theirs.matches(algorithm)) {
            draft.fail(IssueCode::ProxyLimitation,
                       u"The Proxy would give %1 this mask too, since it stores both under one name."_tr.arg(
                           other.name()),
                       u"Choose another algorithm, or the same properties as that column."_tr);
        }
    }
}

// The Proxy replaces a table's whole rule, so every column that stays is restated.
Statement ruleStatement(const QString &table, Draft &draft)
{
    const QString name = DistSql::name(table, u"table"_s, draft);
    const QList<Rule> columns = draft.wanted.all(columnKind(), {table});
    if (columns.isEmpty())
        return Statement(u"DROP MASK RULE "_s + name);
    const bool isFirst = draft.now.all(columnKind(), {table}).isEmpty();
    Statement statement(u"%1 MASK RULE %2 (COLUMNS("_s.arg(isFirst ? u"CREATE"_s : u"ALTER"_s, name));
    QString separator;
    for (const Rule &column : columns) {
        statement
            .append(u"%1(NAME=%2, "_s.arg(separator, DistSql::name(column.names.last(), u"column"_s, draft)))
            .append(DistSql::algorithm(algorithmOf(&column), draft))
            .append(u")"_s);
        separator = u", "_s;
    }
    return statement.append(u"))"_s);
}

// Everything that follows once draft.wanted is settled for the column with these names.
void addChange(const QStringList &names, const DistSql::TargetColumn &target, const ProxyInfo &proxy,
               Draft &draft)
{
    const MaskChange change{target, algorithmOf(draft.now.find(columnKind(), names)),
                            algorithmOf(draft.wanted.find(columnKind(), names))};
    checkNamesake(names, draft);
    QString title = change.before.isEmpty() ? u"Mask %1"_tr : u"Change the mask of %1"_tr;
    if (change.after.isEmpty())
        title = u"Unmask %1"_tr;
    draft.title = title.arg(names.join(u'.'));
    draft.addStep(ApprovalStep::RuleDistSql, draft.title, ruleStatement(names.first(), draft));
    draft.measureImpact = [change](ProxyReader &reader) { return measureExposure(change, reader); };
    draft.probe = [change](ProxyReader &reader, Validation &validation) {
        probeMask(change, reader, validation);
    };

    if (draft.wanted.all(columnKind(), {names.first()}).isEmpty())
        DistSql::addReloadAfterRemoval(proxy, draft);
    if (!change.after.isEmpty() && target.columnInfo && target.columnInfo->family != TypeFamily::Text) {
        draft.warn(IssueCode::DataRisk,
                   u"%1 is of type %2, and a mask turns its values into text."_tr.arg(
                       target.column, target.columnInfo->type),
                   u"Check that the clients that read this column can take text."_tr);
    }
}

} // namespace

Algorithm algorithmOf(const Rule *rule)
{
    return rule ? rule->algorithms.value(u"primary"_s) : Algorithm();
}

PlannerInfo MaskPlanner::info() const
{
    return {.tool = u"database_gateway_plan_mask_rule"_s,
            .kind = u"mask.rule"_s,
            .layers = {u"rules"_s, u"logical_metadata"_s, u"sql_executability"_s},
            .basicInputs = {u"table"_s, u"column"_s}};
}

Result<RuleSet> MaskPlanner::readRules(ProxyReader &proxy) const
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW MASK RULES"_s));
    RuleSet rules;
    for (const ProxyRow &row : rows) {
        const Algorithm algorithm =
            algorithms().parse(row.value(u"algorithm_type"_s), row.value(u"algorithm_props"_s));
        rules.set({.kind = columnKind(),
                   .names = {row.value(u"table"_s), row.value(u"column"_s)},
                   .algorithms = {{u"primary"_s, algorithm}}});
    }
    return rules;
}

Result<void> MaskPlanner::plan(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const
{
    ASSIGN_OR_RETURN(const DistSql::TargetColumn target, DistSql::findColumn(request, proxy, draft));
    const QList<Rule> siblings = draft.now.all(columnKind(), {target.table});
    QStringList names{siblings.isEmpty() ? target.table : siblings.first().names.first(), target.column};
    const Rule *existing = draft.now.find(columnKind(), names);
    if (existing)
        names = existing->names;
    draft.fieldSemantics = DistSql::fieldSemantics(request, target.column);

    const RuleOperation operation = DistSql::chooseOperation(request, existing != nullptr, draft);
    // A rule that has outlived its column can still be dropped.
    if (!existing || operation != RuleOperation::Drop)
        DistSql::requireColumn(target, draft);
    if (target.isNamed() && !draft.hasFailed()) {
        DistSql::checkLifecycle(operation, existing != nullptr,
                                u"A mask rule for %1"_tr.arg(names.join(u'.')), draft,
                                {{u"table"_s, target.table}, {u"column"_s, target.column}});
    }

    Algorithm algorithm;
    if (operation == RuleOperation::Drop) {
        draft.wanted.remove(columnKind(), names);
    } else if (!draft.hasFailed()) {
        const DistSql::AlgorithmChoice choice =
            algorithmChoice(request, algorithmOf(existing), draft.fieldSemantics);
        ASSIGN_OR_RETURN(algorithm, DistSql::chooseAlgorithm(algorithms(), choice, request, proxy, draft));
        checkRange(algorithm, draft);
        draft.wanted.set({.kind = columnKind(), .names = names, .algorithms = {{u"primary"_s, algorithm}}});
    }
    draft.payload.insert(u"masked_property_preview",
                         QJsonObject{{u"primary"_s, propertiesToJson(algorithm.shownProperties())}});
    if (draft.isReady())
        addChange(names, target, proxy.info(), draft);
    return {};
}

Result<void> MaskPlanner::planRevert(const AppliedPlan &applied, const PlanRequest & /*request*/,
                                     ProxyReader &proxy, Draft &draft) const
{
    if (applied.changes.isEmpty())
        return {};
    const RuleChange &change = applied.changes.first();
    draft.operation = !change.before ? RuleOperation::Drop
                      : change.after ? RuleOperation::Alter
                                     : RuleOperation::Create;
    ASSIGN_OR_RETURN(const DistSql::TargetColumn target, DistSql::findColumn(applied.request, proxy, draft));
    addChange(change.rule().names, target, proxy.info(), draft);
    return {};
}

} // namespace Countersign::Mask
