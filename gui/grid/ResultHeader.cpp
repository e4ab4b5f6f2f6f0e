#include "gui/grid/ResultHeader.h"

#include "gui/common/Theme.h"
#include "gui/grid/ResultModel.h"
#include "server/base/Literals.h"

#include <QPainter>

namespace Countersign {
namespace {

constexpr QMargins sectionPadding(6, 4, 7, 5);
constexpr int arrowSide = 12;

QFont nameFont()
{
    return Theme::font(1, QFont::DemiBold);
}

QFont typeFont()
{
    return Theme::font(0.85);
}

} // namespace

ResultHeader::ResultHeader(QWidget *parent)
    : QHeaderView(Qt::Horizontal, parent)
{
    setSectionsClickable(true);
    setSortIndicatorShown(true);
    setSortIndicatorClearable(true);
}

QVariant ResultHeader::sectionData(int section, int role) const
{
    return model()->headerData(section, Qt::Horizontal, role);
}

void ResultHeader::paintSection(QPainter *painter, const QRect &rect, int section) const
{
    painter->save();
    painter->fillRect(rect, Theme::color(ColorRole::Inset));
    painter->setPen(Theme::color(ColorRole::Border));
    painter->drawLine(rect.topRight(), rect.bottomRight());
    painter->drawLine(rect.bottomLeft(), rect.bottomRight());

    QRect area = rect.marginsRemoved(sectionPadding);
    const int alignment = sectionData(section, Qt::TextAlignmentRole).toInt();
    if (section == sortIndicatorSection()) {
        const bool isOnLeft = (alignment & Qt::AlignRight) != 0;
        Theme::icon(sortIndicatorOrder() == Qt::AscendingOrder ? u"chevron-up"_s : u"chevron-down"_s,
                    ColorRole::Accent)
            .paint(painter, isOnLeft ? area.left() : area.right() - arrowSide,
                   area.center().y() - arrowSide / 2, arrowSide, arrowSide);
        area.adjust(isOnLeft ? arrowSide : 0, 0, isOnLeft ? 0 : -arrowSide, 0);
    }
    const auto drawLine = [&](int role, const QFont &font, ColorRole color) {
        const QFontMetrics metrics(font);
        area.setHeight(metrics.height());
        painter->setFont(font);
        painter->setPen(Theme::color(color));
        painter->drawText(
            area, alignment,
            metrics.elidedText(sectionData(section, role).toString(), Qt::ElideRight, area.width()));
        area.translate(0, metrics.height());
    };
    drawLine(Qt::DisplayRole, nameFont(), ColorRole::Text);
    drawLine(ResultModel::TypeNameRole, typeFont(), ColorRole::MutedText);
    painter->restore();
}

QSize ResultHeader::sectionSizeFromContents(int section) const
{
    const QFontMetrics name(nameFont());
    const QFontMetrics type(typeFont());
    const int width =
        qMax(name.horizontalAdvance(sectionData(section, Qt::DisplayRole).toString()),
             type.horizontalAdvance(sectionData(section, ResultModel::TypeNameRole).toString()));
    return QSize(width + arrowSide + 4, name.height() + type.height()).grownBy(sectionPadding);
}

} // namespace Countersign
