#pragma once

#include <QStringList>

namespace Countersign {

// Starts a file. Without it, Excel reads UTF-8 as the system's code page.
inline constexpr char csvByteOrderMark[] = "\xEF\xBB\xBF";

// One record of RFC 4180 CSV, in UTF-8, with its line ending. A null string is an empty field, and
// an empty one is "". Text that a spreadsheet would run as a formula gets an apostrophe in front.
[[nodiscard]] QByteArray csvRecord(const QStringList &cells);

// The cell with that apostrophe, where it needs one. Plain numbers stay as they are.
[[nodiscard]] QString defuseFormula(const QString &cell);

} // namespace Countersign
