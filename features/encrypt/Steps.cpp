#include "features/encrypt/Steps.h"

#include "features/distsql/ChangePlanner.h"
#include "features/distsql/Reload.h"
#include "features/distsql/Rendering.h"
#include "features/encrypt/DerivedColumns.h"

namespace Countersign::Encrypt {

namespace {

constexpr int indexPrefixLength = 191;

// True once the Proxy's metadata of the table meets the condition.
StepEffect tableEffect(const TableLayout &layout, const std::function<bool(const TableInfo &)> &condition)
{
    return [schema = layout.info.schema, name = layout.info.name,
            condition](ProxyReader &proxy) -> Result<bool> {
        ASSIGN_OR_RETURN(const std::optional<TableInfo> table, proxy.table(schema, name));
        return table && condition(*table);
    };
}

StepEffect columnsEffect(const TableLayout &layout, const QStringList &columns, bool present)
{
    return tableEffect(layout, [columns, present](const TableInfo &table) {
        return std::all_of(columns.cbegin(), columns.cend(), [&](const QString &column) {
            return (table.column(column) != nullptr) == present;
        });
    });
}

StepEffect rulesEffect(const TableRules &wanted)
{
    return [wanted](ProxyReader &proxy) -> Result<bool> {
        ASSIGN_OR_RETURN(const RuleSet all, readEncryptRules(proxy));
        const TableRules now(all, wanted.table());
        const QList<ColumnRule> columns = wanted.columns();
        if (now.columns().size() != columns.size())
            return false;
        for (const ColumnRule &rule : columns) {
            const std::optional<ColumnRule> found = now.find(rule.column);
            if (!found || found->derivedNames() != rule.derivedNames())
                return false;
        }
        return true;
    };
}

// Asked to drop a column that a rule still names, an older Proxy drops the cipher column behind it.
Result<> checkUnruled(ProxyReader &proxy, const TableLayout &layout, const QStringList &columns)
{
    for (const QString &column : columns) {
        ASSIGN_OR_RETURN(const bool isPlain, readsFrom(proxy, layout, column, column));
        if (!isPlain) {
            return Error{ErrorCode::InvalidState,
                         u"The Proxy still applies an encrypt rule to %1."_tr.arg(column),
                         u"Restart the Proxy, then apply the plan again."_tr};
        }
    }
    return {};
}

PlanStep &addAlterTableStep(Draft &draft, ApprovalStep approval, const QString &title,
                            const TableLayout &layout, const QString &artifactType,
                            const QStringList &clauses)
{
    PlanStep &step = draft.addStep(
        approval, title, Statement(u"ALTER TABLE %1 %2"_s.arg(layout.sqlTable, clauses.join(u", "))));
    step.artifactType = artifactType;
    return step;
}

DerivedType typeOf(const ColumnChange &change, const DerivedColumn &derived)
{
    return derivedType(change.layout, change.column,
                       change.before ? change.before->cipherColumn() : QString(), derived.algorithm.type);
}

void addDerivedColumns(Draft &draft, const ColumnChange &change, const ColumnRule &rule)
{
    QList<NewColumn> columns;
    for (const auto [role, derived] : rule.derived.asKeyValueRange()) {
        if (change.layout.stores(derived.name)) {
            draft.details.append({namesOf(role).label, derived.name});
            continue;
        }
        const DerivedType type = typeOf(change, derived);
        columns.append({derived.name, type.sql});
        draft.details.append({namesOf(role).label, derived.name + u' ' + type.sql});
        if (type.isGuess) {
            draft.warn(IssueCode::MetadataUnavailable,
                       u"The type of %1 could not be read, so %2 is a %3."_tr.arg(change.column, derived.name,
                                                                                  type.sql),
                       u"Check that this holds the longest value once it is encrypted."_tr,
                       {{u"reason"_s, u"Storage does not list the column."_tr}});
        }
    }
    addColumnsStep(draft, ApprovalStep::Ddl, u"Add the derived columns"_tr, change.layout, columns);
}

void addNullableStep(Draft &draft, const ColumnChange &change)
{
    const TableLayout &layout = change.layout;
    QStringList names = change.blockingColumns();
    names.removeIf([&](const QString &name) { return !change.canMakeNullable(name); });
    if (names.isEmpty())
        return;

    QStringList clauses;
    for (const QString &name : std::as_const(names)) {
        clauses.append(
            layout.dialect == Dialect::MySql
                ? u"MODIFY COLUMN %1 %2"_s.arg(layout.quoted(name), layout.stored(name).nullableDefinition)
                : u"ALTER COLUMN %1 DROP NOT NULL"_s.arg(layout.quoted(name)));
    }
    // The Proxy knows no column that is behind a rule, so that statement goes straight to storage.
    const QString hint = change.before ? layout.nodes.constFirst().hint : QString();
    const Statement statement(u"%1ALTER TABLE %2 %3"_s.arg(hint, layout.sqlTable, clauses.join(u", ")));
    draft.addStep(ApprovalStep::Ddl, u"Let %1 take NULL"_tr.arg(names.join(u" and ")), statement)
        .artifactType = u"modify-column"_s;
    draft.memo.insert(u"made_nullable"_s, names.join(u", "));
}

void addIndexStep(Draft &draft, const ColumnChange &change, const DerivedColumn &assisted)
{
    const TableLayout &layout = change.layout;
    // A column that was there before has the index that its own plan gave it, or was meant to have none.
    if (!change.allowsIndex || layout.stores(assisted.name))
        return;

    QStringList taken;
    for (const IndexInfo &index : layout.info.indexes)
        taken.append(index.name);
    const QString name = freeName(u"idx_%1_%2"_s.arg(change.table(), assisted.name), taken);
    QString key = layout.quoted(assisted.name);
    if (typeOf(change, assisted).needsIndexPrefix)
        key += u"(%1)"_s.arg(indexPrefixLength);

    PlanStep &step = draft.addStep(
        ApprovalStep::IndexDdl, u"Index the equality column"_tr,
        Statement(u"CREATE INDEX %1 ON %2 (%3)"_s.arg(layout.quoted(name), layout.sqlTable, key)));
    step.need = PlanStep::Need::Skippable;
    step.artifact = {
        {u"index_name"_s, name},
        {u"column_name"_s, assisted.name},
        {u"reason"_s, u"Equality queries on %1 are answered from this column."_tr.arg(change.column)}};
}

} // namespace

void addColumnsStep(Draft &draft, ApprovalStep approval, const QString &title, const TableLayout &layout,
                    QList<NewColumn> columns)
{
    columns.removeIf([&](const NewColumn &column) { return layout.stores(column.name); });
    if (columns.isEmpty())
        return;

    QStringList names;
    QStringList clauses;
    for (const NewColumn &column : std::as_const(columns)) {
        names.append(column.name);
        clauses.append(u"ADD COLUMN %1 %2"_s.arg(layout.quoted(column.name), column.type));
    }
    addAlterTableStep(draft, approval, title, layout, u"add-column"_s, clauses).effect =
        columnsEffect(layout, names, true);
}

void addDropColumnsStep(Draft &draft, ApprovalStep approval, const QString &title, const TableLayout &layout,
                        const QStringList &columns)
{
    if (columns.isEmpty())
        return;
    QStringList clauses;
    for (const QString &column : columns)
        clauses.append(u"DROP COLUMN "_s + layout.quoted(column));
    PlanStep &step = addAlterTableStep(draft, approval, title, layout, u"drop-column"_s, clauses);
    step.prepare = [layout, columns](TaskContext &context) {
        return checkUnruled(context.proxy(), layout, columns);
    };
    step.effect = columnsEffect(layout, columns, false);
}

void addRuleStep(Draft &draft, ApprovalStep approval, const QString &title, const ProxyInfo &proxy,
                 const TableRules &next, const StepTask &prepare)
{
    const Statement statement = TableRules(draft.wanted, next.table()).statementTo(next, draft);
    draft.wanted = next.all();
    PlanStep &step = draft.addStep(approval, title, statement);
    step.artifactType = u"rule_distsql"_s;
    step.effect = rulesEffect(next);
    step.prepare = prepare;

    if (next.columns().isEmpty())
        DistSql::addReloadAfterRemoval(proxy, draft, approval);
}

void addStructureSteps(Draft &draft, const ColumnChange &change)
{
    if (change.after)
        addDerivedColumns(draft, change, *change.after);
    addNullableStep(draft, change);
    if (change.after && change.after->derived.contains(Role::AssistedQuery))
        addIndexStep(draft, change, change.after->derived.value(Role::AssistedQuery));
}

} // namespace Countersign::Encrypt
