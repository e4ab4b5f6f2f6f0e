#include "features/encrypt/EncryptValidation.h"

#include "features/distsql/Storage.h"
#include "features/encrypt/backfill/Backfill.h"
#include "server/base/Text.h"
#include "server/workflow/Validation.h"

namespace Countersign::Encrypt {

namespace {

void probeDerivedColumns(ProxyReader &proxy, const TableLayout &layout, const ColumnRule &rule,
                         Validation &validation)
{
    const QStringList names = rule.derivedNames();
    for (const DataNode &node : layout.nodes) {
        if (hasColumns(proxy, layout, node, names)) {
            validation.pass(ValidationLayer::Ddl,
                            QJsonObject{{u"storage_unit"_s, node.unit},
                                        {u"physical_table"_s, node.sqlTable},
                                        {u"physical_columns"_s, QJsonArray::fromStringList(names)}});
        } else {
            validation.fail({ValidationLayer::Ddl,
                             u"%1 has the columns %2."_tr.arg(node.toString(), names.join(u", ")),
                             u"Storage cannot select them all."_tr,
                             u"Reads and writes of %1 fail under the rule."_tr.arg(rule.column),
                             u"Apply the ddl step."_tr});
        }
    }
}

void probeBackfillEnded(ProxyReader &proxy, const ColumnChange &change, Validation &validation)
{
    const QString mark = HelperColumns(change.column).mark;
    if (hasColumns(proxy, change.layout, change.layout.nodes.constFirst(), {mark})) {
        validation.fail({ValidationLayer::Ddl, u"No backfill of %1 is under way."_tr.arg(change.column),
                         u"The helper column %1 exists."_tr.arg(mark),
                         u"Some rows may not have been copied yet."_tr,
                         u"Apply the remaining steps, or plan the change again with backfill: true."_tr});
    }
}

void probeRouting(ProxyReader &proxy, const ColumnChange &change, Validation &validation)
{
    const QString expected = change.after ? change.after->cipherColumn() : change.column;
    const Result<bool> routed = readsFrom(proxy, change.layout, change.column, expected);
    if (routed.valueOr(false))
        return;
    validation.fail(
        {ValidationLayer::SqlExecutability,
         u"Queries of %1 read the physical column %2."_tr.arg(change.column, expected),
         routed ? u"They read another column."_tr : routed.error().message,
         u"The plan is not in effect, whatever SHOW says."_tr,
         u"Apply the plan. If it is applied, restart the Proxy, which has kept the old rule."_tr});
}

void probeQueries(ProxyReader &proxy, const ColumnChange &change, Validation &validation)
{
    const QString column = change.layout.quoted(change.column);
    QStringList filters{QString()};
    if (change.after && change.after->derived.contains(Role::AssistedQuery))
        filters.append(u" WHERE %1 = 'sample'"_s.arg(column));
    if (change.after && change.after->derived.contains(Role::LikeQuery))
        filters.append(u" WHERE %1 LIKE 'sample%'"_s.arg(column));

    // An auditor refuses to run a query that names no shard, but it can still be rewritten and routed.
    const QString verb = change.layout.isAudited ? u"PREVIEW SELECT"_s : u"SELECT"_s;
    for (const QString &filter : std::as_const(filters))
        DistSql::probeQuery(proxy,
                            u"%1 %2 FROM %3%4 LIMIT 1"_s.arg(verb, column, change.layout.sqlTable, filter),
                            validation);
}

void warnOfPlaintext(ProxyReader &proxy, const TableLayout &layout, const ColumnRule &rule,
                     Validation &validation)
{
    const auto warn = [&](const QString &cipherTest, IssueCode code, const QString &message,
                          const QString &action) {
        const Result<qint64> rows =
            countStored(proxy, layout,
                        u"%1 IS NOT NULL AND %2 %3"_s.arg(layout.quoted(rule.column),
                                                          layout.quoted(rule.cipherColumn()), cipherTest));
        if (rows.valueOr(1) == 0)
            return;
        const QString amount = rows ? Text::counted(*rows, u"row"_s) : u"an unknown number of rows"_tr;
        validation.warn(code, message.arg(rule.column, amount), action,
                        {{u"plaintext_rows"_s, rows ? QJsonValue(*rows) : QJsonValue()}});
    };
    warn(u"IS NOT NULL"_s, IssueCode::LeftoversRemain, u"The plaintext of %1 remains in storage in %2."_tr,
         u"Apply the clear_plaintext step, which a plan with backfill: true offers."_tr);
    warn(u"IS NULL"_s, IssueCode::DataRisk,
         u"The plaintext of %1 remains in storage in %2 where it reads NULL."_tr,
         u"If these values were never encrypted, revert and plan again with backfill: true. If they were set "
         u"to "
         "NULL on purpose, erase them in storage."_tr);
}

} // namespace

void probeChange(ProxyReader &proxy, const ColumnChange &change, Validation &validation)
{
    const TableLayout &layout = change.layout;
    if (change.after)
        probeDerivedColumns(proxy, layout, *change.after, validation);
    probeBackfillEnded(proxy, change, validation);

    // Without its rule, a column that storage does not have is gone.
    if (change.after || layout.stores(change.column)) {
        DistSql::probeColumn(proxy, layout.info.schema, layout.info.name, change.column, validation);
        probeRouting(proxy, change, validation);
        probeQueries(proxy, change, validation);
    }
    if (change.after && layout.stores(change.column) && validation.passed())
        warnOfPlaintext(proxy, layout, *change.after, validation);
}

} // namespace Countersign::Encrypt
