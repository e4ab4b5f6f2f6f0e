#include "gui/common/CardDelegate.h"

#include "gui/common/Badge.h"
#include "gui/common/CardModel.h"
#include "server/journal/VisibleText.h"

#include <QListView>
#include <QPainter>

namespace Countersign {

namespace {

constexpr QMargins rowPadding(16, 10, 14, 11);
constexpr int lineGap = 3;
constexpr int badgeGap = 5;

// Returns the width that it took.
int drawElided(QPainter &painter, const QRect &area, const QString &text, const QFont &font, ColorRole role,
               Qt::Alignment alignment = Qt::AlignLeft)
{
    painter.setFont(font);
    painter.setPen(Theme::color(role));
    const QString shown = painter.fontMetrics().elidedText(visibleLine(text), Qt::ElideRight, area.width());
    QRect taken;
    painter.drawText(area, (alignment | Qt::AlignVCenter).toInt(), shown, &taken);
    return taken.width();
}

void drawRowBackground(QPainter &painter, const QStyleOptionViewItem &option)
{
    const QRect &row = option.rect;
    if (option.state.testFlag(QStyle::State_Selected)) {
        painter.fillRect(row, Theme::color(ColorRole::Selection));
        painter.fillRect(QRect(row.topLeft(), QSize(3, row.height())), Theme::color(ColorRole::Accent));
    } else if (option.state.testFlag(QStyle::State_MouseOver)) {
        painter.fillRect(row, Theme::color(ColorRole::Inset));
    }
    painter.fillRect(QRect(row.bottomLeft(), QSize(row.width(), 1)), Theme::color(ColorRole::Border));
    if (option.state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange)) {
        painter.setPen(Theme::color(ColorRole::Accent));
        painter.drawRect(row.adjusted(0, 0, -1, -1));
    }
}

void drawBadges(QPainter &painter, QPoint place, const QList<Phrase> &badges)
{
    for (const Phrase &badge : badges) {
        if (badge.text.isEmpty())
            continue;
        const QRect pill(place, Badge::sizeOf(badge.text));
        Badge::paint(painter, pill, badge.text, badge.tone);
        place.rx() += pill.width() + badgeGap;
    }
}

} // namespace

void showAsCards(QListView *list, CardModel *model)
{
    list->setModel(model);
    list->setItemDelegate(new CardDelegate(list, *model));
    list->setUniformItemSizes(true);
    list->setVerticalScrollMode(QAbstractItemView::ScrollPerPixel);
    list->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list->setMinimumWidth(220);
    list->viewport()->setAttribute(Qt::WA_Hover);
}

CardDelegate::CardDelegate(QObject *parent, const CardModel &model)
    : QStyledItemDelegate(parent)
    , m_model(model)
{
}

QSize CardDelegate::sizeHint(const QStyleOptionViewItem &option, const QModelIndex &) const
{
    const int content = 2 * option.fontMetrics.height() + 3 * lineGap + Badge::sizeOf({}).height();
    return QSize(0, content).grownBy(rowPadding);
}

void CardDelegate::paint(QPainter *painter, const QStyleOptionViewItem &option,
                         const QModelIndex &index) const
{
    const Card card = m_model.card(index);
    painter->save();
    painter->setClipRect(option.rect, Qt::IntersectClip);
    drawRowBackground(*painter, option);

    QRect line = option.rect.marginsRemoved(rowPadding);
    line.setHeight(option.fontMetrics.height());
    const int ageWidth =
        drawElided(*painter, line, card.age, Theme::font(0.9), ColorRole::MutedText, Qt::AlignRight);
    drawElided(*painter, line.adjusted(0, 0, -ageWidth - 8, 0), card.title, Theme::font(1, QFont::DemiBold),
               ColorRole::Text);
    line.translate(0, line.height() + lineGap);
    drawElided(*painter, line, card.subtitle, Theme::font(1), ColorRole::MutedText);
    drawBadges(*painter, line.bottomLeft() + QPoint(0, 2 * lineGap + 1), card.badges);
    painter->restore();
}

} // namespace Countersign
