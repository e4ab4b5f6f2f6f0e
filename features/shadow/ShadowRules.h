#pragma once

#include "features/distsql/Algorithms.h"
#include "features/distsql/Placement.h"

// The shadow feature's rules as values.
namespace Countersign::Shadow {

inline constexpr auto ruleKind = "shadow rule"_tr;
inline constexpr auto defaultKind = "default shadow algorithm"_tr;
inline constexpr auto algorithmKind = "shadow algorithm"_tr;
inline constexpr auto sourceField = "source_storage_unit"_L1;
inline constexpr auto shadowField = "shadow_storage_unit"_L1;
inline constexpr auto primaryRole = "primary"_L1;
inline constexpr auto hintType = "SQL_HINT"_L1;

[[nodiscard]] const DistSql::AlgorithmTable &algorithms();

// The rules and the default algorithm. Named algorithms are left out: the Proxy makes and removes them
// itself.
[[nodiscard]] Result<RuleSet> readShadowRules(ProxyReader &proxy);

// The rows of SHOW SHADOW TABLE RULES, for one table or with no name for all. 5.5.2 leaves them blank, so
// there each algorithm's name is told from its definition.
[[nodiscard]] Result<ProxyRows> tableRows(ProxyReader &proxy, const QString &table = {});

[[nodiscard]] DistSql::UnitGroup groupOf(const Rule &rule);

// A rule holds each algorithm under its table's name, and further ones under "table (2)" and so on.
[[nodiscard]] QStringList tablesOf(const Rule &rule);
[[nodiscard]] QList<Algorithm> algorithmsOf(const Rule &rule, const QString &table);
void setAlgorithms(Rule &rule, const QString &table, const QList<Algorithm> &list);

// The kind of statement that an algorithm looks at, in lower case; empty for a hint.
[[nodiscard]] QString operationOf(const Algorithm &algorithm);

// CREATE, ALTER or DROP DEFAULT SHADOW ALGORITHM.
[[nodiscard]] Statement defaultStatement(const RuleChange &change, Draft &draft);

} // namespace Countersign::Shadow
