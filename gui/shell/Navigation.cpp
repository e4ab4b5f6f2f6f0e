#include "gui/shell/Navigation.h"

#include "gui/common/Badge.h"
#include "gui/common/View.h"
#include "gui/common/Widgets.h"
#include "server/base/Literals.h"

#include <QPainter>
#include <QStyledItemDelegate>

namespace Countersign {

namespace {

enum NavigationRole { IconNameRole = Qt::UserRole, BadgeRole };

class NavigationDelegate : public QStyledItemDelegate
{
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &) const override
    {
        return {0, option.fontMetrics.height() + 20};
    }

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        const bool selected = option.state.testFlag(QStyle::State_Selected);
        const bool focused =
            option.state.testFlags(QStyle::State_HasFocus | QStyle::State_KeyboardFocusChange);
        const QRect row = option.rect.adjusted(0, 1, 0, -1);
        painter->save();
        painter->setRenderHint(QPainter::Antialiasing);
        if (selected || option.state.testFlag(QStyle::State_MouseOver)) {
            painter->setPen(focused ? QPen(Theme::color(ColorRole::Accent)) : QPen(Qt::NoPen));
            painter->setBrush(Theme::color(selected ? ColorRole::Selection : ColorRole::Hover));
            painter->drawRoundedRect(QRectF(row).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
        }
        Theme::icon(index.data(IconNameRole).toString(), selected ? ColorRole::Accent : ColorRole::MutedText)
            .paint(painter, QRect(row.left() + 10, row.center().y() - 8, 18, 18));
        painter->setFont(Theme::font(1, selected ? QFont::DemiBold : QFont::Normal));
        painter->setPen(Theme::color(selected ? ColorRole::Accent : ColorRole::Text));
        painter->drawText(row.adjusted(38, 0, 0, 0), Qt::AlignVCenter, index.data().toString());
        if (const int count = index.data(BadgeRole).toInt(); count > 0)
            paintCount(painter, row, QString::number(count));
        painter->restore();
    }

private:
    static void paintCount(QPainter *painter, const QRect &row, const QString &count)
    {
        const QSize size = Badge::sizeOf(count);
        const QRect pill(
            QPoint(row.right() - size.width() - 7, row.top() + (row.height() - size.height()) / 2), size);
        painter->setPen(Qt::NoPen);
        painter->setBrush(Theme::color(ColorRole::AccentFill));
        painter->drawRoundedRect(pill, size.height() / 2.0, size.height() / 2.0);
        painter->setPen(Theme::color(ColorRole::OnFill));
        painter->setFont(Theme::font(0.85, QFont::DemiBold));
        painter->drawText(pill, Qt::AlignCenter, count);
    }
};

} // namespace

Navigation::Navigation(QWidget *parent)
    : QListWidget(parent)
{
    setObjectName(u"navigation"_s);
    setAccessibleName(tr("Views"));
    setItemDelegate(new NavigationDelegate(this));
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    viewport()->setAttribute(Qt::WA_Hover);
}

void Navigation::addView(View *view, const QKeySequence &shortcut)
{
    auto *item = new QListWidgetItem(view->title(), this);
    item->setData(IconNameRole, view->objectName());
    item->setToolTip(shortcut.toString(QKeySequence::NativeText));
    connect(view, &View::badgeChanged, this, [item, view] {
        item->setData(BadgeRole, view->badge());
        item->setData(Qt::AccessibleDescriptionRole, tr("%1 waiting").arg(view->badge()));
    });
}

} // namespace Countersign
