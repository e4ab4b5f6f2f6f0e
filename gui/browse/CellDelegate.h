#pragma once

#include "gui/browse/Cell.h"

#include <QStyledItemDelegate>

namespace Countersign {

// Draws a Cell's marks and note after its text.
class CellDelegate : public QStyledItemDelegate
{
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter *painter, const QStyleOptionViewItem &option,
               const QModelIndex &index) const override;
    [[nodiscard]] QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const override;
};

[[nodiscard]] int widthOfMarks(const QList<Phrase> &marks);
// From the left of `area`, in its middle.
void paintMarks(QPainter &painter, const QRect &area, const QList<Phrase> &marks);

} // namespace Countersign
