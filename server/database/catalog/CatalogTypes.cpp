#include "server/database/catalog/CatalogTypes.h"

#include <algorithm>

namespace Countersign {

namespace {

template<typename Item>
const Item *findByName(const QList<Item> &items, const QString &name)
{
    for (const Qt::CaseSensitivity sensitivity : {Qt::CaseSensitive, Qt::CaseInsensitive}) {
        const auto found = std::find_if(items.cbegin(), items.cend(), [&](const Item &item) {
            return item.name.compare(name, sensitivity) == 0;
        });
        if (found != items.cend())
            return &*found;
    }
    return nullptr;
}

} // namespace

const ColumnInfo *TableInfo::column(const QString &columnName) const
{
    return findByName(columns, columnName);
}

const IndexInfo *TableInfo::index(const QString &indexName) const
{
    return findByName(indexes, indexName);
}

} // namespace Countersign
