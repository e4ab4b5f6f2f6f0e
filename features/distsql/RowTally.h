#pragma once

#include "features/distsql/Placement.h"

// Counting the rows of a physical table by a test that SQL cannot express, such as a sharding algorithm.
namespace Countersign::DistSql {

struct RowTally
{
    qint64 rows = 0;
    bool exact = true;

    RowTally &operator+=(const RowTally &other);
};

// Gets one text for each expression. Its errors are shown, so they must not quote a value.
using ValueTest = std::function<Result<bool>(const QStringList &values)>;

// The rows whose values of the SQL `expressions` pass the test. A row with a NULL among them never does.
// With too many different values to fetch, it scales up from those that it has seen.
[[nodiscard]] Result<RowTally> tallyRows(ProxyReader &proxy, const Topology &topology, const DataNode &node,
                                         const QStringList &expressions, const ValueTest &test);

// As impactOf(), marking an estimate as one.
[[nodiscard]] Impact hiddenRows(const QString &table, const Result<RowTally> &tally,
                                const QString &consequence);

} // namespace Countersign::DistSql
