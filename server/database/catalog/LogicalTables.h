#pragma once

#include "server/database/Rows.h"
#include "server/database/catalog/CatalogTypes.h"

#include <QHash>

// Pure functions that make logical tables of what a Proxy answers.
namespace Countersign {

using LogicalTables = QHash<QString, TableInfo>;

// Takes in a row of SHOW TABLE METADATA.
void addLogicalMember(const Row &row, LogicalTables &tables);

// A Standalone Proxy lists the columns behind an encrypted one until it next reloads the table.
// The rows of SHOW ENCRYPT RULES also hold keys, which go no further.
void foldEncryptedColumns(const Rows &rules, TableInfo &table);

// Keeps the logical column's name and place, and takes the rest from the stored one.
void adoptStoredColumns(const TableInfo &stored, TableInfo &table);

// The same for indexes, whose columns, order and uniqueness a Proxy often has wrong. `stored` may be a shard.
void adoptStoredIndexes(const TableInfo &stored, TableInfo &table);

// From MySQL's SHOW INDEX.
QList<IndexInfo> shownIndexes(const Rows &rows);

// From MySQL's SHOW CREATE TABLE, the only place where that front end tells them.
QList<ForeignKeyInfo> foreignKeysInDefinition(const QString &createTable);

} // namespace Countersign
