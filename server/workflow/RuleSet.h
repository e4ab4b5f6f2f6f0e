#pragma once

#include "server/sql/Statement.h"

#include <QMap>
#include <QStringList>

#include <optional>

class QJsonArray;
class QJsonObject;

// A feature's rules as plain values, which the engine compares, shows and stores without knowing
// what they mean. Nothing here is tied to a thread.
namespace Countersign {

using Properties = QMap<QString, QString>;

[[nodiscard]] QJsonObject propertiesToJson(const Properties &properties);

struct Algorithm
{
    QString type; // upper case
    Properties properties;
    QMap<QString, Secret> secrets; // the secret properties: never shown, never stored

    [[nodiscard]] bool isEmpty() const { return type.isEmpty(); }
    // Every property, with each secret as its marker or placeholder.
    [[nodiscard]] Properties shownProperties() const;
    // A secret whose value this process does not know matches any real value.
    [[nodiscard]] bool matches(const Algorithm &other, const SecretLookup &lookup = {}) const;
};

struct Rule
{
    QString kind; // in plain words, such as "column" or "key generator"
    // In the stored spelling, the widest first: {table, column}. Empty for a kind with one rule.
    QStringList names;

    // Compared. An empty value, or an empty algorithm, is the same as an absent one.
    Properties fields;
    QMap<QString, Algorithm> algorithms; // by role, such as "primary"

    // Stored but never compared or shown: for how the Proxy spells a rule, such as a strategy "none".
    Properties notes;
    // Its absence from a later set is no change: for a leftover that the Proxy may forget by itself.
    bool mayVanish = false;

    [[nodiscard]] QString name() const; // such as "orders.phone"
    [[nodiscard]] bool matches(const Rule &other, const SecretLookup &lookup = {}) const;
    [[nodiscard]] QString toString() const; // one line, with no secret
};

// One rule that was added, removed or changed.
struct RuleChange
{
    std::optional<Rule> before;
    std::optional<Rule> after;

    [[nodiscard]] Rule rule() const { return after.value_or(before.value_or(Rule())); }
};

// Rules are told apart by kind and names. A look-up prefers the exact spelling, and otherwise
// ignores letter case. The order is kept, but never compared.
class RuleSet
{
public:
    [[nodiscard]] const QList<Rule> &rules() const { return m_rules; }
    [[nodiscard]] bool isEmpty() const { return m_rules.isEmpty(); }

    // Null when there is none. Valid until the set changes.
    [[nodiscard]] const Rule *find(const QString &kind, const QStringList &names = {}) const;
    // The rules of a kind whose names begin with `prefix`, such as the columns of one table.
    [[nodiscard]] QList<Rule> all(const QString &kind, const QStringList &prefix = {}) const;

    // Replaces, in its place, the rule with exactly these names, or else appends.
    void set(const Rule &rule);
    void remove(const QString &kind, const QStringList &names = {});

    // Empty when the two sets match.
    [[nodiscard]] QList<RuleChange> changesTo(const RuleSet &after, const SecretLookup &lookup = {}) const;

    // Keeps the names of secrets only. Read back, each is a reference that nothing resolves.
    [[nodiscard]] QJsonArray toJson() const;
    [[nodiscard]] static RuleSet fromJson(const QJsonArray &json);

private:
    QList<Rule> m_rules;
};

// Whether a property is secret by its name alone, whatever its algorithm.
[[nodiscard]] bool isSecretName(const QString &propertyKey);
// Whether this text only stands for a secret, and so must never be installed as one.
[[nodiscard]] bool isSecretPlaceholder(const QString &value);

// Rules with one subject, such as the columns of a table, are written by one statement.
[[nodiscard]] QString subjectOf(const Rule &rule);

[[nodiscard]] RuleSet rulesAbout(const RuleSet &rules, const QStringList &subjects);

// The rules that share a subject with one of the changes.
[[nodiscard]] RuleSet rulesNear(const RuleSet &rules, const QList<RuleChange> &changes);

[[nodiscard]] QString secretPath(const Rule &rule, const QString &role, const QString &key);

} // namespace Countersign
