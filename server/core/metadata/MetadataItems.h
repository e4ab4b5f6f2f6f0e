#pragma once

#include "server/core/metadata/ObjectPath.h"
#include "server/database/catalog/CatalogTypes.h"

// The items of the metadata resources. Each takes the path of its parent, or of the list that it is in.
namespace Countersign::MetadataItems {

// With empty child lists.
QJsonObject schema(const ObjectPath &parent, const QString &name);
QJsonObject tableSummary(const ObjectPath &parent, const TableSummary &table);

QJsonObject table(const ObjectPath &parent, const TableInfo &table);
QJsonObject column(const ObjectPath &parent, const ColumnInfo &column);
QJsonObject index(const ObjectPath &parent, const IndexInfo &index);
QJsonObject sequence(const ObjectPath &parent, const SequenceInfo &sequence);

template<typename Item>
using Writer = QJsonObject (*)(const ObjectPath &, const Item &);

template<typename Item>
QJsonArray each(const ObjectPath &parent, const QList<Item> &items, Writer<Item> write)
{
    QJsonArray array;
    for (const Item &item : items)
        array.append(write(parent, item));
    return array;
}

} // namespace Countersign::MetadataItems
