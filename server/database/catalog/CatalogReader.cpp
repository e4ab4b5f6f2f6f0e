#include "server/database/catalog/CatalogReader.h"

#include "server/sql/Quoting.h"

#include <QSet>

namespace Countersign {

CatalogReader::CatalogReader(Connection &connection, CancelToken cancel)
    : m_connection(connection)
    , m_cancel(std::move(cancel))
{
}

void CatalogReader::routeToStorageUnit(const QString &unit)
{
    m_routingHint = u"/* SHARDINGSPHERE_HINT: DATA_SOURCE_NAME=%1 */ "_s.arg(QString(unit).remove(u'*'));
}

Result<Rows> CatalogReader::read(const QString &sql, const QVariantList &parameters)
{
    // A catalog query can wait for the lock of someone else's DDL.
    constexpr auto timeout = 50s;
    if (m_routingHint.isEmpty())
        return m_connection.read(sql, {.parameters = parameters, .timeout = timeout, .cancel = m_cancel});
    // Behind a hint, a Proxy cannot tell the type of every parameter.
    const QStringList pieces = sql.split(u'?');
    QString filled = m_routingHint + pieces.first();
    for (qsizetype index = 0; index < parameters.size(); ++index)
        filled += quoteLiteral(parameters.at(index).toString(), Dialect::PostgreSql) + pieces.at(index + 1);
    return m_connection.read(filled, {.timeout = timeout, .cancel = m_cancel});
}

QList<MemberName> CatalogReader::memberNames(const Rows &rows)
{
    // Names repeat a great deal in a large schema, and the list stays in the cache.
    QSet<QString> names;
    const auto shared = [&names](const QString &name) { return *names.insert(name); };
    QList<MemberName> members;
    members.reserve(rows.rows.size());
    for (const Row &row : rows)
        members.append({shared(row.text(0)), shared(row.text(1))});
    return members;
}

QList<IndexInfo> CatalogReader::indexesOf(const Rows &rows)
{
    QList<IndexInfo> indexes;
    for (const Row &row : rows) {
        if (indexes.isEmpty() || indexes.constLast().name != row.text(0))
            indexes.append({row.text(0), {}, row.value(2).toBool(), row.value(3).toBool()});
        indexes.last().columns.append(row.value(1).isNull() ? u"(expression)"_s : row.text(1));
    }
    return indexes;
}

QList<ForeignKeyInfo> CatalogReader::foreignKeysOf(const Rows &rows)
{
    QList<ForeignKeyInfo> keys;
    for (const Row &row : rows) {
        if (keys.isEmpty() || keys.constLast().name != row.text(0))
            keys.append({row.text(0), {}, row.text(2), row.text(3), {}});
        keys.last().columns.append(row.text(1));
        keys.last().referencedColumns.append(row.text(4));
    }
    return keys;
}

} // namespace Countersign
