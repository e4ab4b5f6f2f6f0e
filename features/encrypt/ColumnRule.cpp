#include "features/encrypt/ColumnRule.h"

#include "features/distsql/Rendering.h"
#include "features/encrypt/EncryptAlgorithms.h"

namespace Countersign::Encrypt {

namespace {

QString ruleKind()
{
    return u"column"_s;
}

// In a Rule's fields, and in the rows of SHOW ENCRYPT RULES.
QString columnField(Role role)
{
    return namesOf(role).purpose + u"_column"_s;
}

Rule toRule(const ColumnRule &rule)
{
    Rule result{.kind = ruleKind(), .names = {rule.table, rule.column}};
    for (const auto [role, derived] : rule.derived.asKeyValueRange()) {
        result.fields.insert(columnField(role), derived.name);
        result.algorithms.insert(namesOf(role).role, derived.algorithm);
    }
    return result;
}

ColumnRule fromRule(const Rule &rule)
{
    ColumnRule result{rule.names.value(0), rule.names.value(1)};
    for (const Role role : allRoles) {
        if (const QString name = rule.fields.value(columnField(role)); !name.isEmpty())
            result.derived.insert(role, {name, rule.algorithms.value(namesOf(role).role)});
    }
    return result;
}

Statement columnClause(const ColumnRule &rule, Draft &draft)
{
    Statement clause(u"(NAME="_s + DistSql::name(rule.column, u"column"_s, draft));
    for (const auto [role, derived] : rule.derived.asKeyValueRange()) {
        clause.append(u", %1=%2"_s.arg(namesOf(role).columnKeyword,
                                       DistSql::name(derived.name, columnField(role) + u"_name"_s, draft)));
    }
    for (const auto [role, derived] : rule.derived.asKeyValueRange()) {
        clause.append(u", %1("_s.arg(namesOf(role).algorithmKeyword));
        clause.append(DistSql::algorithm(derived.algorithm, draft)).append(u")"_s);
    }
    return clause.append(u")"_s);
}

QSet<QString> storedAlgorithmNames(const ColumnRule &rule)
{
    QSet<QString> names;
    for (const auto [role, derived] : rule.derived.asKeyValueRange())
        names.insert(QString(namesOf(role).algorithmPrefix + rule.table + u'_' + rule.column).toLower());
    return names;
}

// The Proxy stores one algorithm for order.item_name and order_item.name, so one's key would replace the
// other's.
void refuseSharedAlgorithm(const ColumnRule &rule, const RuleSet &all, Draft &draft)
{
    const QSet<QString> names = storedAlgorithmNames(rule);
    for (const Rule &other : all.rules()) {
        if (other.names != QStringList{rule.table, rule.column}
            && names.intersects(storedAlgorithmNames(fromRule(other)))) {
            draft.fail(
                IssueCode::ProxyLimitation,
                u"The Proxy would store the algorithms of %1.%2 and %3 under one name, so that one key "
                "replaces the other."_tr.arg(rule.table, rule.column, other.name()),
                u"Rename one of the columns first."_tr);
        }
    }
}

} // namespace

const RoleNames &namesOf(Role role)
{
    static const std::array<RoleNames, allRoles.size()> names{{
        {u"primary"_s,
         u"cipher"_s,
         u"encryptor"_s,
         u"algorithm_type"_s,
         u"CIPHER"_s,
         u"ENCRYPT_ALGORITHM"_s,
         {},
         u"Cipher column"_tr},
        {u"assisted_query"_s, u"assisted_query"_s, u"assisted_query"_s, u"assisted_query_algorithm_type"_s,
         u"ASSISTED_QUERY_COLUMN"_s, u"ASSISTED_QUERY_ALGORITHM"_s, u"assist_"_s, u"Equality column"_tr},
        {u"like_query"_s, u"like_query"_s, u"like_query"_s, u"like_query_algorithm_type"_s,
         u"LIKE_QUERY_COLUMN"_s, u"LIKE_QUERY_ALGORITHM"_s, u"like_"_s, u"LIKE column"_tr},
    }};
    return names.at(static_cast<std::size_t>(role));
}

QStringList ColumnRule::derivedNames() const
{
    QStringList names;
    for (const DerivedColumn &each : derived)
        names.append(each.name);
    return names;
}

TableRules::TableRules(RuleSet all, QString table)
    : m_all(std::move(all))
    , m_table(std::move(table))
{
    if (const QList<ColumnRule> existing = columns(); !existing.isEmpty())
        m_table = existing.constFirst().table;
}

QList<ColumnRule> TableRules::columns() const
{
    QList<ColumnRule> result;
    const QList<Rule> rules = m_all.all(ruleKind(), {m_table});
    for (const Rule &rule : rules)
        result.append(fromRule(rule));
    return result;
}

std::optional<ColumnRule> TableRules::find(const QString &column) const
{
    const Rule *rule = m_all.find(ruleKind(), {m_table, column});
    return rule ? std::optional(fromRule(*rule)) : std::nullopt;
}

TableRules TableRules::with(const QString &column, const std::optional<ColumnRule> &rule) const
{
    const std::optional<ColumnRule> current = find(column);
    const QString stored = current ? current->column : column;
    TableRules result = *this;
    if (rule)
        result.m_all.set(toRule({m_table, stored, rule->derived}));
    else
        result.m_all.remove(ruleKind(), {m_table, stored});
    return result;
}

Statement TableRules::statementTo(const TableRules &wanted, Draft &draft) const
{
    const QString name = DistSql::name(m_table, u"table"_s, draft);
    const QList<ColumnRule> wantedColumns = wanted.columns();
    if (wantedColumns.isEmpty())
        return Statement(u"DROP ENCRYPT RULE "_s + name);

    Statement statement(
        u"%1 ENCRYPT RULE %2 (COLUMNS("_s.arg(columns().isEmpty() ? u"CREATE"_s : u"ALTER"_s, name));
    for (const ColumnRule &rule : wantedColumns) {
        if (&rule != &wantedColumns.constFirst())
            statement.append(u", "_s);
        statement.append(columnClause(rule, draft));
        if (!draft.hasFailed())
            refuseSharedAlgorithm(rule, wanted.all(), draft);
    }
    return statement.append(u"))"_s);
}

Result<RuleSet> readEncryptRules(ProxyReader &proxy)
{
    ASSIGN_OR_RETURN(const ProxyRows rows, proxy.rows(u"SHOW ENCRYPT RULES"_s));
    RuleSet rules;
    for (const ProxyRow &row : rows) {
        ColumnRule rule{row.value(u"table"_s), row.value(u"logic_column"_s)};
        for (const Role role : allRoles) {
            const QString name = row.value(columnField(role));
            const QString &prefix = namesOf(role).showPrefix;
            if (!name.isEmpty()) {
                rule.derived.insert(role, {name, algorithmTable().parse(row.value(prefix + u"_type"_s),
                                                                        row.value(prefix + u"_props"_s))});
            }
        }
        if (!rule.column.isEmpty())
            rules.set(toRule(rule));
    }
    return rules;
}

} // namespace Countersign::Encrypt
