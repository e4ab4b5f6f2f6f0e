#pragma once

#include "features/distsql/Algorithms.h"

namespace Countersign::Encrypt {

struct Capabilities
{
    bool decrypt = false;
    bool equality = false;
    bool like = false;
};

[[nodiscard]] const DistSql::AlgorithmTable &algorithmTable();

// Empty for a plugin, whose capabilities the Proxy does not tell.
[[nodiscard]] std::optional<Capabilities> capabilitiesOf(const QString &type);

// Whether both certainly give the same output. A reference that cannot be resolved may be any key.
[[nodiscard]] bool sameAlgorithm(const Algorithm &left, const Algorithm &right, const SecretLookup &secrets);

} // namespace Countersign::Encrypt
