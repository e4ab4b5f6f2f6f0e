#include "features/encrypt/ColumnChange.h"

#include "features/encrypt/EncryptAlgorithms.h"

namespace Countersign::Encrypt {

QStringList ColumnChange::retiredColumns() const
{
    const QStringList writtenAfter = after ? after->derivedNames() : QStringList{column};
    QStringList names = before ? before->derivedNames() : QStringList{column};
    names.removeIf([&](const QString &name) { return writtenAfter.contains(name, Qt::CaseInsensitive); });
    return names;
}

QStringList ColumnChange::blockingColumns() const
{
    QStringList names = retiredColumns();
    names.removeIf([this](const QString &name) { return !layout.stored(name).isNotNull; });
    return names;
}

// A derived column takes DDL only in storage, and the Proxy would then list a shard as a table of its own.
bool ColumnChange::canMakeNullable(const QString &blockingColumn) const
{
    const bool isUnsharded =
        layout.nodes.size() == 1 && layout.nodes.constFirst().sqlTable == layout.sqlTable;
    return !layout.info.primaryKey.contains(blockingColumn) && (!before || isUnsharded);
}

QList<Role> findStaleRoles(const std::optional<ColumnRule> &before, const std::optional<ColumnRule> &after,
                           const SecretLookup &secrets)
{
    if (!after)
        return {};
    QList<Role> roles;
    for (const auto [role, wanted] : after->derived.asKeyValueRange()) {
        const DerivedColumn current = before ? before->derived.value(role) : DerivedColumn();
        if (current.name.isEmpty() || current.name.compare(wanted.name, Qt::CaseInsensitive) != 0
            || !sameAlgorithm(current.algorithm, wanted.algorithm, secrets)) {
            roles.append(role);
        }
    }
    return roles;
}

} // namespace Countersign::Encrypt
