#pragma once

#include "server/base/CancelToken.h"
#include "server/base/Result.h"
#include "server/workflow/ColumnMark.h"

#include <QStringList>

#include <optional>

namespace Countersign {

class Database;
class Databases;
class Feature;
class Registry;
class Workflows;

// The features of this process. Filled on one thread at start-up, and thread-safe from then on.
class Features
{
public:
    // Starts with those that are linked in.
    Features();

    // plugins/ beside the program, ../lib/countersign/plugins, and each folder of COUNTERSIGN_PLUGIN_PATH.
    [[nodiscard]] static QStringList pluginFolders();
    // A file that is broken, or made for another interface, is left out and named in refusals().
    void load(const QStringList &folders);

    // Adds the features in `only`, or all, after everything else has been added to the registry.
    // A plugin that clashes is left out and named in refusals(). An unknown name is an error.
    [[nodiscard]] Result<void> publish(Registry &registry, Databases &databases, Workflows &workflows,
                                       const std::optional<QStringList> &only = {});

    [[nodiscard]] QStringList names() const;
    [[nodiscard]] const QStringList &refusals() const { return m_refusals; }

    // Read from the Proxy now, on a connection of its own; empty for a plain database. Features
    // that are not published answer too, so masks hold whatever --features says.
    [[nodiscard]] Result<QList<ColumnMark>> markedColumns(Database &database, ColumnRole role,
                                                          const CancelToken &cancel = {}) const;

private:
    struct Entry
    {
        const Feature *feature = nullptr;
        QString file; // empty when it is linked in
    };

    [[nodiscard]] Result<Entry> loadFile(const QString &path) const;

    QList<Entry> m_entries;
    QStringList m_refusals;
};

} // namespace Countersign
