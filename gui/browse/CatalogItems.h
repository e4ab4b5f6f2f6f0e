#pragma once

#include "gui/browse/Cell.h"
#include "server/base/CancelToken.h"
#include "server/base/Result.h"
#include "server/core/metadata/ObjectPath.h"

#include <vector>

namespace Countersign {

class Console;
struct Configuration;

// A row of the tree, with the rows below it that were read along with it. A plain value.
struct CatalogItem
{
    ObjectPath path; // a list's for a folder; a problem has its parent's
    QString key;     // the path's URI, so a parent's key starts its children's; empty for a problem
    Cell cell;
    std::vector<CatalogItem> children;

    [[nodiscard]] static CatalogItem problem(const ObjectPath &parent, const Error &error);

    [[nodiscard]] bool isProblem() const { return key.isEmpty(); }
    // Whether its children are read only when it is opened.
    [[nodiscard]] bool isLazy() const;
};

using CatalogItems = std::vector<CatalogItem>;

// "Tables", "Views" and so on.
[[nodiscard]] QString folderTitleOf(ObjectType type);

[[nodiscard]] CatalogItems databaseItems(const Configuration &configuration);
// What is below a lazy item. A database's only schema gets no row of its own. Blocks; any thread.
[[nodiscard]] Result<CatalogItems> readCatalogItems(const Console &console, const ObjectPath &parent,
                                                    const CancelToken &cancel);

} // namespace Countersign
