#pragma once

#include "server/config/YamlFile.h"

#include <memory>
#include <vector>

namespace Countersign {

// One mapping of the file, with typed readers. A key with no value counts as absent. A reader
// reports a bad value to the file, and then also answers as if the key were absent.
class YamlSection
{
public:
    // The file's top level.
    static YamlSection parse(YamlFile &file);

    void allowOnly(const QStringList &known) const;
    // Takes over the keys that this section lacks.
    void inherit(const YamlSection &defaults);

    QStringList keys() const;
    // False also for an empty text, list or mapping.
    bool has(const QString &key) const;
    YamlSection section(const QString &key) const;
    bool hasSection(const QString &key) const;

    // Exactly as written.
    std::optional<QString> scalar(const QString &key) const;
    // Trimmed, with each ${NAME} replaced from the environment. Blank counts as absent.
    std::optional<QString> text(const QString &key) const;
    // Exactly as written, unless the whole value is ${NAME} or keychain:NAME.
    std::optional<QString> secret(const QString &key) const;
    std::optional<bool> flag(const QString &key) const;
    QStringList list(const QString &key) const;
    void readInteger(const QString &key, int minimum, int maximum, int &target) const;
    // One of the choices, whatever its letter case and with "-" and "_" alike.
    std::optional<QString> choice(const QString &key, const QStringList &choices) const;

    // Reports at the key's line, or at the section's own when the key is absent.
    void fail(const QString &key, const QString &cause, const QString &remedy) const;
    YamlFile &file() const { return *m_file; }

private:
    struct Entry
    {
        QString key;
        int line = 0;
        // Shared, because assigning to a YAML::Node rewrites the document that it points into.
        std::shared_ptr<const YAML::Node> value;
    };

    YamlSection(YamlFile &file, QString path, int line);

    void readEntries(const YAML::Node &mapping, int mergeDepth);
    void merge(const YAML::Node &source, int line, int mergeDepth);
    const Entry *find(const QString &key) const;
    std::optional<QString> scalarOf(const QString &key, const YAML::Node &node) const;
    std::optional<QString> expand(const QString &key, const QString &value) const;
    std::optional<QString> fromKeychain(const QString &key, const QString &name) const;

    YamlFile *m_file;
    QString m_path; // such as "transport.http"
    int m_line;
    std::vector<Entry> m_entries;
};

} // namespace Countersign
