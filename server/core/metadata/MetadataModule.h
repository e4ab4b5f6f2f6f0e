#pragma once

namespace Countersign {

class Databases;
class Registry;

// Publishes descriptors/metadata.yaml with its handlers. The databases must outlive the registry's use.
void registerMetadata(Registry &registry, const Databases &databases);

} // namespace Countersign
