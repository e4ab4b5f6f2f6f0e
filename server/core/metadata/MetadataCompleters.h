#pragma once

namespace Countersign {

class Databases;
class Registry;

// Completes database, schema, table, view, column, index and sequence, for any module's prompts and
// templates.
void addMetadataCompleters(Registry &registry, const Databases &databases);

} // namespace Countersign
