#pragma once

#include "server/base/Result.h"

#include <QJsonObject>
#include <QStringList>

#include <functional>

// The public surface as data; docs/descriptors.md has the file format. Plain values.

namespace Countersign {

// "org.apache.shardingsphere/" and the name: how every key of a _meta object is spelt.
QString metaKey(QStringView name);

// Replaces each {{slot}} of a prompt's text. What is put in is not searched for slots again.
QString fillSlots(const QString &text, const std::function<QString(const QString &)> &valueOf);

struct ToolDescriptor
{
    QString name;
    QString title;
    QString description;
    QJsonObject inputSchema;
    QStringList argumentOrder; // as written, which a QJsonObject forgets
    QJsonObject outputSchema;
    QJsonObject annotations;
    QString workflowRole; // "plan", "apply", "validate" or empty
    QStringList sideEffectScope;
    QJsonObject meta; // keys are prefixed

    // The entry of tools/list.
    QJsonObject toJson() const;
};

struct ResourceDescriptor
{
    QString uri; // a template when it has {variables}
    QString name;
    QString title;
    QString description;
    QString mimeType;
    QJsonObject annotations;
    QJsonObject meta; // keys are prefixed; includes shardingSphereMetadata

    bool isTemplate() const { return uri.contains(u'{'); }
    // The entry of resources/list or resources/templates/list.
    QJsonObject toJson() const;
};

struct PromptArgument
{
    QString name;
    QString title;
    QString description;
    bool required = false;
};

struct PromptDescriptor
{
    QString name;
    QString title;
    QString description;
    QList<PromptArgument> arguments;
    QString text;     // with {{argument}} slots
    QJsonObject meta; // keys are prefixed

    // The entry of prompts/list.
    QJsonObject toJson() const;
};

struct CompletionTarget
{
    QString referenceType; // "prompt" or "resource"
    QString reference;
    QStringList arguments;
    int maxValues = 0;
    QJsonObject meta; // as written
};

struct ResourceNavigation
{
    QString from;
    QString to;
    QStringList requiredArguments;
    QStringList carriedArguments;
    QString description;
};

struct Descriptors
{
    QList<ToolDescriptor> tools;
    QList<ResourceDescriptor> resources; // fixed ones and templates
    QList<PromptDescriptor> prompts;
    QList<CompletionTarget> completionTargets;
    QList<ResourceNavigation> resourceNavigation;

    void append(const Descriptors &other);

    // Null when there is none.
    const ToolDescriptor *tool(QStringView name) const;
    const ResourceDescriptor *resource(QStringView uriTemplate) const;
    const PromptDescriptor *prompt(QStringView name) const;

    // What is described twice, such as "tool x".
    QStringList duplicates() const;
};

} // namespace Countersign
