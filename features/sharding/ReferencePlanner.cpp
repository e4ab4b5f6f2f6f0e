#include "features/distsql/Inputs.h"
#include "features/distsql/Reload.h"
#include "features/distsql/Rendering.h"
#include "features/sharding/RouteProbes.h"
#include "features/sharding/ShardingPlanners.h"

namespace Countersign::Sharding {

using namespace DistSql;

namespace {

QStringList boundTables(const std::optional<Rule> &reference)
{
    return splitNames(reference.value_or(Rule()).fields.value(referenceField));
}

} // namespace

PlannerInfo ReferencePlanner::info() const
{
    return describe(u"table_reference_rule"_s, u"table.reference"_s, {u"rule"_s});
}

Result<ReferencePlanner::Changes> ReferencePlanner::choose(const PlanRequest &request, ProxyReader &,
                                                           Draft &draft) const
{
    const QString rule = requiredName(request, {u"rule"_s, u"What is the rule's name?"_tr}, draft);
    Subject subject = findSubject(referenceKind, u"rule"_s, rule, request, draft);
    if (subject.needsDefinition()) {
        const Question question{referenceField, u"Which two or more sharded tables, comma-separated?"_tr};
        QStringList tables = namesOr(subject.next.fields.value(referenceField), question, request, draft);
        if (tables.size() < 2)
            draft.ask(question, IssueCode::InputInvalid);
        for (QString &table : tables)
            table = ruleIn(draft.now, tableKind, {table}).value_or(Rule{{}, {table}}).name();
        subject.next.fields.insert(referenceField, tables.join(u','));
    }
    return Changes{subject.change()};
}

Result<void> ReferencePlanner::carryOut(const Changes &changes, ProxyReader &proxy, Draft &draft) const
{
    const RuleChange &change = changes.first();
    const QString rule = change.rule().name();
    const QStringList tables = boundTables(change.after);
    QString sql = u"%1 SHARDING TABLE REFERENCE RULE %2"_s.arg(verbOf(change), name(rule, u"rule"_s, draft));
    if (change.after) {
        sql += u"(%1)"_s.arg(names(tables, referenceField, draft));
        checkReference(*change.after, draft);
    }
    for (const QString &table : tables) {
        if (const std::optional<Rule> other = referenceOf(draft.now, table); other && other->name() != rule)
            refuseIfUsed(table, {u"the reference rule %1"_tr.arg(other->name())}, draft,
                         {{tableField, table}});
    }
    addRuleStep(change, Statement(sql), proxy.info(), draft);
    if (!change.after)
        addReloadAfterRemoval(proxy.info(), draft);

    draft.probe = [groups = QList<QStringList>{boundTables(change.before), tables},
                   wanted = draft.wanted](ProxyReader &reader, Validation &validation) {
        for (const QStringList &group : groups) {
            for (qsizetype i = 1; i < group.size(); ++i)
                probeJoin(group.first(), group.at(i), wanted, reader, validation);
        }
    };
    return {};
}

} // namespace Countersign::Sharding
