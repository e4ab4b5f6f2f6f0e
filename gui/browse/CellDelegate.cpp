#include "gui/browse/CellDelegate.h"

#include "gui/common/Badge.h"
#include "gui/common/Widgets.h"
#include "server/journal/VisibleText.h"

#include <QApplication>
#include <QPainter>

namespace Countersign {

namespace {

constexpr int markSpacing = 4;
constexpr int cellPadding = 5;

} // namespace

int widthOfMarks(const QList<Phrase> &marks)
{
    int width = 0;
    for (const Phrase &mark : marks)
        width += Badge::sizeOf(mark.text).width() + markSpacing;
    return width;
}

void paintMarks(QPainter &painter, const QRect &area, const QList<Phrase> &marks)
{
    int left = area.left();
    for (const Phrase &mark : marks) {
        const QSize size = Badge::sizeOf(mark.text);
        const QPoint corner(left, area.top() + (area.height() - size.height()) / 2);
        Badge::paint(painter, {corner, size}, mark.text, mark.tone);
        left += size.width() + markSpacing;
    }
}

void CellDelegate::paint(QPainter *painter, const QStyleOptionViewItem &option,
                         const QModelIndex &index) const
{
    const auto cell = index.data(Cell::WholeRole).value<Cell>();
    QStyleOptionViewItem item = option;
    initStyleOption(&item, index);
    const QStyle *style = item.widget ? item.widget->style() : QApplication::style();
    const int marksWidth = widthOfMarks(cell.marks);

    // Where room is short, the note gives way first and then the text: a mark is never hidden.
    QRect rest = style->subElementRect(QStyle::SE_ItemViewItemText, &item, item.widget);
    rest.setRight(item.rect.right());
    if (marksWidth > 0)
        item.text = item.fontMetrics.elidedText(item.text, Qt::ElideRight,
                                                rest.width() - marksWidth - 2 * cellPadding);
    style->drawControl(QStyle::CE_ItemViewItem, &item, painter, item.widget);

    rest.adjust(item.text.isEmpty() ? cellPadding
                                    : item.fontMetrics.horizontalAdvance(item.text) + 2 * cellPadding,
                0, 0, 0);
    painter->save();
    painter->setClipRect(item.rect, Qt::IntersectClip);
    paintMarks(*painter, rest, cell.marks);
    rest.adjust(marksWidth, 0, -cellPadding, 0);
    painter->setPen(Theme::color(ColorRole::MutedText));
    painter->drawText(rest, Qt::AlignVCenter,
                      item.fontMetrics.elidedText(visibleLine(cell.note), Qt::ElideRight, rest.width()));
    painter->restore();
}

QSize CellDelegate::sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const
{
    const auto cell = index.data(Cell::WholeRole).value<Cell>();
    const int extra = widthOfMarks(cell.marks) + option.fontMetrics.horizontalAdvance(visibleLine(cell.note));
    return QStyledItemDelegate::sizeHint(option, index) + QSize(extra + 3 * cellPadding, 0);
}

} // namespace Countersign
