#include "gui/browse/TopologyReader.h"

#include "gui/browse/RuleSheets.h"
#include "gui/common/Console.h"
#include "server/database/Databases.h"

namespace Countersign {

namespace {

QStringList commaSeparated(const QString &text)
{
    QStringList names = text.split(u',', Qt::SkipEmptyParts);
    for (QString &name : names)
        name = name.trimmed();
    return names;
}

Placements::ReadWriteGroup readWriteGroup(const RuleRow &rule, const RuleRows &statuses)
{
    Placements::ReadWriteGroup group{rule.value(u"write_storage_unit_name"_s),
                                     commaSeparated(rule.value(u"read_storage_unit_names"_s)),
                                     {}};
    const QString name = rule.value(u"name"_s);
    for (const RuleRow &status : statuses) {
        if (status.value(u"name"_s, name) == name && status.value(u"status"_s) == u"DISABLED")
            group.disabled.append(status.value(u"storage_unit"_s));
    }
    return group;
}

} // namespace

Result<Topology> readTopology(const Console &console, const ObjectPath &path, const CancelToken &cancel)
{
    const auto rowsOf = [&](const QString &feature, const QString &list) {
        const QString uri = u"shardingsphere://features/%1/databases/{database}/%2"_s.arg(feature, list);
        return readRuleRows(console.registry(), uri, path, cancel);
    };
    ASSIGN_OR_RETURN(const std::shared_ptr<Database> database, console.databases().require(path.database));
    Placements placements;
    ASSIGN_OR_RETURN(placements.storage, readProxyStorage(*database, cancel));

    ASSIGN_OR_RETURN(const RuleRows sharded, rowsOf(u"sharding"_s, u"table-nodes"_s));
    for (const RuleRow &row : sharded)
        placements.shardedTables.insert(row.value(u"name"_s), commaSeparated(row.value(u"nodes"_s)));
    ASSIGN_OR_RETURN(const RuleRows broadcast, rowsOf(u"broadcast"_s, u"rules"_s));
    for (const RuleRow &row : broadcast)
        placements.broadcastTables.append(row.value(u"broadcast_table"_s));
    ASSIGN_OR_RETURN(const RuleRows groups, rowsOf(u"readwrite-splitting"_s, u"rules"_s));
    if (!groups.isEmpty()) {
        ASSIGN_OR_RETURN(const RuleRows statuses, rowsOf(u"readwrite-splitting"_s, u"status"_s));
        for (const RuleRow &row : groups)
            placements.readWriteGroups.insert(row.value(u"name"_s), readWriteGroup(row, statuses));
    }
    ASSIGN_OR_RETURN(const RuleRows shadows, rowsOf(u"shadow"_s, u"rules"_s));
    for (const RuleRow &row : shadows)
        placements.shadowPairs.insert(row.value(u"rule_name"_s),
                                      {row.value(u"source_name"_s), row.value(u"shadow_name"_s)});
    return Topology::of(placements, path.table + path.view);
}

} // namespace Countersign
