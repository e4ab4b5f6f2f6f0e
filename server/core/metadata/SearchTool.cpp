#include "server/core/metadata/SearchTool.h"

#include "server/core/metadata/MetadataSearch.h"

#include <algorithm>

namespace Countersign {

namespace {

QJsonArray narrowingArguments()
{
    return {u"database"_s, u"schema"_s, u"query"_s, u"object_types"_s};
}

QString matchKindName(MatchKind kind)
{
    static const QStringList names{u"exact"_s, u"prefix"_s, u"contains"_s, u"all"_s};
    return names.at(static_cast<int>(kind));
}

QJsonObject hitItem(const SearchHit &hit, const QString &text)
{
    const ObjectPath &path = hit.path;
    QJsonArray matchedFields;
    for (const auto &[field, value] :
         {std::pair{u"name"_s, path.name}, {u"table"_s, path.table}, {u"view"_s, path.view}}) {
        if (!text.isEmpty() && matchName(value, text))
            matchedFields.append(field);
    }
    QList<Hint> next = path.childHints(hit.databaseHasSequences);
    if (path.type == ObjectType::Database) {
        next.prepend({path.uri() + u"/capabilities"_s, u"logical-database-capability"_s,
                      Hint::Purpose::InspectDetail, u"What it supports."_s});
    }
    const Hint detail{path.uri(), objectTypeName(path.type), Hint::Purpose::InspectDetail, u"Its details."_s};
    const QString matchedValue = hit.byOwnName ? path.name : path.table + path.view;
    return {{u"database"_s, path.database},
            {u"schema"_s, path.schema},
            {u"objectType"_s, objectTypeName(path.type)},
            {u"table"_s, path.table},
            {u"view"_s, path.view},
            {u"name"_s, path.name},
            {u"resource"_s, detail.toJson(u"resource"_s)},
            {u"parent_resource"_s, path.parentHint().value_or(Hint()).toJson(u"parent_resource"_s)},
            {u"next_resources"_s, toJson(next, u"next_resources"_s)},
            {u"derivation_status"_s, u"derived"_s},
            {u"match_kind"_s, matchKindName(hit.kind)},
            {u"matched_fields"_s, matchedFields},
            {u"matched_value"_s, text.isEmpty() ? QString() : matchedValue}};
}

// Empty unless some hits share a name.
QJsonObject ambiguityState(const QList<SearchHit> &hits)
{
    QMap<QString, QList<ObjectPath>> byName;
    for (const SearchHit &hit : hits)
        byName[hit.path.name].append(hit.path);
    byName.removeIf([](const auto &entry) { return entry.value().size() < 2; });
    if (byName.isEmpty())
        return {};

    qsizetype candidates = 0;
    for (const QList<ObjectPath> &paths : std::as_const(byName))
        candidates += paths.size();
    const auto differ = [&byName](auto ObjectPath::*part) {
        return std::any_of(byName.cbegin(), byName.cend(), [part](const QList<ObjectPath> &paths) {
            return std::any_of(paths.cbegin(), paths.cend(),
                               [&](const ObjectPath &path) { return path.*part != paths.first().*part; });
        });
    };
    QJsonArray ambiguousBy{u"name"_s};
    if (differ(&ObjectPath::database))
        ambiguousBy.append(u"database"_s);
    if (differ(&ObjectPath::schema))
        ambiguousBy.append(u"schema"_s);
    if (differ(&ObjectPath::type))
        ambiguousBy.append(u"object_type"_s);
    return {{u"state"_s, u"duplicate_names"_s},
            {u"ambiguous"_s, true},
            {u"ambiguous_by"_s, ambiguousBy},
            {u"candidate_count"_s, candidates},
            {u"duplicated_names"_s, QJsonArray::fromStringList(byName.keys())},
            {u"narrowing_arguments"_s, narrowingArguments()},
            {u"reason"_s, u"Several objects have the same name."_s}};
}

// Turns one call's typed result into its payload.
class SearchReply
{
public:
    SearchReply(const Arguments &arguments, const SearchQuery &query, const SearchResult &result)
        : m_arguments(arguments)
        , m_query(query)
        , m_result(result)
    {
    }

    QJsonObject build(const QStringList &databaseNames, bool guarded)
    {
        QJsonArray items;
        for (const SearchHit &hit : m_result.hits)
            items.append(hitItem(hit, m_query.text));
        const bool hasMore = m_query.offset + items.size() < m_result.total;
        m_payload = listPayload(items, m_result.total, hasMore ? u"pagination"_s : u"none"_s);
        m_payload.insert(u"response_mode", u"search"_s);
        m_payload.insert(u"total_match_count", m_result.total);
        m_payload.insert(u"truncated", hasMore);
        addContext(guarded);
        addUnavailable();

        const QJsonObject ambiguity = ambiguityState(m_result.hits);
        if (!ambiguity.isEmpty())
            m_payload.insert(u"ambiguity_state", ambiguity);
        if (m_result.total == 0)
            addEmptyState(databaseNames);
        else if (guarded || hasMore || !ambiguity.isEmpty())
            m_actions.append(NextAction::askUser(u"Narrow the search"_s,
                                                 u"Which database, schema or object is meant?"_s,
                                                 {u"database"_s, u"query"_s, u"object_types"_s}));
        if (hasMore)
            addNextPage();
        if (!m_actions.isEmpty())
            m_payload.insert(u"next_actions", toJson(m_actions));
        return m_payload;
    }

private:
    void searchAgain(const QString &title, const QJsonObject &arguments, const QString &reason)
    {
        m_actions.append(
            NextAction::toolCall(title, u"database_gateway_search_metadata"_s, arguments, reason));
    }

    void addContext(bool guarded)
    {
        QJsonArray types;
        for (const ObjectType type : m_query.types)
            types.append(objectTypeName(type));
        QJsonObject context{{u"query"_s, m_query.text},
                            {u"database"_s, m_query.database},
                            {u"database_scope"_s,
                             m_query.database.isEmpty() ? u"all_query_databases"_s : u"single_database"_s},
                            {u"schema"_s, m_query.schema},
                            {u"object_types"_s, types}};
        if (guarded) {
            context.insert(u"broad_search_guarded", true);
            context.insert(u"guard_reason", u"A search with no arguments lists the databases only."_s);
            context.insert(u"recommended_narrowing_arguments", narrowingArguments());
        }
        m_payload.insert(u"search_context", context);
    }

    void addUnavailable()
    {
        QJsonArray entries;
        for (auto each = m_result.unavailable.cbegin(); each != m_result.unavailable.cend(); ++each)
            entries.append(
                QJsonObject{{u"database"_s, each.key()}, {u"category"_s, Recovery(*each).category()}});
        if (!entries.isEmpty())
            m_payload.insert(u"unavailable_databases", entries);
    }

    std::pair<QString, QString> emptyCategoryAndReason(const QStringList &databaseNames) const
    {
        if (databaseNames.isEmpty())
            return {u"no_runtime_database"_s, u"No database is configured."_s};
        if (!m_query.database.isEmpty() && !databaseNames.contains(m_query.database))
            return {u"unknown_database"_s, u"No database of that name is configured."_s};
        if (!m_query.schema.isEmpty() && !m_result.schemaSeen)
            return {u"schema_not_visible"_s, u"The database shows no schema of that name."_s};
        if (m_query.text.isEmpty())
            return {u"empty_scope"_s, u"There is no object of these types."_s};
        return {u"object_not_visible"_s, u"No name matches the query."_s};
    }

    void addEmptyState(const QStringList &databaseNames)
    {
        const auto [category, reason] = emptyCategoryAndReason(databaseNames);
        m_payload.insert(u"empty_state",
                         QJsonObject{{u"state"_s, m_query.text.isEmpty() ? u"no_items"_s : u"no_match"_s},
                                     {u"category"_s, category},
                                     {u"reason"_s, reason}});
        if (m_query.text.isEmpty() && m_query.schema.isEmpty()) {
            m_actions.append(NextAction::resourceRead(u"List the databases"_s, ObjectPath().uri(), reason));
            return;
        }
        QJsonObject wider = m_arguments.json();
        wider.remove(u"offset");
        wider.remove(m_query.schema.isEmpty() ? u"query"_s : u"schema"_s);
        if (!databaseNames.contains(m_query.database))
            wider = m_query.text.isEmpty() || m_query.database.isEmpty()
                        ? QJsonObject()
                        : QJsonObject{{u"query"_s, m_query.text}};
        searchAgain(u"Search more widely"_s, wider, reason);
    }

    void addNextPage()
    {
        const qsizetype nextOffset = m_query.offset + m_result.hits.size();
        const QString reason = u"There are more matches than one page holds."_s;
        m_payload.insert(u"next_offset", nextOffset);
        m_payload.insert(u"large_result_guidance",
                         QJsonObject{{u"state"_s, u"metadata_search_result_truncated"_s},
                                     {u"threshold"_s, m_query.limit},
                                     {u"narrowing_arguments"_s, narrowingArguments()},
                                     {u"reason"_s, reason}});
        QJsonObject next = m_arguments.json();
        next.insert(u"offset", nextOffset);
        searchAgain(u"Or read the next page"_s, next, reason);
    }

    const Arguments &m_arguments;
    const SearchQuery &m_query;
    const SearchResult &m_result;
    QJsonObject m_payload;
    QList<NextAction> m_actions;
};

} // namespace

ToolResult callSearchMetadata(const Databases &databases, const Arguments &arguments,
                              const CancelToken &cancel)
{
    SearchQuery query;
    query.database = arguments.string(u"database").trimmed();
    query.schema = arguments.string(u"schema").trimmed();
    query.text = arguments.string(u"query").trimmed();
    query.offset = arguments.integer(u"offset");
    query.limit = arguments.integer(u"limit", query.limit);
    if (query.database.isEmpty() && !query.schema.isEmpty()) {
        return Recovery(u"missing_database"_s, u"A schema can be searched only within a database."_s)
            .with(u"missing_fields"_s, QJsonArray{u"database"_s});
    }

    const QStringList typeNames = arguments.strings(u"object_types");
    const bool guarded = query.database.isEmpty() && query.text.isEmpty() && typeNames.isEmpty();
    query.types = guarded ? QList{ObjectType::Database} : allObjectTypes();
    if (!typeNames.isEmpty())
        query.types.removeIf(
            [&typeNames](ObjectType type) { return !typeNames.contains(objectTypeName(type)); });

    ASSIGN_OR_RETURN(const SearchResult result, searchMetadata(databases, query, cancel));
    return SearchReply(arguments, query, result).build(databases.names(), guarded);
}

} // namespace Countersign
