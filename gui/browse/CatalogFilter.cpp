#include "gui/browse/CatalogFilter.h"

namespace Countersign {

CatalogFilter::CatalogFilter(CatalogModel &catalog, QObject *parent)
    : QSortFilterProxyModel(parent)
    , m_catalog(catalog)
{
    setRecursiveFilteringEnabled(true);
    setSourceModel(&catalog);
}

void CatalogFilter::setText(const QString &text)
{
    m_text = text.trimmed();
    m_catalog.setEager(isActive());
    // One change of layout; invalidateFilter() would announce each of thousands of gaps.
    invalidate();
}

bool CatalogFilter::matches(const QString &name) const
{
    return name.contains(m_text, Qt::CaseInsensitive);
}

const CatalogItem &CatalogFilter::itemAt(const QModelIndex &index) const
{
    return m_catalog.itemAt(mapToSource(index));
}

bool CatalogFilter::filterAcceptsRow(int row, const QModelIndex &parent) const
{
    if (!isActive())
        return true;
    const CatalogItem &item = m_catalog.itemAt(m_catalog.index(row, 0, parent));
    const ObjectPath &path = item.path;
    return (item.isProblem() && path.type <= ObjectType::Schema) || matches(path.name) || matches(path.table)
           || matches(path.view);
}

} // namespace Countersign
