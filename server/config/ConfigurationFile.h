#pragma once

#include "server/config/ConfigurationLoader.h"
#include "server/config/YamlEditor.h"

namespace Countersign {

// One database as the file spells it, references unresolved. An empty text is an absent key.
struct DatabaseEntry
{
    QString name;
    QString jdbcUrl = {};
    QString username = {};
    QString password = {};
    QString approval = {};
    QString environment = {};

    friend bool operator==(const DatabaseEntry &, const DatabaseEntry &) = default;
};

// A configuration file that is being changed. Nothing reaches the disk before save().
class ConfigurationFile
{
public:
    // A file that does not exist starts as a new configuration, with an access token of its own.
    static Result<ConfigurationFile> open(const QString &path);

    // With what it takes from merges and defaults.
    Result<DatabaseEntry> database(const QString &name) const;
    bool holdsValue(const QString &value) const;

    Result<> addDatabase(const DatabaseEntry &entry);
    // Writes only what differs between the two, so that a change made meanwhile by hand survives.
    Result<> changeDatabase(const DatabaseEntry &before, const DatabaseEntry &after);
    Result<> removeDatabase(const QString &name);
    // Leaves a file that is for STDIO as one.
    Result<> generateAccessToken(TransportType transport);

    // What the programs would make of it as it is now.
    Result<Configuration> load(const LoadOptions &options = {}) const;
    // Whole or not at all, and not if the file has changed since open(). A new file is its owner's alone.
    Result<> save() const;

private:
    ConfigurationFile(QString path, std::optional<QByteArray> original, YamlEditor editor);

    YamlPath pathOf(const QString &database) const;
    Result<> requireFreeName(const QString &name) const;
    Result<> writeFields(const DatabaseEntry &before, const DatabaseEntry &after);

    QString m_path;
    std::optional<QByteArray> m_original; // empty when there was no file
    YamlEditor m_editor;
};

} // namespace Countersign
