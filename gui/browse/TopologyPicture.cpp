#include "gui/browse/TopologyPicture.h"

#include "gui/browse/CellDelegate.h"
#include "gui/common/Widgets.h"
#include "server/journal/VisibleText.h"

#include <QKeyEvent>
#include <QPainter>
#include <QPainterPath>
#include <QScrollBar>
#include <QToolTip>

#include <cmath>

namespace Countersign {

namespace {

constexpr int pictureMargin = 16;
constexpr int laneGap = 44;
constexpr int rowGap = 9;
constexpr int captionHeight = 28;
constexpr int boxIconSide = 16;
constexpr qreal dimmedOpacity = 0.35;

} // namespace

TopologyPicture::TopologyPicture(QWidget *parent)
    : QAbstractScrollArea(parent)
{
    setObjectName(u"topologyPicture"_s);
    setAccessibleName(tr("Topology"));
    setFrameShape(QFrame::NoFrame);
    viewport()->setMouseTracking(true);
}

void TopologyPicture::setTopology(const Topology &topology)
{
    m_topology = topology;
    m_lanes.clear();
    for (const Topology::Box &box : topology.boxes) {
        if (!m_lanes.contains(box.lane))
            m_lanes.append(box.lane);
    }
    std::sort(m_lanes.begin(), m_lanes.end());
    setCurrent(-1);
    updateScrollBars();
}

QRect TopologyPicture::rectOf(qsizetype box) const
{
    const Topology::Box &placed = m_topology.boxes.at(box);
    return laneRect(m_lanes.indexOf(placed.lane)).translated(0, qRound(placed.row * rowHeight()));
}

bool TopologyPicture::viewportEvent(QEvent *event)
{
    switch (event->type()) {
    case QEvent::MouseMove:
    case QEvent::MouseButtonDblClick:
        setCurrent(boxAt(static_cast<QMouseEvent *>(event)->pos()));
        if (event->type() == QEvent::MouseButtonDblClick)
            openCurrent();
        return true;
    case QEvent::Leave:
        setCurrent(-1);
        return true;
    case QEvent::ToolTip:
        QToolTip::showText(static_cast<QHelpEvent *>(event)->globalPos(),
                           plainToolTip(accessibleDescription()), this);
        return true;
    default:
        return QAbstractScrollArea::viewportEvent(event);
    }
}

void TopologyPicture::paintEvent(QPaintEvent *)
{
    QPainter painter(viewport());
    painter.fillRect(viewport()->rect(), Theme::color(ColorRole::Surface));
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(Theme::font(1, QFont::DemiBold));
    painter.setPen(Theme::color(ColorRole::MutedText));
    for (qsizetype lane = 0; lane < m_lanes.size(); ++lane) {
        QString caption = Topology::titleOf(m_lanes.at(lane));
        if (m_lanes.at(lane) == Topology::Lane::Tables && m_topology.omittedTables > 0)
            caption = tr("%1 (%L2 more not drawn)").arg(caption).arg(m_topology.omittedTables);
        painter.drawText(laneRect(lane).topLeft() + QPoint(2, -10), caption);
    }
    for (const Topology::Link &link : std::as_const(m_topology.links))
        paintLink(painter, link);
    for (qsizetype box = 0; box < m_topology.boxes.size(); ++box) {
        if (rectOf(box).intersects(viewport()->rect()))
            paintBox(painter, box);
    }
}

void TopologyPicture::resizeEvent(QResizeEvent *)
{
    updateScrollBars();
}

void TopologyPicture::keyPressEvent(QKeyEvent *event)
{
    const int key = event->key();
    const int laneStep = int(key == Qt::Key_Right) - int(key == Qt::Key_Left);
    const int rowStep = int(key == Qt::Key_Down) - int(key == Qt::Key_Up);
    if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        openCurrent();
    } else if (laneStep == 0 && rowStep == 0) {
        QAbstractScrollArea::keyPressEvent(event);
    } else if (const qsizetype next = neighbour(laneStep, rowStep); next >= 0) {
        setCurrent(next);
        const QPoint offset = rectOf(next).center() - viewport()->rect().center();
        horizontalScrollBar()->setValue(horizontalScrollBar()->value() + offset.x());
        verticalScrollBar()->setValue(verticalScrollBar()->value() + offset.y());
    }
}

int TopologyPicture::rowHeight() const
{
    return 2 * fontMetrics().height() + 14 + rowGap;
}

int TopologyPicture::lanePitch() const
{
    const int unit = fontMetrics().averageCharWidth();
    const int share = (viewport()->width() - 2 * pictureMargin + laneGap) / std::max(1, int(m_lanes.size()));
    return std::clamp(share, 18 * unit + laneGap, 44 * unit + laneGap);
}

QRect TopologyPicture::laneRect(qsizetype laneIndex) const
{
    return {pictureMargin + int(laneIndex) * lanePitch() - horizontalScrollBar()->value(),
            pictureMargin + captionHeight - verticalScrollBar()->value(), lanePitch() - laneGap,
            rowHeight() - rowGap};
}

qsizetype TopologyPicture::boxAt(const QPoint &point) const
{
    for (qsizetype box = 0; box < m_topology.boxes.size(); ++box) {
        if (rectOf(box).contains(point))
            return box;
    }
    return -1;
}

// The nearest box in that direction; with no current box, the first.
qsizetype TopologyPicture::neighbour(int laneStep, int rowStep) const
{
    const bool starting = m_current < 0;
    const double row = starting ? 0 : m_topology.boxes.at(m_current).row;
    const qsizetype lane = starting ? 0 : m_lanes.indexOf(m_topology.boxes.at(m_current).lane) + laneStep;
    qsizetype nearest = -1;
    for (qsizetype index = 0; index < m_topology.boxes.size(); ++index) {
        const Topology::Box &box = m_topology.boxes.at(index);
        if (m_lanes.indexOf(box.lane) != lane
            || (!starting && rowStep != 0 && (box.row - row) * rowStep <= 0))
            continue;
        if (nearest < 0 || std::abs(box.row - row) < std::abs(m_topology.boxes.at(nearest).row - row))
            nearest = index;
    }
    return nearest;
}

void TopologyPicture::setCurrent(qsizetype box)
{
    m_current = box;
    m_lit = box < 0 ? QSet<qsizetype>() : m_topology.routesThrough(box);
    setAccessibleDescription(box < 0 ? QString() : m_topology.boxes.at(box).cell.spoken());
    viewport()->update();
}

void TopologyPicture::openCurrent()
{
    if (const QString table = m_topology.boxes.value(m_current).table; !table.isEmpty())
        Q_EMIT tableOpened(table);
}

void TopologyPicture::updateScrollBars()
{
    double lastRow = 0;
    for (const Topology::Box &box : std::as_const(m_topology.boxes))
        lastRow = std::max(lastRow, box.row);
    const auto fit = [this](QScrollBar *bar, int content, int visible) {
        bar->setRange(0, std::max(0, content + 2 * pictureMargin - visible));
        bar->setPageStep(visible);
        bar->setSingleStep(rowHeight() / 2);
    };
    fit(horizontalScrollBar(), int(m_lanes.size()) * lanePitch() - laneGap, viewport()->width());
    fit(verticalScrollBar(), captionHeight + qRound((lastRow + 1) * rowHeight()), viewport()->height());
}

void TopologyPicture::paintLink(QPainter &painter, const Topology::Link &link) const
{
    const QRectF from = rectOf(link.from);
    const QRectF to = rectOf(link.to);
    // A link that skips lanes runs level through them, where the layout leaves no box: past the shards at
    // the height of its table, and past the rules at the height of its unit.
    const bool skipsShards = m_topology.boxes.at(link.from).lane == Topology::Lane::Tables
                             && m_topology.boxes.at(link.to).lane != Topology::Lane::Shards
                             && m_lanes.contains(Topology::Lane::Shards);
    const qreal bend = from.right() + (skipsShards ? lanePitch() : 0);
    QPainterPath path({from.right(), from.center().y()});
    path.lineTo(bend, from.center().y());
    path.cubicTo({bend + laneGap * 0.55, from.center().y()}, {bend + laneGap * 0.45, to.center().y()},
                 {bend + laneGap, to.center().y()});
    path.lineTo(to.left(), to.center().y());

    const bool lit = m_lit.contains(link.from) && m_lit.contains(link.to);
    painter.setOpacity(lit || m_lit.isEmpty() ? 1 : dimmedOpacity);
    painter.strokePath(path, QPen(Theme::color(lit ? ColorRole::Accent : ColorRole::FaintText),
                                  lit ? 1.8 : 1.1, link.dashed ? Qt::DashLine : Qt::SolidLine));
}

void TopologyPicture::paintBox(QPainter &painter, qsizetype box) const
{
    const Cell &cell = m_topology.boxes.at(box).cell;
    const bool lit = m_lit.contains(box);
    const QRect frame = rectOf(box);
    painter.setOpacity(1);
    painter.setPen(Theme::color(lit ? ColorRole::Accent : ColorRole::StrongBorder));
    painter.setBrush(Theme::color(box == m_current ? ColorRole::Selection : ColorRole::Inset));
    painter.drawRoundedRect(QRectF(frame).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);

    painter.setOpacity(lit || m_lit.isEmpty() ? 1 : dimmedOpacity + 0.2);
    QRect title = frame.adjusted(9, 6, -5, 0);
    title.setHeight(fontMetrics().height());
    const QRect note = title.translated(0, title.height() + 2);
    Theme::icon(cell.icon, ColorRole::Accent)
        .paint(&painter, {title.topLeft(), QSize(boxIconSide, title.height())});
    const int marksWidth = widthOfMarks(cell.marks);
    paintMarks(painter, title.adjusted(title.width() - marksWidth, 0, 0, 0), cell.marks);
    title.adjust(boxIconSide + 6, 0, -marksWidth, 0);

    const auto write = [&painter](const QRect &area, const QString &text, const QFont &font, ColorRole role) {
        painter.setFont(font);
        painter.setPen(Theme::color(role));
        painter.drawText(area, Qt::AlignVCenter,
                         painter.fontMetrics().elidedText(visibleLine(text), Qt::ElideMiddle, area.width()));
    };
    write(title, cell.text, Theme::font(1, QFont::Medium), ColorRole::Text);
    write(note, cell.note, Theme::font(0.9), ColorRole::MutedText);
}

} // namespace Countersign
