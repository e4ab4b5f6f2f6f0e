#pragma once

#include "gui/common/Phrase.h"

namespace Countersign {

// The word that stands for an environment, such as PRODUCTION. Production is Danger, staging is Warning,
// development is Success, and anything else is Info.
[[nodiscard]] Phrase environmentPhrase(const QString &environment);

} // namespace Countersign
