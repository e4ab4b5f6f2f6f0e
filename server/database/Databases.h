#pragma once

#include "server/database/Database.h"

#include <QMutex>

namespace Countersign {

// The configured databases, by name. Thread-safe. Hold the pointer for as long as a call uses its database.
class Databases
{
public:
    Databases() = default;
    explicit Databases(const Configuration &configuration);
    Q_DISABLE_COPY_MOVE(Databases)

    // In the configuration's order.
    QList<std::shared_ptr<Database>> all() const;
    QStringList names() const;
    // Null when no database has that name.
    std::shared_ptr<Database> find(const QString &name) const;
    // The error lists the names that exist.
    Result<std::shared_ptr<Database>> require(const QString &name) const;

    // A database whose settings are unchanged keeps its pool. Calls under way finish on the old one.
    void reconfigure(const Configuration &configuration);

private:
    mutable QMutex m_mutex;
    QList<std::shared_ptr<Database>> m_databases;
};

} // namespace Countersign
