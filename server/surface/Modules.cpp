#include "server/surface/Modules.h"

#include "server/descriptor/DescriptorSource.h"
#include "server/surface/CompiledModule.h"

namespace Countersign {
namespace {

std::optional<CompiledModule> findModule(const QString &name)
{
    for (const CompiledModule &module : compiledModules()) {
        if (name == QLatin1StringView(module.name))
            return module;
    }
    return std::nullopt;
}

QCborMap decoded(std::span<const unsigned char> bytes)
{
    return QCborValue::fromCbor(bytes.data(), static_cast<qsizetype>(bytes.size())).toMap();
}

QCborMap builtInFragments(const QString &name)
{
    const std::optional<CompiledModule> module = findModule(name);
    return module ? decoded(module->fragments) : QCborMap();
}

} // namespace

Result<Descriptors> builtInDescriptors(const QString &module)
{
    const std::optional<CompiledModule> found = findModule(module);
    if (!found)
        return descriptorError(u"descriptors/%1.yaml was not part of this build."_s.arg(module));
    return descriptorsFromCompiled(decoded(found->descriptors));
}

Result<Descriptors> loadDescriptors(const QString &path)
{
    ASSIGN_OR_RETURN(const QCborMap compiled, compileDescriptorFile(path, builtInFragments));
    return descriptorsFromCompiled(compiled);
}

} // namespace Countersign
