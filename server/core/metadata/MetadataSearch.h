#pragma once

#include "server/core/metadata/ObjectPath.h"
#include "server/database/Databases.h"

#include <QMap>

namespace Countersign {

// From the best match to the worst. All is for a blank query.
enum class MatchKind { Exact, Prefix, Contains, All };

// Ignores letter case.
std::optional<MatchKind> matchName(const QString &name, const QString &query);

struct SearchQuery
{
    QString database; // empty: all of them
    QString schema;   // empty: all of them
    QString text;     // trimmed
    QList<ObjectType> types;
    qsizetype offset = 0;
    qsizetype limit = 100;
};

struct SearchHit
{
    ObjectPath path;
    MatchKind kind = MatchKind::All;
    bool byOwnName = true; // otherwise by the name of its table or view
    bool databaseHasSequences = false;
};

struct SearchResult
{
    QList<SearchHit> hits; // the page that was asked for
    qsizetype total = 0;
    bool schemaSeen = false;
    // Databases that a search of all of them had to leave out.
    QMap<QString, Error> unavailable;
};

// Better matches come first, and among equals an object's own name goes before its table's.
// An unknown database has no hits. Blocks; any thread.
Result<SearchResult> searchMetadata(const Databases &databases, const SearchQuery &query,
                                    const CancelToken &cancel = {});

} // namespace Countersign
