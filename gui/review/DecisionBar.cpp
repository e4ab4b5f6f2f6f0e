#include "gui/review/DecisionBar.h"

#include "gui/common/Badge.h"
#include "gui/common/Banner.h"
#include "gui/review/RequestWording.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QPushButton>

namespace Countersign {

namespace {

// Longer than a double click, so that a click meant for something else never decides a request.
constexpr auto decisionPause = 700ms;

} // namespace

DecisionBar::DecisionBar(QWidget *parent)
    : QWidget(parent)
    , m_error(new Banner)
    , m_outcome(new Banner)
    , m_environment(new Badge)
    , m_summary(new Label({}, Label::Style::Muted))
    , m_confirmPrompt(new Label({}, Label::Style::Strong))
    , m_confirmation(new QLineEdit)
    , m_reason(new QLineEdit)
    , m_withdraw(makeButton(u"withdraw"_s, tr("Withdraw approval"), u"undo"_s))
    , m_reject(makeButton(u"reject"_s, {}, u"close"_s))
    , m_approve(makeButton(u"approve"_s, {}, u"check"_s, ButtonKind::Primary))
    , m_controls(makeControls())
{
    m_outcome->setObjectName(u"outcome"_s);
    // On the left, away from where Approve was a moment ago.
    auto *afterwards = new QHBoxLayout;
    afterwards->addWidget(m_withdraw, 0, Qt::AlignLeft);
    afterwards->addWidget(m_outcome, 1);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    layout->addWidget(m_error);
    layout->addLayout(afterwards);
    layout->addWidget(m_controls);

    m_pause.setSingleShot(true);
    connect(&m_pause, &QTimer::timeout, this, &DecisionBar::updateButtons);
    connect(m_confirmation, &QLineEdit::textChanged, this, &DecisionBar::updateButtons);
    connect(m_approve, &QPushButton::clicked, this,
            [this] { Q_EMIT approveClicked(m_confirmation->text()); });
    connect(m_reject, &QPushButton::clicked, this,
            [this] { Q_EMIT rejectClicked(m_reason->text().trimmed()); });
    connect(m_withdraw, &QPushButton::clicked, this, &DecisionBar::withdrawClicked);
}

QWidget *DecisionBar::makeControls()
{
    m_confirmPrompt->setProperty("ink", u"danger"_s);
    m_confirmation->setObjectName(u"confirmation"_s);
    m_confirmation->setFont(Theme::codeFont());
    m_reason->setObjectName(u"reason"_s);
    m_reason->setPlaceholderText(tr("Reason, if you reject"));
    m_reason->setAccessibleName(m_reason->placeholderText());

    auto *context = new QHBoxLayout;
    context->addWidget(m_environment);
    context->addWidget(m_summary, 1);
    context->addWidget(m_confirmPrompt);
    auto *actions = new QHBoxLayout;
    actions->addWidget(m_reason, 3);
    actions->addWidget(m_reject);
    actions->addSpacing(12);
    actions->addWidget(m_confirmation, 2);
    actions->addWidget(m_approve);

    auto *controls = new QWidget;
    auto *layout = new QVBoxLayout(controls);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    layout->addLayout(context);
    layout->addLayout(actions);
    return controls;
}

void DecisionBar::showApproval(const Approval &approval, qsizetype chosenSteps)
{
    const bool isNew = approval.id != m_approval.id;
    m_approval = approval;
    m_chosenSteps = chosenSteps;
    const Request &request = approval.request;
    if (isNew) {
        m_error->hide();
        m_confirmation->clear();
        m_reason->clear();
        m_environment->setEnvironment(request.environment);
        m_summary->setText(QStringList{request.database, RequestWording::risk(approval).text,
                                       RequestWording::wayBack(request)}
                               .join(u" · "_s));
        m_confirmPrompt->setText(tr("Type “%1” to approve").arg(visibleLine(request.confirmName)));
        m_confirmation->setAccessibleName(m_confirmPrompt->text());
        m_confirmPrompt->setVisible(approval.isDestructive());
        m_confirmation->setVisible(approval.isDestructive());
        setButtonKind(m_approve, approval.isDestructive() ? ButtonKind::Danger : ButtonKind::Primary);
        pause();
    }
    const bool undecided = approval.undecidedCount() > 0;
    m_controls->setVisible(undecided);
    m_withdraw->setVisible(approval.isOpen() && !approval.stepsIn(StepState::Approved).isEmpty());
    if (undecided)
        m_outcome->hide();
    else
        m_outcome->showMessage(RequestWording::state(approval).tone, RequestWording::outcome(approval));
    updateButtons();
}

void DecisionBar::setBusy(bool busy)
{
    m_busy = busy;
    if (busy)
        m_error->hide();
    updateButtons();
}

void DecisionBar::showError(const Error &error)
{
    m_error->showError(error);
}

void DecisionBar::showEvent(QShowEvent *)
{
    pause();
}

void DecisionBar::pause()
{
    m_pause.start(decisionPause);
    updateButtons();
}

void DecisionBar::updateButtons()
{
    const qsizetype steps = m_approval.steps.size();
    if (steps == 1) {
        m_approve->setText(tr("Approve"));
        m_reject->setText(tr("Reject"));
    } else if (m_chosenSteps == steps) {
        m_approve->setText(tr("Approve all"));
        m_reject->setText(tr("Reject all"));
    } else {
        m_approve->setText(tr("Approve %1 of %2").arg(m_chosenSteps).arg(steps));
        m_reject->setText(tr("Reject %1 of %2").arg(m_chosenSteps).arg(steps));
    }
    const bool ready = !m_busy && !m_pause.isActive() && m_chosenSteps > 0;
    // Disabling a button passes its focus on, and a second press of Space would then hit its neighbour.
    if (!ready && (m_approve->hasFocus() || m_reject->hasFocus()))
        setFocus();
    m_approve->setEnabled(ready && m_approval.isConfirmedBy(m_confirmation->text()));
    m_reject->setEnabled(ready);
    m_withdraw->setEnabled(!m_busy);
}

} // namespace Countersign
