#include "features/shadow/ShadowRules.h"

#include "features/distsql/ChangePlanner.h"
#include "features/distsql/Rendering.h"

#include <QRegularExpression>

namespace Countersign::Shadow {
namespace {

QString roleOf(const QString &table, qsizetype index)
{
    return index == 0 ? table : u"%1 (%2)"_s.arg(table, QString::number(index + 1));
}

Result<ProxyRows> inferTableRows(ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const ProxyRows uses, proxy.rows(u"SHOW SHADOW RULES"_s));
    ASSIGN_OR_RETURN(const ProxyRows named, proxy.rows(u"SHOW SHADOW ALGORITHMS"_s));
    QMap<QString, QStringList> namesByTable;
    for (const ProxyRow &use : uses) {
        const QString table = use.value(u"shadow_table"_s);
        QStringList alike;
        for (const ProxyRow &row : named) {
            if (row.value(u"type"_s) == use.value(u"algorithm_type"_s)
                && row.value(u"props"_s) == use.value(u"algorithm_props"_s))
                alike.append(row.value(u"shadow_algorithm_name"_s));
        }
        // DistSQL names an algorithm after its rule and table.
        const QStringList own =
            alike.filter(u"%1_%2_"_s.arg(use.value(u"rule_name"_s), table), Qt::CaseInsensitive);
        namesByTable[table].append(own.value(0, alike.value(0)));
    }
    ProxyRows rows;
    for (auto it = namesByTable.cbegin(); it != namesByTable.cend(); ++it)
        rows.append(ProxyRow{{u"shadow_table"_s, it.key()}, {u"shadow_algorithm_name"_s, it->join(u',')}});
    return rows;
}

} // namespace

const DistSql::AlgorithmTable &algorithms()
{
    static const DistSql::PropertySpec operation{u"operation"_s,
                                                 u"One of insert, update, delete and select."_tr};
    static const DistSql::PropertySpec column{u"column"_s, u"The column that marks test traffic."_tr};
    static const DistSql::AlgorithmTable table{
        u"SHOW SHADOW ALGORITHM PLUGINS"_s,
        {{hintType, {}, u"Diverts statements that carry the hint SHADOW=true. No properties."_tr},
         {u"VALUE_MATCH"_s,
          {operation, column, {u"value"_s, u"The value that only test traffic has."_tr}},
          u"Diverts one kind of statement when a column has a given value."_tr},
         {u"REGEX_MATCH"_s,
          {operation, column, {u"regex"_s, u"A Java pattern that matches the whole of a test value."_tr}},
          u"Diverts one kind of statement when a column matches a pattern."_tr}}};
    return table;
}

Result<RuleSet> readShadowRules(ProxyReader &proxy)
{
    RuleSet rules;
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW SHADOW RULES"_s));
    for (const ProxyRow &row : rows) {
        const QStringList names{row.value(u"rule_name"_s)};
        Rule rule = DistSql::ruleIn(rules, ruleKind, names).value_or(Rule{ruleKind, names});
        rule.fields = {{sourceField, row.value(u"source_name"_s)},
                       {shadowField, row.value(u"shadow_name"_s)}};
        const QString table = row.value(u"shadow_table"_s);
        rule.algorithms.insert(
            roleOf(table, algorithmsOf(rule, table).size()),
            algorithms().parse(row.value(u"algorithm_type"_s), row.value(u"algorithm_props"_s)));
        rules.set(rule);
    }
    ASSIGN_OR_RETURN(const ProxyRows defaults, proxy.rows(u"SHOW DEFAULT SHADOW ALGORITHM"_s));
    for (const ProxyRow &row : defaults) {
        rules.set(
            {.kind = defaultKind,
             .algorithms = {{primaryRole, algorithms().parse(row.value(u"type"_s), row.value(u"props"_s))}}});
    }
    return rules;
}

Result<ProxyRows> tableRows(ProxyReader &proxy, const QString &table)
{
    ASSIGN_OR_RETURN(ProxyRows rows, proxy.rows(u"SHOW SHADOW TABLE RULES"_s));
    if (!rows.isEmpty() && rows.constFirst().value(u"shadow_table"_s).isEmpty()) {
        ASSIGN_OR_RETURN(rows, inferTableRows(proxy));
    }
    rows.removeIf([&table](const ProxyRow &row) {
        return !table.isEmpty() && row.value(u"shadow_table"_s).compare(table, Qt::CaseInsensitive) != 0;
    });
    return rows;
}

DistSql::UnitGroup groupOf(const Rule &rule)
{
    return {rule.name(), rule.fields.value(sourceField), {rule.fields.value(shadowField)}};
}

QStringList tablesOf(const Rule &rule)
{
    static const QRegularExpression further(uR"( \(\d+\)$)"_s);
    QStringList tables = rule.algorithms.keys();
    tables.removeIf([](const QString &role) { return role.contains(further); });
    return tables;
}

QList<Algorithm> algorithmsOf(const Rule &rule, const QString &table)
{
    QList<Algorithm> list;
    while (rule.algorithms.contains(roleOf(table, list.size())))
        list.append(rule.algorithms.value(roleOf(table, list.size())));
    return list;
}

void setAlgorithms(Rule &rule, const QString &table, const QList<Algorithm> &list)
{
    for (qsizetype i = 0; i < list.size(); ++i)
        rule.algorithms.insert(roleOf(table, i), list.at(i));
}

QString operationOf(const Algorithm &algorithm)
{
    return algorithm.properties.value(u"operation"_s).toLower();
}

Statement defaultStatement(const RuleChange &change, Draft &draft)
{
    Statement statement(DistSql::verbOf(change) + u" DEFAULT SHADOW ALGORITHM"_s);
    if (!change.after)
        return statement;
    // The Proxy refuses this type in lower case here, and lists it all the same.
    return statement.append(u" "_s).append(
        DistSql::algorithm(change.after->algorithms.value(primaryRole), draft, DistSql::TypeCase::Upper));
}

} // namespace Countersign::Shadow
