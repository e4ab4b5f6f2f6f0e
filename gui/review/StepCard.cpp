#include "gui/review/StepCard.h"

#include "gui/common/Badge.h"
#include "gui/common/Language.h"
#include "gui/common/Moments.h"
#include "gui/common/SqlView.h"
#include "gui/common/Widgets.h"
#include "gui/review/RequestWording.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

#include <QBoxLayout>
#include <QCheckBox>

namespace Countersign {

namespace {

// A box for each of hundreds of statements would take seconds to build.
constexpr qsizetype mostStatementBoxes = 8;

QStringList prerequisiteNumbers(const Approval &approval, const RequestStep &step)
{
    QStringList numbers;
    for (const QString &name : step.dependsOn) {
        if (const qsizetype index = approval.indexOf(name); index >= 0)
            numbers.append(QString::number(index + 1));
    }
    return numbers;
}

} // namespace

StepCard::StepCard(const Approval &approval, qsizetype step, QWidget *parent)
    : QWidget(parent)
    , m_step(step)
    , m_name(approval.request.steps.at(step).name)
    , m_choice(new QCheckBox)
    , m_state(new Badge)
    , m_story((new Label({}, Label::Style::Muted))->wrapped())
{
    const RequestStep &content = approval.request.steps.at(step);
    QStringList tasks = content.title.split(u"; "_s);
    for (QString &task : tasks)
        task = Language::serverText(task);
    QString title = content.title.isEmpty() ? content.name : tasks.join(u"; "_s);
    if (approval.steps.size() > 1)
        title = tr("%1. %2").arg(QString::number(step + 1), title);
    m_choice->setObjectName(u"step:"_s + m_name);
    m_choice->setAccessibleName(visibleLine(title));
    m_choice->setChecked(true);
    connect(m_choice, &QCheckBox::toggled, this, &StepCard::choiceChanged);

    auto *heading = new QHBoxLayout;
    heading->setSpacing(8);
    heading->addWidget(m_choice);
    if (approval.steps.size() > 1 || !content.title.isEmpty())
        heading->addWidget(new Label(title, Label::Style::Strong));
    if (const QStringList earlier = prerequisiteNumbers(approval, content); !earlier.isEmpty())
        heading->addWidget(new Label(tr("after %1").arg(earlier.join(u", "_s)), Label::Style::Muted));
    heading->addStretch();
    heading->addWidget(m_state);

    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(5);
    layout->addLayout(heading);
    const QStringList boxes = content.statements.size() > mostStatementBoxes
                                  ? QStringList{content.statements.join(u"\n;\n"_s)}
                                  : content.statements;
    for (const QString &statement : boxes)
        layout->addWidget(new SqlView(statement, approval.request.dialect));
    layout->addWidget(m_story);
    showProgress(approval);
}

void StepCard::showProgress(const Approval &approval)
{
    const StepStatus &status = approval.steps.at(m_step);
    m_undecided = approval.isOpen() && status.state == StepState::Pending;
    m_choice->setVisible(m_undecided && approval.steps.size() > 1);

    Phrase state = RequestWording::state(status.state);
    if (m_undecided || approval.steps.size() == 1)
        state = {};
    else if (status.isOutstanding() && !approval.isOpen())
        state = {tr("Not run")};
    m_state->setBadge(state.text, state.tone);

    QStringList story;
    if (!status.decidedBy.isEmpty()) {
        const QString decision =
            status.state == StepState::Rejected ? tr("Rejected by %1 at %2") : tr("Approved by %1 at %2");
        story.append(decision.arg(status.decidedBy, Moments::exact(status.decidedAt)));
    }
    story << status.reason << Language::serverPhrase(status.result);
    story.removeAll(QString());
    m_story->setText(story.join(u" · "_s));
    m_story->setVisible(!story.isEmpty());
}

bool StepCard::isChosen() const
{
    return m_undecided && m_choice->isChecked();
}

} // namespace Countersign
