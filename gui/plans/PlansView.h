#pragma once

#include "gui/common/View.h"
#include "gui/plans/PlanActions.h"

class QLineEdit;
class QListView;
class QPushButton;
class QStackedWidget;

namespace Countersign {

class Banner;
class EmptyState;
class PlanDialog;
class PlanModel;
class PlanPane;
class RequestPane;

// The plans of every server process, and the operator's own: made, reviewed, applied and reverted here.
class PlansView : public View
{
    Q_OBJECT

public:
    explicit PlansView(Console &console);

    void activate() override;
    void refresh() override;
    void focusSearch() override;
    // Takes a plan's id.
    void reveal(const QString &subject) override;
    QString unfinishedWork() const override;

private:
    void makeTools();
    QWidget *makeContent();
    void connectActions();
    void showPlans(const Result<QList<PlanEntry>> &plans);
    void updateList();
    void select(const PlanEntry &entry);
    PlanDialog *openDialog();
    void edit();

    Job m_load;
    PlanActions m_actions;
    QList<PlanEntry> m_plans;
    QString m_wantedId; // to select once it has been loaded
    bool m_updatingList = false;

    PlanModel *m_model;
    QLineEdit *m_search;
    Banner *m_problem;
    QStackedWidget *m_pages;
    EmptyState *m_nothing;
    QPushButton *m_firstPlan;
    QSplitter *m_splitter;
    QListView *m_list;
    QStackedWidget *m_panes;
    PlanPane *m_pane;
    RequestPane *m_request;
};

} // namespace Countersign
