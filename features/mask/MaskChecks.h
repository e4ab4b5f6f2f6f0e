#pragma once

#include "features/distsql/Inputs.h"

namespace Countersign::Mask {

// An empty algorithm stands for no mask.
struct MaskChange
{
    DistSql::TargetColumn target;
    Algorithm before;
    Algorithm after;
};

// The values that a dropped or weakened mask lays open.
[[nodiscard]] QList<Impact> measureExposure(const MaskChange &change, ProxyReader &proxy);

// Reads a few rows to see which mask is really in effect. No value is reported.
void probeMask(const MaskChange &change, ProxyReader &proxy, Validation &validation);

} // namespace Countersign::Mask
