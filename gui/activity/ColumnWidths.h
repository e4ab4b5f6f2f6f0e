#pragma once

#include <QTableView>

namespace Countersign {

// In characters, so that they follow the font.
inline void setColumnWidths(QTableView *table, std::initializer_list<int> widths)
{
    int column = 0;
    for (const int width : widths)
        table->setColumnWidth(column++, width * table->fontMetrics().horizontalAdvance(u'x'));
}

} // namespace Countersign
