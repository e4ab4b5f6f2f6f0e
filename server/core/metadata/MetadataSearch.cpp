#include "server/core/metadata/MetadataSearch.h"

#include "server/core/metadata/DatabaseCapabilities.h"
#include "server/core/metadata/EachDatabase.h"
#include "server/database/catalog/Catalog.h"

#include <algorithm>
#include <tuple>

namespace Countersign {

namespace {

bool ranksBefore(const SearchHit &a, const SearchHit &b)
{
    const auto key = [](const SearchHit &hit) {
        const ObjectPath &path = hit.path;
        return std::tuple_cat(
            std::make_tuple(hit.kind, !hit.byOwnName),
            std::tie(path.database, path.schema, path.type, path.table, path.view, path.name));
    };
    return key(a) < key(b);
}

void keepBest(QList<SearchHit> &hits, qsizetype count)
{
    const qsizetype kept = std::min(count, hits.size());
    std::partial_sort(hits.begin(), hits.begin() + kept, hits.end(), ranksBefore);
    hits.resize(kept);
}

// Searches one database. It counts every match, but keeps only those that can reach the page.
class DatabaseSearch
{
public:
    DatabaseSearch(Database &database, const SearchQuery &query, const CancelToken &cancel)
        : m_database(database)
        , m_query(query)
        , m_cancel(cancel)
    {
    }

    Result<SearchResult> run()
    {
        const ObjectPath root = ObjectPath().child(ObjectType::Database, m_database.name());
        if (m_query.schema.isEmpty())
            offer(root);
        if (m_query.types == QList{ObjectType::Database} && m_query.schema.isEmpty())
            return m_result;

        ASSIGN_OR_RETURN(const ServerInfo server, m_database.serverInfo(m_cancel));
        m_hasSequences = DatabaseCapabilities::of(m_database.config(), server).sequences;
        ASSIGN_OR_RETURN(const QStringList schemas, m_database.catalog().schemas(m_cancel));
        for (const QString &schema : schemas) {
            if (m_query.schema.isEmpty() || m_query.schema == schema)
                RETURN_IF_ERROR(searchSchema(root.child(ObjectType::Schema, schema)));
        }
        return m_result;
    }

private:
    bool wants(ObjectType type) const { return m_query.types.contains(type); }

    void offer(const ObjectPath &path)
    {
        if (!wants(path.type))
            return;
        const std::optional<MatchKind> own = matchName(path.name, m_query.text);
        const std::optional<MatchKind> parent =
            matchName(path.table.isEmpty() ? path.view : path.table, m_query.text);
        if (!own && !parent)
            return;
        const MatchKind kind = std::min(own.value_or(MatchKind::All), parent.value_or(MatchKind::All));
        ++m_result.total;
        m_result.hits.append({path, kind, own == kind, m_hasSequences});
        const qsizetype reachable = m_query.offset + m_query.limit;
        if (m_result.hits.size() > 2 * reachable)
            keepBest(m_result.hits, reachable);
    }

    Result<> searchSchema(const ObjectPath &schema)
    {
        m_result.schemaSeen = true;
        offer(schema);
        if (m_hasSequences && wants(ObjectType::Sequence)) {
            ASSIGN_OR_RETURN(const QList<SequenceInfo> sequences,
                             m_database.catalog().sequences(schema.name, m_cancel));
            for (const SequenceInfo &sequence : sequences)
                offer(schema.child(ObjectType::Sequence, sequence.name));
        }
        if (!wants(ObjectType::Table) && !wants(ObjectType::View) && !wants(ObjectType::Column)
            && !wants(ObjectType::Index)) {
            return {};
        }

        ASSIGN_OR_RETURN(const QList<TableSummary> tables,
                         m_database.catalog().tableNames(schema.name, m_cancel));
        QHash<QString, ObjectPath> owners;
        for (const TableSummary &table : tables) {
            const ObjectType type = table.kind == TableKind::View ? ObjectType::View : ObjectType::Table;
            offer(*owners.insert(table.name, schema.child(type, table.name)));
        }
        RETURN_IF_ERROR(searchMembers(schema.name, ObjectType::Column, owners));
        return searchMembers(schema.name, ObjectType::Index, owners);
    }

    Result<> searchMembers(const QString &schema, ObjectType type, const QHash<QString, ObjectPath> &owners)
    {
        if (!wants(type))
            return {};
        const MemberKind kind = type == ObjectType::Column ? MemberKind::Column : MemberKind::Index;
        ASSIGN_OR_RETURN(const QList<MemberName> members,
                         m_database.catalog().members(schema, kind, m_cancel));
        for (const MemberName &member : members) {
            const auto owner = owners.constFind(member.table);
            // The indexes of a materialized view have no resource.
            if (owner != owners.cend() && (type == ObjectType::Column || owner->type == ObjectType::Table))
                offer(owner->child(type, member.name));
        }
        return {};
    }

    Database &m_database;
    const SearchQuery &m_query;
    const CancelToken &m_cancel;
    bool m_hasSequences = false;
    SearchResult m_result;
};

} // namespace

std::optional<MatchKind> matchName(const QString &name, const QString &query)
{
    if (query.isEmpty())
        return MatchKind::All;
    const qsizetype position = name.indexOf(query, 0, Qt::CaseInsensitive);
    if (position != 0)
        return position < 0 ? std::nullopt : std::optional(MatchKind::Contains);
    return name.size() == query.size() ? MatchKind::Exact : MatchKind::Prefix;
}

Result<SearchResult> searchMetadata(const Databases &databases, const SearchQuery &query,
                                    const CancelToken &cancel)
{
    QList<std::shared_ptr<Database>> scope = databases.all();
    scope.removeIf(
        [&query](const auto &each) { return !query.database.isEmpty() && each->name() != query.database; });
    const auto outcomes =
        forEachDatabase(scope, cancel, clientPatience, [&query](Database &database, const CancelToken &stop) {
            return DatabaseSearch(database, query, stop).run();
        });

    SearchResult merged;
    for (qsizetype index = 0; index < scope.size(); ++index) {
        const Result<SearchResult> &outcome = outcomes.at(index);
        if (outcome) {
            merged.hits.append(outcome->hits);
            merged.total += outcome->total;
            merged.schemaSeen = merged.schemaSeen || outcome->schemaSeen;
        } else if (scope.size() == 1 || cancel.isCancelled()) {
            return outcome.error();
        } else {
            merged.unavailable.insert(scope.at(index)->name(), outcome.error());
        }
    }
    keepBest(merged.hits, query.offset + query.limit);
    merged.hits = merged.hits.mid(query.offset);
    return merged;
}

} // namespace Countersign
