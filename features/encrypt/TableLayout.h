#pragma once

#include "server/workflow/ProxyReader.h"

namespace Countersign::Encrypt {

// One physical table behind a logical one.
struct DataNode
{
    QString unit;
    QString sqlTable; // as the Proxy writes it, quotes included
    QString hint;     // put before a statement, it sends that to the unit, past every rule

    [[nodiscard]] QString toString() const { return sqlTable + u" on "_s + unit; }
    bool operator==(const DataNode &) const = default;
};

// A column as storage has it.
struct StoredColumn
{
    QString name;
    bool isNotNull = false;

    // These are read on MySQL only.
    QString type;               // such as "varchar(32)"
    QString nullableDefinition; // for MODIFY COLUMN: all that it is now, but taking NULL
    bool isStamped = false;     // set to the current time by each UPDATE
};

// A logical table and what lies behind it. A plain value, read once at planning.
struct TableLayout
{
    Dialect dialect = Dialect::MySql;
    TableInfo info;
    QString sqlTable;
    QList<DataNode> nodes; // never empty

    QList<StoredColumn> storedColumns; // of the first node: the Proxy's metadata hides derived ones
    QStringList shardingColumns;
    QStringList maskedColumns;
    bool isBroadcast = false; // every node holds the same rows
    bool isAudited = false;   // the Proxy may refuse a query that names no shard

    [[nodiscard]] QString quoted(const QString &name) const;
    // Whatever its letter case. With no such column, every field is empty.
    [[nodiscard]] StoredColumn stored(const QString &column) const;
    [[nodiscard]] bool stores(const QString &column) const { return !stored(column).name.isEmpty(); }
    // The primary key and the sharding columns, which together lead the Proxy to one row.
    [[nodiscard]] QStringList addressColumns() const;
    // One that has a mask rule, of those and `column`; empty when none has.
    [[nodiscard]] QString maskedAmong(const QString &column) const;
};

[[nodiscard]] Result<TableLayout> readLayout(ProxyReader &proxy, const TableInfo &info,
                                             const QString &sqlTable);

// Whether one physical table has these columns now.
[[nodiscard]] bool hasColumns(ProxyReader &proxy, const TableLayout &layout, const DataNode &node,
                              const QStringList &columns);

// Whether the Proxy now rewrites a query of the logical column to that physical one. SHOW can be wrong.
[[nodiscard]] Result<bool> readsFrom(ProxyReader &proxy, const TableLayout &layout,
                                     const QString &logicalColumn, const QString &physicalColumn);

// The table's rows that meet an SQL condition on physical columns.
[[nodiscard]] Result<qint64> countStored(ProxyReader &proxy, const TableLayout &layout,
                                         const QString &condition);

} // namespace Countersign::Encrypt
