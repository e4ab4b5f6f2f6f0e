#pragma once

#include "server/base/CancelToken.h"
#include "server/base/Result.h"
#include "server/sql/Dialect.h"

#include <QHash>
#include <QStringList>

// What the editor knows about the text in it.
namespace Countersign {

class Database;

struct TextSpan
{
    qsizetype begin = 0;
    qsizetype end = 0;
};

// The last statement that begins at the cursor or before it, or else the first. Without its semicolon.
[[nodiscard]] TextSpan statementAt(QStringView script, qsizetype cursor, Dialect dialect);

// The names in a database's default schema.
struct SqlNames
{
    Dialect dialect = Dialect::MySql;
    QStringList tables;
    QHash<QString, QStringList> columns; // by the table's name, case-folded
};

// Blocks.
[[nodiscard]] Result<SqlNames> readSqlNames(Database &database, const CancelToken &cancel);

struct Suggestion
{
    enum class Kind { Column, Table, Keyword };

    Kind kind = Kind::Keyword;
    QString text; // quoted, if the name needs that
};

struct Suggestions
{
    QString typed; // the part of a word before the cursor, which a suggestion replaces
    QList<Suggestion> items;
};

// None within a string or a comment.
[[nodiscard]] Suggestions suggestAt(QStringView script, qsizetype cursor, const SqlNames &names);

} // namespace Countersign
