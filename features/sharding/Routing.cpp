#include "features/sharding/Routing.h"

#include <QDateTime>
#include <QtNumeric>

namespace Countersign::Sharding {
namespace {

Error unknownRoute(const QString &because)
{
    return {ErrorCode::UnsupportedCapability, because};
}

Error unknownAlgorithm(const Algorithm &algorithm)
{
    return unknownRoute(u"only the Proxy can work out the %1 algorithm"_tr.arg(algorithm.type));
}

Result<qint64> wholeNumber(const QString &text, const QString &what)
{
    bool whole = false;
    const qint64 number = text.trimmed().toLongLong(&whole);
    if (!whole)
        return unknownRoute(u"%1 is not a whole number of 64 bits"_tr.arg(what));
    return number;
}

Result<qint64> positiveProperty(const Algorithm &algorithm, const QString &key)
{
    ASSIGN_OR_RETURN(const qint64 number, wholeNumber(algorithm.properties.value(key), key));
    if (number <= 0)
        return unknownRoute(u"%1 is not positive"_tr.arg(key));
    return number;
}

Error tooManyShards()
{
    return {ErrorCode::LimitExceeded, u"the rule has more than %1 shards"_tr.arg(maxExpandedNames)};
}

// The lowest key of each shard but the first.
Result<QList<qint64>> rangeBoundaries(const Algorithm &algorithm)
{
    const Properties &properties = algorithm.properties;
    QList<qint64> boundaries;
    if (algorithm.type == "BOUNDARY_RANGE"_L1) {
        const QStringList texts = properties.value(u"sharding-ranges"_s).split(u',');
        for (const QString &text : texts) {
            ASSIGN_OR_RETURN(const qint64 boundary, wholeNumber(text, u"one of sharding-ranges"_tr));
            boundaries << boundary;
        }
        std::sort(boundaries.begin(), boundaries.end());
        return boundaries;
    }

    ASSIGN_OR_RETURN(qint64 next, wholeNumber(properties.value(u"range-lower"_s), u"range-lower"_s));
    ASSIGN_OR_RETURN(const qint64 upper, wholeNumber(properties.value(u"range-upper"_s), u"range-upper"_s));
    ASSIGN_OR_RETURN(const qint64 volume, positiveProperty(algorithm, u"sharding-volume"_s));
    while (next < upper) {
        if (boundaries.size() == maxExpandedNames)
            return tooManyShards();
        boundaries << next;
        if (qAddOverflow(next, volume, &next))
            break;
    }
    return boundaries << upper;
}

Result<qint64> intervalCount(const Algorithm &algorithm)
{
    const auto moment = [&algorithm](const QString &key) {
        return QDateTime::fromString(algorithm.properties.value(key) + u'Z', Qt::ISODate);
    };
    const QDateTime lower = moment(u"datetime-lower"_s);
    const QDateTime upper = moment(u"datetime-upper"_s);
    if (!lower.isValid() || !upper.isValid() || upper < lower)
        return unknownRoute(u"datetime-lower and datetime-upper do not make a period"_tr);
    ASSIGN_OR_RETURN(const qint64 seconds, positiveProperty(algorithm, u"sharding-seconds"_s));
    return lower.secsTo(upper) / seconds + 2;
}

bool isModular(const Algorithm &algorithm)
{
    return algorithm.type == "MOD"_L1 || algorithm.type == "HASH_MOD"_L1;
}

bool isRanged(const Algorithm &algorithm)
{
    return algorithm.type == "VOLUME_RANGE"_L1 || algorithm.type == "BOUNDARY_RANGE"_L1;
}

Result<qint64> shardCount(const Algorithm &algorithm)
{
    if (isModular(algorithm))
        return positiveProperty(algorithm, u"sharding-count"_s);
    if (algorithm.type == "AUTO_INTERVAL"_L1)
        return intervalCount(algorithm);
    if (!isRanged(algorithm))
        return unknownAlgorithm(algorithm);
    ASSIGN_OR_RETURN(const QList<qint64> boundaries, rangeBoundaries(algorithm));
    return boundaries.size() + 1;
}

// MOD can be told to leave out the first and last characters of a key.
QString digitsForMod(const Algorithm &algorithm, const QString &key)
{
    const int start = algorithm.properties.value(u"start-offset"_s).toInt();
    const int stop = algorithm.properties.value(u"stop-offset"_s).toInt();
    return key.left(std::max<qsizetype>(0, key.size() - stop)).mid(start);
}

Result<qint64> shardIndex(const Algorithm &algorithm, const KeyValue &key)
{
    if (isRanged(algorithm)) {
        ASSIGN_OR_RETURN(const qint64 number, wholeNumber(key.text, u"a key"_tr));
        ASSIGN_OR_RETURN(const QList<qint64> boundaries, rangeBoundaries(algorithm));
        return std::upper_bound(boundaries.begin(), boundaries.end(), number) - boundaries.begin();
    }
    if (!isModular(algorithm))
        return unknownAlgorithm(algorithm);

    ASSIGN_OR_RETURN(const qint64 count, shardCount(algorithm));
    if (algorithm.type == "HASH_MOD"_L1) {
        ASSIGN_OR_RETURN(const qint64 hash, javaHashCode(key));
        return std::abs(hash) % count;
    }
    ASSIGN_OR_RETURN(const qint64 number, wholeNumber(digitsForMod(algorithm, key.text), u"a key"_tr));
    const qint64 remainder = number % count;
    return remainder < 0 ? remainder + count : remainder;
}

QString shardName(const QString &table, qint64 index)
{
    return table + u'_' + QString::number(index);
}

Result<bool> strategyReaches(const Strategy &strategy, const QString &target, const ShardingKey &key)
{
    if (!strategy.splits())
        return true;
    if (strategy.type == "hint"_L1)
        return unknownRoute(u"under a hint strategy the application chooses the shard"_tr);
    const Algorithm &algorithm = strategy.algorithm;
    if (algorithm.type != "INLINE"_L1 && algorithm.type != "COMPLEX_INLINE"_L1)
        return unknownAlgorithm(algorithm);
    ASSIGN_OR_RETURN(const QString name,
                     evaluateInline(algorithm.properties.value(u"algorithm-expression"_s), key));
    return name.compare(target, Qt::CaseInsensitive) == 0;
}

} // namespace

bool Strategy::matches(const Strategy &other) const
{
    if (!splits() || !other.splits())
        return splits() == other.splits();
    return type == other.type && columns == other.columns && algorithm.matches(other.algorithm);
}

bool Layout::matches(const Layout &other) const
{
    return dataNodes == other.dataNodes && storageUnits == other.storageUnits
           && databaseStrategy.matches(other.databaseStrategy) && tableStrategy.matches(other.tableStrategy);
}

QStringList Layout::shardingColumns() const
{
    QStringList columns = databaseStrategy.columns + tableStrategy.columns;
    columns.removeDuplicates();
    return columns;
}

Result<QList<DataNode>> Layout::nodes() const
{
    ASSIGN_OR_RETURN(const QStringList names, expandInline(isAutomatic() ? storageUnits : dataNodes));
    if (names.isEmpty())
        return unknownRoute(u"the rule names no data node"_tr);
    if (!isAutomatic())
        return DistSql::parseDataNodes(names);

    ASSIGN_OR_RETURN(const qint64 count, shardCount(tableStrategy.algorithm));
    if (count > maxExpandedNames)
        return tooManyShards();
    QList<DataNode> result;
    for (qint64 i = 0; i < count; ++i)
        result.append({names.at(i % names.size()), shardName(table, i)});
    return result;
}

Result<bool> Layout::reaches(const DataNode &node, const ShardingKey &key) const
{
    if (isAutomatic()) {
        const KeyValue value = key.value(tableStrategy.columns.value(0).toLower());
        ASSIGN_OR_RETURN(const qint64 index, shardIndex(tableStrategy.algorithm, value));
        return shardName(table, index).compare(node.table, Qt::CaseInsensitive) == 0;
    }
    ASSIGN_OR_RETURN(const bool rightUnit, strategyReaches(databaseStrategy, node.unit, key));
    return rightUnit ? strategyReaches(tableStrategy, node.table, key) : false;
}

Result<KeyValue> keyValueOf(const QString &text, const ColumnInfo &column)
{
    if (column.family != TypeFamily::Integer && column.family != TypeFamily::Text)
        return unknownRoute(u"only the Proxy can route a key of type %1"_tr.arg(column.type));
    return KeyValue{text, column.family == TypeFamily::Integer};
}

} // namespace Countersign::Sharding
