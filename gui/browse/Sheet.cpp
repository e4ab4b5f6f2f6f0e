#include "gui/browse/Sheet.h"

namespace Countersign {

void Sheet::dropBlankColumns()
{
    for (qsizetype column = headers.size() - 1; column > 0; --column) {
        const auto isBlank = [column](const SheetRow &row) { return row.cells.at(column).isBlank(); };
        if (!std::all_of(rows.cbegin(), rows.cend(), isBlank))
            continue;
        headers.removeAt(column);
        for (SheetRow &row : rows)
            row.cells.removeAt(column);
    }
}

} // namespace Countersign
