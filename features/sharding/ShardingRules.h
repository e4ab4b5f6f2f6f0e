#pragma once

#include "features/sharding/Routing.h"

// The sharding feature's rules as values.
namespace Countersign::Sharding {

inline constexpr auto tableKind = "sharding table rule"_tr;
inline constexpr auto referenceKind = "table reference rule"_tr;
inline constexpr auto defaultKind = "default sharding strategy"_tr; // named DATABASE or TABLE
// A table's generated key is one of these even on a Proxy that has it only as part of the table's rule.
inline constexpr auto keyStrategyKind = "key generate strategy"_tr;
inline constexpr auto generatorKind = "key generator"_tr;

// Fields are named after their arguments.
inline constexpr auto nodesField = "data_nodes"_L1;
inline constexpr auto unitsField = "storage_units"_L1;
inline constexpr auto auditorsField = "auditors"_L1;
inline constexpr auto hintDisableField = "allow_hint_disable"_L1;
inline constexpr auto referenceField = "reference_tables"_L1;
inline constexpr auto tableField = "table"_L1;
inline constexpr auto columnField = "column"_L1;
inline constexpr auto sequenceField = "sequence"_L1;
inline constexpr auto generatorField = "key_generator"_L1;
inline constexpr auto primaryRole = "primary"_L1;

[[nodiscard]] QString levelName(Level level); // DATABASE or TABLE

// Table rules hold only their own strategies. Named algorithms, generators and auditors are left out,
// since the Proxy makes and removes those itself.
[[nodiscard]] Result<RuleSet> readShardingRules(ProxyReader &proxy);

// A kind of named thing that rules refer to.
struct Component
{
    QString argument; // the component_type
    QString kind;
    QString keyword; // in DistSQL, in the singular

    [[nodiscard]] static const QList<Component> &all();
    [[nodiscard]] static Component generator() { return all().at(1); }

    // Adds every one of them to `rules`, each with a "primary" algorithm.
    [[nodiscard]] Result<RuleSet> read(ProxyReader &proxy, RuleSet rules = {}) const;
    [[nodiscard]] Result<QStringList> unused(ProxyReader &proxy) const;
    [[nodiscard]] Result<QStringList> tablesUsing(const QString &name, ProxyReader &proxy) const;
};

// Of a table rule or a default strategy.
[[nodiscard]] Strategy strategyOf(const Rule &rule, Level level);
void setStrategy(Rule &rule, Level level, const Strategy &strategy);

[[nodiscard]] std::optional<Layout> layoutOf(const RuleSet &rules, const QString &table);

[[nodiscard]] QVersionNumber keyStrategiesSince();
// The name that the Proxy gives to a key strategy or generator that a statement brings along.
[[nodiscard]] QString impliedName(const QString &owner, const QString &detail);
[[nodiscard]] std::optional<Rule> keyStrategyOf(const RuleSet &rules, const QString &table);
[[nodiscard]] std::optional<Rule> referenceOf(const RuleSet &rules, const QString &table);

} // namespace Countersign::Sharding
