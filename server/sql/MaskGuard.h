#pragma once

#include "server/sql/Classifier.h"
#include "server/sql/RuleColumn.h"

namespace Countersign {

struct MaskVerdict
{
    std::optional<SqlRefusal> refusal;
    // The statement may run, but an error raised by it could quote a masked value.
    bool errorsMayExposeValues = false;
};

// A Proxy masks only plain columns in the outermost select list. This refuses a statement that could return
// or copy a masked column by another route. A pure function, for text that classify() accepts. When in doubt
// it refuses.
[[nodiscard]] MaskVerdict guardMasks(QStringView sql, Dialect dialect, const QList<RuleColumn> &masks);

} // namespace Countersign
