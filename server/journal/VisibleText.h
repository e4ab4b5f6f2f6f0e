#pragma once

#include <QString>

namespace Countersign {

// Text that somebody else wrote, with hidden characters spelt out. CRLF is one line break.
[[nodiscard]] QString visibleText(const QString &text);

// The same on one line: runs of white space become one space, and what exceeds `limit`
// characters is cut from the middle, so that the end stays in sight.
[[nodiscard]] QString visibleLine(const QString &text, qsizetype limit = 200);

// Spells out only what a database may alter on the way in or out: NUL, byte-order marks,
// non-characters and halves of surrogate pairs. Never null.
[[nodiscard]] QString storableText(const QString &text);

} // namespace Countersign
