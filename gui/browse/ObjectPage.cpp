#include "gui/browse/ObjectPage.h"

#include "gui/browse/CatalogItems.h"
#include "gui/browse/ColumnMarks.h"
#include "gui/browse/SchemaContents.h"
#include "gui/common/Console.h"
#include "server/core/metadata/ConnectionCheck.h"
#include "server/database/Databases.h"

namespace Countersign {

namespace {

// Counting reads the name of every column in the schema.
constexpr qsizetype mostTablesWithColumnCounts = 300;

Sheet listSheet(ObjectType type, const QStringList &headers, const QString &emptyText = {})
{
    return {objectTypeName(type),
            folderTitleOf(type),
            emptyText,
            QStringList{ObjectPage::tr("Name")} + headers,
            {}};
}

void addObjectRow(Sheet &sheet, const ObjectPath &path, QList<Cell> cells)
{
    cells.prepend({path.name, objectTypeName(path.type)});
    sheet.rows.append({cells, path});
}

QString listed(const QStringList &names)
{
    return names.join(u", "_s);
}

Sheet tablesSheet(const SchemaContents &contents, ObjectType type, const QHash<QString, qint64> &columnCounts,
                  const ColumnMarks &marks)
{
    Sheet sheet = listSheet(type,
                            {ObjectPage::tr("Columns"), ObjectPage::tr("Rows (estimated)"),
                             ObjectPage::tr("Rules"), ObjectPage::tr("Comment")},
                            ObjectPage::tr("No tables"));
    for (const TableSummary &table : type == ObjectType::View ? contents.views : contents.tables) {
        const auto columns = columnCounts.constFind(table.name);
        addObjectRow(sheet, contents.path.child(type, table.name),
                     {columns == columnCounts.cend() ? Cell() : Cell::ofNumber(*columns),
                      Cell::ofNumber(table.estimatedRows), Cell{.marks = marks.ofTable(table.name)},
                      Cell{table.comment}});
    }
    return sheet;
}

Sheet sequencesSheet(const SchemaContents &contents)
{
    Sheet sheet = listSheet(ObjectType::Sequence,
                            {ObjectPage::tr("Type"), ObjectPage::tr("Start"), ObjectPage::tr("Increment")});
    for (const SequenceInfo &sequence : contents.sequences) {
        addObjectRow(sheet, contents.path.child(ObjectType::Sequence, sequence.name),
                     {Cell{sequence.type}, Cell{sequence.start}, Cell{sequence.increment}});
    }
    return sheet;
}

Result<> describeSchema(Database &database, const ObjectPath &path, const ColumnMarks &marks,
                        const CancelToken &cancel, ObjectPage &page)
{
    ASSIGN_OR_RETURN(const SchemaContents contents, SchemaContents::read(database, path, cancel));
    if (!contents.schemas.isEmpty()) {
        Sheet sheet = listSheet(ObjectType::Schema, {});
        for (const QString &schema : contents.schemas)
            addObjectRow(sheet, path.child(ObjectType::Schema, schema), {});
        page.sheets.append(sheet);
        return {};
    }
    page.schema = contents.path;
    QHash<QString, qint64> columnCounts;
    if (contents.tables.size() <= mostTablesWithColumnCounts) {
        ASSIGN_OR_RETURN(const QList<MemberName> columns,
                         database.catalog().members(contents.path.schema, MemberKind::Column, cancel));
        for (const MemberName &column : columns)
            ++columnCounts[column.table];
    }
    page.sheets.append(tablesSheet(contents, ObjectType::Table, columnCounts, marks));
    if (!contents.views.isEmpty())
        page.sheets.append(tablesSheet(contents, ObjectType::View, columnCounts, marks));
    if (!contents.sequences.isEmpty())
        page.sheets.append(sequencesSheet(contents));
    return {};
}

Sheet columnsSheet(const ObjectPath &path, const TableInfo &table, const ColumnMarks &marks)
{
    Sheet sheet = listSheet(ObjectType::Column,
                            {ObjectPage::tr("Type"), ObjectPage::tr("Null"), ObjectPage::tr("Key"),
                             ObjectPage::tr("Rules"), ObjectPage::tr("Default"), ObjectPage::tr("Comment")},
                            ObjectPage::tr("No columns"));
    for (const ColumnInfo &column : table.columns) {
        Cell nullable;
        if (column.nullable)
            nullable = *column.nullable ? Cell{.note = ObjectPage::tr("nullable")}
                                        : Cell{ObjectPage::tr("not null")};
        Cell key;
        if (column.primaryKey)
            key.marks.append({ObjectPage::tr("Primary")});
        const auto holdsColumn = [&column](const ForeignKeyInfo &each) {
            return each.columns.contains(column.name);
        };
        if (std::any_of(table.foreignKeys.cbegin(), table.foreignKeys.cend(), holdsColumn))
            key.marks.append({ObjectPage::tr("Foreign")});
        const Cell defaultValue{.text = column.defaultValue.value_or(QString()),
                                .note = column.generated ? ObjectPage::tr("generated") : QString()};
        addObjectRow(sheet, path.child(ObjectType::Column, column.name),
                     {Cell{column.type}, nullable, key, marks.ofColumn(table.name, column.name), defaultValue,
                      Cell{column.comment}});
    }
    return sheet;
}

Sheet indexesSheet(const ObjectPath &path, const TableInfo &table)
{
    Sheet sheet = listSheet(ObjectType::Index, {ObjectPage::tr("Columns"), ObjectPage::tr("Kind")},
                            ObjectPage::tr("No indexes"));
    for (const IndexInfo &index : table.indexes) {
        Cell kind;
        if (index.unique)
            kind.marks.append({index.primary ? ObjectPage::tr("Primary") : ObjectPage::tr("Unique")});
        addObjectRow(sheet, path.child(ObjectType::Index, index.name), {Cell{listed(index.columns)}, kind});
    }
    return sheet;
}

Sheet foreignKeysSheet(const ObjectPath &path, const TableInfo &table)
{
    Sheet sheet{u"foreignKey"_s,
                ObjectPage::tr("Foreign keys"),
                {},
                {ObjectPage::tr("Name"), ObjectPage::tr("Columns"), ObjectPage::tr("Refers to")},
                {}};
    for (const ForeignKeyInfo &key : table.foreignKeys) {
        const ObjectPath target = path.child(ObjectType::Schema, key.referencedSchema)
                                      .child(ObjectType::Table, key.referencedTable);
        const QString qualifier =
            key.referencedSchema == path.schema ? QString() : key.referencedSchema + u'.';
        const Cell reference{qualifier + key.referencedTable, u"table"_s, listed(key.referencedColumns)};
        sheet.rows.append({{Cell{key.name, u"key"_s}, Cell{listed(key.columns)}, reference}, target});
    }
    return sheet;
}

Result<> describeTable(Database &database, const ObjectPath &path, const ColumnMarks &marks,
                       const CancelToken &cancel, ObjectPage &page)
{
    ASSIGN_OR_RETURN(const TableInfo table, readBrowsedTable(database, path, cancel));
    page.schema = path.child(ObjectType::Schema, path.schema);
    page.facts.append(table.kind == TableKind::View ? ObjectPage::tr("View") : ObjectPage::tr("Table"));
    if (table.estimatedRows)
        page.facts.append(ObjectPage::tr("Estimated rows: %L1").arg(*table.estimatedRows));
    if (!table.comment.isEmpty())
        page.facts.append(table.comment);
    page.sheets.append(columnsSheet(path, table, marks));
    if (table.kind == TableKind::Table)
        page.sheets.append(indexesSheet(path, table));
    if (!table.foreignKeys.isEmpty())
        page.sheets.append(foreignKeysSheet(path, table));
    return {};
}

} // namespace

ObjectPath ObjectPage::subjectOf(const ObjectPath &path)
{
    if (!path.table.isEmpty())
        return path.child(ObjectType::Table, path.table);
    if (!path.view.isEmpty())
        return path.child(ObjectType::View, path.view);
    return path.schema.isEmpty() ? path : path.child(ObjectType::Schema, path.schema);
}

Result<ObjectPage> ObjectPage::read(const Console &console, const ObjectPath &subject,
                                    const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const std::shared_ptr<Database> database, console.databases().require(subject.database));
    ASSIGN_OR_RETURN(const ServerInfo server, database->serverInfo(cancel));
    const ColumnMarks marks = ColumnMarks::read(console.features(), *database, cancel);
    ObjectPage page;
    page.isOnProxy = server.isProxy;
    page.marksFailure = marks.failure();
    if (subject.type <= ObjectType::Schema) {
        page.facts.append(describeServer(server));
        RETURN_IF_ERROR(describeSchema(*database, subject, marks, cancel, page));
    } else {
        RETURN_IF_ERROR(describeTable(*database, subject, marks, cancel, page));
    }
    for (Sheet &sheet : page.sheets)
        sheet.dropBlankColumns();
    return page;
}

} // namespace Countersign
