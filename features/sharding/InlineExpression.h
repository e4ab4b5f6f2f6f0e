#pragma once

#include "server/base/Result.h"

#include <QMap>
#include <QStringList>

// The part of the Proxy's inline expressions that needs no Groovy. Pure functions.
// An error's message is a clause that completes "unknown, because".
namespace Countersign::Sharding {

struct KeyValue
{
    QString text;
    bool numeric = false; // by its column's type: the text '12' and the number 12 hash differently
};

// One row's sharding columns, by lower-cased name.
using ShardingKey = QMap<QString, KeyValue>;

inline constexpr qsizetype maxExpandedNames = 10000;

// "ds${0..1}.t_${['a', 'b']}, ds2.t" gives five names, in the Proxy's order.
[[nodiscard]] Result<QStringList> expandInline(const QString &expression);

// "t_${uid % 4}" gives "t_1" for uid 5. It knows whole numbers, + - * %, parentheses, Math.abs(),
// and the methods abs(), intdiv() and hashCode().
[[nodiscard]] Result<QString> evaluateInline(const QString &expression, const ShardingKey &key);

// What Java's hashCode() gives for the value.
[[nodiscard]] Result<qint64> javaHashCode(const KeyValue &value);

} // namespace Countersign::Sharding
