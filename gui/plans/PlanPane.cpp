#include "gui/plans/PlanPane.h"

#include "gui/common/Badge.h"
#include "gui/common/Banner.h"
#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "gui/common/Moments.h"
#include "gui/plans/PlanActions.h"
#include "gui/plans/PlanBody.h"
#include "gui/plans/PlanWording.h"

#include <QBoxLayout>
#include <QGridLayout>
#include <QProgressBar>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>

namespace Countersign {

namespace {

constexpr int progressSteps = 1000;

// Progress alone leaves the body as it is, and with it any text that is selected.
bool readsAlike(const PlanEntry &left, const PlanEntry &right)
{
    return left.id == right.id && left.snapshot.document == right.snapshot.document
           && left.snapshot.timeline.size() == right.snapshot.timeline.size() && left.status == right.status
           && left.isInterrupted() == right.isInterrupted();
}

} // namespace

PlanPane::PlanPane(Console &console, PlanActions &actions, QWidget *parent)
    : QWidget(parent)
    , m_console(console)
    , m_actions(actions)
    , m_title(new Label({}, Label::Style::Title))
    , m_origin(new Label({}, Label::Style::Muted))
    , m_status(new Badge)
    , m_environment(new Badge)
    , m_scroll(new QScrollArea)
    , m_problem(new Banner)
    , m_outlook(new Label({}, Label::Style::Muted))
    , m_progress(new QProgressBar)
    , m_request(makeButton(u"openRequest"_s, tr("Open request"), u"review"_s))
    , m_discard(makeButton(u"discardPlan"_s, tr("Discard"), u"remove"_s))
    , m_edit(makeButton(u"editPlan"_s, tr("Edit…"), u"edit"_s))
    , m_validate(makeButton(u"validatePlan"_s, tr("Validate"), u"check"_s))
    , m_revert(makeButton(u"revertPlan"_s, tr("Revert…"), u"undo"_s))
    , m_stop(makeButton(u"stopPlan"_s, tr("Stop"), u"stop"_s))
    , m_review(makeButton(u"reviewPlan"_s, {}, u"play"_s, ButtonKind::Primary))
{
    setObjectName(u"planPane"_s);
    m_scroll->setAccessibleName(tr("The plan"));
    m_scroll->setWidgetResizable(true);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeHeader());
    layout->addWidget(m_scroll, 1);
    layout->addWidget(makeFooter());

    const auto onClick = [this](QPushButton *button, void (PlanActions::*action)(const QString &)) {
        connect(button, &QPushButton::clicked, this, [this, action] {
            m_problem->hide();
            (m_actions.*action)(m_entry.id);
        });
    };
    onClick(m_discard, &PlanActions::discard);
    onClick(m_validate, &PlanActions::validate);
    onClick(m_revert, &PlanActions::revert);
    onClick(m_stop, &PlanActions::stop);
    onClick(m_review, &PlanActions::review);
    connect(m_edit, &QPushButton::clicked, this, &PlanPane::editRequested);
    connect(m_request, &QPushButton::clicked, this,
            [this] { m_console.showView(u"review"_s, m_entry.record.approvalId); });
    connect(&actions, &PlanActions::busyChanged, this, &PlanPane::updateControls);
    connect(&actions, &PlanActions::failed, this, [this](const QString &planId, const Error &error) {
        if (planId == m_entry.id)
            m_problem->showError(error);
        if (planId != m_entry.id || !isVisible())
            m_console.showStatus(Language::serverText(error.message));
    });
}

QWidget *PlanPane::makeHeader()
{
    m_title->setObjectName(u"planTitle"_s);
    m_status->setObjectName(u"planStatus"_s);
    QFrame *header = makePanel(PanelKind::Header);
    auto *grid = new QGridLayout(header);
    grid->setContentsMargins(20, 10, 20, 10);
    grid->setVerticalSpacing(2);
    grid->setColumnStretch(0, 1);
    auto *heading = new QHBoxLayout;
    heading->setSpacing(8);
    for (QWidget *part : QWidgetList{m_title, m_environment, m_status})
        heading->addWidget(part);
    heading->addStretch();
    grid->addLayout(heading, 0, 0);
    grid->addWidget(m_origin, 1, 0);
    grid->addWidget(m_request, 0, 1, 2, 1);
    return header;
}

QWidget *PlanPane::makeFooter()
{
    m_problem->setObjectName(u"planProblem"_s);
    m_outlook->setObjectName(u"planOutlook"_s);
    m_progress->setObjectName(u"planProgress"_s);
    m_progress->setAccessibleName(tr("Progress"));
    m_progress->setTextVisible(false);
    auto *buttons = new QHBoxLayout;
    buttons->setSpacing(8);
    buttons->addWidget(m_outlook, 1);
    for (QPushButton *button : {m_discard, m_edit, m_validate, m_revert, m_stop, m_review})
        buttons->addWidget(button);

    QFrame *footer = makePanel(PanelKind::Footer);
    auto *layout = new QVBoxLayout(footer);
    layout->setContentsMargins(20, 10, 20, 12);
    layout->setSpacing(8);
    layout->addWidget(m_problem);
    layout->addWidget(m_progress);
    layout->addLayout(buttons);
    return footer;
}

void PlanPane::showPlan(const PlanEntry &entry)
{
    const bool isSame = entry.id == m_entry.id;
    if (!isSame)
        m_problem->hide();
    if (!readsAlike(entry, m_entry)) {
        QScrollBar *bar = m_scroll->verticalScrollBar();
        const int position = isSame ? bar->value() : 0;
        m_scroll->setWidget(new PlanBody(entry));
        followInTabOrder(m_scroll, m_scroll->widget());
        // Queued, since the new body has no height yet.
        QMetaObject::invokeMethod(
            bar, [bar, position] { bar->setValue(position); }, Qt::QueuedConnection);
    }
    m_entry = entry;
    updateControls();
}

void PlanPane::updateControls()
{
    const PlanEntry &entry = m_entry;
    const Phrase status = PlanWording::status(entry);
    m_title->setText(Language::serverText(entry.snapshot.title).simplified());
    m_status->setBadge(status.text, status.tone);
    m_environment->setEnvironment(entry.record.environment);
    m_origin->setText(
        tr("%1 · changed %2").arg(PlanWording::origin(entry), Moments::age(entry.snapshot.updatedAt)));

    const bool hasBegun = entry.snapshot.durable;
    const bool canGoOn = entry.isOwn && !entry.isRunning();
    m_request->setVisible(!entry.record.approvalId.isEmpty());
    m_discard->setVisible(canGoOn && !hasBegun);
    m_edit->setVisible(canGoOn && (!hasBegun || entry.status == PlanStatus::Failed));
    m_validate->setVisible(canGoOn && hasBegun);
    m_review->setVisible(canGoOn && entry.hasStepsLeft);
    m_review->setText(hasBegun ? tr("Review the rest") : tr("Review and apply"));
    m_revert->setVisible(entry.canBeReverted());
    m_stop->setVisible(entry.isRunning());
    m_stop->setEnabled(!entry.snapshot.stopRequested);
    for (QPushButton *button : {m_discard, m_edit, m_validate, m_revert, m_review})
        button->setEnabled(!m_actions.isBusy(entry.id));
    updateProgress();
}

void PlanPane::updateProgress()
{
    const std::optional<PlanProgress> progress =
        m_entry.isRunning() ? m_entry.snapshot.progress : std::nullopt;
    m_outlook->setText(progress ? PlanWording::progress(*progress) : PlanWording::outlook(m_entry));
    m_progress->setVisible(m_entry.isRunning() || m_actions.isBusy(m_entry.id));
    const qint64 total = progress ? progress->total.value_or(0) : 0;
    m_progress->setMaximum(total > 0 ? progressSteps : 0);
    if (progress && total > 0)
        m_progress->setValue(int(std::min(progress->done, total) * progressSteps / total));
}

} // namespace Countersign
