#include "features/sharding/ShardingRules.h"

#include "features/distsql/ChangePlanner.h"
#include "features/distsql/Inputs.h"
#include "features/distsql/Rendering.h"
#include "features/sharding/ShardingAlgorithms.h"

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

QString roleOf(Level level)
{
    return levelName(level).toLower();
}

QString tidyList(const QString &text)
{
    return splitNames(text).join(u',');
}

// `prefix` is that of the row's columns, such as "table_".
Strategy strategyIn(const ProxyRow &row, const QString &type, const QString &prefix)
{
    return {type.toLower(), splitNames(row.value(prefix + u"sharding_column"_s)),
            shardingAlgorithms().parse(row.value(prefix + u"sharding_algorithm_type"_s),
                                       row.value(prefix + u"sharding_algorithm_props"_s))};
}

using TablesByLevel = QMap<Level, QStringList>;

// Gives the tables that take each default's algorithm. Their rows show it as if it were their own.
Result<TablesByLevel> readDefaults(ProxyReader &proxy, RuleSet &rules)
{
    TablesByLevel heirs;
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW DEFAULT SHARDING STRATEGY"_s));
    for (const ProxyRow &row : rows) {
        const Level level = row.value(u"name"_s) == levelName(Level::Table) ? Level::Table : Level::Database;
        const Strategy strategy = strategyIn(row, row.value(u"type"_s), {});
        if (strategy.type.isEmpty())
            continue;
        Rule rule{defaultKind, {levelName(level)}};
        setStrategy(rule, level, strategy);
        rules.set(rule);
        if (strategy.splits()) {
            ASSIGN_OR_RETURN(heirs[level], Component::all().first().tablesUsing(
                                               row.value(u"sharding_algorithm_name"_s), proxy));
        }
    }
    return heirs;
}

Rule tableIn(const ProxyRow &row, const TablesByLevel &heirs, const RuleSet &defaults)
{
    const QString table = row.value(tableField);
    const QString units = row.value(u"actual_data_sources"_s);
    Rule rule{.kind = tableKind,
              .names = {table},
              .fields = {{nodesField, row.value(u"actual_data_nodes"_s)},
                         {unitsField, expandInline(units).valueOr({units}).join(u',')},
                         {auditorsField, tidyList(row.value(u"auditor_types"_s)).toUpper()},
                         {hintDisableField, row.value(hintDisableField)}}};
    for (const Level level : levels) {
        const QString prefix = roleOf(level) + u'_';
        const Strategy shown = strategyIn(row, row.value(prefix + u"strategy_type"_s), prefix);
        const Strategy fallback =
            strategyOf(ruleIn(defaults, defaultKind, {levelName(level)}).value_or(Rule()), level);
        const bool inherits =
            units.isEmpty() && heirs.value(level).contains(table) && shown.matches(fallback);
        if (shown.splits() && !inherits)
            setStrategy(rule, level, shown);
        else if (!shown.splits() && fallback.splits())
            rule.notes.insert(roleOf(level), u"none"_s); // only YAML can say so, and only now does it show
    }
    return rule;
}

std::optional<Rule> keyStrategyIn(const ProxyRow &tableRow)
{
    const QString table = tableRow.value(tableField);
    const QString column = tableRow.value(u"key_generate_column"_s);
    if (column.isEmpty())
        return std::nullopt;
    const Algorithm generator = keyGenerators().parse(tableRow.value(u"key_generator_type"_s),
                                                      tableRow.value(u"key_generator_props"_s));
    return Rule{
        keyStrategyKind,
        {impliedName(table, column)},
        {{tableField, table}, {columnField, column}, {generatorField, impliedName(table, generator.type)}},
        {{primaryRole, generator}}};
}

Result<void> readKeyStrategies(ProxyReader &proxy, RuleSet &rules)
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW SHARDING KEY GENERATE STRATEGIES"_s));
    for (const ProxyRow &row : rows) {
        rules.set({keyStrategyKind,
                   {row.value(u"name"_s)},
                   {{tableField, row.value(tableField)},
                    {columnField, row.value(columnField)},
                    {sequenceField, row.value(sequenceField)},
                    {generatorField, row.value(u"generator_name"_s)}},
                   {{primaryRole, keyGenerators().parse(row.value(u"generator_type"_s),
                                                        row.value(u"generator_props"_s))}}});
    }
    return {};
}

Result<QStringList> namesShownBy(const QString &statement, ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(statement));
    QStringList result;
    for (const ProxyRow &row : rows)
        result.append(row.value(u"name"_s));
    return result;
}

std::optional<Rule> firstListing(const QList<Rule> &rules, const QString &field, const QString &table)
{
    const auto found = std::ranges::find_if(rules, [&](const Rule &rule) {
        return splitNames(rule.fields.value(field)).contains(table, Qt::CaseInsensitive);
    });
    return found == rules.cend() ? std::nullopt : std::optional(*found);
}

} // namespace

QString levelName(Level level)
{
    return level == Level::Database ? u"DATABASE"_s : u"TABLE"_s;
}

Result<RuleSet> readShardingRules(ProxyReader &proxy)
{
    RuleSet rules;
    ASSIGN_OR_RETURN(const TablesByLevel heirs, readDefaults(proxy, rules));
    const RuleSet defaults = rules;
    const bool hasKeyStrategies = proxy.info().version >= keyStrategiesSince();
    ASSIGN_OR_RETURN(const ProxyRows tables, proxy.rows(u"SHOW SHARDING TABLE RULES"_s));
    for (const ProxyRow &row : tables) {
        rules.set(tableIn(row, heirs, defaults));
        if (const std::optional<Rule> key = keyStrategyIn(row); key && !hasKeyStrategies)
            rules.set(*key);
    }
    if (hasKeyStrategies)
        RETURN_IF_ERROR(readKeyStrategies(proxy, rules));
    ASSIGN_OR_RETURN(const ProxyRows references, proxy.rows(u"SHOW SHARDING TABLE REFERENCE RULES"_s));
    for (const ProxyRow &row : references) {
        rules.set({referenceKind,
                   {row.value(u"name"_s)},
                   {{referenceField, tidyList(row.value(u"sharding_table_reference"_s))}}});
    }
    return rules;
}

const QList<Component> &Component::all()
{
    static const QList<Component> components{{u"algorithm"_s, u"sharding algorithm"_tr, u"ALGORITHM"_s},
                                             {u"key-generator"_s, generatorKind, u"KEY GENERATOR"_s},
                                             {u"auditor"_s, u"sharding auditor"_tr, u"AUDITOR"_s}};
    return components;
}

Result<RuleSet> Component::read(ProxyReader &proxy, RuleSet rules) const
{
    const AlgorithmTable &table = kind == generatorKind ? keyGenerators() : shardingAlgorithms();
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW SHARDING %1S"_s.arg(keyword)));
    for (const ProxyRow &row : rows) {
        rules.set({.kind = kind,
                   .names = {row.value(u"name"_s)},
                   .algorithms = {{primaryRole, table.parse(row.value(u"type"_s), row.value(u"props"_s))}}});
    }
    return rules;
}

Result<QStringList> Component::unused(ProxyReader &proxy) const
{
    return namesShownBy(u"SHOW UNUSED SHARDING %1S"_s.arg(keyword), proxy);
}

Result<QStringList> Component::tablesUsing(const QString &name, ProxyReader &proxy) const
{
    ASSIGN_OR_RETURN(const QString quoted, quotedName(name));
    return namesShownBy(u"SHOW SHARDING TABLE RULES USED %1 %2"_s.arg(keyword, quoted), proxy);
}

Strategy strategyOf(const Rule &rule, Level level)
{
    const QString role = roleOf(level);
    return {rule.fields.value(role + u"_strategy"_s), splitNames(rule.fields.value(role + u"_columns"_s)),
            rule.algorithms.value(role)};
}

void setStrategy(Rule &rule, Level level, const Strategy &strategy)
{
    const QString role = roleOf(level);
    rule.fields.insert(role + u"_strategy"_s, strategy.type);
    rule.fields.insert(role + u"_columns"_s, strategy.columns.join(u','));
    rule.algorithms.insert(role, strategy.algorithm);
    rule.notes.remove(role);
}

std::optional<Layout> layoutOf(const RuleSet &rules, const QString &table)
{
    const Rule *rule = rules.find(tableKind, {table});
    if (!rule)
        return std::nullopt;
    Layout layout{rule->name(), rule->fields.value(nodesField), rule->fields.value(unitsField)};
    const auto effective = [&](Level level) {
        const Strategy own = strategyOf(*rule, level);
        const Rule *fallback = rules.find(defaultKind, {levelName(level)});
        const bool inherits =
            fallback && !own.splits() && !layout.isAutomatic() && !rule->notes.contains(roleOf(level));
        return inherits ? strategyOf(*fallback, level) : own;
    };
    layout.databaseStrategy = effective(Level::Database);
    layout.tableStrategy = effective(Level::Table);
    return layout;
}

QVersionNumber keyStrategiesSince()
{
    return QVersionNumber(5, 5, 4);
}

QString impliedName(const QString &owner, const QString &detail)
{
    return QString(owner + u'_' + detail).toLower();
}

std::optional<Rule> keyStrategyOf(const RuleSet &rules, const QString &table)
{
    return firstListing(rules.all(keyStrategyKind), tableField, table);
}

std::optional<Rule> referenceOf(const RuleSet &rules, const QString &table)
{
    return firstListing(rules.all(referenceKind), referenceField, table);
}

} // namespace Countersign::Sharding
