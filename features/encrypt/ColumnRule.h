#pragma once

#include "server/workflow/Planner.h"

#include <array>

namespace Countersign::Encrypt {

// What a derived column is for.
enum class Role { Primary, AssistedQuery, LikeQuery };

inline constexpr std::array allRoles{Role::Primary, Role::AssistedQuery, Role::LikeQuery};

// A role's spellings in arguments, replies and DistSQL.
struct RoleNames
{
    QString role;       // "primary"
    QString purpose;    // "cipher": the suffix of its column, and the start of cipher_column_name
    QString showPrefix; // "encryptor", as in encryptor_type
    QString typeArgument;
    QString columnKeyword;
    QString algorithmKeyword;
    QString algorithmPrefix; // of the name under which the Proxy stores a column's algorithm
    QString label;
};

[[nodiscard]] const RoleNames &namesOf(Role role);

struct DerivedColumn
{
    QString name;
    Algorithm algorithm;
};

// The rule of one logical column.
struct ColumnRule
{
    QString table;
    QString column;
    QMap<Role, DerivedColumn> derived; // always has Role::Primary

    [[nodiscard]] QString cipherColumn() const { return derived.value(Role::Primary).name; }
    [[nodiscard]] QStringList derivedNames() const;
};

// A feature's RuleSet, seen as the rules of one table.
class TableRules
{
public:
    TableRules(RuleSet all, QString table);

    [[nodiscard]] const RuleSet &all() const { return m_all; }
    // The spelling that the Proxy has stored, which it needs for an ALTER or a DROP.
    [[nodiscard]] const QString &table() const { return m_table; }
    [[nodiscard]] QList<ColumnRule> columns() const;
    [[nodiscard]] std::optional<ColumnRule> find(const QString &column) const;

    // Puts the rule's derived columns behind `column`, which keeps its position or else goes last.
    [[nodiscard]] TableRules with(const QString &column, const std::optional<ColumnRule> &rule) const;
    [[nodiscard]] TableRules without(const QString &column) const { return with(column, {}); }

    // CREATE, ALTER or DROP. The Proxy replaces a table's whole rule, so every sibling is restated.
    [[nodiscard]] Statement statementTo(const TableRules &wanted, Draft &draft) const;

private:
    RuleSet m_all;
    QString m_table;
};

[[nodiscard]] Result<RuleSet> readEncryptRules(ProxyReader &proxy);

} // namespace Countersign::Encrypt
