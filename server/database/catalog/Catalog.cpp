#include "server/database/catalog/Catalog.h"

#include "server/database/Database.h"
#include "server/database/catalog/CatalogReader.h"

#include <QDeadlineTimer>
#include <QHash>
#include <QMutex>

#include <algorithm>
#include <any>

namespace Countersign {

namespace {

std::unique_ptr<CatalogReader> makeReader(Connection &connection, const CancelToken &cancel)
{
    if (connection.serverInfo().isProxy)
        return makeProxyReader(connection, cancel);
    switch (connection.dialect()) {
    case Dialect::MySql:
        return makeMySqlReader(connection, cancel);
    case Dialect::PostgreSql:
        return makePostgreSqlReader(connection, cancel);
    case Dialect::Sqlite:
        return makeSqliteReader(connection, cancel);
    }
    Q_UNREACHABLE();
}

template<typename Item>
void sortByName(QList<Item> &items)
{
    std::sort(items.begin(), items.end(), [](const Item &a, const Item &b) { return a.name < b.name; });
}

template<typename Item>
QList<Item> inSchema(QList<Item> items, const QString &schema)
{
    for (Item &item : items)
        item.schema = schema;
    sortByName(items);
    return items;
}

// Fills in what follows from the rest, so that readers need not.
void completeTable(TableInfo &table, const QString &schema)
{
    table.schema = schema;
    sortByName(table.indexes);
    for (const IndexInfo &index : std::as_const(table.indexes)) {
        if (index.primary)
            table.primaryKey = index.columns;
    }
    int position = 0;
    for (ColumnInfo &column : table.columns) {
        column.position = ++position;
        column.primaryKey = table.primaryKey.contains(column.name);
    }
    for (ForeignKeyInfo &key : table.foreignKeys) {
        if (key.referencedSchema.isEmpty())
            key.referencedSchema = schema;
    }
}

Result<std::optional<TableInfo>> readTable(CatalogReader &reader, const QString &schema, const QString &name)
{
    if (name.isEmpty() || name.contains(QChar::Null))
        return std::nullopt;
    ASSIGN_OR_RETURN(std::optional<TableInfo> table, reader.table(schema, name));
    if (table)
        completeTable(*table, schema);
    return table;
}

// The spelling that equals the name; failing that, the only one that does when letter case is ignored.
QString storedSpelling(const QString &name, const QStringList &stored)
{
    if (stored.contains(name))
        return name;
    QStringList matches = stored;
    matches.removeIf([&name](const QString &each) { return each.compare(name, Qt::CaseInsensitive) != 0; });
    return matches.size() == 1 ? matches.constFirst() : QString();
}

// A miss is not worth keeping: the object may be about to be created.
template<typename T>
bool isWorthCaching(const T &)
{
    return true;
}

bool isWorthCaching(const std::optional<TableInfo> &table)
{
    return table.has_value();
}

} // namespace

class Catalog::Private
{
public:
    explicit Private(Database &database)
        : database(database)
    {
    }

    // The cached answer under that key, or else what `read` gives for a reader.
    template<typename T, typename Read>
    Result<T> cached(const QStringList &key, const CancelToken &cancel, Read read)
    {
        QMutexLocker locker(&mutex);
        if (const auto entry = entries.constFind(key); entry != entries.cend() && !entry->expiry.hasExpired())
            return std::any_cast<T>(entry->value);
        const quint64 generationAtStart = generation;
        locker.unlock();

        ASSIGN_OR_RETURN(Connection connection, database.connect(cancel));
        ASSIGN_OR_RETURN(T value, read(*makeReader(connection, cancel)));

        locker.relock();
        if (generation == generationAtStart && isWorthCaching(value)) {
            if (entries.size() >= maxEntries)
                entries.clear();
            entries.insert(key, {value, QDeadlineTimer(lifetime)});
        }
        return value;
    }

    // The same for one schema, which is empty when the database cannot have it.
    template<typename T, typename Read>
    Result<T> cachedIn(const QString &schema, QStringList key, const CancelToken &cancel, Read read)
    {
        ASSIGN_OR_RETURN(const Dialect dialect, database.dialect(cancel));
        const bool possible = dialect == Dialect::PostgreSql ? !schema.contains(QChar::Null)
                                                             : schema.isEmpty() || schema == database.name();
        if (!possible)
            return T();
        return cached<T>(key << schema, cancel, [&](CatalogReader &reader) -> Result<T> {
            ASSIGN_OR_RETURN(const QString resolved, schema.isEmpty() ? defaultSchema(reader) : schema);
            return read(reader, resolved);
        });
    }

    Result<QString> defaultSchema(CatalogReader &reader) const
    {
        ASSIGN_OR_RETURN(const QString name, reader.defaultSchema());
        return name.isEmpty() ? database.name() : name;
    }

    // Empty when there is no such schema.
    Result<QString> freshSchema(CatalogReader &reader, const Connection &connection,
                                const QString &schema) const
    {
        if (schema.isEmpty())
            return defaultSchema(reader);
        if (connection.dialect() == Dialect::PostgreSql) {
            ASSIGN_OR_RETURN(const QStringList schemas, reader.schemas());
            return storedSpelling(schema, schemas);
        }
        const QStringList ownNames{database.name(), connection.serverInfo().database};
        return ownNames.contains(schema, Qt::CaseInsensitive) ? database.name() : QString();
    }

    struct Entry
    {
        std::any value;
        QDeadlineTimer expiry;
    };
    static constexpr qsizetype maxEntries = 256;

    Database &database;
    QMutex mutex;
    QHash<QStringList, Entry> entries;
    quint64 generation = 0;
    std::chrono::milliseconds lifetime = 10s;
};

Catalog::Catalog(Database &database)
    : d(std::make_unique<Private>(database))
{
}

Catalog::~Catalog() = default;

Result<QStringList> Catalog::schemas(const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(const Dialect dialect, d->database.dialect(cancel));
    return d->cached<QStringList>({u"schemas"_s}, cancel, [&](CatalogReader &reader) -> Result<QStringList> {
        if (dialect != Dialect::PostgreSql)
            return QStringList{d->database.name()};
        ASSIGN_OR_RETURN(QStringList names, reader.schemas());
        names.sort();
        return names;
    });
}

Result<QString> Catalog::defaultSchema(const CancelToken &cancel)
{
    return d->cached<QString>({u"default schema"_s}, cancel,
                              [this](CatalogReader &reader) { return d->defaultSchema(reader); });
}

Result<QList<TableSummary>> Catalog::tables(const QString &schema, const CancelToken &cancel)
{
    const auto read = [](CatalogReader &reader, const QString &resolved) -> Result<QList<TableSummary>> {
        ASSIGN_OR_RETURN(QList<TableSummary> found, reader.tables(resolved));
        return inSchema(std::move(found), resolved);
    };
    return d->cachedIn<QList<TableSummary>>(schema, {u"tables"_s}, cancel, read);
}

Result<QList<TableSummary>> Catalog::tableNames(const QString &schema, const CancelToken &cancel)
{
    const auto read = [](CatalogReader &reader, const QString &resolved) -> Result<QList<TableSummary>> {
        ASSIGN_OR_RETURN(QList<TableSummary> found, reader.tableNames(resolved));
        return inSchema(std::move(found), resolved);
    };
    return d->cachedIn<QList<TableSummary>>(schema, {u"table names"_s}, cancel, read);
}

Result<QList<SequenceInfo>> Catalog::sequences(const QString &schema, const CancelToken &cancel)
{
    const auto read = [](CatalogReader &reader, const QString &resolved) -> Result<QList<SequenceInfo>> {
        ASSIGN_OR_RETURN(QList<SequenceInfo> found, reader.sequences(resolved));
        return inSchema(std::move(found), resolved);
    };
    return d->cachedIn<QList<SequenceInfo>>(schema, {u"sequences"_s}, cancel, read);
}

Result<std::optional<TableInfo>> Catalog::table(const QString &schema, const QString &name,
                                                const CancelToken &cancel)
{
    const auto read = [&name](CatalogReader &reader,
                              const QString &resolved) -> Result<std::optional<TableInfo>> {
        ASSIGN_OR_RETURN(const std::optional<TableInfo> found, readTable(reader, resolved, name));
        return found && found->name == name ? found : std::nullopt;
    };
    return d->cachedIn<std::optional<TableInfo>>(schema, {u"table"_s, name}, cancel, read);
}

Result<std::optional<TableInfo>> Catalog::freshTable(const QString &schema, const QString &name,
                                                     const CancelToken &cancel)
{
    ASSIGN_OR_RETURN(Connection connection, d->database.connect(cancel));
    return freshTable(connection, schema, name, cancel);
}

Result<std::optional<TableInfo>> Catalog::freshTable(Connection &connection, const QString &schema,
                                                     const QString &name, const CancelToken &cancel)
{
    const std::unique_ptr<CatalogReader> reader = makeReader(connection, cancel);
    ASSIGN_OR_RETURN(const QString resolved, d->freshSchema(*reader, connection, schema));
    if (resolved.isEmpty())
        return std::nullopt;
    ASSIGN_OR_RETURN(const std::optional<TableInfo> found, readTable(*reader, resolved, name));
    if (found)
        return found;

    ASSIGN_OR_RETURN(const QList<TableSummary> all, reader->tableNames(resolved));
    QStringList names;
    for (const TableSummary &each : all)
        names.append(each.name);
    return readTable(*reader, resolved, storedSpelling(name, names));
}

Result<QList<MemberName>> Catalog::members(const QString &schema, MemberKind kind, const CancelToken &cancel)
{
    const QString key = kind == MemberKind::Column ? u"columns"_s : u"indexes"_s;
    return d->cachedIn<QList<MemberName>>(
        schema, {key}, cancel,
        [kind](CatalogReader &reader, const QString &resolved) { return reader.members(resolved, kind); });
}

void Catalog::invalidate()
{
    const QMutexLocker locker(&d->mutex);
    d->entries.clear();
    ++d->generation;
}

void Catalog::setCacheLifetime(std::chrono::milliseconds lifetime)
{
    const QMutexLocker locker(&d->mutex);
    d->lifetime = lifetime;
}

} // namespace Countersign
