#pragma once

#include "gui/plans/PlanEntry.h"

#include <QWidget>

class QVBoxLayout;

namespace Countersign {

// All that there is to read about one plan, at one moment.
class PlanBody : public QWidget
{
    Q_OBJECT

public:
    explicit PlanBody(const PlanEntry &entry, QWidget *parent = nullptr);

private:
    void addNotes(const PlanRecord &record);
    void addValidation(const PlanRecord &record);
    void addSteps(const PlanEntry &entry);
    void addTimeline(const PlanSnapshot &snapshot);

    QVBoxLayout *m_layout;
};

} // namespace Countersign
