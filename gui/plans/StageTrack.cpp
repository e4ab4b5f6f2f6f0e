#include "gui/plans/StageTrack.h"

#include "gui/plans/PlanWording.h"

#include <QPainter>

namespace Countersign {

namespace {

constexpr int stageCount = int(PlanStage::Validated) + 1;
constexpr int markSide = 20;
constexpr int markGap = 5;

QRect markIn(const QRect &cell)
{
    return {cell.center().x() - markSide / 2, cell.top() + 1, markSide, markSide};
}

} // namespace

StageTrack::StageTrack(PlanStanding standing, QWidget *parent)
    : QWidget(parent)
    , m_standing(standing)
{
    setObjectName(u"stages"_s);
    const QStringList states{tr("%1: under way"), tr("%1: done"), tr("%1: failed")};
    setAccessibleName(states.at(int(standing.state)).arg(PlanWording::stage(standing.stage)));
    setFixedHeight(markSide + markGap + fontMetrics().height() + 2);
}

void StageTrack::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (int stage = 0; stage < stageCount; ++stage)
        paintStage(painter, stage);
}

void StageTrack::paintStage(QPainter &painter, int stage) const
{
    using State = PlanStanding::State;
    const bool isReached = stage <= int(m_standing.stage);
    const State state = stage == int(m_standing.stage) ? m_standing.state : State::Done;
    const QRect cell = cellOf(stage);
    const QRect mark = markIn(cell);
    if (stage > 0) {
        const int middle = mark.center().y() + 1;
        painter.setPen(QPen(Theme::color(isReached ? ColorRole::Success : ColorRole::Border), 2));
        painter.drawLine(markIn(cellOf(stage - 1)).right() + markGap + 1, middle, mark.left() - markGap,
                         middle);
    }
    if (!isReached) {
        painter.setPen(QPen(Theme::color(ColorRole::StrongBorder), 1.5));
        painter.drawEllipse(mark.adjusted(2, 2, -2, -2));
    } else if (state == State::UnderWay) {
        Theme::icon(u"clock"_s, ColorRole::Accent).paint(&painter, mark);
    } else {
        Theme::icon(state == State::Done ? Tone::Success : Tone::Danger).paint(&painter, mark);
    }
    painter.setFont(Theme::font(1, stage == int(m_standing.stage) ? QFont::DemiBold : QFont::Normal));
    painter.setPen(Theme::color(isReached ? ColorRole::Text : ColorRole::MutedText));
    painter.drawText(cell, Qt::AlignHCenter | Qt::AlignBottom, PlanWording::stage(PlanStage(stage)));
}

QRect StageTrack::cellOf(int stage) const
{
    return {stage * width() / stageCount, 0, width() / stageCount, height()};
}

} // namespace Countersign
