#pragma once

namespace Countersign {

class Databases;
class Registry;

// The lists and details of databases, schemas, tables, views, columns, indexes and sequences.
void addMetadataResources(Registry &registry, const Databases &databases);

} // namespace Countersign
