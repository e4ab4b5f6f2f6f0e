#include "features/encrypt/ChangePlan.h"

#include "features/encrypt/DerivedColumns.h"
#include "features/encrypt/EncryptImpact.h"
#include "features/encrypt/EncryptValidation.h"
#include "features/encrypt/Steps.h"
#include "features/encrypt/backfill/Backfill.h"

#include <QJsonArray>
#include <QRegularExpression>

namespace Countersign::Encrypt {

namespace {

QStringList takenNames(const ColumnChange &change, const Draft &draft)
{
    const HelperColumns helpers(change.column);
    QStringList taken{change.column, helpers.incoming, helpers.outgoing, helpers.mark};
    for (const StoredColumn &column : change.layout.storedColumns)
        taken << column.name;
    const QList<ColumnRule> rules = TableRules(draft.now, change.table()).columns();
    for (const ColumnRule &rule : rules)
        taken << rule.column << rule.derivedNames();
    return taken;
}

QString preferredName(const ColumnChange &change, Role role, const PlanRequest &request, Draft &draft)
{
    static const QRegularExpression plainName(uR"(\A[\p{L}_][\w$]*\z)"_s,
                                              QRegularExpression::UseUnicodePropertiesOption);
    const QString &purpose = namesOf(role).purpose;
    const QString fallback = fittedName(change.column, u'_' + purpose);
    const QString given = request.text(purpose + u"_column_name"_s);
    if (given.isEmpty())
        return fallback;
    if (plainName.match(given).hasMatch())
        return given;
    draft.warn(IssueCode::UnsafeDerivedName,
               u"%1_column_name is not a plain name, so %2 is used."_tr.arg(purpose, fallback),
               u"Use only letters, digits and underscores."_tr, {{u"candidate"_s, given}});
    return fallback;
}

// The reply's derived_column_plan, whose name_collisions are there already.
void describeRule(const ColumnChange &change, Draft &draft)
{
    if (!change.after)
        return;
    QJsonObject plan = draft.payload.value(u"derived_column_plan").toObject();
    plan.insert(u"logical_column", change.column);
    plan.insert(u"data_type_strategy", u"shardingsphere-default"_s);
    plan.insert(u"name_collisions", plan.value(u"name_collisions").toArray());
    for (const Role role : allRoles) {
        const bool needed = change.after->derived.contains(role);
        const QString &purpose = namesOf(role).purpose;
        plan.insert(purpose + u"_column_required"_s, needed);
        plan.insert(purpose + u"_column_name"_s,
                    needed ? QJsonValue(change.after->derived.value(role).name) : QJsonValue());
    }
    draft.payload.insert(u"derived_column_plan", plan);
}

QString titleOf(const ColumnChange &change)
{
    const QString subject = change.table() + u'.' + change.column;
    if (change.isFirstEncryption())
        return u"Encrypt %1"_tr.arg(subject);
    if (change.isDrop())
        return (change.backfills ? u"Decrypt %1"_tr : u"Drop the encrypt rule of %1"_tr).arg(subject);
    return (change.after ? u"Change the encryption of %1"_tr : u"Abandon the backfill of %1"_tr).arg(subject);
}

void completeDraft(const ColumnChange &change, Draft &draft)
{
    describeRule(change, draft);
    draft.probe = [change](ProxyReader &proxy, Validation &validation) {
        probeChange(proxy, change, validation);
    };
}

void addRuleChangeSteps(const ColumnChange &change, Draft &draft)
{
    const HelperColumns helpers(change.column);
    const TableRules now(draft.now, change.table());
    const QStringList abandoned = helpers.storedIn(change.layout);
    if (change.before || change.after || now.find(helpers.incoming)) {
        addRuleStep(draft, ApprovalStep::RuleDistSql, titleOf(change), change.proxy,
                    now.without(helpers.incoming).with(change.column, change.after));
    }
    if (abandoned.isEmpty())
        return;
    addDropColumnsStep(draft, ApprovalStep::Ddl, u"Remove the helper columns of the interrupted backfill"_tr,
                       change.layout, abandoned);
    draft.warn(
        IssueCode::LeftoversRemain,
        u"This plan abandons an interrupted backfill of %1, whose derived columns stay in the table."_tr.arg(
            change.column),
        u"To continue it instead, plan its change again with backfill: true."_tr);
}

} // namespace

void nameDerivedColumns(ColumnChange &change, const PlanRequest &request, Draft &draft)
{
    if (!change.after)
        return;
    QStringList taken = takenNames(change, draft);
    QJsonArray collisions;
    for (const auto [role, derived] : change.after->derived.asKeyValueRange()) {
        if (!derived.name.isEmpty())
            continue;
        const QString preferred = preferredName(change, role, request, draft);
        derived.name = freeName(preferred, taken);
        taken.append(derived.name);
        if (derived.name == preferred)
            continue;
        const QJsonObject collision{{u"original_name"_s, preferred}, {u"resolved_name"_s, derived.name}};
        collisions.append(collision);
        draft.warn(IssueCode::DerivedNameChanged,
                   u"The name %1 is not available, so %2 is used."_tr.arg(preferred, derived.name),
                   u"To choose another, give %1_column_name."_tr.arg(namesOf(role).purpose), collision);
    }
    draft.payload.insert(u"derived_column_plan", QJsonObject{{u"name_collisions"_s, collisions}});
}

void planChange(ColumnChange change, bool wantsBackfill, Draft &draft)
{
    change.backfills = wantsBackfill && change.needsCopy();
    if (change.backfills || (wantsBackfill && change.after)) {
        if (const Result<> possible = checkBackfill(change); !possible) {
            draft.fail(IssueCode::DataRisk, possible.error().message, possible.error().remedy);
            return;
        }
    }

    draft.wanted = draft.now;
    addStructureSteps(draft, change);
    if (change.backfills)
        addBackfillSteps(draft, change);
    else
        addRuleChangeSteps(change, draft);
    if (wantsBackfill)
        addClearPlaintextStep(draft, change);

    if (wantsBackfill && !change.backfills && change.after) {
        draft.warn(
            IssueCode::DataRisk,
            u"The ciphertext of %1 stays as it is, so no row is copied."_tr.arg(change.column),
            u"If an earlier plan with no backfill made rows unreadable, revert it and plan it again with one."_tr);
    }
    addWarnings(draft, change);
    draft.title = titleOf(change);
    draft.memo.insert(u"backfilled", change.backfills);
    draft.measureImpact = [change](ProxyReader &proxy) { return measureImpact(proxy, change); };
    completeDraft(change, draft);
}

void planFinish(const ColumnChange &change, Draft &draft)
{
    draft.wanted = draft.now;
    addFinishingSteps(draft, change);
    addClearPlaintextStep(draft, change);
    draft.title = u"Finish the backfill of %1.%2"_tr.arg(change.table(), change.column);
    draft.memo.insert(u"only_finished", true);
    completeDraft(change, draft);
}

} // namespace Countersign::Encrypt
