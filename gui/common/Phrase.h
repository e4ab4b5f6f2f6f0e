#pragma once

#include "gui/common/Theme.h"

namespace Countersign {

// A few words with their mood, as a badge shows them.
struct Phrase
{
    QString text;
    Tone tone = Tone::Neutral;
};

} // namespace Countersign
