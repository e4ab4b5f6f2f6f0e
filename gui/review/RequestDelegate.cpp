#include "gui/review/RequestDelegate.h"

#include "gui/common/Moments.h"
#include "gui/common/Widgets.h"
#include "gui/review/RequestModel.h"
#include "gui/review/RequestWording.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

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

void drawBadges(QPainter &painter, QPoint place, const Approval &approval)
{
    const QString &environment = approval.request.environment;
    QList<RequestWording::Phrase> badges{{Badge::environmentText(environment), environmentTone(environment)},
                                         RequestWording::risk(approval)};
    if (approval.state() != ApprovalState::Pending)
        badges.append(RequestWording::state(approval));
    for (const RequestWording::Phrase &badge : std::as_const(badges)) {
        if (badge.text.isEmpty())
            continue;
        const QRect pill(place, Badge::sizeOf(badge.text));
        Badge::paint(painter, pill, badge.text, badge.tone);
        place.rx() += pill.width() + badgeGap;
    }
}

} // namespace

RequestDelegate::RequestDelegate(RequestModel *model)
    : QStyledItemDelegate(model)
    , m_model(model)
{
}

QSize RequestDelegate::sizeHint(const QStyleOptionViewItem &option, const QModelIndex &) const
{
    const int content = 2 * option.fontMetrics.height() + 3 * lineGap + Badge::sizeOf({}).height();
    return QSize(0, content).grownBy(rowPadding);
}

void RequestDelegate::paint(QPainter *painter, const QStyleOptionViewItem &option,
                            const QModelIndex &index) const
{
    const Approval approval = m_model->approval(index);
    const Request &request = approval.request;
    painter->save();
    painter->setClipRect(option.rect, Qt::IntersectClip);
    drawRowBackground(*painter, option);

    QRect line = option.rect.marginsRemoved(rowPadding);
    line.setHeight(option.fontMetrics.height());
    const int ageWidth = drawElided(*painter, line, Moments::age(approval.createdAt), Theme::font(0.9),
                                    ColorRole::MutedText, Qt::AlignRight);
    drawElided(*painter, line.adjusted(0, 0, -ageWidth - 8, 0), request.title,
               Theme::font(1, QFont::DemiBold), ColorRole::Text);
    line.translate(0, line.height() + lineGap);
    drawElided(*painter, line, request.database + u" · "_s + RequestWording::requester(request.requester),
               Theme::font(1), ColorRole::MutedText);
    drawBadges(*painter, line.bottomLeft() + QPoint(0, 2 * lineGap + 1), approval);
    painter->restore();
}

} // namespace Countersign
