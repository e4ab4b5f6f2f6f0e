#pragma once

#include "server/sql/Dialect.h"

#include <QStringList>

#include <optional>

namespace Countersign {

// Longer or deeper text is refused.
inline constexpr qsizetype maxSqlLength = 1'000'000;
inline constexpr qsizetype maxSqlDepth = 500;

enum class StatementClass { Query, ExplainAnalyze, Dml, Ddl, Dcl, TransactionControl, Savepoint };

// What a statement may change.
enum class SideEffect { None, Data, Structure, Rules, Privileges, Transaction };

struct SqlRefusal
{
    enum class Kind {
        MultipleStatements,
        Banned,
        Unsupported,
        Introspection,
        LockingRead,
        CrossSchema,
        ExposesMaskedColumn,
        TooLarge,
    };

    Kind kind = Kind::Unsupported;
    QString message; // may name a function, table or column, but never repeats a literal
    QString remedy;
};

// A dotted name as the database reads it: unquoted, and folded to lower case where PostgreSQL does that.
using QualifiedName = QStringList;

struct Classification
{
    // When set, the statement must not be sent and only `type` has a meaning.
    std::optional<SqlRefusal> refusal;

    StatementClass statementClass = StatementClass::Query;
    SideEffect sideEffect = SideEffect::None;
    QString type;           // SELECT, UPDATE, EXPLAIN ANALYZE, ROLLBACK TO SAVEPOINT, ...
    QString sql;            // trimmed and cut at its final semicolon; may hold secrets, see hideSecrets()
    QualifiedName target;   // the main object, when there is one
    QString savepoint;      // unquoted
    bool isDistSql = false; // for a Proxy itself, not for its storage

    [[nodiscard]] bool isRead() const { return !refusal && sideEffect == SideEffect::None; }
};

// Decides from the text alone what one statement is. A pure function. It is the first of two guards: a stored
// function can hide a write from it, so reads must also run read-only in the database.
[[nodiscard]] Classification classify(QStringView sql, Dialect dialect);

// The spellings used in replies: "explain_analyze", "physical-data".
[[nodiscard]] QString statementClassName(StatementClass statementClass);
[[nodiscard]] QString sideEffectName(SideEffect sideEffect);

} // namespace Countersign
