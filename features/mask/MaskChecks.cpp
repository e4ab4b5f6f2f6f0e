#include "features/mask/MaskChecks.h"

#include "features/distsql/Storage.h"
#include "features/mask/MaskAlgorithms.h"
#include "server/sql/Quoting.h"
#include "server/workflow/Validation.h"

namespace Countersign::Mask {
namespace {

// In `sql`, %1 stands for the column and %2 for the table.
QString columnQuery(const QString &sql, const MaskChange &change, const ProxyReader &proxy)
{
    const Dialect dialect = proxy.info().dialect;
    return sql.arg(quoteIdentifier(change.target.column, dialect), change.target.sqlTable(dialect));
}

// Whether a value is shown as it was before the change, although the change would show it otherwise.
bool isShownAsBefore(const MaskChange &change, const QString &stored, const QString &shown)
{
    const std::optional<QString> before = masked(change.before, stored);
    const std::optional<QString> after = masked(change.after, stored);
    if (before)
        return shown == *before && (after ? shown != *after : stored.size() > 8);
    return change.after.isEmpty() && shown != stored && shown.size() == stored.size();
}

// A value that is too short for its mask, or lacks its special-chars, passes through unchanged.
void warnOfClearValues(const MaskChange &change, const ProxyRows &rows, Validation &validation)
{
    const auto inClear = std::ranges::count_if(rows, [&change](const ProxyRow &row) {
        const QString stored = row.value(u"stored_value"_s);
        return !stored.isEmpty() && masked(change.after, stored) == stored;
    });
    if (change.after.isEmpty() || inClear == 0)
        return;
    validation.warn(
        IssueCode::DataRisk,
        u"The mask hides nothing in %1 of the %2 values that were sampled."_tr.arg(inClear).arg(rows.size()),
        u"Choose properties that suit these values, or an algorithm that hides any value."_tr);
}

void probeEffect(const MaskChange &change, ProxyReader &proxy, Validation &validation)
{
    // The Proxy does not mask an expression, which gives the stored value to compare with.
    // It may refuse one over an encrypted column, and then there is nothing to tell.
    const ProxyRows rows =
        proxy
            .rows(columnQuery(
                u"SELECT %1 AS shown_value, CONCAT(%1, '') AS stored_value FROM %2 WHERE %1 IS NOT NULL LIMIT 20"_s,
                change, proxy))
            .valueOr({});
    const bool unchanged = std::ranges::any_of(rows, [&](const ProxyRow &row) {
        return isShownAsBefore(change, row.value(u"stored_value"_s), row.value(u"shown_value"_s));
    });
    if (!unchanged) {
        warnOfClearValues(change, rows, validation);
        return;
    }
    const auto described = [&](const Algorithm &algorithm) {
        return algorithm.isEmpty() ? u"%1 is read in clear"_tr.arg(change.target.column)
                                   : u"%1 is masked by %2"_tr.arg(change.target.column, algorithm.type);
    };
    validation.fail({ValidationLayer::SqlExecutability, described(change.after),
                     u"%1, as before the plan"_tr.arg(described(change.before)),
                     u"Queries do not follow the planned rule."_tr,
                     u"If the plan has been applied, restart the Proxy and validate again."_tr});
}

} // namespace

QList<Impact> measureExposure(const MaskChange &change, ProxyReader &proxy)
{
    constexpr qint64 longestTried = 512;
    const std::optional<ColumnInfo> &column = change.target.columnInfo;
    if (!column
        || !mayRevealMore(change.before, change.after,
                          std::min(column->length.value_or(longestTried), longestTried)))
        return {};
    const Result<qint64> rows =
        DistSql::count(proxy, columnQuery(u"SELECT COUNT(*) FROM %2 WHERE %1 IS NOT NULL"_s, change, proxy));
    const QString consequence = change.after.isEmpty() ? u"will show %1 in clear"_tr
                                                       : u"may show characters of %1 that are hidden now"_tr;
    return {
        DistSql::impactOf(ImpactKind::DataExposed, change.target.table, rows, consequence.arg(column->name))};
}

void probeMask(const MaskChange &change, ProxyReader &proxy, Validation &validation)
{
    const DistSql::TargetColumn &target = change.target;
    if (!target.tableInfo || !target.columnInfo)
        return;
    DistSql::probeColumn(proxy, target.tableInfo->schema, target.table, target.column, validation);
    DistSql::probeQuery(proxy, columnQuery(u"SELECT %1 FROM %2 LIMIT 1"_s, change, proxy), validation);
    if (target.columnInfo->family == TypeFamily::Text)
        probeEffect(change, proxy, validation);
}

} // namespace Countersign::Mask
