#pragma once

#include "server/descriptor/UriTemplate.h"
#include "server/surface/Registry.h"

namespace Countersign {

// The registry's tables, and the way from a name or URI to its handler. Read-only once sealed.
struct HandlerTable
{
    struct Resource
    {
        QString uriTemplate;
        UriTemplate pattern;
        ResourceHandler read;
    };

    struct Route
    {
        const Resource *resource = nullptr;
        ResourceRequest request;
    };

    Descriptors descriptors;
    QHash<QString, ToolHandler> tools;
    QList<Resource> resources;
    // By reference and argument. The reference of a general one is empty.
    QHash<std::pair<QString, QString>, Completer> completers;
    QList<SessionEndHook> sessionEndHooks;

    // Every handler with no descriptor, descriptor with no handler, and duplicate descriptor.
    QStringList mismatches() const;

    Result<const ToolDescriptor *, Recovery> findTool(const QString &name) const;
    ToolResult callTool(const ToolDescriptor &tool, const QJsonObject &arguments,
                        const ServiceContext &context) const;
    Result<Route, Recovery> route(const QString &uri) const;
};

// Adds to a recovery what only the request knows: the database or the plan that it was about.
void nameSubject(QJsonObject &errorPayload, const QString &database, const QString &planId);

} // namespace Countersign
