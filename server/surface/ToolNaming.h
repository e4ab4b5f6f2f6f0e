#pragma once

#include "server/descriptor/Descriptors.h"

namespace Countersign {

// The names under which clients know the tools. Everything behind it uses the full names.
class ToolNaming
{
public:
    // Full names.
    ToolNaming() = default;
    // Names without their common prefix.
    explicit ToolNaming(const QList<ToolDescriptor> &tools);

    QString fullName(const QString &published) const;

    // Rewrites every mention of a tool, but none in rows, metadata or SQL.
    QString published(QString text) const;
    QJsonObject published(const QJsonObject &object) const;

private:
    QJsonValue publishedValue(const QJsonValue &value) const;

    QHash<QString, QString> m_fullNames;
};

} // namespace Countersign
