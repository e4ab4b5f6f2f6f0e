#pragma once

#include <QString>

namespace Countersign {

// How a value is to be read, whatever the database calls its type.
enum class ValueKind { Text, Integer, Decimal, Float, Boolean, Binary, Temporal, Json };

struct Column
{
    QString name;
    QString typeName; // the database's own, such as VARCHAR or timestamptz
    ValueKind kind = ValueKind::Text;
    bool nullable = true; // also when the driver cannot tell

    bool isNumeric() const
    {
        return kind == ValueKind::Integer || kind == ValueKind::Decimal || kind == ValueKind::Float;
    }
};

} // namespace Countersign
