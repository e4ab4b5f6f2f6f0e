#include "features/encrypt/backfill/Backfill.h"

#include "features/distsql/Storage.h"
#include "features/encrypt/DerivedColumns.h"
#include "features/encrypt/Steps.h"
#include "features/encrypt/backfill/BackfillTasks.h"

namespace Countersign::Encrypt {

namespace {

Error obstacle(const QString &message, const QString &remedy)
{
    return {ErrorCode::UnsupportedCapability, message, remedy};
}

// Storage sorts an ENUM by position and compares it as text, and a float's digits do not find it again.
bool canAddressRows(const ColumnInfo &column)
{
    const bool enumerated = column.type.startsWith(u"enum(", Qt::CaseInsensitive)
                            || column.type.startsWith(u"set(", Qt::CaseInsensitive);
    return !enumerated && column.family != TypeFamily::Float;
}

Result<> checkAddressColumns(const ColumnChange &change)
{
    const QString remedy = u"Plan without backfill, and move the values yourself."_tr;
    const QStringList names = change.layout.addressColumns();
    if (names.contains(change.column, Qt::CaseInsensitive))
        return obstacle(u"%1 is part of the primary key or the sharding key, by which rows are found."_tr.arg(
                            change.column),
                        remedy);

    for (const QString &name : names) {
        if (const ColumnInfo *column = change.layout.info.column(name); !column || !canAddressRows(*column))
            return obstacle(u"Rows cannot be found again by the key column %1, given its type."_tr.arg(name),
                            remedy);
    }
    if (const QString masked = change.layout.maskedAmong(change.column); !masked.isEmpty()) {
        return obstacle(u"%1 has a mask rule, so the backfill would read masked values."_tr.arg(masked),
                        u"Drop the mask rule for the time of the backfill."_tr);
    }
    return {};
}

// A rule's values are reached through its logical name. With no rule they are in the plain column.
CopySide sideOf(const ColumnChange &change, const std::optional<ColumnRule> &rule, const QString &logicalName)
{
    if (rule)
        return {{logicalName, Place::Route::ThroughRules}, rule->cipherColumn()};
    return {{change.column, Place::Route::InStorage}, change.column};
}

CopyJob jobOf(const ColumnChange &change, const CopySide &source, const CopySide &target)
{
    return {change.layout,
            change.column,
            source,
            target,
            HelperColumns(change.column).mark,
            change.revivesOlderRows && change.isDrop()};
}

PlanStep &addTaskStep(Draft &draft, ApprovalStep approval, const QString &title, const QString &shownSql,
                      const StepTask &task)
{
    PlanStep &step = draft.addStep(approval, title, Statement(shownSql));
    step.artifactType = approval == ApprovalStep::ClearPlaintext ? u"clear-plaintext"_s : u"copy-rows"_s;
    step.task = task;
    return step;
}

void addHelperColumns(Draft &draft, const ColumnChange &change)
{
    // The Proxy takes only a physical column as a rule's logical name. Nothing is ever stored in these two.
    const HelperColumns helpers(change.column);
    QList<NewColumn> columns{{helpers.incoming, u"VARCHAR(1)"_s}};
    if (change.before)
        columns.append({helpers.outgoing, u"VARCHAR(1)"_s});
    columns.append({helpers.mark, u"VARCHAR(%1)"_s.arg(markLength)});
    addColumnsStep(draft, ApprovalStep::Backfill, u"Add the backfill's helper columns"_tr, change.layout,
                   columns);
}

// They share the switch's approval, since a switch without them would lose the last writes.
// `stored` are the helper columns that exist by now.
void addStepsAfterSwitch(Draft &draft, const ColumnChange &change, QStringList stored)
{
    const HelperColumns helpers(change.column);
    const TableLayout &layout = change.layout;

    // DDL waits for every open transaction on the table, so no write under the old rule can land after it.
    if (stored.removeOne(helpers.incoming)) {
        addDropColumnsStep(draft, ApprovalStep::RuleDistSql,
                           u"Wait out the writes that began before the switch"_tr, layout,
                           {helpers.incoming});
    }

    const TableRules rules(draft.wanted, change.table());
    const std::optional<ColumnRule> outgoing = rules.find(helpers.outgoing);
    const bool hasSource = outgoing || !stored.contains(helpers.outgoing);
    if (hasSource) {
        const CopyJob job = jobOf(change, sideOf(change, outgoing, helpers.outgoing),
                                  sideOf(change, change.after, change.column));
        addTaskStep(draft, ApprovalStep::RuleDistSql, u"Copy the last writes from before the switch"_tr,
                    job.shownSql(u"for each row written just before the switch"_s), settleTask(job));
    }
    if (outgoing)
        addRuleStep(draft, ApprovalStep::RuleDistSql, u"Remove the old rule"_tr, change.proxy,
                    rules.without(helpers.outgoing));
    addDropColumnsStep(draft, ApprovalStep::RuleDistSql, u"Remove the backfill's helper columns"_tr, layout,
                       stored);
}

} // namespace

HelperColumns::HelperColumns(const QString &column)
    : incoming(fittedName(column, u"_countersign_new"_s))
    , outgoing(fittedName(column, u"_countersign_old"_s))
    , mark(fittedName(column, u"_countersign_mark"_s))
{
}

QStringList HelperColumns::storedIn(const TableLayout &layout) const
{
    QStringList names{incoming, outgoing, mark};
    names.removeIf([&](const QString &name) { return !layout.stores(name); });
    return names;
}

BackfillStage backfillStage(const TableRules &rules, const TableLayout &layout, const QString &column)
{
    const HelperColumns helpers(column);
    if (rules.find(helpers.incoming))
        return BackfillStage::Copying;
    if (!layout.stores(helpers.mark))
        return BackfillStage::None;

    const bool encryptedPlaintext = rules.find(column) && !layout.stores(helpers.outgoing);
    const bool switched =
        encryptedPlaintext || rules.find(helpers.outgoing) || !layout.stores(helpers.incoming);
    return switched ? BackfillStage::Switched : BackfillStage::Copying;
}

Result<> checkBackfill(const ColumnChange &change)
{
    const TableLayout &layout = change.layout;
    if (layout.info.primaryKey.isEmpty()) {
        return obstacle(
            u"%1 has no primary key, and a backfill works through it in key order."_tr.arg(change.table()),
            u"Add a primary key, or plan without backfill."_tr);
    }
    RETURN_IF_ERROR(checkAddressColumns(change));

    const ColumnInfo *column = layout.info.column(change.column);
    if (change.isFirstEncryption() && column && column->family == TypeFamily::Binary) {
        return obstacle(u"%1 is binary, and the Proxy encrypts text only."_tr.arg(change.column),
                        u"Convert the column to text first."_tr);
    }
    if (change.isDrop() && !layout.stores(change.column)) {
        return obstacle(u"Storage has no plain column %1 to take the values."_tr.arg(change.column),
                        u"Add that column to each physical table, then plan again."_tr);
    }
    return {};
}

void addBackfillSteps(Draft &draft, const ColumnChange &change)
{
    const HelperColumns helpers(change.column);
    addHelperColumns(draft, change);
    if (change.after) {
        addRuleStep(draft, ApprovalStep::Backfill, u"Stage the new rule under a helper name"_tr, change.proxy,
                    TableRules(draft.wanted, change.table()).with(helpers.incoming, change.after));
    }

    const CopyJob job = jobOf(change, sideOf(change, change.before, change.column),
                              sideOf(change, change.after, helpers.incoming));
    addTaskStep(draft, ApprovalStep::Backfill, u"Copy and compare every row"_tr,
                job.shownSql(u"for each row"_s), copyTask(job));

    const TableRules switched = TableRules(draft.wanted, change.table())
                                    .without(helpers.incoming)
                                    .with(change.column, change.after)
                                    .with(helpers.outgoing, change.before);
    // The switch may be approved long after the copy.
    addRuleStep(draft, ApprovalStep::RuleDistSql, u"Switch the column over"_tr, change.proxy, switched,
                catchUpTask(job));

    QStringList stored{helpers.incoming, helpers.mark};
    if (change.before)
        stored.insert(1, helpers.outgoing);
    addStepsAfterSwitch(draft, change, stored);
}

void addFinishingSteps(Draft &draft, const ColumnChange &change)
{
    addStepsAfterSwitch(draft, change, HelperColumns(change.column).storedIn(change.layout));
}

void addClearPlaintextStep(Draft &draft, const ColumnChange &change)
{
    const TableLayout &layout = change.layout;
    if (!change.after || !layout.stores(change.column))
        return;

    // A value with no ciphertext beside it may be the only copy.
    const QString cipher = change.after->cipherColumn();
    const QString condition =
        u"%1 IS NOT NULL AND %2 IS NOT NULL"_s.arg(layout.quoted(change.column), layout.quoted(cipher));
    PlanStep &step =
        addTaskStep(draft, ApprovalStep::ClearPlaintext, u"Erase the plaintext left in storage"_tr,
                    u"/* in batches, in storage */ UPDATE %1 SET %2 = NULL WHERE %3"_s.arg(
                        layout.sqlTable, layout.quoted(change.column), condition),
                    clearTask(layout, change.column, cipher));
    step.need = PlanStep::Need::OptIn;
    step.measureImpact = [layout, condition](ProxyReader &proxy) {
        return QList{DistSql::impactOf(
            ImpactKind::RowsDestroyed, layout.info.name, countStored(proxy, layout, condition),
            u"will lose the plaintext copy, and be readable only with the key"_tr)};
    };
}

} // namespace Countersign::Encrypt
