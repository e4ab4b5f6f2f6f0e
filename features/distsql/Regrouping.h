#pragma once

#include "features/distsql/Placement.h"

namespace Countersign::DistSql {

// What readwrite-splitting and shadow rules share: each puts storage units behind one name, and the Proxy
// then no longer serves the tables that it had loaded under the members' own names.
class Regrouping
{
public:
    // Fails the draft for a name that is taken, and for dropping a group that other rules use.
    [[nodiscard]] static Result<Regrouping> plan(const RuleChange &change, UnitGroup (*groupOf)(const Rule &),
                                                 ProxyReader &proxy, Draft &draft);

    void refuseDropIfUsed(Draft &draft) const;

    // Adds what must follow the rule's own statement for the primary's tables to stay reachable.
    [[nodiscard]] Result<void> addFollowingSteps(ProxyReader &proxy, Draft &draft) const;

    // The rows that the new primary or one of `readers` lacks, and those left behind on other members.
    [[nodiscard]] QList<Impact> measure(const QStringList &readers, ProxyReader &proxy) const;
    // Every row of the group's tables, as unreadable until something happens.
    [[nodiscard]] QList<Impact> measureOutage(const QString &until, ProxyReader &proxy) const;

    // Checks with one table that reads go to one of `readers`, or with none to the primary, as writes do.
    void probe(const QStringList &readers, ProxyReader &proxy, Validation &validation) const;

    [[nodiscard]] const Topology &topology() const { return m_topology; }
    // The tables that the group serves, each at the node that has its rows now.
    [[nodiscard]] const QList<PlacedTable> &tables() const { return m_tables; }

private:
    [[nodiscard]] Result<bool> isOvershadowed(ProxyReader &proxy) const;
    void addLoadSteps(const ProxyInfo &proxy, Draft &draft) const;
    [[nodiscard]] QList<DataNode> singleNodes() const;

    Topology m_topology;
    UnitGroup m_group;  // as it will be; for a drop, as it was
    QString m_unitNow;  // the name that the primary's tables go by
    QString m_unitNext; // and the one that they will go by
    bool m_drops = false;
    enum class Loading { Wildcard, ByName, Impossible } m_loading = Loading::Wildcard;
    QList<PlacedTable> m_tables;
    QList<PlacedTable> m_displaced;
};

} // namespace Countersign::DistSql
