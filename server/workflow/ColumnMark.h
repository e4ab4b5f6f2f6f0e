#pragma once

#include <QString>

namespace Countersign {

enum class ColumnRole { Masked, Encrypted, ShardingKey };

// A logical column that a rule treats specially. Names are in the rule's spelling, so compare them
// without regard to letter case.
struct ColumnMark
{
    QString table;
    QString column;
    QString algorithm; // its type, such as KEEP_FIRST_N_LAST_M
};

} // namespace Countersign
