#include "features/encrypt/EncryptImpact.h"

#include "features/distsql/Storage.h"

#include <QJsonArray>

namespace Countersign::Encrypt {

namespace {

class ImpactCounter
{
public:
    ImpactCounter(ProxyReader &proxy, const ColumnChange &change)
        : m_proxy(proxy)
        , m_change(change)
    {
    }

    QList<Impact> measure()
    {
        if (m_change.before && m_change.after)
            measureAlter(*m_change.before, *m_change.after);
        else if (m_change.after)
            measureCreate(*m_change.after);
        else if (m_change.before)
            measureDrop(*m_change.before);
        const QStringList blocking = m_change.blockingColumns();
        for (const QString &column : blocking)
            noteBlockingColumn(column);
        return m_impact;
    }

private:
    void measureCreate(const ColumnRule &rule)
    {
        const QString &column = m_change.column;
        if (m_change.backfills) {
            add(ImpactKind::RowsAffected, filled(column),
                u"will have %1 encrypted, and stay readable"_tr.arg(column));
        } else {
            add(ImpactKind::RowsUnreadable, filledOnly(column, rule.cipherColumn()),
                u"will read NULL in %1 unless the plan has backfill: true"_tr.arg(column));
        }
    }

    void noteBlockingColumn(const QString &column)
    {
        const QString outcome =
            m_change.canMakeNullable(column)
                ? u"The ddl step mends this by letting it take NULL."_tr
                : u"The plan cannot mend this: first let it take NULL in each physical table."_tr;
        m_impact.append(
            {.kind = ImpactKind::WritesWillFail,
             .table = m_change.table(),
             .message = u"%1 is NOT NULL and will no longer be written, which makes inserts fail. %2"_tr.arg(
                 column, outcome)});
    }

    void measureAlter(const ColumnRule &before, const ColumnRule &after)
    {
        const QString &column = m_change.column;
        const QString encrypted = filled(before.cipherColumn());
        if (m_change.backfills) {
            add(ImpactKind::RowsAffected, encrypted,
                u"will have %1 encrypted anew, and stay readable"_tr.arg(column));
        } else if (m_change.revivesOlderRows && m_change.needsCopy()) {
            add(ImpactKind::RowsUnreadable, encrypted,
                u"hold %1 under one rule or the other; those written since the change will be unreadable"_tr
                    .arg(column));
            m_impact.last().exact = m_impact.constLast().rows == 0;
        } else if (m_change.staleRoles.contains(Role::Primary)) {
            add(ImpactKind::RowsUnreadable, encrypted,
                u"will be unreadable in %1 unless the plan has backfill: true"_tr.arg(column));
        } else if (m_change.needsCopy()) {
            add(ImpactKind::RowsUnreadable, encrypted,
                u"will be missed by searches on %1 unless the plan has backfill: true"_tr.arg(column));
        }

        const auto isSalted = [](const ColumnRule &rule) {
            return !rule.derived.value(Role::AssistedQuery).algorithm.secrets.isEmpty();
        };
        if (isSalted(before) && after.derived.contains(Role::AssistedQuery) && !isSalted(after))
            add(ImpactKind::DataExposed, encrypted,
                u"will get a digest of %1 that has no salt"_tr.arg(column));
        if (!before.derived.contains(Role::LikeQuery) && after.derived.contains(Role::LikeQuery))
            add(ImpactKind::DataExposed, encrypted,
                u"will get a LIKE column, which shows patterns of %1"_tr.arg(column));
    }

    void measureDrop(const ColumnRule &rule)
    {
        const QString &column = m_change.column;
        const QString encrypted = filled(rule.cipherColumn());
        const bool keepsPlaintext = !m_change.backfills || m_change.revivesOlderRows;
        if (!m_change.backfills) {
            add(ImpactKind::RowsUnreadable, encrypted,
                u"will read NULL, or an old plaintext, in %1 unless the plan has backfill: true"_tr.arg(
                    column));
        }
        add(ImpactKind::DataExposed,
            keepsPlaintext ? u"%1 OR %2"_s.arg(encrypted, filled(column)) : encrypted,
            u"will no longer be protected in %1, nor will later writes"_tr.arg(column));
        if (keepsPlaintext)
            return;
        add(ImpactKind::RowsDestroyed, filledOnly(column, rule.cipherColumn()),
            u"read NULL in %1 now, and will lose the plaintext that storage still has"_tr.arg(column));
        if (m_impact.constLast().rows == 0)
            m_impact.removeLast();
    }

    // A column that the plan has yet to add is empty.
    QString filled(const QString &column) const
    {
        const TableLayout &layout = m_change.layout;
        return layout.stores(column) ? layout.quoted(column) + u" IS NOT NULL"_s : u"1 = 0"_s;
    }

    QString filledOnly(const QString &column, const QString &emptyColumn) const
    {
        const TableLayout &layout = m_change.layout;
        return layout.stores(emptyColumn)
                   ? u"%1 AND %2 IS NULL"_s.arg(filled(column), layout.quoted(emptyColumn))
                   : filled(column);
    }

    void add(ImpactKind kind, const QString &condition, const QString &consequence)
    {
        m_impact.append(DistSql::impactOf(kind, m_change.table(),
                                          countStored(m_proxy, m_change.layout, condition), consequence));
    }

    ProxyReader &m_proxy;
    const ColumnChange &m_change;
    QList<Impact> m_impact;
};

// Constraints stay on the plain column, which is no longer written.
void warnOfConstraints(Draft &draft, const ColumnChange &change)
{
    const TableInfo &table = change.layout.info;
    QStringList lost;
    for (const IndexInfo &index : table.indexes) {
        if (index.unique && !index.primary && index.columns.contains(change.column))
            lost.append(u"the unique index %1"_tr.arg(index.name));
    }
    for (const ForeignKeyInfo &key : table.foreignKeys) {
        if (key.columns.contains(change.column))
            lost.append(u"the foreign key %1"_tr.arg(key.name));
    }
    const ColumnInfo *column = table.column(change.column);
    if (column && column->defaultValue)
        lost.append(u"its default"_tr);
    if (column && column->generated)
        lost.append(u"the way it is generated"_tr);
    if (!lost.isEmpty()) {
        draft.warn(IssueCode::DataRisk,
                   u"Once %1 is encrypted, these no longer apply to new values: %2."_tr.arg(change.column,
                                                                                            lost.join(u", ")),
                   u"Enforce them in the application. A unique index also works on the equality column."_tr);
    }
    if (column && column->family != TypeFamily::Text) {
        draft.warn(IssueCode::DataRisk,
                   u"%1 is of type %2, but the Proxy encrypts text and gives back text."_tr.arg(change.column,
                                                                                                column->type),
                   u"Check that the application can read it so. Ranges and sorting will not work on it."_tr);
    }
}

void warnOfLeftovers(Draft &draft, const ColumnChange &change)
{
    const QStringList unused = change.retiredColumns();
    if (change.before && !unused.isEmpty()) {
        draft.warn(IssueCode::LeftoversRemain,
                   u"These columns stay in %1 with their contents and indexes, unused: %2."_tr.arg(
                       change.table(), unused.join(u", ")),
                   u"Drop them once you are sure that you will not go back."_tr,
                   {{u"columns"_s, QJsonArray::fromStringList(unused)}});
    }
}

} // namespace

QList<Impact> measureImpact(ProxyReader &proxy, const ColumnChange &change)
{
    return ImpactCounter(proxy, change).measure();
}

void addWarnings(Draft &draft, const ColumnChange &change)
{
    if (change.isFirstEncryption())
        warnOfConstraints(draft, change);
    if (change.isDrop() && !change.backfills) {
        draft.warn(IssueCode::NotRestored,
                   u"Dropping the rule does not decrypt the values of %1."_tr.arg(change.column),
                   u"Plan with backfill: true to restore them."_tr);
    }
    if (change.backfills && change.before && change.after) {
        draft.warn(
            IssueCode::DataRisk,
            u"Reads of %1 can fail during the switch, since the Proxy changes its key a moment before its column."_tr
                .arg(change.column),
            u"Leave rule_distsql out of approved_steps until a quiet moment."_tr);
    }
    warnOfLeftovers(draft, change);
}

} // namespace Countersign::Encrypt
