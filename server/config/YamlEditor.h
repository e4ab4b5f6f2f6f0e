#pragma once

#include "server/base/Result.h"
#include "server/config/YamlOutline.h"

namespace Countersign {

// Changes single values of a YAML file and leaves every other byte as it was: comments, order, quoting,
// line ends and encoding. Each result is parsed again, and refused unless it means exactly what was asked.
class YamlEditor
{
public:
    // Errors name `fileName`.
    static Result<YamlEditor> open(const QByteArray &bytes, const QString &fileName);

    QByteArray bytes() const { return m_outline.encode(m_outline.text()); }
    bool contains(const YamlPath &path) const { return m_outline.entries().contains(path); }
    const YamlValues &values() const { return m_outline.values(); }

    // Adds the key, and any mapping above it, where they are missing.
    Result<> set(const YamlPath &path, const QString &value);
    // With all that is below it. A key that is not there is no error.
    Result<> remove(const YamlPath &path);
    Result<> rename(const YamlPath &path, const QString &key);

private:
    YamlEditor(YamlOutline outline, QString fileName);

    QString withNewKey(const YamlPath &path, const QString &value) const;
    QString scalar(const QString &value, bool inFlow) const;
    Result<> adopt(const QString &text, const YamlValues &expected, const YamlPath &changed);

    YamlOutline m_outline;
    QString m_fileName;
};

} // namespace Countersign
