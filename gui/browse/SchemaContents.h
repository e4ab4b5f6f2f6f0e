#pragma once

#include "server/core/metadata/ObjectPath.h"
#include "server/database/catalog/Catalog.h"

#include <QCoreApplication>

// What the tree and the details both read from a catalog. These block; any thread.
namespace Countersign {

// What is in a schema or in a database. A database with one schema stands for that schema.
struct SchemaContents
{
    Q_DECLARE_TR_FUNCTIONS(Countersign::SchemaContents)

public:
    [[nodiscard]] static Result<SchemaContents> read(Database &database, const ObjectPath &path,
                                                     const CancelToken &cancel);

    QStringList schemas; // only for a database with several, and then nothing else is set
    ObjectPath path;     // the schema's
    QList<TableSummary> tables;
    QList<TableSummary> views;
    QList<SequenceInfo> sequences;
};

// An error when the table or view is gone.
[[nodiscard]] Result<TableInfo> readBrowsedTable(Database &database, const ObjectPath &path,
                                                 const CancelToken &cancel);

} // namespace Countersign
