#pragma once

#include "server/database/catalog/CatalogTypes.h"
#include "server/sql/Dialect.h"

namespace Countersign {

// Sets a column's type, JDBC number, family and length from its declaration, such as "varchar(32)".
void setDeclaredType(ColumnInfo &column, const QString &declaration, Dialect dialect);

// The same from a JDBC type number alone, which is all that a Proxy's own metadata holds.
void setJdbcType(ColumnInfo &column, int jdbcType);

// Whether the "Extra" of a MySQL column marks it as auto-increment or computed.
bool isGeneratedInMySql(const QString &extra);

} // namespace Countersign
