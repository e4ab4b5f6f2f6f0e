#include "gui/plans/PlansView.h"

#include "gui/common/Banner.h"
#include "gui/common/CardDelegate.h"
#include "gui/common/Console.h"
#include "gui/common/EmptyState.h"
#include "gui/common/Language.h"
#include "gui/plans/PlanDialog.h"
#include "gui/plans/PlanModel.h"
#include "gui/plans/PlanPane.h"
#include "gui/review/RequestPane.h"
#include "server/workflow/PlanPayloads.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QListView>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QSplitter>
#include <QStackedWidget>

namespace Countersign {

PlansView::PlansView(Console &console)
    : View(console, u"plans"_s, tr("Plans"))
    , m_actions(console)
    , m_model(new PlanModel(this))
    , m_search(makeSearchField(u"planSearch"_s, tr("Filter plans")))
    , m_problem(new Banner)
    , m_pages(new QStackedWidget)
    , m_nothing(new EmptyState)
    , m_firstPlan(m_nothing->addButton(makeButton(u"firstPlan"_s, tr("New plan…"), u"add"_s)))
    , m_splitter(new QSplitter)
    , m_list(new QListView)
    , m_panes(new QStackedWidget)
    , m_pane(new PlanPane(console, m_actions))
    , m_request(new RequestPane(console))
{
    makeTools();
    setContent(makeContent());
    connectActions();
    updateList();

    connect(m_search, &QLineEdit::textChanged, this, &PlansView::updateList);
    connect(m_firstPlan, &QPushButton::clicked, this, &PlansView::openDialog);
    connect(m_list->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection &selected) {
                if (!m_updatingList && !selected.isEmpty())
                    select(m_model->plan(selected.first().topLeft()));
            });
    // Out of sight too, since a plan of ours may be approved in another view.
    connect(&console, &Console::journalChanged, this, [this] {
        if (isVisible() || std::ranges::any_of(m_plans, &PlanEntry::hasStepsLeft)
            || !unfinishedWork().isEmpty())
            refresh();
    });
}

void PlansView::makeTools()
{
    QPushButton *create = makeButton(u"newPlan"_s, tr("New plan…"), u"add"_s, ButtonKind::Primary);
    create->setShortcut(QKeySequence::New);
    create->setToolTip(tr("New plan (%1)").arg(create->shortcut().toString(QKeySequence::NativeText)));
    connect(create, &QPushButton::clicked, this, &PlansView::openDialog);
    m_search->setFixedWidth(240);
    tools()->addStretch();
    tools()->addWidget(m_search);
    tools()->addWidget(create);

    QPushButton *back = makeButton(u"backToPlan"_s, tr("Back to the plan"));
    connect(back, &QPushButton::clicked, this, [this] { m_panes->setCurrentWidget(m_pane); });
    back->setShortcut(QKeySequence::Cancel);
    m_request->addTool(back);
}

QWidget *PlansView::makeContent()
{
    m_list->setObjectName(u"planList"_s);
    m_list->setAccessibleName(tr("Plans"));
    showAsCards(m_list, m_model);
    m_panes->addWidget(m_pane);
    m_panes->addWidget(m_request);
    m_splitter->addWidget(m_list);
    m_splitter->addWidget(m_panes);
    m_splitter->setStretchFactor(1, 1);
    m_splitter->setSizes({330, 780});
    remember(m_splitter, u"splitter"_s);
    m_pages->addWidget(m_nothing);
    m_pages->addWidget(m_splitter);

    auto *content = new QWidget;
    auto *layout = new QVBoxLayout(content);
    layout->setContentsMargins({});
    m_problem->setContentsMargins(16, 10, 16, 0);
    layout->addWidget(m_problem);
    layout->addWidget(m_pages, 1);
    return content;
}

void PlansView::connectActions()
{
    connect(m_pane, &PlanPane::editRequested, this, &PlansView::edit);
    connect(&m_actions, &PlanActions::busyChanged, this, &PlansView::refresh);
    connect(&m_actions, &PlanActions::revertPlanned, this, &PlansView::reveal);
    connect(&m_actions, &PlanActions::revertNeedsAnswers, this, [this](const QString &planId) {
        PlanDialog *dialog = openDialog();
        dialog->resume(WorkflowTool::revert(), PlanRequest({{u"plan_id"_s, planId}}));
        dialog->submit();
    });
    connect(&m_actions, &PlanActions::reviewReady, this,
            [this](const QString &planId, const QString &approvalId) {
                if (planId != m_pane->plan().id)
                    return;
                m_request->showRequest(approvalId);
                m_panes->setCurrentWidget(m_request);
            });
    connect(m_request, &RequestPane::decided, this, [this] {
        m_panes->setCurrentWidget(m_pane);
        refresh();
    });
}

void PlansView::activate()
{
    refresh();
}

void PlansView::refresh()
{
    m_load.queue([&console = console()](const CancelToken &) { return loadPlans(console); },
                 [this](const Result<QList<PlanEntry>> &plans) { showPlans(plans); });
}

void PlansView::focusSearch()
{
    m_search->setFocus();
    m_search->selectAll();
}

void PlansView::reveal(const QString &subject)
{
    m_wantedId = subject;
    m_search->clear();
    refresh();
}

QString PlansView::unfinishedWork() const
{
    const auto running = std::ranges::find_if(
        m_plans, [](const PlanEntry &entry) { return entry.isOwn && entry.isRunning(); });
    return running == m_plans.end() ? QString()
                                    : tr("“%1” is being applied, and would stop.")
                                          .arg(Language::serverText(running->snapshot.title));
}

void PlansView::showPlans(const Result<QList<PlanEntry>> &plans)
{
    if (!plans) {
        m_problem->showError(plans.error());
        return;
    }
    m_problem->hide();
    m_plans = *plans;
    updateList();
    for (const PlanEntry &entry : *plans)
        m_actions.applyIfApproved(entry);
}

void PlansView::updateList()
{
    const QString text = m_search->text().trimmed();
    QList<PlanEntry> listed = m_plans;
    listed.removeIf([&text](const PlanEntry &entry) { return !entry.mentions(text); });
    // Removing rows makes the list select others, which is not the operator's doing.
    const QScopedValueRollback updating(m_updatingList, true);
    m_model->setPlans(listed);

    QModelIndex shown = m_model->indexOf(m_wantedId);
    if (shown.isValid())
        m_wantedId.clear();
    else
        shown = m_model->index(std::max(0, m_model->indexOf(m_pane->plan().id).row()), 0);
    if (shown.isValid()) {
        select(m_model->plan(shown));
        if (!m_list->selectionModel()->isSelected(shown))
            m_list->selectionModel()->setCurrentIndex(shown, QItemSelectionModel::ClearAndSelect);
    }

    if (m_plans.isEmpty()) {
        m_nothing->setContent(
            u"plans"_s, tr("No plans yet"),
            tr("A plan changes the rules of a ShardingSphere-Proxy: masks, encryption, sharding and "
               "more. Agents’ plans appear here, and you can make your own."));
    } else {
        m_nothing->setContent(u"search"_s, tr("No plan matches"),
                              tr("Filter by title, database, caller, status or id."));
    }
    m_firstPlan->setVisible(m_plans.isEmpty());
    m_pages->setCurrentWidget(shown.isValid() ? static_cast<QWidget *>(m_splitter) : m_nothing);
}

void PlansView::select(const PlanEntry &entry)
{
    if (entry.id != m_pane->plan().id)
        m_panes->setCurrentWidget(m_pane);
    m_pane->showPlan(entry);
}

PlanDialog *PlansView::openDialog()
{
    auto *dialog = new PlanDialog(console(), this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &PlanDialog::planned, this, &PlansView::reveal);
    dialog->open();
    return dialog;
}

void PlansView::edit()
{
    const Result<Plan> plan = console().workflows().find(m_pane->plan().id, consoleSession());
    if (!plan)
        return;
    PlanDialog *dialog = openDialog();
    dialog->resume(plan->revertOf.isEmpty() ? plan->info.tool : WorkflowTool::revert(), plan->request);
    connect(dialog, &PlanDialog::planned, this, [this, replaced = plan->id] { m_actions.discard(replaced); });
}

} // namespace Countersign
