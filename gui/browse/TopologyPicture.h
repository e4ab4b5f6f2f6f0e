#pragma once

#include "gui/browse/Topology.h"

#include <QAbstractScrollArea>

namespace Countersign {

// Draws a Topology. The box under the pointer, or the one reached with the arrow keys, has its routes lit.
class TopologyPicture : public QAbstractScrollArea
{
    Q_OBJECT

public:
    explicit TopologyPicture(QWidget *parent = nullptr);

    void setTopology(const Topology &topology);
    [[nodiscard]] const Topology &topology() const { return m_topology; }
    // In the viewport.
    [[nodiscard]] QRect rectOf(qsizetype box) const;

Q_SIGNALS:
    // By a double click, or by Enter.
    void tableOpened(const QString &table);

protected:
    bool viewportEvent(QEvent *event) override;
    void paintEvent(QPaintEvent *event) override;
    void resizeEvent(QResizeEvent *event) override;
    void keyPressEvent(QKeyEvent *event) override;

private:
    [[nodiscard]] int rowHeight() const;
    [[nodiscard]] int lanePitch() const;
    // Where the boxes of a lane's first row are.
    [[nodiscard]] QRect laneRect(qsizetype laneIndex) const;
    [[nodiscard]] qsizetype boxAt(const QPoint &point) const;
    [[nodiscard]] qsizetype neighbour(int laneStep, int rowStep) const;
    void setCurrent(qsizetype box);
    void openCurrent();
    void updateScrollBars();
    void paintLink(QPainter &painter, const Topology::Link &link) const;
    void paintBox(QPainter &painter, qsizetype box) const;

    Topology m_topology;
    QList<Topology::Lane> m_lanes; // those that hold a box, from the left
    qsizetype m_current = -1;
    QSet<qsizetype> m_lit;
};

} // namespace Countersign
