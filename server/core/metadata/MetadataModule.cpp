#include "server/core/metadata/MetadataModule.h"

#include "server/core/metadata/CapabilityCatalog.h"
#include "server/core/metadata/DatabaseCapabilities.h"
#include "server/core/metadata/MetadataCompleters.h"
#include "server/core/metadata/MetadataResources.h"
#include "server/core/metadata/ModelGuidance.h"
#include "server/core/metadata/RuntimeStatus.h"
#include "server/core/metadata/SearchTool.h"
#include "server/surface/Registry.h"

namespace Countersign {

void registerMetadata(Registry &registry, const Databases &databases)
{
    registry.addModule(u"metadata"_s);
    registry.addTool(u"database_gateway_search_metadata"_s,
                     [&databases](const Arguments &arguments, const ServiceContext &context) {
                         return callSearchMetadata(databases, arguments, context.cancel());
                     });
    registry.addTool(u"database_gateway_validate_runtime_database"_s,
                     [&databases](const Arguments &arguments, const ServiceContext &context) {
                         return validationPayload(databases, arguments.string(u"database"), context.cancel());
                     });
    registry.addResource(u"shardingsphere://capabilities"_s,
                         [&registry](const ResourceRequest &, const ServiceContext &) {
                             return capabilityCatalog(registry.descriptors());
                         });
    registry.addResource(u"shardingsphere://guidance"_s,
                         [&registry](const ResourceRequest &, const ServiceContext &) {
                             return modelGuidance(registry.descriptors());
                         });
    registry.addResource(u"shardingsphere://runtime"_s,
                         [&registry, &databases](const ResourceRequest &, const ServiceContext &context) {
                             return runtimePayload(databases, registry.descriptors(), context);
                         });
    registry.addResource(u"shardingsphere://databases/{database}/capabilities"_s,
                         [&databases](const ResourceRequest &request, const ServiceContext &context) {
                             return databaseCapabilitiesPayload(databases, request.variable(u"database"_s),
                                                                context.cancel());
                         });
    addMetadataResources(registry, databases);
    addMetadataCompleters(registry, databases);
}

} // namespace Countersign
