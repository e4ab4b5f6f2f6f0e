#include "gui/browse/CatalogItems.h"

#include "gui/browse/ColumnMarks.h"
#include "gui/browse/SchemaContents.h"
#include "gui/common/Console.h"
#include "gui/common/Environment.h"
#include "gui/common/Language.h"
#include "gui/common/Widgets.h"
#include "server/database/Databases.h"

namespace Countersign {

namespace {

CatalogItem objectItem(const ObjectPath &path, const QString &note = {})
{
    return {path, path.uri(), {path.name, objectTypeName(path.type), note}, {}};
}

template<typename Object>
CatalogItem folderItem(const ObjectPath &parent, ObjectType type, const QList<Object> &objects)
{
    const ObjectPath path = parent.child(type);
    CatalogItem folder{
        path, path.uri(), {folderTitleOf(type), u"folder"_s, QLocale().toString(objects.size())}, {}};
    for (const Object &object : objects)
        folder.children.push_back(objectItem(parent.child(type, object.name)));
    return folder;
}

Result<CatalogItems> schemaItems(Database &database, const ObjectPath &parent, const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const SchemaContents contents, SchemaContents::read(database, parent, cancel));
    CatalogItems items;
    for (const QString &schema : contents.schemas)
        items.push_back(objectItem(parent.child(ObjectType::Schema, schema)));
    if (!contents.schemas.isEmpty())
        return items;
    items.push_back(folderItem(contents.path, ObjectType::Table, contents.tables));
    if (!contents.views.isEmpty())
        items.push_back(folderItem(contents.path, ObjectType::View, contents.views));
    if (!contents.sequences.isEmpty())
        items.push_back(folderItem(contents.path, ObjectType::Sequence, contents.sequences));
    return items;
}

Result<CatalogItems> tableItems(const Features &features, Database &database, const ObjectPath &parent,
                                const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const TableInfo table, readBrowsedTable(database, parent, cancel));
    const ColumnMarks marks = ColumnMarks::read(features, database, cancel);
    CatalogItems items;
    for (const ColumnInfo &column : table.columns) {
        CatalogItem item = objectItem(parent.child(ObjectType::Column, column.name), column.type);
        item.cell.marks = marks.ofColumn(table.name, column.name).marks;
        if (column.primaryKey)
            item.cell.icon = u"key"_s;
        items.push_back(item);
    }
    if (!table.indexes.isEmpty())
        items.push_back(folderItem(parent, ObjectType::Index, table.indexes));
    if (const std::optional<Error> &failure = marks.failure())
        items.push_back(CatalogItem::problem(parent, *failure));
    return items;
}

} // namespace

CatalogItem CatalogItem::problem(const ObjectPath &parent, const Error &error)
{
    return {parent, {}, {.icon = u"warning"_s, .note = Language::serverText(error.text())}, {}};
}

bool CatalogItem::isLazy() const
{
    return !isProblem() && !path.isList() && path.type <= ObjectType::View;
}

QString folderTitleOf(ObjectType type)
{
    const QStringList titles{SchemaContents::tr("Databases"), SchemaContents::tr("Schemas"),
                             SchemaContents::tr("Tables"),    SchemaContents::tr("Views"),
                             SchemaContents::tr("Columns"),   SchemaContents::tr("Indexes"),
                             SchemaContents::tr("Sequences")};
    return titles.at(static_cast<int>(type));
}

CatalogItems databaseItems(const Configuration &configuration)
{
    CatalogItems items;
    for (const DatabaseConfig &database : configuration.databases) {
        CatalogItem item =
            objectItem(ObjectPath().child(ObjectType::Database, database.name), database.databaseType);
        if (!database.environment.isEmpty())
            item.cell.marks = {environmentPhrase(database.environment)};
        items.push_back(item);
    }
    return items;
}

Result<CatalogItems> readCatalogItems(const Console &console, const ObjectPath &parent,
                                      const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const std::shared_ptr<Database> database, console.databases().require(parent.database));
    return parent.type <= ObjectType::Schema ? schemaItems(*database, parent, cancel)
                                             : tableItems(console.features(), *database, parent, cancel);
}

} // namespace Countersign
