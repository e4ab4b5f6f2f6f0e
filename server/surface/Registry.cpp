#include "server/surface/Registry.h"

#include "server/surface/RegistryService.h"

namespace Countersign {

class Registry::Private
{
public:
    HandlerTable handlers;
    RegistryService service{handlers};
    QStringList problems;
};

Registry::Registry()
    : d(std::make_unique<Private>())
{
}

Registry::~Registry() = default;

void Registry::addModule(const QString &module)
{
    addDescriptors(builtInDescriptors(module));
}

void Registry::addDescriptors(const Result<Descriptors> &descriptors)
{
    if (descriptors)
        d->handlers.descriptors.append(*descriptors);
    else
        d->problems.append(descriptors.error().message);
}

void Registry::addTool(const QString &name, ToolHandler handler)
{
    if (d->handlers.tools.contains(name))
        d->problems.append(u"The tool %1 has two handlers."_s.arg(name));
    d->handlers.tools.insert(name, handler);
}

void Registry::addResource(const QString &uriTemplate, ResourceHandler handler)
{
    d->handlers.resources.append({uriTemplate, UriTemplate(uriTemplate), std::move(handler)});
}

void Registry::addCompleter(const QString &argument, Completer completer)
{
    addCompleter({}, argument, std::move(completer));
}

void Registry::addCompleter(const QString &reference, const QString &argument, Completer completer)
{
    if (d->handlers.completers.contains({reference, argument}))
        d->problems.append(u"The argument %1 has two completers."_s.arg(argument));
    d->handlers.completers.insert({reference, argument}, completer);
}

void Registry::onSessionEnd(SessionEndHook hook)
{
    d->handlers.sessionEndHooks.append(std::move(hook));
}

Result<void> Registry::seal(ToolNames names)
{
    const Descriptors &all = d->handlers.descriptors;
    const ToolNaming naming = names == ToolNames::Short ? ToolNaming(all.tools) : ToolNaming();
    QStringList problems = d->problems + d->handlers.mismatches();
    for (const ToolDescriptor &tool : all.tools) {
        if (naming.fullName(tool.name) != tool.name)
            problems.append(u"Two tools have the short name %1."_s.arg(tool.name));
    }
    if (!problems.isEmpty()) {
        return Error{ErrorCode::InvalidConfiguration, problems.join(u' '),
                     u"Mend or remove the feature that adds it."_s};
    }
    d->service.setToolNaming(naming);
    return {};
}

const Descriptors &Registry::descriptors() const
{
    return d->handlers.descriptors;
}

ToolResult Registry::callTool(const QString &name, const QJsonObject &arguments,
                              const ServiceContext &context) const
{
    ASSIGN_OR_RETURN(const ToolDescriptor *tool, d->handlers.findTool(name));
    return d->handlers.callTool(*tool, arguments, context);
}

Result<QJsonObject> Registry::readResource(const QString &uri, const ServiceContext &context) const
{
    const Result<HandlerTable::Route, Recovery> route = d->handlers.route(uri);
    if (!route)
        return Error{ErrorCode::UnsupportedResource, route.error().message()};
    return route->resource->read(route->request, context);
}

void Registry::endSession(const SessionInfo &session) const
{
    d->service.releaseSession(session);
}

void Registry::notifyResourceUpdated(const QString &uri) const
{
    d->service.tellObservers(&Observer::resourceUpdated, uri);
}

void Registry::addObserver(Observer *observer)
{
    d->service.addObserver(observer);
}

void Registry::removeObserver(Observer *observer)
{
    d->service.removeObserver(observer);
}

Service &Registry::service()
{
    return d->service;
}

} // namespace Countersign
