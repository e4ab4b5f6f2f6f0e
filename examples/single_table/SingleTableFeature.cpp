// A Proxy puts each new table that has no rule into a storage unit picked at random, unless it is told one.
// This plugin plans that choice, and lists where such tables are.

#include "features/distsql/Inputs.h"
#include "features/distsql/Rendering.h"
#include "features/distsql/Resources.h"
#include "features/distsql/Storage.h"
#include "server/workflow/Validation.h"

#include <QObject>

using namespace Countersign;

namespace {

const QString unitField = u"storage_unit"_s;
const QString anyUnit = u"RANDOM"_s;

Rule defaultUnitRule(const QString &unit)
{
    return {.kind = u"default for new tables"_s, .fields = {{unitField, unit}}};
}

// Asks the Proxy where it would create a table. Nothing runs.
void probeRoute(const QString &unit, ProxyReader &proxy, Validation &validation)
{
    const auto routes = DistSql::routes(proxy, u"CREATE TABLE countersign_probe (id INT)"_s);
    const QString actual = routes ? routes->value(0).storageUnit : routes.error().message;
    if (actual == unit)
        validation.pass(ValidationLayer::SqlExecutability, u"A new table goes to "_s + unit);
    else
        validation.fail({ValidationLayer::SqlExecutability, unit, actual, u"New tables go elsewhere."_s});
}

void changeDefaultUnit(const QString &unit, Draft &draft)
{
    draft.wanted.set(defaultUnitRule(unit));
    draft.operation = RuleOperation::Alter;
    draft.title = u"Send new tables to "_s + unit;
    const QString target = unit == anyUnit ? unit : DistSql::name(unit, unitField, draft);
    draft.addStep(ApprovalStep::RuleDistSql, draft.title,
                  Statement(u"SET DEFAULT SINGLE TABLE STORAGE UNIT = "_s + target));
    if (unit != anyUnit) {
        draft.probe = std::bind_front(probeRoute, unit);
    } else {
        draft.warn(IssueCode::ProxyLimitation,
                   u"Proxy 5.5.4 accepts RANDOM, but keeps the unit that it had."_s,
                   u"On that version, name a storage unit."_s);
    }
}

class DefaultUnitPlanner final : public Planner
{
public:
    PlannerInfo info() const override
    {
        return {.tool = u"database_gateway_plan_default_storage_unit"_s,
                .kind = u"single.default"_s,
                .layers = {u"rules"_s, u"sql_executability"_s},
                .basicInputs = {unitField}};
    }

    Result<RuleSet> readRules(ProxyReader &proxy) const override
    {
        ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW DEFAULT SINGLE TABLE STORAGE UNIT"_s));
        RuleSet rules;
        rules.set(defaultUnitRule(rows.value(0).value(u"storage_unit_name"_s, anyUnit)));
        return rules;
    }

    Result<void> plan(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const override
    {
        ASSIGN_OR_RETURN(QStringList choices, DistSql::storageUnits(proxy));
        choices.append(anyUnit);
        const QString unit =
            DistSql::requiredName(request, {unitField, u"Which storage unit?"_s, choices}, draft);
        if (draft.isReady())
            changeDefaultUnit(DistSql::checkStorageUnits({unit}, choices, unitField, draft).constFirst(),
                              draft);
        return {};
    }

    Result<void> planRevert(const AppliedPlan &applied, const PlanRequest & /*request*/,
                            ProxyReader & /*proxy*/, Draft &draft) const override
    {
        for (const RuleChange &change : applied.changes)
            changeDefaultUnit(change.before.value_or(Rule()).fields.value(unitField), draft);
        return {};
    }
};

} // namespace

class SingleTableFeature final : public QObject, public Feature
{
    Q_OBJECT
    Q_PLUGIN_METADATA(IID COUNTERSIGN_FEATURE_IID)
    Q_INTERFACES(Countersign::Feature)

public:
    QString name() const override { return u"single-table"_s; }

    Result<Descriptors> descriptors() const override
    {
        return loadDescriptors(u":/single-table/single_table.yaml"_s);
    }

    Handlers handlers() const override
    {
        Handlers handlers{.planners = {std::make_shared<DefaultUnitPlanner>()}};
        DistSql::addShowResources(handlers, name(),
                                  {{u"databases/{database}/tables"_s, u"SHOW SINGLE TABLES"_s}});
        return handlers;
    }
};

#include "SingleTableFeature.moc"
