#include "features/shadow/ShadowChecks.h"

#include "features/distsql/PhysicalTables.h"
#include "features/distsql/RowTally.h"
#include "features/shadow/ShadowRules.h"
#include "server/sql/Quoting.h"

#include <QRegularExpression>

namespace Countersign::Shadow {

using namespace DistSql;

namespace {

Result<RowTally> countMarked(const Algorithm &algorithm, const QList<DataNode> &nodes,
                             const Topology &topology, ProxyReader &proxy)
{
    const Properties &properties = algorithm.properties;
    const QRegularExpression mark(QRegularExpression::anchoredPattern(
        properties.value(u"regex"_s, QRegularExpression::escape(properties.value(u"value"_s)))));
    if (!algorithms().find(algorithm.type) || !mark.isValid()) {
        return Error{ErrorCode::UnsupportedCapability,
                     u"only the Proxy can work out this %1 algorithm"_tr.arg(algorithm.type)};
    }
    const QString column = quoteIdentifier(properties.value(u"column"_s), proxy.info().dialect);
    const ValueTest isMarked = [&mark](const QStringList &values) { return values.first().contains(mark); };
    RowTally total;
    for (const DataNode &node : nodes) {
        ASSIGN_OR_RETURN(const RowTally marked, tallyRows(proxy, topology, node, {column}, isMarked));
        total += marked;
    }
    return total;
}

QList<Impact> measureTable(const Rule &rule, const QString &table, const QList<DataNode> &nodes,
                           const Topology &topology, ProxyReader &proxy)
{
    QList<Impact> impact;
    const QString shadowUnit = rule.fields.value(shadowField);
    for (const QList<Algorithm> list = algorithmsOf(rule, table); const Algorithm &algorithm : list) {
        // Neither a hint nor an insert can lead a statement away from a row that is there.
        if (algorithm.type == hintType || operationOf(algorithm) == u"insert")
            continue;
        impact += hiddenRows(table, countMarked(algorithm, nodes, topology, proxy),
                             u"in production look like test traffic to %1: a statement that asks for them by "
                             "that value will go to %2"_tr.arg(algorithm.type, shadowUnit));
    }
    QList<DataNode> copies = nodes;
    for (DataNode &copy : copies)
        copy.unit = shadowUnit;
    if (const QStringList missing = missingNodes(proxy, topology, copies).valueOr({}); !missing.isEmpty()) {
        impact.append(
            {ImpactKind::WritesWillFail, table, std::nullopt, false,
             u"Storage lacks %1, so test traffic fails until it is created there."_tr.arg(someOf(missing))});
    }
    return impact;
}

QString hinted(const QString &sql)
{
    return u"/* SHARDINGSPHERE_HINT: SHADOW=true */ "_s + sql;
}

// A statement that the algorithm takes for test traffic; empty when we cannot make one up.
QString markedStatement(const DataNode &table, const Algorithm &algorithm, const ProxyInfo &proxy)
{
    if (algorithm.type == hintType)
        return hinted(sampleRead(table, proxy));
    static const QRegularExpression plain(uR"(\A[\w .:@-]+\z)"_s);
    const QString value = algorithm.properties.value(u"value"_s);
    if (algorithm.type != u"VALUE_MATCH" || !value.contains(plain))
        return {};
    static const QHash<QString, QString> forms{{u"insert"_s, u"INSERT INTO %1 (%2) VALUES (%3)"_s},
                                               {u"update"_s, u"UPDATE %1 SET %2 = %2 WHERE %2 = %3"_s},
                                               {u"delete"_s, u"DELETE FROM %1 WHERE %2 = %3"_s}};
    return forms.value(operationOf(algorithm), u"SELECT 1 FROM %1 WHERE %2 = %3"_s)
        .arg(table.sqlName(proxy.dialect),
             quoteIdentifier(algorithm.properties.value(u"column"_s), proxy.dialect),
             quoteLiteral(value, proxy.dialect));
}

void probeMarked(const QString &sql, const UnitGroup &group, bool diverts, const Topology &topology,
                 ProxyReader &proxy, Validation &validation)
{
    const QString unit = diverts ? group.others.first() : group.primary;
    probeRoutes(sql, u"%1 goes to %2"_tr.arg(sql, unit), goesToOneOf(topology.storageUnitsOf(unit)), proxy,
                validation);
}

// Only a single table has one route, whatever the statement.
QList<PlacedTable> singlesOn(const QString &unit, ProxyReader &proxy)
{
    QList<PlacedTable> tables = singleTables(proxy).valueOr({});
    tables.removeIf([&unit](const PlacedTable &table) { return table.node.unit != unit; });
    return tables;
}

} // namespace

QList<Impact> measureDiversion(const Rule &rule, const Regrouping &group, ProxyReader &proxy)
{
    QList<Impact> impact;
    for (const QStringList tables = tablesOf(rule); const QString &table : tables) {
        QList<DataNode> nodes;
        for (const PlacedTable &placed : group.tables()) {
            if (placed.name.compare(table, Qt::CaseInsensitive) == 0)
                nodes.append(placed.node);
        }
        if (!nodes.isEmpty())
            impact += measureTable(rule, table, nodes, group.topology(), proxy);
    }
    return impact;
}

void probeDiversion(const Rule &rule, bool diverts, const Topology &topology, ProxyReader &proxy,
                    Validation &validation)
{
    const UnitGroup group = groupOf(rule);
    const QList<PlacedTable> tables = singlesOn(group.name, proxy) + singlesOn(group.primary, proxy);
    for (const PlacedTable &table : tables) {
        for (const QList<Algorithm> list = algorithmsOf(rule, table.name);
             const Algorithm &algorithm : list) {
            if (const QString sql = markedStatement(table.node, algorithm, proxy.info()); !sql.isEmpty())
                probeMarked(sql, group, diverts, topology, proxy, validation);
        }
    }
}

void probeDefault(const RuleSet &rules, ProxyReader &proxy, Validation &validation)
{
    const Topology topology = Topology::read(proxy).valueOr({});
    const QList<Rule> shadowRules = rules.all(ruleKind);
    const auto isUnlisted = [&shadowRules](const PlacedTable &table) {
        return std::ranges::none_of(shadowRules, [&table](const Rule &rule) {
            return tablesOf(rule).contains(table.name, Qt::CaseInsensitive);
        });
    };
    for (const Rule &rule : shadowRules) {
        const QList<PlacedTable> tables = singlesOn(rule.name(), proxy);
        if (const auto table = std::ranges::find_if(tables, isUnlisted); table != tables.cend()) {
            probeMarked(hinted(sampleRead(table->node, proxy.info())), groupOf(rule),
                        rules.find(defaultKind) != nullptr, topology, proxy, validation);
        }
    }
}

} // namespace Countersign::Shadow
