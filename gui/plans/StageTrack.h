#pragma once

#include "gui/plans/PlanEntry.h"

#include <QWidget>

namespace Countersign {

// The five stages of a plan on a line, with how far it has come.
class StageTrack : public QWidget
{
    Q_OBJECT

public:
    explicit StageTrack(PlanStanding standing, QWidget *parent = nullptr);

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    void paintStage(QPainter &painter, int stage) const;
    [[nodiscard]] QRect cellOf(int stage) const;

    PlanStanding m_standing;
};

} // namespace Countersign
