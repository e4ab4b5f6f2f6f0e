#include "features/sharding/TableInputs.h"

#include "features/distsql/Inputs.h"
#include "features/distsql/PhysicalTables.h"
#include "features/distsql/Storage.h"
#include "features/sharding/Keys.h"
#include "features/sharding/ShardingAlgorithms.h"
#include "features/sharding/Strategies.h"

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

void checkDataNodes(const QString &expression, const QStringList &known, Draft &draft)
{
    const Result<QList<DataNode>> nodes = Layout{.dataNodes = expression}.nodes();
    if (!nodes) {
        if (nodes.error().code == ErrorCode::InvalidArgument)
            draft.ask({nodesField, u"%1. Which data nodes instead?"_tr.arg(nodes.error().message)},
                      IssueCode::InputInvalid);
        else
            warnOfCode(nodesField, nodes.error(), draft);
        return;
    }
    QStringList units;
    for (const DataNode &node : *nodes)
        units.append(node.unit);
    units.removeDuplicates();
    if (const QStringList stored = checkStorageUnits(units, known, nodesField, draft); stored != units) {
        draft.ask({nodesField, u"Spell the storage units as the Proxy does: %1."_tr.arg(someOf(stored))},
                  IssueCode::InputInvalid);
    }
}

// True for a rule with storage units, or one that will have to get them.
Result<bool> choosePlaces(Rule &rule, const PlanRequest &request, ProxyReader &proxy, Draft &draft)
{
    ASSIGN_OR_RETURN(const Topology topology, Topology::read(proxy));
    refuseTogether({nodesField, unitsField}, request, draft);
    if (request.has(unitsField)) {
        const QStringList units = requiredNames(request, {unitsField, u"Which storage units?"_tr}, draft);
        rule.fields.insert(unitsField,
                           checkStorageUnits(units, topology.allUnits(), unitsField, draft).join(u','));
        rule.fields.remove(nodesField);
    } else if (request.has(nodesField)) {
        rule.fields.insert(nodesField, request.text(nodesField));
        rule.fields.remove(unitsField);
        checkDataNodes(request.text(nodesField), topology.allUnits(), draft);
    }
    if (!rule.fields.value(unitsField).isEmpty() || !rule.fields.value(nodesField).isEmpty())
        return rule.fields.value(nodesField).isEmpty();

    const bool automatic = algorithmsFor(automaticUse).contains(request.text(u"algorithm_type"_s).toUpper());
    const QString units = someOf(topology.topUnits());
    draft.ask(automatic ? Question{unitsField, u"Over which of %1, comma-separated?"_tr.arg(units)}
                        : Question{nodesField,
                                   u"Which physical tables, such as ds${0..1}.t_${0..3}? To have the Proxy "
                                   "name them, give storage_units instead, from %1."_tr.arg(units)});
    return automatic;
}

Result<void> chooseStrategies(Subject &subject, bool automatic, const PlanRequest &request,
                              ProxyReader &proxy, Draft &draft)
{
    Rule &rule = subject.next;
    const QString databasePrefix = u"database_"_s;
    const bool namesDatabase = hasAny(request, strategyArguments(databasePrefix));
    const bool changesForm =
        !subject.current || automatic != subject.current->fields.value(nodesField).isEmpty();
    if (automatic) {
        refuseUnused(strategyArguments(databasePrefix), unitsField, request, draft);
        setStrategy(rule, Level::Database, {});
    }
    for (const Level level : levels) {
        const bool isTable = level == Level::Table;
        const bool isWanted = isTable
                                  ? hasAny(request, strategyArguments({})) || (changesForm && !namesDatabase)
                                  : namesDatabase && !automatic;
        Strategy strategy = isTable && changesForm && !isWanted ? Strategy() : strategyOf(rule, level);
        if (isWanted) {
            const StrategyChoice choice{isTable ? QString() : databasePrefix,
                                        isTable ? u"chooses the physical table"_tr
                                                : u"chooses the storage unit"_tr,
                                        strategy, automatic};
            ASSIGN_OR_RETURN(strategy, chooseStrategy(choice, request, proxy, draft));
        }
        setStrategy(rule, level, strategy.splits() ? strategy : Strategy());
        const Rule *fallback = draft.now.find(defaultKind, {levelName(level)});
        if (!automatic && !strategy.splits() && fallback && strategyOf(*fallback, level).splits()) {
            draft.warn(
                IssueCode::DataRisk,
                u"With no %1 strategy of its own, the table takes the default one."_tr.arg(levelName(level)),
                u"Give it a strategy, if the default does not suit."_tr);
        }
    }
    return {};
}

void chooseAuditors(Rule &rule, const PlanRequest &request, Draft &draft)
{
    if (request.has(auditorsField)) {
        const QString types = request.list(auditorsField).join(u',').toUpper();
        rule.fields.insert(auditorsField, types == u"NONE" ? QString() : types);
    }
    const QStringList types = splitNames(rule.fields.value(auditorsField));
    const QString builtIn = u"DML_SHARDING_CONDITIONS"_s;
    if (types.isEmpty()) {
        if (request.has(hintDisableField) && !request.has(auditorsField))
            draft.ask({auditorsField,
                       u"Which auditors does allow_hint_disable apply to, such as %1?"_tr.arg(builtIn)});
        rule.fields.remove(hintDisableField);
        return;
    }
    const bool allows =
        request.flag(hintDisableField).value_or(rule.fields.value(hintDisableField) == u"true");
    rule.fields.insert(hintDisableField, allows ? u"true"_s : u"false"_s);
    if (types.count(builtIn) < types.size()) {
        draft.warn(
            IssueCode::NoSuchAlgorithm,
            u"The Proxy does not list its auditors, and only %1 is built in. Each is written without properties."_tr
                .arg(builtIn),
            u"Check that the others are installed."_tr);
    } else if (request.has(auditorsField)) {
        draft.warn(IssueCode::DataRisk,
                   u"The Proxy will refuse statements on the table that have no sharding key."_tr,
                   u"Check that the applications always give it."_tr);
    }
}

} // namespace

Result<void> defineTable(Subject &subject, const PlanRequest &request, ProxyReader &proxy, Draft &draft)
{
    ASSIGN_OR_RETURN(const bool automatic, choosePlaces(subject.next, request, proxy, draft));
    RETURN_IF_ERROR(chooseStrategies(subject, automatic, request, proxy, draft));
    chooseAuditors(subject.next, request, draft);
    return {};
}

Result<QList<RuleChange>> chooseTableKey(const Subject &subject, const PlanRequest &request,
                                         ProxyReader &proxy, Draft &draft)
{
    const QString table = subject.next.name();
    const QString columnArgument = u"key_generate_column"_s;
    const std::optional<Rule> current = keyStrategyOf(draft.now, table);
    const QString currentColumn = current.value_or(Rule()).fields.value(columnField);
    const QList<RuleChange> removal = current ? QList<RuleChange>{{.before = current}} : QList<RuleChange>();
    // A strategy that has a name of its own outlives the table's rule.
    if (subject.isDrop())
        return current && current->name() == impliedName(table, currentColumn) ? removal
                                                                               : QList<RuleChange>();
    if (!subject.needsDefinition() || !hasAny(request, generatorArguments() << columnArgument))
        return QList<RuleChange>();
    if (request.text(u"key_generator_type"_s).toUpper() == u"NONE")
        return removal;

    const QString column =
        nameOr(currentColumn, {columnArgument, u"Which column gets the generated key?"_tr}, request, draft);
    if (!table.isEmpty() && !column.isEmpty())
        RETURN_IF_ERROR(expectColumn(table, column, proxy, draft));
    Rule next = current.value_or(Rule{keyStrategyKind});
    const bool staysOnColumn = current && column.compare(currentColumn, Qt::CaseInsensitive) == 0;
    if (!staysOnColumn) {
        next.names = QStringList{impliedName(table, column)};
        next.fields.insert(tableField, table);
        next.fields.insert(columnField, column);
    }
    RETURN_IF_ERROR(chooseGenerator(next, table, request, proxy, draft));
    const QList<RuleChange> own =
        staysOnColumn ? QList<RuleChange>{{current, next}} : removal + QList<RuleChange>{{.after = next}};
    return own
           + followGenerator(next.fields.value(generatorField), next.algorithms.value(primaryRole), draft.now,
                             current.value_or(Rule()).name());
}

} // namespace Countersign::Sharding
