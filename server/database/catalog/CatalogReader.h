#pragma once

#include "server/database/Connection.h"
#include "server/database/catalog/CatalogTypes.h"

namespace Countersign {

// Reads metadata in the way of one kind of server, over a connection that outlives it. It neither
// caches nor sorts, and is asked only about schemas that it can have: Catalog sees to those.
class CatalogReader
{
public:
    CatalogReader(Connection &connection, CancelToken cancel);
    virtual ~CatalogReader() = default;
    Q_DISABLE_COPY_MOVE(CatalogReader)

    // Both are empty where the database is its own only schema.
    virtual Result<QStringList> schemas() { return QStringList(); }
    virtual Result<QString> defaultSchema() { return QString(); }

    virtual Result<QList<TableSummary>> tables(const QString &schema) = 0;
    virtual Result<QList<TableSummary>> tableNames(const QString &schema) { return tables(schema); }
    // The server may answer for the name in another letter case.
    virtual Result<std::optional<TableInfo>> table(const QString &schema, const QString &name) = 0;
    virtual Result<QList<MemberName>> members(const QString &schema, MemberKind kind) = 0;
    virtual Result<QList<SequenceInfo>> sequences(const QString &schema) = 0;

    // On a Proxy, sends every later query straight to that storage unit.
    void routeToStorageUnit(const QString &unit);

protected:
    Result<Rows> read(const QString &sql, const QVariantList &parameters = {});
    const ServerInfo &server() const { return m_connection.serverInfo(); }
    Connection &connection() const { return m_connection; }
    const CancelToken &cancel() const { return m_cancel; }

    // From rows of (table, name).
    static QList<MemberName> memberNames(const Rows &rows);
    // From rows of (index, column, unique, primary), in each index's order.
    static QList<IndexInfo> indexesOf(const Rows &rows);
    // From rows of (key, column, referenced schema, table and column), in each key's order.
    static QList<ForeignKeyInfo> foreignKeysOf(const Rows &rows);

private:
    Connection &m_connection;
    CancelToken m_cancel;
    QString m_routingHint;
};

std::unique_ptr<CatalogReader> makeMySqlReader(Connection &connection, const CancelToken &cancel);
std::unique_ptr<CatalogReader> makePostgreSqlReader(Connection &connection, const CancelToken &cancel);
std::unique_ptr<CatalogReader> makeSqliteReader(Connection &connection, const CancelToken &cancel);
std::unique_ptr<CatalogReader> makeProxyReader(Connection &connection, const CancelToken &cancel);

} // namespace Countersign
