#include "features/distsql/Resources.h"
#include "features/sharding/ShardingAlgorithms.h"
#include "features/sharding/ShardingPlanners.h"

#include <QObject>

namespace Countersign {
namespace {

QList<DistSql::ShowResource> shardingResources()
{
    const auto rowsNamed = [](const QString &statement, const QString &variable) {
        return [statement, variable](const ResourceRequest &request, ProxyReader &proxy) {
            return DistSql::rowsWith(proxy, statement, u"name"_s, request.variable(variable));
        };
    };
    const QVersionNumber since = Sharding::keyStrategiesSince();
    QList<DistSql::ShowResource> resources{
        {u"algorithms"_s, u"SHOW SHARDING ALGORITHMS"_s},
        {u"table-rules"_s, u"SHOW SHARDING TABLE RULES"_s},
        {u"tables/{table}/table-rule"_s, u"SHOW SHARDING TABLE RULE {table}"_s},
        {u"table-nodes"_s, u"SHOW SHARDING TABLE NODES"_s},
        // The statement for one table fails when it is not sharded, where every other list is empty.
        {.uri = u"tables/{table}/nodes"_s, .read = rowsNamed(u"SHOW SHARDING TABLE NODES"_s, u"table"_s)},
        {u"table-reference-rules"_s, u"SHOW SHARDING TABLE REFERENCE RULES"_s},
        {u"table-reference-rules/{rule}"_s, u"SHOW SHARDING TABLE REFERENCE RULE {rule}"_s},
        {u"default-strategy"_s, u"SHOW DEFAULT SHARDING STRATEGY"_s},
        {u"key-generators"_s, u"SHOW SHARDING KEY GENERATORS"_s},
        // 5.5.2 has no statement for one generator.
        {.uri = u"key-generators/{keyGenerator}"_s,
         .read = rowsNamed(u"SHOW SHARDING KEY GENERATORS"_s, u"keyGenerator"_s)},
        {u"key-generate-strategies"_s, u"SHOW SHARDING KEY GENERATE STRATEGIES"_s, since},
        {u"key-generate-strategies/{strategy}"_s, u"SHOW SHARDING KEY GENERATE STRATEGY {strategy}"_s, since},
        {u"auditors"_s, u"SHOW SHARDING AUDITORS"_s},
        {u"unused-algorithms"_s, u"SHOW UNUSED SHARDING ALGORITHMS"_s},
        {u"unused-key-generators"_s, u"SHOW UNUSED SHARDING KEY GENERATORS"_s},
        {u"unused-auditors"_s, u"SHOW UNUSED SHARDING AUDITORS"_s},
        {u"algorithms/{algorithm}/table-rules"_s, u"SHOW SHARDING TABLE RULES USED ALGORITHM {algorithm}"_s},
        {u"key-generators/{keyGenerator}/table-rules"_s,
         u"SHOW SHARDING TABLE RULES USED KEY GENERATOR {keyGenerator}"_s},
        {u"auditors/{auditor}/table-rules"_s, u"SHOW SHARDING TABLE RULES USED AUDITOR {auditor}"_s},
        {u"rule-count"_s, u"COUNT SHARDING RULE"_s}};
    for (DistSql::ShowResource &resource : resources)
        resource.uri.prepend(u"databases/{database}/"_s);
    return resources;
}

} // namespace

class ShardingFeature final : public QObject, public Feature
{
    Q_OBJECT
    Q_PLUGIN_METADATA(IID COUNTERSIGN_FEATURE_IID)
    Q_INTERFACES(Countersign::Feature)

public:
    QString name() const override { return u"sharding"_s; }
    Result<Descriptors> descriptors() const override { return builtInDescriptors(name()); }
    Handlers handlers() const override;
    Result<QList<ColumnMark>> markedColumns(ColumnRole role, ProxyReader &proxy) const override;
};

Handlers ShardingFeature::handlers() const
{
    using namespace Sharding;
    Handlers handlers{
        .planners = {std::make_shared<TablePlanner>(), std::make_shared<ReferencePlanner>(),
                     std::make_shared<DefaultStrategyPlanner>(), std::make_shared<GeneratorPlanner>(),
                     std::make_shared<KeyStrategyPlanner>(), std::make_shared<CleanupPlanner>()}};
    DistSql::addAlgorithmResource(handlers, name(), u"algorithm-plugins"_s, shardingAlgorithms());
    DistSql::addAlgorithmResource(handlers, name(), u"key-generate-algorithm-plugins"_s, keyGenerators());
    DistSql::addShowResources(handlers, name(), shardingResources(), &shardingAlgorithms());
    for (const QString &prompt : {u"plan_sharding_table_rule"_s, u"plan_sharding_default_strategy"_s})
        DistSql::addAlgorithmCompleter(handlers, prompt, u"algorithm_type"_s, shardingAlgorithms());
    for (const QString &prompt : {u"plan_sharding_key_generator"_s, u"plan_sharding_key_generate_strategy"_s})
        DistSql::addAlgorithmCompleter(handlers, prompt, u"key_generator_type"_s, keyGenerators());
    return handlers;
}

Result<QList<ColumnMark>> ShardingFeature::markedColumns(ColumnRole role, ProxyReader &proxy) const
{
    using namespace Sharding;
    QList<ColumnMark> marks;
    if (role != ColumnRole::ShardingKey)
        return marks;
    ASSIGN_OR_RETURN(const RuleSet rules, readShardingRules(proxy));
    for (const QStringList tables = DistSql::namesOf(rules, tableKind); const QString &table : tables) {
        const Layout layout = layoutOf(rules, table).value_or(Layout());
        for (const Strategy &strategy : {layout.databaseStrategy, layout.tableStrategy}) {
            for (const QString &column : strategy.columns)
                marks.append({table, column, strategy.algorithm.type});
        }
    }
    return marks;
}

} // namespace Countersign

#include "ShardingFeature.moc"
