#pragma once

#include <span>
#include <vector>

namespace Countersign {

// One file of descriptors/, as CBOR.
struct CompiledModule
{
    const char *name;
    std::span<const unsigned char> descriptors;
    std::span<const unsigned char> fragments;
};

// The descriptor compiler writes the definition.
std::vector<CompiledModule> compiledModules();

} // namespace Countersign
