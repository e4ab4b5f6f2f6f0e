#pragma once

#include "tests/support/LabConnection.h"

#include <QTemporaryDir>

#include <vector>

namespace Countersign::Lab {

// An empty database with a name of its own, dropped with this object. On a Proxy it is a logical database
// over the storage units ds0, ds1, ..., and tables with no rule go to ds0.
class ScratchDatabase
{
public:
    static Result<std::unique_ptr<ScratchDatabase>> create(const Target &target, int storageUnits = 2);
    ~ScratchDatabase();
    Q_DISABLE_COPY_MOVE(ScratchDatabase)

    const Target &target() const { return m_target; }
    const QString &name() const { return m_name; }
    QString jdbcUrl() const;

    // An entry for `runtimeDatabases:`, indented to follow that line. An empty key means name().
    QString configurationEntry(const QString &approval = u"operator"_s, const QString &key = {}) const;

    // To the database itself, or through the Proxy.
    Connection &connection() { return *m_connection; }

    // Straight to a Proxy's storage unit.
    Connection &storage(int unit) { return *m_storage.at(unit); }
    QString storageName(int unit) const;

private:
    explicit ScratchDatabase(const Target &target);
    Result<> createOnProxy(int storageUnits);
    QString location() const;

    Target m_target;
    QString m_name;
    QTemporaryDir m_folder;
    std::unique_ptr<Connection> m_connection;
    std::vector<std::unique_ptr<Connection>> m_storage;
};

} // namespace Countersign::Lab
