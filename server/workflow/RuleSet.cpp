#include "server/workflow/RuleSet.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QRegularExpression>

namespace Countersign {
namespace {

template<typename Map>
Map withoutEmptyValues(Map map)
{
    map.removeIf([](const typename Map::iterator &entry) { return entry.value().isEmpty(); });
    return map;
}

bool secretsMatch(const Secret &left, const Secret &right, const SecretLookup &lookup)
{
    const std::optional<QString> leftValue = left.reveal(lookup);
    const std::optional<QString> rightValue = right.reveal(lookup);
    if (leftValue && rightValue)
        return *leftValue == *rightValue;
    const std::optional<QString> known = leftValue ? leftValue : rightValue;
    return !known || !(known->isEmpty() || isSecretPlaceholder(*known));
}

bool startsWith(const QStringList &names, const QStringList &prefix, Qt::CaseSensitivity sensitivity)
{
    return names.size() >= prefix.size()
           && std::equal(prefix.cbegin(), prefix.cend(), names.cbegin(),
                         [sensitivity](const QString &left, const QString &right) {
                             return left.compare(right, sensitivity) == 0;
                         });
}

qsizetype indexOfRule(const QList<Rule> &rules, const QString &kind, const QStringList &names,
                      Qt::CaseSensitivity sensitivity)
{
    const auto found = std::find_if(rules.cbegin(), rules.cend(), [&](const Rule &rule) {
        return rule.kind == kind && rule.names.size() == names.size()
               && startsWith(rule.names, names, sensitivity);
    });
    return found == rules.cend() ? -1 : found - rules.cbegin();
}

qsizetype indexOfRule(const QList<Rule> &rules, const QString &kind, const QStringList &names)
{
    const qsizetype exact = indexOfRule(rules, kind, names, Qt::CaseSensitive);
    return exact >= 0 ? exact : indexOfRule(rules, kind, names, Qt::CaseInsensitive);
}

QStringList assignments(const Properties &properties)
{
    QStringList result;
    for (auto it = properties.cbegin(); it != properties.cend(); ++it)
        result.append(it.key() + u'=' + it.value());
    return result;
}

Properties propertiesFromJson(const QJsonObject &json)
{
    Properties properties;
    for (auto it = json.constBegin(); it != json.constEnd(); ++it)
        properties.insert(it.key(), it.value().toString());
    return properties;
}

template<typename Map>
bool haveSameKeys(const Map &one, const Map &other)
{
    return std::equal(one.keyBegin(), one.keyEnd(), other.keyBegin(), other.keyEnd());
}

QJsonObject ruleToJson(const Rule &rule)
{
    QJsonObject algorithms;
    for (auto it = rule.algorithms.cbegin(); it != rule.algorithms.cend(); ++it) {
        algorithms.insert(it.key(),
                          QJsonObject{{u"type"_s, it->type},
                                      {u"properties"_s, propertiesToJson(it->properties)},
                                      {u"secrets"_s, QJsonArray::fromStringList(it->secrets.keys())}});
    }
    return {{u"kind"_s, rule.kind},
            {u"names"_s, QJsonArray::fromStringList(rule.names)},
            {u"fields"_s, propertiesToJson(rule.fields)},
            {u"algorithms"_s, algorithms},
            {u"notes"_s, propertiesToJson(rule.notes)}};
}

Rule ruleFromJson(const QJsonObject &json)
{
    Rule rule{.kind = json.value(u"kind").toString(),
              .names = json.value(u"names").toVariant().toStringList(),
              .fields = propertiesFromJson(json.value(u"fields").toObject()),
              .notes = propertiesFromJson(json.value(u"notes").toObject())};
    const QJsonObject algorithms = json.value(u"algorithms").toObject();
    for (auto it = algorithms.constBegin(); it != algorithms.constEnd(); ++it) {
        const QJsonObject stored = it.value().toObject();
        Algorithm algorithm{.type = stored.value(u"type").toString(),
                            .properties = propertiesFromJson(stored.value(u"properties").toObject())};
        const QStringList secretKeys = stored.value(u"secrets").toVariant().toStringList();
        for (const QString &key : secretKeys)
            algorithm.secrets.insert(key, Secret::reference({}, Secret::marker()));
        rule.algorithms.insert(it.key(), algorithm);
    }
    return rule;
}

} // namespace

QJsonObject propertiesToJson(const Properties &properties)
{
    QJsonObject json;
    for (auto it = properties.cbegin(); it != properties.cend(); ++it)
        json.insert(it.key(), it.value());
    return json;
}

Properties Algorithm::shownProperties() const
{
    Properties shown = properties;
    for (auto it = secrets.cbegin(); it != secrets.cend(); ++it)
        shown.insert(it.key(), it->placeholder());
    return shown;
}

bool Algorithm::matches(const Algorithm &other, const SecretLookup &lookup) const
{
    return type.compare(other.type, Qt::CaseInsensitive) == 0 && properties == other.properties
           && haveSameKeys(secrets, other.secrets)
           && std::equal(
               secrets.cbegin(), secrets.cend(), other.secrets.cbegin(),
               [&](const Secret &left, const Secret &right) { return secretsMatch(left, right, lookup); });
}

QString Rule::name() const
{
    return names.join(u'.');
}

bool Rule::matches(const Rule &other, const SecretLookup &lookup) const
{
    const QMap<QString, Algorithm> mine = withoutEmptyValues(algorithms);
    const QMap<QString, Algorithm> theirs = withoutEmptyValues(other.algorithms);
    return withoutEmptyValues(fields) == withoutEmptyValues(other.fields) && haveSameKeys(mine, theirs)
           && std::equal(
               mine.cbegin(), mine.cend(), theirs.cbegin(),
               [&](const Algorithm &left, const Algorithm &right) { return left.matches(right, lookup); });
}

QString Rule::toString() const
{
    QStringList parts = assignments(withoutEmptyValues(fields));
    const QMap<QString, Algorithm> used = withoutEmptyValues(algorithms);
    for (auto it = used.cbegin(); it != used.cend(); ++it) {
        const QString properties = assignments(it->shownProperties()).join(u", ");
        const QString algorithm = properties.isEmpty() ? it->type : u"%1(%2)"_s.arg(it->type, properties);
        parts.append(used.size() == 1 && it.key() == u"primary" ? algorithm : it.key() + u'=' + algorithm);
    }
    const QString heading = names.isEmpty() ? kind : kind + u' ' + name();
    return parts.isEmpty() ? heading : u"%1: %2"_s.arg(heading, parts.join(u", "));
}

const Rule *RuleSet::find(const QString &kind, const QStringList &names) const
{
    const qsizetype index = indexOfRule(m_rules, kind, names);
    return index < 0 ? nullptr : &m_rules.at(index);
}

QList<Rule> RuleSet::all(const QString &kind, const QStringList &prefix) const
{
    QList<Rule> found;
    for (const Qt::CaseSensitivity sensitivity : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
        for (const Rule &rule : m_rules) {
            if (rule.kind == kind && startsWith(rule.names, prefix, sensitivity))
                found.append(rule);
        }
        if (!found.isEmpty())
            break;
    }
    return found;
}

void RuleSet::set(const Rule &rule)
{
    const qsizetype index = indexOfRule(m_rules, rule.kind, rule.names, Qt::CaseSensitive);
    if (index < 0)
        m_rules.append(rule);
    else
        m_rules.replace(index, rule);
}

void RuleSet::remove(const QString &kind, const QStringList &names)
{
    if (const qsizetype index = indexOfRule(m_rules, kind, names); index >= 0)
        m_rules.removeAt(index);
}

QList<RuleChange> RuleSet::changesTo(const RuleSet &after, const SecretLookup &lookup) const
{
    QList<RuleChange> changes;
    QList<Rule> unpaired = after.m_rules;
    QList<Rule> leftOver;
    const auto pair = [&](const Rule &rule, Qt::CaseSensitivity sensitivity) {
        const qsizetype index = indexOfRule(unpaired, rule.kind, rule.names, sensitivity);
        if (index < 0)
            return false;
        if (const Rule other = unpaired.takeAt(index); !rule.matches(other, lookup))
            changes.append({rule, other});
        return true;
    };
    // Exact spellings pair first, so that two rules whose names differ only in case stay apart.
    for (const Rule &rule : m_rules) {
        if (!pair(rule, Qt::CaseSensitive))
            leftOver.append(rule);
    }
    for (const Rule &rule : std::as_const(leftOver)) {
        if (!pair(rule, Qt::CaseInsensitive) && !rule.mayVanish)
            changes.append({rule, std::nullopt});
    }
    for (const Rule &rule : std::as_const(unpaired))
        changes.append({std::nullopt, rule});
    return changes;
}

QJsonArray RuleSet::toJson() const
{
    QJsonArray json;
    for (const Rule &rule : m_rules)
        json.append(ruleToJson(rule));
    return json;
}

RuleSet RuleSet::fromJson(const QJsonArray &json)
{
    RuleSet set;
    for (const auto &rule : json)
        set.m_rules.append(ruleFromJson(rule.toObject()));
    return set;
}

bool isSecretName(const QString &propertyKey)
{
    // "key" and "salt" count only as words, so that a storage unit named monkey can have a weight.
    static const QRegularExpression telling(
        u"(?i:password|passwd|secret|token|credential|(?<![a-z])(key|salt)(?![a-z]))|[a-z](Key|Salt)"_s);
    return telling.match(propertyKey).hasMatch();
}

bool isSecretPlaceholder(const QString &value)
{
    static const QRegularExpression placeholder(uR"(^(\$\{.*\}|<SECRET_VALUE_\w*>)$)"_s);
    return value == Secret::marker() || placeholder.match(value).hasMatch();
}

QString subjectOf(const Rule &rule)
{
    return rule.names.value(0, rule.kind).toLower();
}

RuleSet rulesAbout(const RuleSet &rules, const QStringList &subjects)
{
    RuleSet about;
    for (const Rule &rule : rules.rules()) {
        if (subjects.contains(subjectOf(rule)))
            about.set(rule);
    }
    return about;
}

RuleSet rulesNear(const RuleSet &rules, const QList<RuleChange> &changes)
{
    return rulesAbout(rules, subjectsOf(changes));
}

QString secretPath(const Rule &rule, const QString &role, const QString &key)
{
    return QStringList{rule.kind, rule.name(), role, key}.join(u'/');
}

} // namespace Countersign
