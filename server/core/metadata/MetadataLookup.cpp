#include "server/core/metadata/MetadataLookup.h"

#include "server/core/metadata/DatabaseCapabilities.h"
#include "server/core/metadata/EachDatabase.h"
#include "server/core/metadata/MetadataItems.h"
#include "server/database/catalog/Catalog.h"

namespace Countersign {

namespace {

QString nameOf(const QString &name)
{
    return name;
}

template<typename Item>
QString nameOf(const Item &item)
{
    return item.name;
}

// Empty when there is none, or when it is a view where the path names a table, or the other way round.
Result<std::optional<TableInfo>> tableAt(Database &database, const ObjectPath &path,
                                         const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const auto table, database.catalog().table(path.schema, path.table + path.view, cancel));
    return table && (table->kind == TableKind::View) == path.table.isEmpty() ? table : std::nullopt;
}

// Hands a list below a database to visit(items, writer), whatever the type of its items.
template<typename Visit>
auto visitList(Database &database, const ObjectPath &path, const CancelToken &cancel, const Visit &visit)
    -> Result<decltype(visit(QStringList(), MetadataItems::schema))>
{
    Catalog &catalog = database.catalog();
    if (path.type == ObjectType::Schema) {
        ASSIGN_OR_RETURN(const QStringList schemas, catalog.schemas(cancel));
        return visit(schemas, MetadataItems::schema);
    }
    if (path.type == ObjectType::Sequence) {
        ASSIGN_OR_RETURN(const QList<SequenceInfo> sequences, catalog.sequences(path.schema, cancel));
        return visit(sequences, MetadataItems::sequence);
    }
    if (path.type == ObjectType::Table || path.type == ObjectType::View) {
        ASSIGN_OR_RETURN(QList<TableSummary> tables, catalog.tables(path.schema, cancel));
        const TableKind wanted = path.type == ObjectType::View ? TableKind::View : TableKind::Table;
        tables.removeIf([wanted](const TableSummary &table) { return table.kind != wanted; });
        return visit(tables, MetadataItems::tableSummary);
    }
    ASSIGN_OR_RETURN(const std::optional<TableInfo> found, tableAt(database, path, cancel));
    const TableInfo table = found.value_or(TableInfo());
    return path.type == ObjectType::Column ? visit(table.columns, MetadataItems::column)
                                           : visit(table.indexes, MetadataItems::index);
}

// A page of the list, or the entry in it that the path names.
Result<MetadataPage> listedItems(Database &database, const ObjectPath &path, const PageWindow &window,
                                 const CancelToken &cancel)
{
    return visitList(database, path, cancel, [&](auto items, auto write) {
        if (!path.isList())
            items.removeIf([&path](const auto &item) { return nameOf(item) != path.name; });
        return MetadataPage{MetadataItems::each(path, items.mid(window.offset, window.limit), write),
                            items.size()};
    });
}

// Puts the first page of a child list into an item, and its length beside it.
Result<> fillChildren(Database &database, const ObjectPath &list, const CancelToken &cancel,
                      QJsonObject &item)
{
    ASSIGN_OR_RETURN(const MetadataPage page, listedItems(database, list, {}, cancel));
    const QString type = objectTypeName(list.type);
    item.insert(type + u's', page.items);
    item.insert(type + u"Count"_s, page.total);
    item.insert(u"truncated", item.value(u"truncated").toBool() || page.total > page.items.size());
    return {};
}

QJsonObject databaseItem(const Database &database, const std::optional<ServerInfo> &server)
{
    const DatabaseConfig &config = database.config();
    return {{u"database"_s, config.name},
            {u"databaseType"_s,
             server ? DatabaseCapabilities::of(config, *server).databaseType : config.databaseType},
            {u"databaseVersion"_s, server ? server->version : QString()},
            {u"proxy"_s, server ? QJsonValue(server->isProxy) : QJsonValue()},
            {u"approval"_s, approvalModeName(config.approval)},
            {u"environment"_s, config.environment},
            {u"schemas"_s, QJsonArray()}};
}

MetadataPage listDatabases(const Databases &databases, const PageWindow &window, const CancelToken &cancel)
{
    QList<std::shared_ptr<Database>> all = databases.all();
    std::sort(all.begin(), all.end(), [](const auto &a, const auto &b) { return a->name() < b->name(); });
    // A version is not worth a long wait: a database that is down is listed without one.
    const auto items = forEachDatabase(
        all.mid(window.offset, window.limit), cancel, 5s, [](Database &database, const CancelToken &stop) {
            const Result<ServerInfo> server = database.serverInfo(stop);
            return databaseItem(database, server ? std::optional(*server) : std::nullopt);
        });
    MetadataPage page{{}, all.size()};
    for (const QJsonObject &item : items)
        page.items.append(item);
    return page;
}

Result<MetadataPage> describeSchema(Database &database, const ObjectPath &path, bool withSequences,
                                    const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const MetadataPage listed, listedItems(database, path, {}, cancel));
    if (listed.items.isEmpty())
        return listed;
    QJsonObject item = listed.items.first().toObject();
    RETURN_IF_ERROR(fillChildren(database, path.child(ObjectType::Table), cancel, item));
    RETURN_IF_ERROR(fillChildren(database, path.child(ObjectType::View), cancel, item));
    if (withSequences)
        RETURN_IF_ERROR(fillChildren(database, path.child(ObjectType::Sequence), cancel, item));
    return MetadataPage{{item}, 1};
}

} // namespace

Result<MetadataPage> lookUpMetadata(const Databases &databases, const ObjectPath &path,
                                    const PageWindow &window, const CancelToken &cancel)
{
    if (path.database.isEmpty())
        return listDatabases(databases, window, cancel);
    const std::shared_ptr<Database> database = databases.find(path.database);
    if (!database)
        return MetadataPage();
    ASSIGN_OR_RETURN(const ServerInfo server, database->serverInfo(cancel));
    const bool hasSequences = DatabaseCapabilities::of(database->config(), server).sequences;
    if (path.type == ObjectType::Sequence && !hasSequences)
        return Error{ErrorCode::UnsupportedCapability,
                     u"The database \"%1\" shows no sequences."_tr.arg(path.database)};

    if (path.isList())
        return listedItems(*database, path, window, cancel);
    switch (path.type) {
    case ObjectType::Database: {
        QJsonObject item = databaseItem(*database, server);
        RETURN_IF_ERROR(fillChildren(*database, path.child(ObjectType::Schema), cancel, item));
        return MetadataPage{{item}, 1};
    }
    case ObjectType::Schema:
        return describeSchema(*database, path, hasSequences, cancel);
    case ObjectType::Table:
    case ObjectType::View: {
        ASSIGN_OR_RETURN(const std::optional<TableInfo> table, tableAt(*database, path, cancel));
        return table ? MetadataPage{{MetadataItems::table(path, *table)}, 1} : MetadataPage();
    }
    default:
        return listedItems(*database, path, {}, cancel);
    }
}

Result<QStringList> listMetadataNames(Database &database, const ObjectPath &list, const CancelToken &cancel)
{
    return visitList(database, list, cancel, [](const auto &items, auto) {
        QStringList names;
        for (const auto &item : items)
            names.append(nameOf(item));
        return names;
    });
}

} // namespace Countersign
