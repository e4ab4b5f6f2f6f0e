#include "features/sharding/LayoutImpact.h"

#include "server/sql/Quoting.h"

#include <QRegularExpression>

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

bool isSamePlace(const DataNode &left, const DataNode &right, const Topology &topology)
{
    return DataNode{topology.primaryOf(left.unit), left.table}.isSame(
        {topology.primaryOf(right.unit), right.table});
}

// SQL that gives a value which is routed as the column's is. Fewer different values keep a count exact.
QString routedValue(const ColumnInfo &column, const Layout &layout, Dialect dialect)
{
    const QString quoted = quoteIdentifier(column.name, dialect);
    const Algorithm &algorithm = layout.tableStrategy.algorithm;
    const int count = algorithm.properties.value(u"sharding-count"_s).toInt();
    const bool isPlainMod = algorithm.type == u"MOD" && algorithm.properties.size() == 1 && count > 0;
    return isPlainMod && column.family == TypeFamily::Integer
               ? u"MOD(%1, %2)"_s.arg(quoted, QString::number(count))
               : quoted;
}

// The rows at `node`, which stays in the layout, that belong to another.
Result<RowTally> countMisplaced(const TableInfo &table, const Layout &layout, const DataNode &node,
                                const Topology &topology, ProxyReader &proxy)
{
    QList<ColumnInfo> columns;
    QStringList expressions;
    for (const QStringList names = layout.shardingColumns(); const QString &name : names) {
        const ColumnInfo *column = table.column(name);
        if (!column)
            return Error{ErrorCode::NotFound, u"the table has no column %1"_tr.arg(name)};
        columns.append(*column);
        expressions.append(routedValue(*column, layout, proxy.info().dialect));
    }
    const ValueTest isMisplaced = [&](const QStringList &values) -> Result<bool> {
        ShardingKey key;
        for (qsizetype i = 0; i < values.size(); ++i) {
            ASSIGN_OR_RETURN(key[columns.at(i).name.toLower()], keyValueOf(values.at(i), columns.at(i)));
        }
        ASSIGN_OR_RETURN(const bool reaches, layout.reaches(node, key));
        return !reaches;
    };
    if (!expressions.isEmpty())
        return tallyRows(proxy, topology, node, expressions, isMisplaced);
    ASSIGN_OR_RETURN(const qint64 rows, rowsAt(proxy, topology, node));
    if (rows > 0)
        RETURN_IF_ERROR(isMisplaced({}));
    return RowTally();
}

struct Losses
{
    RowTally abandoned; // in physical tables that leave the rule
    RowTally misplaced;
};

Result<Losses> countLosses(const LayoutChange &change, const Topology &topology, ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const QList<DataNode> nodesNow, change.nodesNow);
    ASSIGN_OR_RETURN(const QList<DataNode> nodesNext,
                     change.next ? change.next->nodes() : Result<QList<DataNode>>(QList<DataNode>()));
    Losses losses;
    for (const DataNode &node : nodesNow) {
        const auto kept = std::ranges::find_if(
            nodesNext, [&](const DataNode &next) { return isSamePlace(node, next, topology); });
        if (kept == nodesNext.cend()) {
            ASSIGN_OR_RETURN(const qint64 rows, rowsAt(proxy, topology, node));
            losses.abandoned.rows += rows;
        } else {
            ASSIGN_OR_RETURN(const RowTally rows,
                             countMisplaced(change.table, *change.next, *kept, topology, proxy));
            losses.misplaced += rows;
        }
    }
    return losses;
}

// The first of a few small keys for which a remainder names a shard that is not among the nodes.
std::optional<int> keyWithoutNode(const Layout &layout, const QList<DataNode> &nodes)
{
    const auto takesRemainder = [](const Strategy &strategy) {
        return !strategy.splits()
               || strategy.algorithm.properties.value(u"algorithm-expression"_s).contains(u'%');
    };
    if (!takesRemainder(layout.databaseStrategy) || !takesRemainder(layout.tableStrategy))
        return std::nullopt;
    constexpr int keysTried = 64;
    for (int value = 0; value < keysTried; ++value) {
        ShardingKey key;
        for (const QStringList columns = layout.shardingColumns(); const QString &column : columns)
            key.insert(column.toLower(), {QString::number(value), true});
        if (std::ranges::none_of(
                nodes, [&](const DataNode &node) { return layout.reaches(node, key).valueOr(true); }))
            return value;
    }
    return std::nullopt;
}

// The nodes, with each table's name cut down to its number.
QStringList shapeOf(const QList<DataNode> &nodes)
{
    static const QRegularExpression stem(uR"(^.*?(?=\d*$))"_s);
    QStringList shape;
    for (const DataNode &node : nodes)
        shape.append(node.unit + u'.' + node.table.mid(stem.match(node.table).capturedLength()));
    shape.sort();
    return shape;
}

// The strategy without the names of its table and columns.
Strategy patternOf(Strategy strategy, Level level)
{
    const QString key = u"algorithm-expression"_s;
    if (QString expression = strategy.algorithm.properties.value(key); !expression.isEmpty()) {
        if (level == Level::Table)
            expression = expression.mid(expression.indexOf(u'$'));
        expression.remove(u' ').remove(u"->"_s);
        for (const QString &column : std::as_const(strategy.columns))
            expression.replace(column, u"?"_s);
        strategy.algorithm.properties = {{key, expression}};
    }
    strategy.columns.clear();
    return strategy;
}

} // namespace

Impact measureHiddenRows(const LayoutChange &change, const Topology &topology, ProxyReader &proxy)
{
    const QString &table = change.table.name;
    const Result<Losses> losses = countLosses(change, topology, proxy);
    if (!losses)
        return hiddenRows(table, losses.error(), u"may lie where no query is routed"_tr);
    RowTally total = losses->abandoned;
    total += losses->misplaced;
    Impact impact = hiddenRows(table, total, u"will lie where no query for them is routed"_tr);
    if (losses->misplaced.rows > 0) {
        impact.message +=
            u" A query without the sharding key still finds %1 of them."_tr.arg(losses->misplaced.rows);
    }
    if (total.rows > 0)
        impact.message += u" No rule moves rows."_tr;
    return impact;
}

QList<Impact> unroutableWrites(const Layout &layout)
{
    const auto failing = [&layout](const QString &message) {
        return QList<Impact>{{ImpactKind::WritesWillFail, layout.table, std::nullopt, false, message}};
    };
    if (layout.isAutomatic())
        return {};
    const QList<DataNode> nodes = layout.nodes().valueOr({});
    // Only a standard strategy checks that the table which it picks is on the storage unit at hand.
    const bool impliesUnit = layout.databaseStrategy.splits() || layout.tableStrategy.type == u"standard";
    QHash<QString, QString> byChoice;
    for (const DataNode &node : nodes) {
        if (!impliesUnit && node.unit != nodes.first().unit)
            return failing(
                u"No strategy chooses the storage unit, so inserts into %1 will fail."_tr.arg(layout.table));
        const QString choice = DataNode{layout.databaseStrategy.splits() ? node.unit : QString(),
                                        layout.tableStrategy.splits() ? node.table : QString()}
                                   .name();
        if (byChoice.contains(choice)) {
            return failing(u"No strategy chooses between %1 and %2, so inserts into %3 will fail."_tr.arg(
                byChoice.value(choice), node.name(), layout.table));
        }
        byChoice.insert(choice, node.name());
    }
    if (const std::optional<int> key = nodes.isEmpty() ? std::nullopt : keyWithoutNode(layout, nodes)) {
        return failing(
            u"Some keys, such as %1, are routed to no data node of %2, so their inserts will fail."_tr.arg(
                QString::number(*key), layout.table));
    }
    return {};
}

QString differenceBetween(const Layout &first, const Layout &second)
{
    const Result<QList<DataNode>> firstNodes = first.nodes();
    const Result<QList<DataNode>> secondNodes = second.nodes();
    if (firstNodes && secondNodes && shapeOf(*firstNodes) != shapeOf(*secondNodes))
        return u"their physical tables do not pair up"_tr;
    const bool routeAlike = patternOf(first.databaseStrategy, Level::Database)
                                .matches(patternOf(second.databaseStrategy, Level::Database))
                            && patternOf(first.tableStrategy, Level::Table)
                                   .matches(patternOf(second.tableStrategy, Level::Table));
    return routeAlike ? QString() : u"their algorithms differ"_tr;
}

} // namespace Countersign::Sharding
