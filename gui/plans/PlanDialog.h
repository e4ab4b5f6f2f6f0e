#pragma once

#include "gui/common/Job.h"
#include "server/workflow/Plan.h"

#include <QDialog>

class QListWidget;
class QPushButton;
class QScrollArea;

namespace Countersign {

class ArgumentForm;
class Banner;
class Console;
class Label;

// Makes a plan with any planner of this server. It stays open until the plan is ready; nothing runs.
class PlanDialog : public QDialog
{
    Q_OBJECT

public:
    PlanDialog(Console &console, QWidget *parent);

    // Offers that tool alone, with the request filled in.
    void resume(const QString &tool, const PlanRequest &request);
    void submit();

Q_SIGNALS:
    void planned(const QString &planId);

private:
    QWidget *makePage();
    void listPlanners();
    void showTool(const QString &name);
    void showResult(const Result<Plan> &plan);

    Console &m_console;
    QString m_tool;
    QString m_revertedId;
    Job m_planning;

    QListWidget *m_planners;
    Label *m_title;
    Label *m_description;
    QScrollArea *m_scroll;
    ArgumentForm *m_form = nullptr;
    Banner *m_problem;
    QPushButton *m_submit;
};

} // namespace Countersign
