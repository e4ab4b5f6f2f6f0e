#pragma once

#include "server/core/metadata/ObjectPath.h"
#include "server/database/Databases.h"

namespace Countersign {

inline constexpr qsizetype metadataPageSize = 100;

struct PageWindow
{
    qsizetype offset = 0;
    qsizetype limit = metadataPageSize;
};

struct MetadataPage
{
    QJsonArray items;
    qsizetype total = 0;
};

// The items at a path: a page of a list, or an object in full. An unknown object gives no item.
// Blocks; any thread.
Result<MetadataPage> lookUpMetadata(const Databases &databases, const ObjectPath &path,
                                    const PageWindow &window, const CancelToken &cancel);

// The names in a list below a database, in its order.
Result<QStringList> listMetadataNames(Database &database, const ObjectPath &list, const CancelToken &cancel);

} // namespace Countersign
