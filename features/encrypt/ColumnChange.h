#pragma once

#include "features/encrypt/ColumnRule.h"
#include "features/encrypt/TableLayout.h"

namespace Countersign::Encrypt {

// What a plan does to one column, whether it was asked for or is a revert. A plain value.
struct ColumnChange
{
    ProxyInfo proxy;
    TableLayout layout;
    QString column;
    std::optional<ColumnRule> before;
    std::optional<ColumnRule> after;

    // The roles of `after` whose column will not hold what its algorithm makes of the existing rows.
    QList<Role> staleRoles;
    bool backfills = false;
    bool allowsIndex = true;
    // Reverts a change that left the rows as they were, so that the older ones are readable afterwards.
    bool revivesOlderRows = false;

    [[nodiscard]] const QString &table() const { return layout.info.name; }
    [[nodiscard]] bool isDrop() const { return before && !after; }
    [[nodiscard]] bool isFirstEncryption() const { return !before && after; }
    // Whether existing rows have to be rewritten to read and be found as before.
    [[nodiscard]] bool needsCopy() const { return isDrop() || !staleRoles.isEmpty(); }
    // The physical columns that writes fill now, and will no longer.
    [[nodiscard]] QStringList retiredColumns() const;
    // Those of them that are NOT NULL, and so would make inserts fail.
    [[nodiscard]] QStringList blockingColumns() const;
    [[nodiscard]] bool canMakeNullable(const QString &blockingColumn) const;
};

// A derived column with no name yet counts as a new one.
[[nodiscard]] QList<Role> findStaleRoles(const std::optional<ColumnRule> &before,
                                         const std::optional<ColumnRule> &after, const SecretLookup &secrets);

} // namespace Countersign::Encrypt
