#include "server/core/metadata/MetadataResources.h"

#include "server/core/metadata/DatabaseCapabilities.h"
#include "server/core/metadata/MetadataLookup.h"
#include "server/database/catalog/Catalog.h"
#include "server/surface/Registry.h"

#include <QUrl>

namespace Countersign {

namespace {

constexpr qsizetype maxPageSize = 1000;

Result<PageWindow> readWindow(const ResourceRequest &request)
{
    PageWindow window;
    for (auto each = request.parameters.cbegin(); each != request.parameters.cend(); ++each) {
        bool isNumber = false;
        const int value = each.value().toInt(&isNumber);
        if (isNumber && each.key() == u"offset" && value >= 0) {
            window.offset = value;
        } else if (isNumber && each.key() == u"limit" && value >= 1 && value <= maxPageSize) {
            window.limit = value;
        } else {
            return Error{ErrorCode::InvalidArgument,
                         u"The URI's parameter \"%1\" cannot be used."_s.arg(each.key()),
                         u"A list takes offset, from 0, and limit, from 1 to %1."_s.arg(maxPageSize)};
        }
    }
    return window;
}

void addNextPage(const ObjectPath &path, const PageWindow &window, qsizetype total, QJsonObject &payload)
{
    const qsizetype nextOffset = window.offset + window.limit;
    const QString nextUri = u"%1?offset=%2&limit=%3"_s.arg(path.uri(), QString::number(nextOffset),
                                                           QString::number(window.limit));
    const QString reason = u"The list is longer than one page."_s;
    QJsonObject search{{u"object_types"_s, QJsonArray{objectTypeName(path.type)}}};
    for (const auto &[argument, value] : {std::pair{u"database"_s, path.database},
                                          {u"schema"_s, path.schema},
                                          {u"query"_s, path.table + path.view}}) {
        if (!value.isEmpty())
            search.insert(argument, value);
    }
    payload.insert(u"next_offset", nextOffset);
    payload.insert(u"next_page_uri", nextUri);
    payload.insert(u"large_result_guidance", QJsonObject{{u"state"_s, u"broad_metadata_list"_s},
                                                         {u"count"_s, total},
                                                         {u"threshold"_s, window.limit},
                                                         {u"reason"_s, reason},
                                                         {u"search_arguments"_s, search}});
    payload.insert(u"next_actions",
                   toJson({NextAction::toolCall(u"Search by name"_s, u"database_gateway_search_metadata"_s,
                                                search, reason),
                           NextAction::resourceRead(u"Or read the next page"_s, nextUri, reason)}));
}

QJsonObject listEnvelope(const ObjectPath &path, const PageWindow &window, const MetadataPage &page)
{
    const bool hasMore = window.offset + page.items.size() < page.total;
    QJsonObject payload = listPayload(page.items, page.total, hasMore ? u"metadata_search"_s : u"none"_s);
    payload.insert(u"truncated", hasMore);
    if (hasMore)
        addNextPage(path, window, page.total, payload);
    return payload;
}

QJsonObject detailEnvelope(const Databases &databases, const ObjectPath &path, const MetadataPage &page)
{
    QJsonObject payload{{u"response_mode"_s, u"detail"_s},
                        {u"resource_kind"_s, u"detail"_s},
                        {u"object_scope"_s, objectScopeName(path.type)},
                        {u"found"_s, !page.items.isEmpty()},
                        {u"items"_s, page.items},
                        {u"count"_s, page.items.size()}};
    const std::shared_ptr<Database> database = databases.find(path.database);
    if (page.items.isEmpty() || !database)
        return payload;
    payload.insert(u"item", page.items.first());
    const ServerInfo server = database->knownServerInfo().value_or(ServerInfo());
    const QList<Hint> children =
        path.childHints(DatabaseCapabilities::of(database->config(), server).sequences);
    if (!children.isEmpty())
        payload.insert(u"next_resources", toJson(children, u"next_resources"_s));
    return payload;
}

std::pair<QString, QString> whyEmpty(const Databases &databases, const ObjectPath &path,
                                     const CancelToken &cancel)
{
    if (path.database.isEmpty())
        return {u"no_runtime_database"_s, u"No database is configured."_s};
    const std::shared_ptr<Database> database = databases.find(path.database);
    if (!database)
        return {u"unknown_database"_s, u"No database of that name is configured."_s};
    if (path.isList())
        return {u"empty_scope"_s, u"There is no %1 here."_s.arg(objectTypeName(path.type))};
    if (!database->catalog().schemas(cancel).valueOr({}).contains(path.schema))
        return {u"schema_not_visible"_s, u"The database shows no schema of that name."_s};
    return {u"object_not_visible"_s,
            u"There is no %1 of that name; letter case matters."_s.arg(objectTypeName(path.type))};
}

void addEmptyState(const ObjectPath &path, const QString &category, const QString &reason,
                   QJsonObject &payload)
{
    const QString kind = objectScopeName(path.type);
    payload.insert(u"empty_state", QJsonObject{{u"state"_s, u"no_items"_s},
                                               {u"category"_s, category},
                                               {u"reason"_s, reason},
                                               {u"resource_kind"_s, kind}});
    QJsonObject recovery{{u"response_mode"_s, u"recovery"_s},
                         {u"recovery_category"_s, category},
                         {u"category"_s, category},
                         {u"resource_kind"_s, kind}};
    NextAction action = NextAction::terminal(u"Stop"_s, reason);
    if (const std::optional<Hint> parent = path.parentHint()) {
        const QString token =
            QUrl::fromPercentEncoding((path.isList() ? parent->uri : path.uri()).section(u'/', -1).toUtf8());
        recovery.insert(u"parent_resource_uri", parent->uri);
        recovery.insert(u"requested_token", token);
        recovery.insert(u"retry_arguments", QJsonObject{{u"query"_s, token}});
        action = NextAction::resourceRead(u"Read the parent"_s, parent->uri, reason);
    }
    payload.insert(u"recovery", recovery);
    payload.insert(u"next_actions", toJson({action}));
}

Result<QJsonObject> readPath(const Databases &databases, const ObjectPath &path,
                             const ResourceRequest &request, const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const PageWindow window, readWindow(request));
    ASSIGN_OR_RETURN(const MetadataPage page, lookUpMetadata(databases, path, window, cancel));
    QJsonObject payload =
        path.isList() ? listEnvelope(path, window, page) : detailEnvelope(databases, path, page);
    payload.insert(u"self_uri", path.uri());
    if (const std::optional<Hint> parent = path.parentHint())
        payload.insert(u"parent_resource", parent->toJson(u"parent_resource"_s));
    if (page.total == 0) {
        const auto [category, reason] = whyEmpty(databases, path, cancel);
        addEmptyState(path, category, reason, payload);
    }
    return payload;
}

// The path down through these types, with a name for each from `nameFor`.
template<typename NameFor>
ObjectPath pathThrough(const QList<ObjectType> &types, const NameFor &nameFor)
{
    ObjectPath path;
    for (const ObjectType type : types)
        path = path.child(type, nameFor(objectTypeName(type)));
    return path;
}

} // namespace

void addMetadataResources(Registry &registry, const Databases &databases)
{
    using enum ObjectType;
    const QList<QList<ObjectType>> routes{
        {Database},
        {Database, Schema},
        {Database, Schema, Table},
        {Database, Schema, Table, Column},
        {Database, Schema, Table, Index},
        {Database, Schema, View},
        {Database, Schema, View, Column},
        {Database, Schema, Sequence},
    };
    for (const QList<ObjectType> &route : routes) {
        // A list's template lacks the last variable, which leaves the path's name empty.
        const auto handler = [&databases, route](const ResourceRequest &request,
                                                 const ServiceContext &context) {
            const ObjectPath path =
                pathThrough(route, [&request](const QString &name) { return request.variable(name); });
            return readPath(databases, path, request, context.cancel());
        };
        const ObjectPath pattern =
            pathThrough(route, [](const QString &name) { return u"{%1}"_s.arg(name); });
        const QString detail = QUrl::fromPercentEncoding(pattern.uri().toUtf8());
        registry.addResource(detail.section(u'/', 0, -2), handler);
        registry.addResource(detail, handler);
    }
}

} // namespace Countersign
