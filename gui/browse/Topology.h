#pragma once

#include "gui/browse/Cell.h"
#include "server/core/metadata/ProxyStorage.h"

#include <QCoreApplication>

namespace Countersign {

// Where a Proxy keeps its tables. A "source" is a storage unit, or a rule that stands for several.
struct Placements
{
    struct ReadWriteGroup
    {
        QString writer;
        QStringList readers;
        QStringList disabled;
    };

    struct ShadowPair
    {
        QString production;
        QString shadow;
    };

    ProxyStorage storage;
    QMap<QString, QStringList> shardedTables; // each node as "source.table"
    QStringList broadcastTables;
    QMap<QString, ReadWriteGroup> readWriteGroups;
    QMap<QString, ShadowPair> shadowPairs;
};

// The same as boxes in lanes, with links that run from left to right. A plain value.
struct Topology
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::Topology)

public:
    enum class Lane { Tables, Shards, Shadow, ReadWrite, Units };

    struct Box
    {
        Lane lane = Lane::Tables;
        Cell cell;
        QString table;  // when it stands for one logical table
        double row = 0; // from the top, in heights of a box
    };

    struct Link
    {
        qsizetype from = 0;
        qsizetype to = 0;
        bool dashed = false; // the Proxy writes no production rows along it
    };

    static constexpr qsizetype mostTables = 60;

    // Of one table and what it reaches, or with no name, of the whole database.
    [[nodiscard]] static Topology of(const Placements &placements, const QString &table = {});
    [[nodiscard]] static QString titleOf(Lane lane);

    // The box, with all that leads to it and all that it leads to.
    [[nodiscard]] QSet<qsizetype> routesThrough(qsizetype box) const;

    QList<Box> boxes;
    QList<Link> links;
    qsizetype omittedTables = 0; // beyond mostTables
};

} // namespace Countersign
