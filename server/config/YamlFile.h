#pragma once

#include "server/config/ConfigurationLoader.h"
#include "server/config/ConfigurationText.h"

#include <yaml-cpp/node/node.h>

namespace Countersign {

// A configuration file while it is being read. It keeps the first fault, so that readers can go
// on from key to key and the loader checks once at the end.
class YamlFile
{
public:
    YamlFile(QString path, ConfigurationText source, LoadOptions options);

    // The file's one document; a null node when it is empty or not valid YAML.
    YAML::Node parse();

    // Lines count from 1.
    void fail(int line, const QString &cause, const QString &remedy);
    const std::optional<Error> &error() const { return m_error; }

    QString directory() const;
    QString line(int number) const;
    const ConfigurationText &source() const { return m_source; }
    const LoadOptions &options() const { return m_options; }

private:
    void checkCharacters();

    QString m_path;
    ConfigurationText m_source;
    LoadOptions m_options;
    std::optional<Error> m_error;
};

} // namespace Countersign
