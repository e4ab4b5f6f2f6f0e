#pragma once

#include "server/base/CancelToken.h"
#include "server/base/Result.h"
#include "server/database/catalog/CatalogTypes.h"

#include <chrono>
#include <memory>

namespace Countersign {

class Connection;
class Database;

// The metadata of one database; on a Proxy, the logical names only. It belongs to its Database.
// Every function is thread-safe and blocks while it reads. Answers are cached for a short time.
// An empty schema name means the default schema. Lists are sorted by name.
class Catalog
{
public:
    explicit Catalog(Database &database);
    ~Catalog();
    Q_DISABLE_COPY_MOVE(Catalog)

    // Without system schemas. MySQL and SQLite have one, named as the database is configured.
    Result<QStringList> schemas(const CancelToken &cancel = {});
    // Where unqualified names are found.
    Result<QString> defaultSchema(const CancelToken &cancel = {});

    // Tables and views. An unknown schema gives an empty list.
    Result<QList<TableSummary>> tables(const QString &schema, const CancelToken &cancel = {});
    // The same with only names and kinds, which MySQL tells without opening every table.
    Result<QList<TableSummary>> tableNames(const QString &schema, const CancelToken &cancel = {});
    Result<QList<SequenceInfo>> sequences(const QString &schema, const CancelToken &cancel = {});

    // Looks up one table or view alone, by its exact name. Empty when there is none.
    Result<std::optional<TableInfo>> table(const QString &schema, const QString &name,
                                           const CancelToken &cancel = {});

    // For planners: never cached, and a name in another letter case is found when it is the only
    // match. The result carries the stored spelling.
    Result<std::optional<TableInfo>> freshTable(const QString &schema, const QString &name,
                                                const CancelToken &cancel = {});
    // The same on a connection that the caller holds, outside a transaction.
    Result<std::optional<TableInfo>> freshTable(Connection &connection, const QString &schema,
                                                const QString &name, const CancelToken &cancel = {});

    // The names of every column, or of every index, in a schema, in no order.
    Result<QList<MemberName>> members(const QString &schema, MemberKind kind, const CancelToken &cancel = {});

    // Forgets everything. Call it after DDL or a rule change. A read that is under way is not kept.
    void invalidate();
    void setCacheLifetime(std::chrono::milliseconds lifetime);

private:
    class Private;
    std::unique_ptr<Private> d;
};

} // namespace Countersign
