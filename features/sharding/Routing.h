#pragma once

#include "features/distsql/Placement.h"
#include "features/sharding/InlineExpression.h"

#include <array>

// Where a table rule puts rows, worked out without the Proxy. Pure functions.
// An error's message is a clause that completes "unknown, because".
namespace Countersign::Sharding {

using DistSql::DataNode;

// What a strategy chooses.
enum class Level { Database, Table };
inline constexpr std::array levels{Level::Database, Level::Table};

struct Strategy
{
    QString type; // standard, complex, hint or none; empty when there is no strategy
    QStringList columns;
    Algorithm algorithm;

    [[nodiscard]] bool splits() const { return !type.isEmpty() && type != "none"_L1; }
    [[nodiscard]] bool matches(const Strategy &other) const;
};

// A table rule with the default strategies filled in. It has data nodes or storage units.
struct Layout
{
    QString table;
    QString dataNodes;
    QString storageUnits;
    Strategy databaseStrategy;
    Strategy tableStrategy;

    [[nodiscard]] bool isAutomatic() const { return !storageUnits.isEmpty(); }
    [[nodiscard]] bool matches(const Layout &other) const;
    [[nodiscard]] QStringList shardingColumns() const;

    [[nodiscard]] Result<QList<DataNode>> nodes() const;
    // Whether a query for this key is sent to `node`, which is one of nodes().
    [[nodiscard]] Result<bool> reaches(const DataNode &node, const ShardingKey &key) const;
};

// A column's value as the algorithms see it. Fails for types whose Java form we cannot tell from the text.
[[nodiscard]] Result<KeyValue> keyValueOf(const QString &text, const ColumnInfo &column);

} // namespace Countersign::Sharding
