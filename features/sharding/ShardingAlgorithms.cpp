#include "features/sharding/ShardingAlgorithms.h"

namespace Countersign::Sharding {

using DistSql::PropertySpec;

const DistSql::AlgorithmTable &shardingAlgorithms()
{
    using enum PropertySpec::Need;
    using enum PropertySpec::Kind;
    static const PropertySpec count{u"sharding-count"_s, u"The number of physical tables."_tr, Required,
                                    PositiveCount};
    static const PropertySpec expression{u"algorithm-expression"_s,
                                         u"Gives a shard's name, such as t_${uid % 4}."_tr};
    static const PropertySpec ranges{u"allow-range-query-with-inline-sharding"_s,
                                     u"true sends a range query to every shard; otherwise it fails."_tr,
                                     Optional};
    static const DistSql::AlgorithmTable table{
        u"SHOW SHARDING ALGORITHM PLUGINS"_s,
        {{u"MOD"_s,
          {count,
           {u"start-offset"_s, u"Leading digits of the key to ignore."_tr, Optional, Count},
           {u"stop-offset"_s, u"Trailing digits of the key to ignore."_tr, Optional, Count},
           {u"zero-padding"_s, u"true pads table suffixes with zeros."_tr, Optional}},
          u"With storage_units: the remainder of a whole-number key."_tr},
         {u"HASH_MOD"_s,
          {count,
           {u"normalize-numeric-int-range"_s, u"true hashes a number alike in any type (5.5.4)."_tr,
            Optional}},
          u"With storage_units: the remainder of the key's hash."_tr},
         {u"VOLUME_RANGE"_s,
          {{u"range-lower"_s, u"Where the first full range begins."_tr, Required, Integer},
           {u"range-upper"_s, u"Where the last one ends."_tr, Required, Integer},
           {u"sharding-volume"_s, u"The keys in each range."_tr, Required, Integer}},
          u"With storage_units: ranges of equal size."_tr},
         {u"BOUNDARY_RANGE"_s,
          {{u"sharding-ranges"_s, u"The first key of each range, comma-separated."_tr}},
          u"With storage_units: ranges between given keys."_tr},
         {u"AUTO_INTERVAL"_s,
          {{u"datetime-lower"_s, u"The start, as yyyy-MM-dd HH:mm:ss."_tr},
           {u"datetime-upper"_s, u"The end, in the same form."_tr},
           {u"sharding-seconds"_s, u"The seconds that each shard covers."_tr, Required, PositiveCount}},
          u"With storage_units: periods of equal length."_tr},
         {u"INLINE"_s, {expression, ranges}, u"For a standard strategy: an expression over the column."_tr},
         {u"INTERVAL"_s,
          {{u"datetime-pattern"_s, u"The form of the key, such as yyyy-MM-dd HH:mm:ss."_tr},
           {u"datetime-lower"_s, u"The start, in that form."_tr},
           {u"sharding-suffix-pattern"_s, u"The form of a shard's suffix, such as yyyyMM."_tr},
           {u"datetime-upper"_s, u"The end; by default, now."_tr, Optional},
           {u"datetime-interval-amount"_s, u"The units that each shard covers."_tr, Optional, PositiveCount},
           {u"datetime-interval-unit"_s, u"Such as DAYS or MONTHS."_tr, Optional}},
          u"For a standard strategy: shards named after calendar periods."_tr},
         {u"COMPLEX_INLINE"_s,
          {expression,
           {u"sharding-columns"_s, u"The columns that it needs, comma-separated."_tr, Optional},
           ranges},
          u"For a complex strategy: an expression over several columns."_tr},
         {u"HINT_INLINE"_s, {expression}, u"For a hint strategy: an expression over the hint's ${value}."_tr},
         {u"CLASS_BASED"_s,
          {{u"strategy"_s, u"STANDARD, COMPLEX or HINT."_tr},
           {u"algorithmClassName"_s, u"A class that is installed on the Proxy."_tr}},
          u"For any strategy: your own Java class, which gets any further properties."_tr,
          true}}};
    return table;
}

const DistSql::AlgorithmTable &keyGenerators()
{
    using enum PropertySpec::Need;
    using enum PropertySpec::Kind;
    static const DistSql::AlgorithmTable table{
        u"SHOW KEY GENERATE ALGORITHM PLUGINS"_s,
        {{u"SNOWFLAKE"_s,
          {{u"worker-id"_s, u"Tells Standalone Proxies apart; 0 to 1023."_tr, Optional, Count},
           {u"max-vibration-offset"_s, u"Spreads keys over shards; one less than their number."_tr, Optional,
            Count},
           {u"max-tolerate-time-difference-milliseconds"_s, u"How far the clock may go back."_tr, Optional,
            Count}},
          u"Rising 64-bit numbers."_tr},
         {u"UUID"_s, {}, u"Random text of 32 characters. No properties."_tr}}};
    return table;
}

QStringList algorithmsFor(const QString &use)
{
    if (use == automaticUse)
        return {u"MOD"_s, u"HASH_MOD"_s, u"VOLUME_RANGE"_s, u"BOUNDARY_RANGE"_s, u"AUTO_INTERVAL"_s};
    if (use == u"standard")
        return {u"INLINE"_s, u"INTERVAL"_s, u"CLASS_BASED"_s};
    return {use == u"complex" ? u"COMPLEX_INLINE"_s : u"HINT_INLINE"_s, u"CLASS_BASED"_s};
}

} // namespace Countersign::Sharding
