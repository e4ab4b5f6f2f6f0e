#include "gui/review/RequestPane.h"

#include "gui/common/Badge.h"
#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "gui/common/Moments.h"
#include "gui/common/SaveFile.h"
#include "gui/common/Widgets.h"
#include "gui/review/DecisionBar.h"
#include "gui/review/RequestBody.h"
#include "gui/review/RequestScroll.h"
#include "gui/review/RequestWording.h"
#include "server/journal/ManualPackage.h"

#include <QBoxLayout>
#include <QPushButton>

namespace Countersign {

namespace {

// Readings arrive from several jobs, in any order, and a request only ever moves forward.
bool isOlderReading(const Approval &reading, const Approval &shown)
{
    if (reading.voidReason.isEmpty() && !shown.voidReason.isEmpty())
        return true;
    return !std::ranges::equal(reading.steps, shown.steps, std::greater_equal(), &StepStatus::state,
                               &StepStatus::state);
}

} // namespace

RequestPane::RequestPane(Console &console, QWidget *parent)
    : QWidget(parent)
    , m_console(console)
    , m_title(new Label({}, Label::Style::Title))
    , m_origin(new Label({}, Label::Style::Muted))
    , m_state(new Badge)
    , m_tools(new QHBoxLayout)
    , m_scroll(new RequestScroll)
    , m_bar(new DecisionBar)
{
    setObjectName(u"requestPane"_s);
    QFrame *footer = makePanel(PanelKind::Footer);
    auto *footerLayout = new QVBoxLayout(footer);
    footerLayout->setContentsMargins(20, 10, 20, 12);
    footerLayout->addWidget(m_bar);

    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeHeader());
    layout->addWidget(m_scroll, 1);
    layout->addWidget(footer);
    setEnabled(false);

    connect(&console, &Console::journalChanged, this, &RequestPane::reload);
    connect(&m_decision, &Job::runningChanged, m_bar, &DecisionBar::setBusy);
    // The steps are always named, so that a decision covers nothing but what is on the screen.
    connect(m_bar, &DecisionBar::approveClicked, this, [this](const QString &confirmation) {
        decide([id = m_approval.id, steps = m_body->chosenSteps(), confirmation](const ApprovalQueue &queue) {
            return queue.approve(id, steps, confirmation);
        });
    });
    connect(m_bar, &DecisionBar::rejectClicked, this, [this](const QString &reason) {
        decide([id = m_approval.id, steps = m_body->chosenSteps(), reason](const ApprovalQueue &queue) {
            return queue.reject(id, steps, reason);
        });
    });
    connect(m_bar, &DecisionBar::withdrawClicked, this, [this] {
        decide([id = m_approval.id](const ApprovalQueue &queue) { return queue.withdraw(id); });
    });
}

QWidget *RequestPane::makeHeader()
{
    m_title->setObjectName(u"requestTitle"_s);
    QPushButton *save = makeButton(u"exportPackage"_s, tr("Export…"), u"export"_s);
    save->setToolTip(tr("Save the statements as a script, to run by hand"));
    connect(save, &QPushButton::clicked, this, &RequestPane::exportPackage);

    auto *titleRow = new QHBoxLayout;
    titleRow->setSpacing(10);
    titleRow->addWidget(m_title);
    titleRow->addWidget(m_state);
    titleRow->addStretch();
    auto *words = new QVBoxLayout;
    words->setSpacing(2);
    words->addLayout(titleRow);
    words->addWidget(m_origin);

    QFrame *header = makePanel(PanelKind::Header);
    header->setLayout(m_tools);
    m_tools->setContentsMargins(20, 10, 20, 10);
    m_tools->setSpacing(8);
    m_tools->addLayout(words, 1);
    m_tools->addWidget(save);
    return header;
}

void RequestPane::showApproval(const Approval &approval)
{
    const bool isSame = approval.id == m_approval.id;
    m_wantedId = approval.id;
    setEnabled(true);
    if (isSame && isOlderReading(approval, m_approval))
        return;
    const bool wasDecided = isSame && approval.undecidedCount() < m_approval.undecidedCount();
    const bool hasMoved =
        isSame && (approval.steps != m_approval.steps || approval.voidReason != m_approval.voidReason);
    m_approval = approval;
    if (isSame) {
        m_body->showProgress(approval);
    } else {
        m_body = new RequestBody(approval);
        m_scroll->setBody(m_body);
        connect(m_body, &RequestBody::choiceChanged, this, &RequestPane::updateControls);
    }
    updateControls();
    if (hasMoved)
        Q_EMIT changed();
    if (wasDecided)
        Q_EMIT decided(approval);
}

void RequestPane::showRequest(const QString &approvalId)
{
    m_wantedId = approvalId;
    setEnabled(approvalId == m_approval.id);
    reload();
}

void RequestPane::addTool(QWidget *tool)
{
    m_tools->addWidget(tool);
}

void RequestPane::reload()
{
    const bool isSettled = !m_approval.isOpen() && m_approval.state() != ApprovalState::Running;
    if (m_wantedId.isEmpty())
        return;
    if (m_wantedId == m_approval.id && isSettled) {
        updateControls(); // only its age moves on
        return;
    }
    m_load.queue([queue = m_console.queue(), id = m_wantedId](const CancelToken &) { return queue.find(id); },
                 [this, id = m_wantedId](const Result<Approval> &found) {
                     if (id != m_wantedId)
                         return;
                     if (found)
                         showApproval(*found);
                     else
                         m_bar->showError(found.error());
                 });
}

void RequestPane::updateControls()
{
    const Request &request = m_approval.request;
    const Phrase state = RequestWording::state(m_approval);
    m_title->setText(Language::serverText(request.title).simplified());
    m_state->setBadge(state.text, state.tone);
    m_origin->setText(tr("Asked by %1, %2 · %3")
                          .arg(RequestWording::requester(request.requester),
                               Moments::age(m_approval.createdAt), request.target.toString())
                          .simplified());
    m_bar->showApproval(m_approval, m_body->chosenSteps().size());
}

void RequestPane::decide(const std::function<Result<Approval>(const ApprovalQueue &)> &decision)
{
    m_decision.start([queue = m_console.queue(), decision](const CancelToken &) { return decision(queue); },
                     [this, id = m_approval.id](const Result<Approval> &result) {
                         if (id != m_wantedId && !result)
                             m_console.showStatus(Language::serverText(result.error().message));
                         else if (!result)
                             m_bar->showError(result.error());
                         else if (id == m_wantedId)
                             showApproval(*result);
                     });
}

void RequestPane::exportPackage()
{
    const Result<QString> package = manualPackage(m_approval);
    if (!package) {
        m_bar->showError(package.error());
        return;
    }
    const auto save = [this, script = package->toUtf8()](const QString &path) {
        m_export.start(
            [script, path](const CancelToken &) {
                return saveFile(path, [&script](QIODevice &file) -> Result<> {
                    file.write(script);
                    return {};
                });
            },
            [this, path](const Result<> &saved) {
                if (saved)
                    m_console.showStatus(tr("Saved %1").arg(path));
                else
                    m_bar->showError(saved.error());
            });
    };
    chooseSaveFile(this, m_approval.id + u".sql"_s, tr("SQL scripts (*.sql)"), save);
}

} // namespace Countersign
