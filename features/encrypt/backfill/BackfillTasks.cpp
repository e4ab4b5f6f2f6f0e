#include "features/encrypt/backfill/BackfillTasks.h"

#include "features/encrypt/ColumnRule.h"

#include <QDataStream>
#include <QIODevice>

namespace Countersign::Encrypt {

namespace {

Result<ColumnRule> ruleBehind(ProxyReader &proxy, const TableLayout &layout, const QString &column,
                              const QString &cipherColumn)
{
    ASSIGN_OR_RETURN(const RuleSet all, readEncryptRules(proxy));
    const std::optional<ColumnRule> rule = TableRules(all, layout.info.name).find(column);
    if (rule && rule->cipherColumn() == cipherColumn)
        return *rule;
    return Error{ErrorCode::StaleWorkflow,
                 u"The Proxy no longer keeps %1.%2 in %3."_tr.arg(layout.info.name, column, cipherColumn),
                 u"Plan the change again: it goes on from where the table is now."_tr};
}

// Made of both sides' columns and keys, but not their logical names. So marks hold across the switch and a
// restart, stop matching when the new key is exchanged, and tell nothing to someone who has only the table.
Result<QByteArray> markKeyOf(ProxyReader &proxy, const CopyJob &job)
{
    QByteArray key;
    QDataStream stream(&key, QIODevice::WriteOnly);
    stream.setVersion(QDataStream::Qt_6_0);
    for (const CopySide &side : {job.source, job.target}) {
        if (side.place.route == Place::Route::InStorage)
            continue;
        ASSIGN_OR_RETURN(const ColumnRule rule,
                         ruleBehind(proxy, job.layout, side.place.column, side.storedColumn));
        for (const DerivedColumn &derived : rule.derived) {
            stream << derived.name << derived.algorithm.type << derived.algorithm.properties;
            for (const Secret &secret : derived.algorithm.secrets)
                stream << secret.reveal().value_or(QString());
        }
    }
    return key;
}

// The engine notices a change to the encrypt rules only. Under a new mask, what is read is not what is
// stored.
Result<> checkOtherRules(ProxyReader &proxy, const TableLayout &planned, const QString &column)
{
    ASSIGN_OR_RETURN(const TableLayout now, readLayout(proxy, planned.info, planned.sqlTable));
    if (const QString masked = now.maskedAmong(column); !masked.isEmpty()) {
        return Error{ErrorCode::StaleWorkflow,
                     u"%1 has been given a mask rule since this was planned."_tr.arg(masked),
                     u"Drop the mask rule for the time of the backfill, and apply the plan again."_tr};
    }
    if (now.nodes != planned.nodes || now.shardingColumns != planned.shardingColumns) {
        return Error{ErrorCode::StaleWorkflow,
                     u"%1 is no longer routed as it was when this was planned."_tr.arg(planned.info.name),
                     u"Plan the change again: it goes on from where the table is now."_tr};
    }
    return {};
}

StepTask copierTask(const CopyJob &job, Result<> (RowCopier::*work)())
{
    return [job, work](TaskContext &context) -> Result<> {
        ASSIGN_OR_RETURN(const QByteArray key, markKeyOf(context.proxy(), job));
        RETURN_IF_ERROR(checkOtherRules(context.proxy(), job.layout, job.column));
        RowCopier copier(context, job, key);
        RETURN_IF_ERROR((copier.*work)());
        // What was copied under a mask no longer matches its mark once that is gone, and is copied again.
        return checkOtherRules(context.proxy(), job.layout, job.column);
    };
}

} // namespace

StepTask copyTask(const CopyJob &job)
{
    return copierTask(job, &RowCopier::copyAll);
}

StepTask catchUpTask(const CopyJob &job)
{
    return copierTask(job, &RowCopier::catchUp);
}

StepTask settleTask(const CopyJob &job)
{
    return copierTask(job, &RowCopier::settle);
}

StepTask clearTask(const TableLayout &layout, const QString &column, const QString &cipherColumn)
{
    return [=](TaskContext &context) -> Result<> {
        RETURN_IF_ERROR(ruleBehind(context.proxy(), layout, column, cipherColumn));
        const auto clearBatch = [&](NodeRows &rows, const QList<RowAddress> &batch) -> Result<> {
            // After a change of key with no backfill, the plaintext is all that can still be read.
            RETURN_IF_ERROR(rows.read({column, Place::Route::ThroughRules},
                                      layout.info.primaryKey.constFirst(), batch, Locking::None));
            return rows.transaction([&] { return rows.clear(column, cipherColumn, batch); });
        };
        return scanTable(context, layout, cipherColumn, u"Erasing plaintext"_tr, clearBatch);
    };
}

} // namespace Countersign::Encrypt
