#include "server/database/Databases.h"

#include "server/database/catalog/Catalog.h"

namespace Countersign {

Databases::Databases(const Configuration &configuration)
{
    reconfigure(configuration);
}

QList<std::shared_ptr<Database>> Databases::all() const
{
    const QMutexLocker lock(&m_mutex);
    return m_databases;
}

QStringList Databases::names() const
{
    QStringList names;
    const auto databases = all();
    for (const auto &database : databases)
        names.append(database->name());
    return names;
}

std::shared_ptr<Database> Databases::find(const QString &name) const
{
    const auto databases = all();
    for (const auto &database : databases) {
        if (database->name() == name)
            return database;
    }
    return {};
}

Result<std::shared_ptr<Database>> Databases::require(const QString &name) const
{
    if (auto database = find(name))
        return database;
    const QStringList known = names();
    return Error{ErrorCode::InvalidConfiguration, u"No database named \"%1\" is configured."_tr.arg(name),
                 known.isEmpty() ? u"Add one under runtimeDatabases in the configuration."_tr
                                 : u"Use one of: %1."_tr.arg(known.join(u", "))};
}

void Databases::reconfigure(const Configuration &configuration)
{
    QList<std::shared_ptr<Database>> databases;
    for (const DatabaseConfig &config : configuration.databases) {
        auto database = find(config.name);
        if (!database || database->config() != config)
            database = std::make_shared<Database>(config);
        database->catalog().setCacheLifetime(std::chrono::seconds(configuration.metadataCacheSeconds));
        databases.append(database);
    }
    // Swapped, so that the old pools close after the lock is released.
    const QMutexLocker lock(&m_mutex);
    m_databases.swap(databases);
}

} // namespace Countersign
