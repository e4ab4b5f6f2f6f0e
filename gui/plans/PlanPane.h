#pragma once

#include "gui/plans/PlanEntry.h"

#include <QWidget>

class QProgressBar;
class QPushButton;
class QScrollArea;

namespace Countersign {

class Badge;
class Banner;
class Label;
class PlanActions;

// One plan, and the buttons for what can be done with it now.
class PlanPane : public QWidget
{
    Q_OBJECT

public:
    PlanPane(Console &console, PlanActions &actions, QWidget *parent = nullptr);

    void showPlan(const PlanEntry &entry);
    // Its id is empty while there is none.
    [[nodiscard]] const PlanEntry &plan() const { return m_entry; }

Q_SIGNALS:
    void editRequested();

private:
    QWidget *makeHeader();
    QWidget *makeFooter();
    void updateControls();
    void updateProgress();

    Console &m_console;
    PlanActions &m_actions;
    PlanEntry m_entry;

    Label *m_title;
    Label *m_origin;
    Badge *m_status;
    Badge *m_environment;
    QScrollArea *m_scroll;
    Banner *m_problem;
    Label *m_outlook;
    QProgressBar *m_progress;
    QPushButton *m_request;
    QPushButton *m_discard;
    QPushButton *m_edit;
    QPushButton *m_validate;
    QPushButton *m_revert;
    QPushButton *m_stop;
    QPushButton *m_review;
};

} // namespace Countersign
