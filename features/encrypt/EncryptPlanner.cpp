#include "features/encrypt/EncryptPlanner.h"

#include "features/distsql/Inputs.h"
#include "features/distsql/Intent.h"
#include "features/encrypt/AlgorithmSelection.h"
#include "features/encrypt/ChangePlan.h"
#include "features/encrypt/Steps.h"
#include "features/encrypt/backfill/Backfill.h"

namespace Countersign::Encrypt {

namespace {

// A column as the Proxy has it now.
struct ColumnState
{
    DistSql::TargetColumn target;
    std::optional<ColumnRule> rule;
    std::optional<ColumnRule> staged; // where an interrupted backfill was going
    std::optional<TableLayout> layout;
    BackfillStage stage = BackfillStage::None;

    [[nodiscard]] QString subject() const { return target.table + u'.' + target.column; }
};

Result<ColumnState> readColumnState(const PlanRequest &request, ProxyReader &proxy, Draft &draft)
{
    ColumnState state;
    ASSIGN_OR_RETURN(state.target, DistSql::findColumn(request, proxy, draft));
    const DistSql::TargetColumn &target = state.target;
    if (!target.isNamed())
        return state;

    const TableRules rules(draft.now, target.table);
    state.rule = rules.find(target.column);
    state.staged = rules.find(HelperColumns(target.column).incoming);
    if (target.tableInfo) {
        ASSIGN_OR_RETURN(state.layout,
                         readLayout(proxy, *target.tableInfo, target.sqlTable(proxy.info().dialect)));
        state.stage = backfillStage(rules, *state.layout, target.column);
    }
    return state;
}

void previewProperties(const QMap<Role, Algorithm> &algorithms, Draft &draft)
{
    QJsonObject preview;
    for (const Role role : allRoles)
        preview.insert(namesOf(role).role, propertiesToJson(algorithms.value(role).shownProperties()));
    draft.payload.insert(u"masked_property_preview", preview);
}

// A role keeps the column that it has in `base`, unless the caller names another or the output outgrows it.
ColumnRule ruleWith(const QMap<Role, Algorithm> &algorithms, const std::optional<ColumnRule> &base,
                    const PlanRequest &request, const ColumnState &state)
{
    ColumnRule rule{state.target.table, state.target.column};
    for (const auto [role, algorithm] : algorithms.asKeyValueRange()) {
        const DerivedColumn current = base ? base->derived.value(role) : DerivedColumn();
        const QString given = request.text(namesOf(role).purpose + u"_column_name"_s);
        // A backfill's columns were named by the same request, perhaps with a suffix.
        const bool isResumed = state.staged && base && base->cipherColumn() == state.staged->cipherColumn();
        const bool renamed =
            !isResumed && !given.isEmpty() && given.compare(current.name, Qt::CaseInsensitive) != 0;
        const bool outgrown = current.algorithm.type == u"MD5" && algorithm.type != u"MD5";
        rule.derived.insert(role, {renamed || outgrown ? QString() : current.name, algorithm});
    }
    return rule;
}

void planColumn(ColumnChange change, bool wantsBackfill, const PlanRequest &request, Draft &draft)
{
    change.staleRoles = findStaleRoles(change.before, change.after, request.secrets());
    // The application goes on using the present columns while a backfill fills the new ones.
    if (wantsBackfill && change.needsCopy() && change.before && change.after) {
        const QStringList inUse = change.before->derivedNames();
        for (DerivedColumn &derived : change.after->derived) {
            if (inUse.contains(derived.name, Qt::CaseInsensitive))
                derived.name.clear();
        }
    }
    nameDerivedColumns(change, request, draft);
    planChange(change, wantsBackfill, draft);
}

void refuseUnfinished(const ColumnState &state, Draft &draft)
{
    draft.fail(
        IssueCode::WrongState,
        u"A backfill of %1 stopped after its switch, and must be finished first."_tr.arg(state.subject()),
        u"Plan its change again with backfill: true, and apply that."_tr);
}

// A rule may outlive its table, or precede it. Then there is only the rule to drop.
void planOrphanDrop(const ColumnState &state, const ProxyInfo &proxy, Draft &draft)
{
    draft.title = u"Drop the encrypt rule of %1"_tr.arg(state.subject());
    addRuleStep(draft, ApprovalStep::RuleDistSql, draft.title, proxy,
                TableRules(draft.now, state.target.table).without(state.target.column));
}

// An older Proxy takes these for pseudo-columns in a query, and yet encrypts what is written to them.
void refuseUnreadableName(const QString &column, const ProxyInfo &proxy, Draft &draft)
{
    static const QStringList names{u"level"_s,   u"nextval"_s,      u"row_number"_s, u"rowid"_s, u"rownum"_s,
                                   u"sysdate"_s, u"systimestamp"_s, u"uid"_s,        u"user"_s};
    if (names.contains(column, Qt::CaseInsensitive))
        DistSql::requireVersion(proxy, QVersionNumber(5, 5, 4),
                                u"Decrypting a column named %1"_tr.arg(column), draft);
}

bool checkRequest(RuleOperation operation, const ColumnState &state, Draft &draft)
{
    const bool isDrop = operation == RuleOperation::Drop;
    if (!isDrop || !state.rule)
        DistSql::requireColumn(state.target, draft);
    // The request that began an interrupted backfill may no longer fit the rules, and a drop abandons it.
    const bool interrupted =
        state.stage == BackfillStage::Switched || (isDrop && state.stage == BackfillStage::Copying);
    if (state.target.isNamed() && !draft.hasFailed() && !interrupted) {
        DistSql::checkLifecycle(operation, state.rule.has_value(),
                                u"The encrypt rule of %1"_tr.arg(state.subject()), draft,
                                {{u"table"_s, state.target.table}, {u"column"_s, state.target.column}});
    }
    return !draft.hasFailed();
}

// Values that were written under a rule with no backfill exist only as ciphertext.
Result<bool> shouldDecryptOnRevert(const ColumnChange &change, ProxyReader &proxy)
{
    if (!change.before || change.after || !checkBackfill(change))
        return false;
    ASSIGN_OR_RETURN(const qint64 encrypted,
                     countStored(proxy, change.layout,
                                 change.layout.quoted(change.before->cipherColumn()) + u" IS NOT NULL"_s));
    return encrypted > 0;
}

} // namespace

PlannerInfo EncryptPlanner::info() const
{
    return {.tool = u"database_gateway_plan_encrypt_rule"_s,
            .kind = u"encrypt.rule"_s,
            .layers = {u"ddl"_s, u"rules"_s, u"logical_metadata"_s, u"sql_executability"_s},
            .globalSteps = {u"Name the column"_s, u"Read its table and rules"_s,
                            u"Settle what queries need"_s, u"Choose the algorithms"_s,
                            u"Collect their properties"_s, u"Plan the derived columns, index and rule"_s,
                            u"Review and apply"_s, u"Validate"_s},
            .basicInputs = {u"table"_s, u"column"_s}};
}

Result<RuleSet> EncryptPlanner::readRules(ProxyReader &proxy) const
{
    return readEncryptRules(proxy);
}

Result<> EncryptPlanner::plan(const PlanRequest &request, ProxyReader &proxy, Draft &draft) const
{
    draft.payload.insert(u"derived_column_plan", QJsonObject());
    previewProperties({}, draft);
    ASSIGN_OR_RETURN(const ColumnState state, readColumnState(request, proxy, draft));
    draft.fieldSemantics = DistSql::fieldSemantics(request, state.target.column);
    const RuleOperation operation = DistSql::chooseOperation(request, state.rule.has_value(), draft);
    if (!checkRequest(operation, state, draft)
        || (!state.target.isNamed() && operation != RuleOperation::Create))
        return {};

    const bool wantsBackfill = request.flag(u"backfill"_s).value_or(false);
    std::optional<ColumnRule> after;
    if (operation != RuleOperation::Drop) {
        refuseUnreadableName(state.target.column, proxy.info(), draft);
        const std::optional<ColumnRule> &base = wantsBackfill && state.staged ? state.staged : state.rule;
        ASSIGN_OR_RETURN(const auto algorithms, selectAlgorithms(request, base, proxy, draft));
        previewProperties(algorithms, draft);
        after = ruleWith(algorithms, base, request, state);
    }
    if (!draft.isReady())
        return {};
    if (!state.layout) {
        planOrphanDrop(state, proxy.info(), draft);
        return {};
    }

    const ColumnChange change{.proxy = proxy.info(),
                              .layout = *state.layout,
                              .column = state.target.column,
                              .before = state.rule,
                              .after = after,
                              .allowsIndex = request.flag(u"allow_index_ddl"_s).value_or(true)};
    if (state.stage != BackfillStage::Switched)
        planColumn(change, wantsBackfill, request, draft);
    else if (wantsBackfill && !change.isDrop()
             && findStaleRoles(change.before, after, request.secrets()).isEmpty())
        planFinish(change, draft);
    else
        refuseUnfinished(state, draft);
    return {};
}

Result<> EncryptPlanner::planRevert(const AppliedPlan &applied, const PlanRequest &request,
                                    ProxyReader &proxy, Draft &draft) const
{
    ASSIGN_OR_RETURN(const ColumnState state, readColumnState(applied.request, proxy, draft));
    if (applied.memo.value(u"only_finished").toBool()) {
        draft.fail(IssueCode::NotRestored, u"This plan only finished a backfill that another one began."_tr,
                   u"Plan the opposite change of %1, with backfill: true."_tr.arg(state.subject()));
        return {};
    }
    if (!DistSql::requireColumn(state.target, draft) || !state.layout)
        return {};
    if (state.stage == BackfillStage::Switched) {
        refuseUnfinished(state, draft);
        return {};
    }

    const bool backfilled = applied.memo.value(u"backfilled").toBool();
    const ColumnChange change{.proxy = proxy.info(),
                              .layout = *state.layout,
                              .column = state.target.column,
                              .before = state.rule,
                              .after = TableRules(draft.wanted, state.target.table).find(state.target.column),
                              .allowsIndex = applied.request.flag(u"allow_index_ddl"_s).value_or(true),
                              .revivesOlderRows = !backfilled};
    std::optional<bool> wantsBackfill = request.flag(u"backfill"_s);
    if (!wantsBackfill && !backfilled) {
        ASSIGN_OR_RETURN(wantsBackfill, shouldDecryptOnRevert(change, proxy));
    }
    draft.operation = !change.after   ? RuleOperation::Drop
                      : change.before ? RuleOperation::Alter
                                      : RuleOperation::Create;
    planColumn(change, wantsBackfill.value_or(true), request, draft);

    if (const QString columns = applied.memo.value(u"made_nullable").toString(); !columns.isEmpty()) {
        draft.warn(IssueCode::NotRestored,
                   u"The plan took NOT NULL from %1, and this does not put it back."_tr.arg(columns),
                   u"Add the constraint again once every row has a value."_tr);
    }
    return {};
}

} // namespace Countersign::Encrypt
