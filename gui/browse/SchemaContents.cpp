#include "gui/browse/SchemaContents.h"

#include "server/database/Database.h"

namespace Countersign {

Result<SchemaContents> SchemaContents::read(Database &database, const ObjectPath &path,
                                            const CancelToken &cancel)
{
    Catalog &catalog = database.catalog();
    SchemaContents contents;
    contents.path = path;
    if (path.type == ObjectType::Database) {
        ASSIGN_OR_RETURN(const QStringList schemas, catalog.schemas(cancel));
        if (schemas.isEmpty())
            return Error{ErrorCode::DatabaseNotVisible,
                         tr("This account may use no schema of the database.")};
        if (schemas.size() > 1) {
            contents.schemas = schemas;
            return contents;
        }
        contents.path = path.child(ObjectType::Schema, schemas.constFirst());
    }
    ASSIGN_OR_RETURN(const QList<TableSummary> all, catalog.tables(contents.path.schema, cancel));
    for (const TableSummary &table : all)
        (table.kind == TableKind::View ? contents.views : contents.tables).append(table);
    ASSIGN_OR_RETURN(contents.sequences, catalog.sequences(contents.path.schema, cancel));
    return contents;
}

Result<TableInfo> readBrowsedTable(Database &database, const ObjectPath &path, const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const std::optional<TableInfo> table,
                     database.catalog().table(path.schema, path.name, cancel));
    if (!table) {
        return Error{ErrorCode::NotFound,
                     SchemaContents::tr("The database no longer shows %1.").arg(path.name),
                     SchemaContents::tr("Press F5 to refresh the tree.")};
    }
    return *table;
}

} // namespace Countersign
