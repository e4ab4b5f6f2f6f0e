#include "features/sharding/Keys.h"

#include "features/distsql/Inputs.h"
#include "features/sharding/ShardingAlgorithms.h"

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

bool canHold(const ColumnInfo &column, const QString &generatorType)
{
    const auto isTextOf = [&column](qint64 length) {
        return column.family == TypeFamily::Text && column.length.value_or(length) >= length;
    };
    if (generatorType == u"UUID")
        return isTextOf(32) || column.family == TypeFamily::Other;
    constexpr int jdbcBigint = -5;
    return generatorType != u"SNOWFLAKE" || column.jdbcType == jdbcBigint
           || column.family == TypeFamily::Decimal || isTextOf(19);
}

// Empty when inserts that leave the column out will work.
QString insertTrouble(const ColumnInfo &column, const std::optional<Rule> &strategy)
{
    if (strategy) {
        const QString type = strategy->algorithms.value(primaryRole).type;
        return canHold(column, type) ? QString()
                                     : u"%1 keys do not fit its type, %2"_tr.arg(type, column.type);
    }
    const bool needsValue = !column.nullable.value_or(true) && !column.defaultValue && !column.generated;
    return needsValue ? u"it will no longer be generated, and cannot be NULL"_tr : QString();
}

} // namespace

QStringList generatorArguments()
{
    return {generatorField, u"key_generator_type"_s, u"key_generator_properties"_s};
}

bool requireNamedGenerators(const ProxyInfo &proxy, Draft &draft)
{
    return requireVersion(proxy, keyStrategiesSince(), u"Creating, altering or naming a key generator"_tr,
                          draft);
}

Result<Algorithm> chooseGeneratorAlgorithm(const Algorithm &current, const PlanRequest &request,
                                           ProxyReader &proxy, Draft &draft)
{
    return chooseAlgorithm(keyGenerators(),
                           {.role = generatorField,
                            .typeArgument = u"key_generator_type"_s,
                            .propertiesArgument = u"key_generator_properties"_s,
                            .current = current},
                           request, proxy, draft);
}

Result<void> chooseGenerator(Rule &strategy, const QString &owner, const PlanRequest &request,
                             ProxyReader &proxy, Draft &draft)
{
    const Algorithm current = strategy.algorithms.value(primaryRole);
    const QStringList inlineArguments = generatorArguments().mid(1);
    if (!request.has(generatorField)) {
        if (current.isEmpty() || hasAny(request, inlineArguments)) {
            ASSIGN_OR_RETURN(const Algorithm chosen,
                             chooseGeneratorAlgorithm(current, request, proxy, draft));
            strategy.algorithms.insert(primaryRole, chosen);
            strategy.fields.insert(generatorField, impliedName(owner, chosen.type));
        }
        return {};
    }

    refuseUnused(inlineArguments, u"a named key_generator"_tr, request, draft);
    if (!requireNamedGenerators(proxy.info(), draft))
        return {};
    const QString given = optionalName(request, generatorField, draft);
    ASSIGN_OR_RETURN(const RuleSet generators, Component::generator().read(proxy));
    if (const Rule *found = generators.find(generatorKind, {given})) {
        strategy.algorithms = found->algorithms;
        strategy.fields.insert(generatorField, found->name());
    } else {
        draft.fail(IssueCode::NoSuchRule, u"There is no key generator %1."_tr.arg(given),
                   u"Plan it first with database_gateway_plan_sharding_key_generator."_tr,
                   {{generatorField, given}});
    }
    return {};
}

QList<RuleChange> followGenerator(const QString &generator, const Algorithm &algorithm, const RuleSet &rules,
                                  const QString &except)
{
    QList<RuleChange> changes;
    for (const QList<Rule> strategies = rules.all(keyStrategyKind); const Rule &strategy : strategies) {
        Rule next = strategy;
        next.algorithms.insert(primaryRole, algorithm);
        if (strategy.name() != except && strategy.fields.value(generatorField) == generator
            && !next.matches(strategy))
            changes.append({strategy, next});
    }
    return changes;
}

Result<QList<Impact>> keyImpact(const QList<RuleChange> &changes, const RuleSet &wanted, ProxyReader &proxy)
{
    QList<Impact> impact;
    const auto check = [&](const Rule &strategy, const std::optional<Rule> &outcome) -> Result<void> {
        const QString table = strategy.fields.value(tableField);
        if (strategy.kind != keyStrategyKind || !wanted.find(tableKind, {table}))
            return {};
        ASSIGN_OR_RETURN(const std::optional<TableInfo> found, proxy.table({}, table));
        const ColumnInfo *column = found ? found->column(strategy.fields.value(columnField)) : nullptr;
        if (const QString trouble = column ? insertTrouble(*column, outcome) : QString();
            !trouble.isEmpty()) {
            impact.append({ImpactKind::WritesWillFail, table, std::nullopt, false,
                           u"Inserts that leave out %1 will fail: %2."_tr.arg(column->name, trouble)});
        }
        return {};
    };
    const auto isStillGenerated = [&wanted](const Rule &strategy) {
        const Properties fields =
            keyStrategyOf(wanted, strategy.fields.value(tableField)).value_or(Rule()).fields;
        return fields.value(columnField) == strategy.fields.value(columnField);
    };
    for (const RuleChange &change : changes) {
        if (change.after)
            RETURN_IF_ERROR(check(*change.after, change.after));
        if (change.before && !isStillGenerated(*change.before))
            RETURN_IF_ERROR(check(*change.before, std::nullopt));
    }
    return impact;
}

} // namespace Countersign::Sharding
