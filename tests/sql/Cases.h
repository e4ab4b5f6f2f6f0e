#pragma once

#include "server/sql/Dialect.h"

#include <QList>
#include <QString>

namespace Countersign {

struct SqlCase
{
    QString name; // the file's line and the dialect
    Dialect dialect = Dialect::Sqlite;
    QString expected;
    QString sql;
};

// Reads tests/sql/cases/NAME.txt. A line "== mysql postgresql: EXPECTED" ("all" names every dialect) applies
// to the statements below it, one a line. <LF>, <CR> and <TAB> stand for those characters, and "//" starts a
// remark.
QList<SqlCase> readCases(const QString &name);

// For a _data() function: the columns "dialect", "expected" and "sql".
void addCaseRows(const QString &name);

} // namespace Countersign
