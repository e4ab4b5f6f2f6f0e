#pragma once

#include "server/sql/SqlTokens.h"

namespace Countersign {

enum class Clause {
    Other,
    SelectList,
    From,
    JoinCondition,
    Filter, // WHERE, GROUP BY, HAVING, ORDER BY
    InsertTarget,
    AssignedColumn,
    AssignedValue,
    Returning,
    Definition, // the parts of DDL that name things and compute nothing
};

// Where one token stands.
struct TokenPlace
{
    Clause clause = Clause::Other;
    qsizetype block = 0;      // the keyword that starts its SELECT or write
    qsizetype item = 0;       // the first token of its comma-separated item in the clause
    bool isBracketed = false; // within its block
    bool onlyFilters = false; // it, or a block around it, can do no more than choose and order rows
};

struct TableReference
{
    QualifiedName name;
    QString alias;
    qsizetype index = 0; // of the name's first token
    qsizetype aliasIndex = -1;
    // Its columns may go by other names, or by none: TABLE t, FROM t AS x(a, b), or a join in brackets.
    bool isIndirect = false;
};

// The clauses and tables of a statement, found without a grammar. What it does not recognise is
// Clause::Other.
struct SqlOutline
{
    QList<TokenPlace> places; // one for each token
    QList<TableReference> tables;
};

[[nodiscard]] SqlOutline outlineOf(const SqlTokens &tokens);

} // namespace Countersign
