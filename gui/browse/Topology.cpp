#include "gui/browse/Topology.h"

namespace Countersign {

namespace {

using Lane = Topology::Lane;

class TopologyBuilder
{
public:
    TopologyBuilder(const Placements &placements, QString onlyTable)
        : m_placements(placements)
        , m_onlyTable(std::move(onlyTable))
    {
    }

    Topology build()
    {
        if (m_onlyTable.isEmpty()) {
            const QStringList sources = outermostSources();
            for (const QString &source : sources)
                sourceBox(source);
        }
        const auto &sharded = m_placements.shardedTables;
        for (auto table = sharded.cbegin(); table != sharded.cend(); ++table)
            addShardedTable(table.key(), table.value());
        for (const QString &table : m_placements.broadcastTables)
            addBroadcastTable(table);
        addSingleTables();
        placeSources();
        return m_topology;
    }

private:
    qsizetype addBox(Lane lane, const Cell &cell, double row = 0, const QString &table = {})
    {
        m_topology.boxes.append({lane, cell, table, row});
        return m_topology.boxes.size() - 1;
    }

    void link(qsizetype from, qsizetype to, bool dashed = false)
    {
        m_topology.links.append({from, to, dashed});
    }

    bool isWanted(const QString &table) const
    {
        return m_onlyTable.isEmpty() || table.compare(m_onlyTable, Qt::CaseInsensitive) == 0;
    }

    bool admit(const QString &table)
    {
        if (!isWanted(table))
            return false;
        const bool hasRoom = ++m_tableCount <= Topology::mostTables;
        m_topology.omittedTables += hasRoom ? 0 : 1;
        return hasRoom;
    }

    // Those that no rule stands in front of.
    QStringList outermostSources() const
    {
        QStringList sources = m_placements.shadowPairs.keys();
        sources.append(m_placements.readWriteGroups.keys());
        for (const StorageUnit &unit : m_placements.storage.units)
            sources.append(unit.name);
        QStringList inner;
        for (const Placements::ReadWriteGroup &group : m_placements.readWriteGroups)
            inner << group.writer << group.readers;
        for (const Placements::ShadowPair &pair : m_placements.shadowPairs)
            inner << pair.production << pair.shadow;
        sources.removeIf([&inner](const QString &source) { return inner.contains(source); });
        return sources;
    }

    qsizetype sourceBox(const QString &name)
    {
        if (const auto known = m_sources.constFind(name); known != m_sources.cend())
            return *known;
        const auto add = [this, &name](Lane lane, const QString &icon, const QString &note) {
            return *m_sources.insert(name, addBox(lane, {name, icon, note}));
        };
        if (m_placements.shadowPairs.contains(name)) {
            const Placements::ShadowPair pair = m_placements.shadowPairs.value(name);
            const qsizetype box = add(Lane::Shadow, u"rules"_s, Topology::tr("Shadow rule"));
            link(box, sourceBox(pair.production));
            linkInRole(box, pair.shadow, {Topology::tr("Shadow"), Tone::Warning}, true);
            return box;
        }
        if (m_placements.readWriteGroups.contains(name)) {
            const Placements::ReadWriteGroup group = m_placements.readWriteGroups.value(name);
            const qsizetype box = add(Lane::ReadWrite, u"rules"_s, Topology::tr("Read/write rule"));
            linkInRole(box, group.writer, {Topology::tr("Write"), Tone::Info}, false);
            for (const QString &reader : group.readers) {
                linkInRole(box, reader,
                           group.disabled.contains(reader) ? Phrase{Topology::tr("Disabled"), Tone::Danger}
                                                           : Phrase{Topology::tr("Read"), Tone::Success},
                           true);
            }
            return box;
        }
        const QList<StorageUnit> &units = m_placements.storage.units;
        const auto unit = std::find_if(units.cbegin(), units.cend(),
                                       [&name](const StorageUnit &each) { return each.name == name; });
        return add(Lane::Units, u"database"_s, unit == units.cend() ? QString() : unit->address);
    }

    void linkInRole(qsizetype rule, const QString &member, const Phrase &role, bool dashed)
    {
        const qsizetype box = sourceBox(member);
        QList<Phrase> &marks = m_topology.boxes[box].cell.marks;
        if (std::none_of(marks.cbegin(), marks.cend(),
                         [&role](const Phrase &mark) { return mark.text == role.text; }))
            marks.append(role);
        link(rule, box, dashed);
    }

    void addShardedTable(const QString &table, const QStringList &nodes)
    {
        if (nodes.isEmpty() || !admit(table))
            return;
        QMap<QString, QStringList> bySource;
        for (const QString &node : nodes)
            bySource[node.section(u'.', 0, 0)].append(node.section(u'.', 1));
        const qsizetype box =
            addBox(Lane::Tables, {table, u"table"_s, Topology::tr("Shards: %L1").arg(nodes.size())},
                   m_nextRow + double(bySource.size() - 1) / 2, table);
        for (auto source = bySource.cbegin(); source != bySource.cend(); ++source) {
            const QString note = Topology::tr("%L1 in %2").arg(source->size()).arg(source.key());
            const qsizetype shards =
                addBox(Lane::Shards, {source->join(u", "_s), u"shard"_s, note}, m_nextRow++);
            link(box, shards);
            link(shards, sourceBox(source.key()));
        }
    }

    void addBroadcastTable(const QString &table)
    {
        if (!admit(table))
            return;
        const qsizetype box =
            addBox(Lane::Tables, {table, u"table"_s, Topology::tr("Broadcast")}, m_nextRow++, table);
        const QStringList sources = outermostSources();
        for (const QString &source : sources)
            link(box, sourceBox(source));
    }

    // A source with many gets one box for them all.
    void addSingleTables()
    {
        constexpr qsizetype mostApart = 4;
        QMap<QString, QStringList> bySource;
        const QMap<QString, QString> &singles = m_placements.storage.singleTables;
        for (auto table = singles.cbegin(); table != singles.cend(); ++table) {
            if (isWanted(table.key()))
                bySource[table.value()].append(table.key());
        }
        for (auto source = bySource.cbegin(); source != bySource.cend(); ++source) {
            const qsizetype target = sourceBox(source.key());
            if (source->size() > mostApart) {
                const Cell cell{Topology::tr("%L1 single tables").arg(source->size()), u"folder"_s,
                                source->mid(0, Topology::mostTables).join(u", "_s)};
                link(addBox(Lane::Tables, cell, m_nextRow++), target);
                continue;
            }
            for (const QString &table : source.value())
                link(addBox(Lane::Tables, {table, u"table"_s, Topology::tr("Single")}, m_nextRow++, table),
                     target);
        }
    }

    // Units are spread beside the first tables, and a rule stands level with the middle of its members.
    void placeSources()
    {
        constexpr double rowsInSight = 9;
        QList<Topology::Box> &boxes = m_topology.boxes;
        const auto units = std::count_if(boxes.cbegin(), boxes.cend(),
                                         [](const Topology::Box &box) { return box.lane == Lane::Units; });
        const double step =
            std::max(1.0, std::min(m_nextRow, rowsInSight) / double(std::max<qsizetype>(units, 1)));
        for (const Lane lane : {Lane::Units, Lane::ReadWrite, Lane::Shadow}) {
            double firstFree = lane == Lane::Units ? (step - 1) / 2 : 0;
            for (qsizetype index = 0; index < boxes.size(); ++index) {
                if (boxes.at(index).lane != lane)
                    continue;
                boxes[index].row = std::max(firstFree, middleOfTargets(index));
                firstFree = boxes.at(index).row + (lane == Lane::Units ? step : 1);
            }
        }
    }

    double middleOfTargets(qsizetype box) const
    {
        double sum = 0;
        int count = 0;
        for (const Topology::Link &each : m_topology.links) {
            if (each.from == box) {
                sum += m_topology.boxes.at(each.to).row;
                ++count;
            }
        }
        return count > 0 ? sum / count : 0;
    }

    const Placements &m_placements;
    const QString m_onlyTable;
    Topology m_topology;
    QHash<QString, qsizetype> m_sources;
    qsizetype m_tableCount = 0;
    double m_nextRow = 0;
};

} // namespace

Topology Topology::of(const Placements &placements, const QString &table)
{
    return TopologyBuilder(placements, table).build();
}

QString Topology::titleOf(Lane lane)
{
    const QStringList titles{tr("Logical tables"), tr("Shards"), tr("Shadow"), tr("Read/write"),
                             tr("Storage units")};
    return titles.at(static_cast<int>(lane));
}

QSet<qsizetype> Topology::routesThrough(qsizetype box) const
{
    const auto reach = [this, box](qsizetype Link::*tail, qsizetype Link::*head) {
        QSet<qsizetype> reached{box};
        for (qsizetype before = 0; reached.size() > before;) {
            before = reached.size();
            for (const Link &link : links) {
                if (reached.contains(link.*tail))
                    reached.insert(link.*head);
            }
        }
        return reached;
    };
    return reach(&Link::from, &Link::to).unite(reach(&Link::to, &Link::from));
}

} // namespace Countersign
