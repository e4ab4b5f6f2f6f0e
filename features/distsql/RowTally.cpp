#include "features/distsql/RowTally.h"

#include "features/distsql/Storage.h"

#include <cmath>

namespace Countersign::DistSql {

RowTally &RowTally::operator+=(const RowTally &other)
{
    rows += other.rows;
    exact = exact && other.exact;
    return *this;
}

Result<RowTally> tallyRows(ProxyReader &proxy, const Topology &topology, const DataNode &node,
                           const QStringList &expressions, const ValueTest &test)
{
    constexpr qsizetype mostValues = 20000;
    QStringList selected{u"COUNT(*) AS n"_s};
    QStringList conditions;
    QStringList groups;
    for (const QString &expression : expressions) {
        // The Proxy would mask a bare column.
        const QString text = u"CONCAT(%1, '')"_s.arg(expression);
        selected.append(u"%1 AS v%2"_s.arg(text, QString::number(conditions.size())));
        conditions.append(expression + u" IS NOT NULL"_s);
        groups.append(text);
        // MySQL's collations would put 'a' and 'A' in one group.
        if (proxy.info().dialect == Dialect::MySql)
            groups.append(u"HEX(%1)"_s.arg(text));
    }
    const QString rest = u"WHERE %1 GROUP BY %2 LIMIT %3"_s.arg(conditions.join(u" AND "), groups.join(u", "),
                                                                QString::number(mostValues + 1));
    ASSIGN_OR_RETURN(const std::optional<ProxyRows> found,
                     selectAt(proxy, topology, node, selected.join(u", "), rest));

    const ProxyRows rows = found.value_or(ProxyRows());
    qint64 seen = 0;
    qint64 passed = 0;
    for (const ProxyRow &row : rows) {
        QStringList values;
        for (qsizetype i = 0; i < expressions.size(); ++i)
            values.append(row.value(u"v%1"_s.arg(i)));
        ASSIGN_OR_RETURN(const bool passes, test(values));
        const qint64 size = row.value(u"n"_s).toLongLong();
        seen += size;
        passed += passes ? size : 0;
    }
    if (rows.size() <= mostValues || seen == 0)
        return RowTally{passed};
    ASSIGN_OR_RETURN(const qint64 total, rowsAt(proxy, topology, node));
    return RowTally{std::llround(double(passed) / double(seen) * double(total)), false};
}

Impact hiddenRows(const QString &table, const Result<RowTally> &tally, const QString &consequence)
{
    if (!tally)
        return impactOf(ImpactKind::RowsHidden, table, tally.error(), consequence);
    Impact impact = impactOf(ImpactKind::RowsHidden, table, tally->rows, consequence);
    if (!tally->exact) {
        impact.exact = false;
        impact.message += u" This is an estimate from part of the table."_tr;
    }
    return impact;
}

} // namespace Countersign::DistSql
