#include "features/distsql/Storage.h"

#include "server/base/Text.h"
#include "server/sql/Quoting.h"
#include "server/workflow/Validation.h"

#include <QRegularExpression>

namespace Countersign::DistSql {
namespace {

// A query that fails while it reads rows may quote one, as a failure to decrypt does.
QString withoutValues(const Error &error)
{
    if (error.code != ErrorCode::QueryFailed || !error.isFromDatabase())
        return error.message;
    return u"The query failed with the code %1."_tr.arg(
        QString(error.sqlState + u' ' + error.nativeCode).trimmed());
}

} // namespace

Result<QStringList> storageUnits(ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW STORAGE UNITS"_s));
    QStringList units;
    for (const ProxyRow &row : rows)
        units.append(row.value(u"name"_s));
    units.sort();
    return units;
}

QStringList checkStorageUnits(const QStringList &names, const QStringList &known, const QString &field,
                              Draft &draft)
{
    QStringList stored;
    for (const QString &name : names) {
        const auto found = std::ranges::find_if(
            known, [&](const QString &unit) { return unit.compare(name, Qt::CaseInsensitive) == 0; });
        stored.append(found == known.cend() || known.contains(name) ? name : *found);
        if (found == known.cend()) {
            draft.fail(IssueCode::NoSuchStorageUnit,
                       u"%1 names %2, which is not a storage unit of this database."_tr.arg(field, name),
                       known.isEmpty() ? u"Register it on the Proxy first."_tr
                                       : u"Choose among %1."_tr.arg(known.join(u", ")),
                       {{u"field"_s, field}, {u"storage_unit"_s, name}});
        }
    }
    return stored;
}

Result<QString> onStorageUnit(const QString &unit, const QString &sql)
{
    static const QRegularExpression safe(uR"(\A[\w.$-]+\z)"_s,
                                         QRegularExpression::UseUnicodePropertiesOption);
    if (!safe.match(unit).hasMatch())
        return Error{ErrorCode::InvalidArgument,
                     u"The storage unit %1 cannot be named in a hint."_tr.arg(unit)};
    // Without the second half, 5.5.2 still applies encrypt rules.
    return u"/* SHARDINGSPHERE_HINT: DATA_SOURCE_NAME=%1, SKIP_SQL_REWRITE=true */ %2"_s.arg(unit, sql);
}

Result<qint64> count(ProxyReader &proxy, const QString &sql)
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(sql));
    qint64 total = 0;
    for (const ProxyRow &row : rows) {
        bool isNumber = false;
        total += row.isEmpty() ? 0 : row.first().toLongLong(&isNumber);
        if (!isNumber)
            return Error{ErrorCode::QueryFailed, u"The Proxy's answer was not a number."_tr};
    }
    return total;
}

Result<QList<RequestRoute>> routes(ProxyReader &proxy, const QString &sql)
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"PREVIEW "_s + sql));
    QList<RequestRoute> result;
    for (const ProxyRow &row : rows)
        result.append({row.value(u"data_source_name"_s), row.value(u"actual_sql"_s)});
    return result;
}

Impact impactOf(ImpactKind kind, const QString &table, const Result<qint64> &rows, const QString &consequence)
{
    if (rows) {
        return {kind, table, *rows, true,
                u"%1 of %2 %3."_tr.arg(Text::counted(*rows, u"row"_s), table, consequence)};
    }
    return {kind, table, std::nullopt, false,
            u"An unknown number of rows of %1 %2. They could not be counted: %3"_tr.arg(
                table, consequence, withoutValues(rows.error()))};
}

void probeQuery(ProxyReader &proxy, const QString &sql, Validation &validation)
{
    if (const Result<ProxyRows> rows = proxy.rows(sql); !rows) {
        // An auditor refuses to run a query that names no shard, but it can still be routed.
        if (rows.error().message.contains(u"without sharding conditions") && routes(proxy, sql)) {
            validation.pass(ValidationLayer::SqlExecutability, u"PREVIEW "_s + sql);
            return;
        }
        validation.fail({ValidationLayer::SqlExecutability, u"%1 runs"_tr.arg(sql),
                         withoutValues(rows.error()), u"Queries of this shape fail."_tr,
                         u"Mend the rule, or revert the plan."_tr});
        return;
    }
    validation.pass(ValidationLayer::SqlExecutability, sql);
}

void probeColumn(ProxyReader &proxy, const QString &schema, const QString &table, const QString &column,
                 Validation &validation)
{
    const Result<std::optional<TableInfo>> found = proxy.table(schema, table);
    if (found.valueOr({}).value_or(TableInfo()).column(column)) {
        validation.pass(ValidationLayer::LogicalMetadata,
                        QJsonObject{{u"table"_s, table}, {u"column"_s, column}});
        return;
    }
    validation.fail({ValidationLayer::LogicalMetadata, u"%1.%2 is visible"_tr.arg(table, column),
                     found ? u"The Proxy does not list it."_tr : found.error().message,
                     u"Clients cannot find the column."_tr,
                     u"Check that the table and its column are still in storage."_tr});
}

} // namespace Countersign::DistSql
