#pragma once

#include "server/sql/Classifier.h"

namespace Countersign {

// One thing that a write does to the rows of one table, and how to count them without running it.
struct WriteEffect
{
    enum class Kind {
        Insert,
        Update,
        Delete,
        Merge,
        DropTable,
        Truncate,
        DropColumn,
        DropPartition,
        DropOther
    };

    Kind kind = Kind::Update;
    QualifiedName table; // for DropOther, the schema or object, if it has a name
    QString part;        // the column or the partitions that are dropped
    bool lacksWhere = false;

    // With neither of these the rows cannot be counted.
    std::optional<qint64> listedRows; // those of INSERT ... VALUES
    QString countQuery;               // one that classify() takes for a read; it gives one number

    std::optional<qint64> limit;
    bool isUpperBound = false; // a join may match a row twice, and a conflict clause may skip one

    [[nodiscard]] bool destroys() const { return kind > Kind::Merge; }
};

// The effects of a statement that classify() accepts; none for one that leaves rows alone. A pure function.
[[nodiscard]] QList<WriteEffect> describeWrite(QStringView sql, Dialect dialect);

// The first table whose rule a DistSQL statement changes; empty for a rule that belongs to no table.
[[nodiscard]] QString tableOfRule(QStringView sql, Dialect dialect);

} // namespace Countersign
