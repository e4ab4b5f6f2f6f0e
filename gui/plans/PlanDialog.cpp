#include "gui/plans/PlanDialog.h"

#include "gui/common/Banner.h"
#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "gui/plans/ArgumentForm.h"
#include "gui/plans/FormField.h"
#include "gui/plans/PlanActions.h"
#include "server/surface/Registry.h"
#include "server/workflow/Workflows.h"

#include <QBoxLayout>
#include <QGridLayout>
#include <QListWidget>
#include <QPushButton>
#include <QScrollArea>
#include <QTimer>

namespace Countersign {

namespace {

QString shortTitle(const ToolDescriptor &tool)
{
    const QString verb = u"Plan "_s;
    const QString title = Language::descriptorText(tool.title);
    return title.startsWith(verb) ? title.sliced(verb.size()) : title;
}

} // namespace

PlanDialog::PlanDialog(Console &console, QWidget *parent)
    : QDialog(parent)
    , m_console(console)
    , m_planners(new QListWidget)
    , m_title(new Label({}, Label::Style::Title))
    , m_description((new Label({}, Label::Style::Muted))->wrapped())
    , m_scroll(new QScrollArea)
    , m_problem(new Banner)
    , m_submit(makeButton(u"submitPlan"_s, tr("Plan"), {}, ButtonKind::Primary))
{
    setObjectName(u"planDialog"_s);
    setWindowTitle(tr("New plan"));
    resize(940, 640);
    QFrame *sidebar = makePanel(PanelKind::Sidebar);
    (new QVBoxLayout(sidebar))->addWidget(m_planners);
    auto *layout = new QHBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(sidebar);
    layout->addWidget(makePage(), 1);

    connect(m_submit, &QPushButton::clicked, this, &PlanDialog::submit);
    connect(&m_planning, &Job::runningChanged, this, [this](bool running) {
        m_submit->setEnabled(!running);
        m_submit->setText(running ? tr("Planning…") : tr("Plan"));
    });
    connect(m_planners, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem *item) {
        if (item)
            showTool(item->data(Qt::UserRole).toString());
    });
    listPlanners();
}

QWidget *PlanDialog::makePage()
{
    QFrame *header = makePanel(PanelKind::Header);
    auto *words = new QVBoxLayout(header);
    words->setContentsMargins(20, 12, 20, 12);
    words->setSpacing(2);
    words->addWidget(m_title);
    words->addWidget(m_description);
    m_scroll->setWidgetResizable(true);
    m_scroll->setFocusPolicy(Qt::NoFocus);
    m_scroll->setAccessibleName(tr("Arguments"));

    QPushButton *cancel = makeButton(u"cancelPlan"_s, tr("Cancel"));
    connect(cancel, &QPushButton::clicked, this, &QDialog::reject);
    m_submit->setDefault(true);
    m_problem->setObjectName(u"formProblem"_s);
    QFrame *footer = makePanel(PanelKind::Footer);
    auto *grid = new QGridLayout(footer);
    grid->setContentsMargins(20, 10, 20, 12);
    grid->setColumnStretch(0, 1);
    grid->addWidget(m_problem, 0, 0, 1, 3);
    grid->addWidget(
        new Label(tr("Planning changes nothing. You review the plan before it runs."), Label::Style::Muted),
        1, 0);
    grid->addWidget(cancel, 1, 1);
    grid->addWidget(m_submit, 1, 2);

    auto *page = new QWidget;
    auto *layout = new QVBoxLayout(page);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    for (QWidget *part : QWidgetList{header, m_scroll, footer})
        layout->addWidget(part, part == m_scroll ? 1 : 0);
    return page;
}

void PlanDialog::listPlanners()
{
    m_planners->setObjectName(u"planners"_s);
    m_planners->setAccessibleName(tr("Planners"));
    m_planners->setStyleSheet(
        u"QListView { background: transparent; } QListView::item { padding: 6px 8px; }"_s);
    const QList<PlannerInfo> planners = m_console.workflows().planners();
    for (const PlannerInfo &planner : planners) {
        auto *item = new QListWidgetItem(shortTitle(*m_console.registry().descriptors().tool(planner.tool)),
                                         m_planners);
        item->setData(Qt::UserRole, planner.tool);
    }
    m_planners->sortItems();
    m_planners->setFixedWidth(std::max(180, m_planners->sizeHintForColumn(0) + 20));
    m_planners->setCurrentRow(0);
    if (planners.isEmpty()) {
        m_problem->showMessage(Tone::Warning, tr("No feature is published, so there is no planner."));
        m_submit->setEnabled(false);
    }
}

void PlanDialog::showTool(const QString &name)
{
    m_planning.abandon();
    m_problem->hide();
    m_tool = name;
    const ToolDescriptor &tool = *m_console.registry().descriptors().tool(name);
    m_title->setText(shortTitle(tool));
    m_description->setText(Language::descriptorText(tool.description));

    const QJsonValue database = m_form ? m_form->arguments().value(u"database") : QJsonValue();
    m_form = new ArgumentForm(m_console, tool);
    m_form->fill(PlanRequest({{u"database"_s, database}}));
    m_scroll->setWidget(m_form);
    followInTabOrder(m_planners, m_form);
}

void PlanDialog::resume(const QString &tool, const PlanRequest &request)
{
    m_revertedId = request.text(u"plan_id"_s);
    setWindowTitle(m_revertedId.isEmpty() ? tr("Edit plan") : tr("Revert"));
    m_planners->parentWidget()->hide();
    showTool(tool);
    m_form->fill(request);
}

void PlanDialog::submit()
{
    QJsonObject arguments = m_form->arguments();
    if (!m_revertedId.isEmpty())
        arguments.insert(u"plan_id", m_revertedId);
    m_problem->hide();
    m_planning.start(std::bind_front(planInConsole, std::cref(m_console), m_tool, arguments),
                     [this](const Result<Plan> &plan) { showResult(plan); });
}

void PlanDialog::showResult(const Result<Plan> &plan)
{
    if (!plan || plan->draft.hasFailed()) {
        m_form->ask({});
        m_problem->showError(plan ? failureOf(plan->draft) : plan.error());
        return;
    }
    if (plan->draft.isReady()) {
        Q_EMIT planned(plan->id);
        accept();
        return;
    }
    QWidget *first = m_form->ask(plan->draft.questions());
    if (!first) {
        m_problem->showMessage(Tone::Warning, Language::serverText(plan->draft.questions().first().message));
        return;
    }
    m_problem->showMessage(Tone::Info, tr("The planner needs more. Its questions are under their fields."));
    // Later, since the new rows have no place yet.
    QTimer::singleShot(0, first, [scroll = m_scroll, first] { scroll->ensureWidgetVisible(first, 0, 120); });
}

} // namespace Countersign
