#include "server/core/metadata/MetadataItems.h"

#include "server/base/Literals.h"

namespace Countersign::MetadataItems {

namespace {

template<typename T>
QJsonValue valueOrNull(const std::optional<T> &value)
{
    return value ? QJsonValue(*value) : QJsonValue();
}

QJsonObject inSchema(const ObjectPath &parent, QJsonObject fields)
{
    fields.insert(u"database", parent.database);
    fields.insert(u"schema", parent.schema);
    return fields;
}

QJsonObject foreignKey(const ObjectPath &, const ForeignKeyInfo &key)
{
    return {{u"name"_s, key.name},
            {u"columns"_s, QJsonArray::fromStringList(key.columns)},
            {u"referencedSchema"_s, key.referencedSchema},
            {u"referencedTable"_s, key.referencedTable},
            {u"referencedColumns"_s, QJsonArray::fromStringList(key.referencedColumns)}};
}

} // namespace

QJsonObject schema(const ObjectPath &parent, const QString &name)
{
    return inSchema(
        parent.child(ObjectType::Schema, name),
        {{u"tables"_s, QJsonArray()}, {u"views"_s, QJsonArray()}, {u"sequences"_s, QJsonArray()}});
}

QJsonObject tableSummary(const ObjectPath &parent, const TableSummary &table)
{
    QJsonObject item = inSchema(parent, {{u"columns"_s, QJsonArray()}, {u"comment"_s, table.comment}});
    if (table.kind == TableKind::View) {
        item.insert(u"view", table.name);
    } else {
        item.insert(u"table", table.name);
        item.insert(u"indexes", QJsonArray());
        item.insert(u"estimatedRows", valueOrNull(table.estimatedRows));
    }
    return item;
}

QJsonObject table(const ObjectPath &parent, const TableInfo &table)
{
    const bool isView = table.kind == TableKind::View;
    const ObjectPath path = parent.child(isView ? ObjectType::View : ObjectType::Table, table.name);
    QJsonObject item = tableSummary(parent, table);
    item.insert(u"columns", each(path, table.columns, column));
    if (!isView) {
        item.insert(u"indexes", each(path, table.indexes, index));
        item.insert(u"primaryKey", QJsonArray::fromStringList(table.primaryKey));
        item.insert(u"foreignKeys", each(path, table.foreignKeys, foreignKey));
    }
    return item;
}

QJsonObject column(const ObjectPath &parent, const ColumnInfo &column)
{
    QString nullability = u"unknown"_s;
    if (column.nullable)
        nullability = *column.nullable ? u"nullable"_s : u"not_nullable"_s;
    return inSchema(parent, {{u"table"_s, parent.table},
                             {u"view"_s, parent.view},
                             {u"column"_s, column.name},
                             {u"ordinalPosition"_s, column.position},
                             {u"jdbcType"_s, column.jdbcType},
                             {u"nativeTypeName"_s, column.type},
                             {u"nullability"_s, nullability},
                             {u"defaultValue"_s, valueOrNull(column.defaultValue)},
                             {u"comment"_s, column.comment},
                             {u"primaryKey"_s, column.primaryKey},
                             {u"generated"_s, column.generated}});
}

QJsonObject index(const ObjectPath &parent, const IndexInfo &index)
{
    return inSchema(parent, {{u"table"_s, parent.table},
                             {u"index"_s, index.name},
                             {u"columns"_s, QJsonArray::fromStringList(index.columns)},
                             {u"unique"_s, index.unique},
                             {u"primary"_s, index.primary}});
}

QJsonObject sequence(const ObjectPath &parent, const SequenceInfo &sequence)
{
    QJsonObject item = inSchema(parent, {{u"sequence"_s, sequence.name}});
    if (!sequence.type.isEmpty()) {
        item.insert(u"nativeTypeName", sequence.type);
        item.insert(u"start", sequence.start);
        item.insert(u"increment", sequence.increment);
    }
    return item;
}

} // namespace Countersign::MetadataItems
