#include "gui/plans/PlanBody.h"

#include "gui/common/Badge.h"
#include "gui/common/Banner.h"
#include "gui/common/Language.h"
#include "gui/common/Moments.h"
#include "gui/common/Sections.h"
#include "gui/common/SqlView.h"
#include "gui/plans/PlanWording.h"
#include "gui/plans/StageTrack.h"
#include "gui/review/ImpactCard.h"
#include "gui/review/RuleDiffView.h"

#include <QBoxLayout>

namespace Countersign {

namespace {

QWidget *makeLayerCard(ValidationLayer layer, Validation::Status status)
{
    const Phrase verdict = PlanWording::check(status);
    QFrame *card = makePanel(PanelKind::Card);
    card->setObjectName(u"layer:"_s + validationLayerName(layer));
    auto *layout = new QVBoxLayout(card);
    layout->setContentsMargins(12, 9, 12, 10);
    layout->setSpacing(5);
    layout->addWidget(new Label(PlanWording::layer(layer), Label::Style::Strong));
    layout->addWidget(new Badge(verdict.text, verdict.tone));
    return card;
}

} // namespace

PlanBody::PlanBody(const PlanEntry &entry, QWidget *parent)
    : QWidget(parent)
    , m_layout(new QVBoxLayout(this))
{
    const PlanRecord &record = entry.record;
    m_layout->setContentsMargins(20, 14, 20, 18);
    m_layout->setSpacing(6);
    m_layout->addWidget(new StageTrack(entry.standing()));
    addNotes(record);
    addValidation(record);
    if (!record.impact.isEmpty())
        addSection(m_layout, tr("Impact"), tr("As measured at its latest preview"));
    for (const Impact &impact : record.impact)
        m_layout->addWidget(new ImpactCard(impact));
    if (record.rulesBefore != record.rulesAfter) {
        addSection(m_layout, tr("Rules"));
        m_layout->addWidget(new RuleDiffView(record.rulesBefore, record.rulesAfter));
    }
    addSteps(entry);
    addTimeline(entry.snapshot);
    addFacts(
        m_layout, tr("Plan"),
        {{tr("Kind"), entry.snapshot.kind},
         {tr("Target"), entry.snapshot.database.isEmpty() ? QString() : entry.snapshot.target.toString()},
         {tr("Caller"), entry.snapshot.caller},
         {tr("Reverts"), record.revertOf},
         {tr("Id"), entry.id}});
    m_layout->addStretch();
}

void PlanBody::addNotes(const PlanRecord &record)
{
    if (!record.notes.isEmpty())
        m_layout->addSpacing(6);
    for (const PlanRecord::Note &note : record.notes)
        m_layout->addWidget(new Banner(note.isError ? Tone::Danger : Tone::Warning,
                                       Language::serverText(note.text), Language::serverText(note.advice)));
}

void PlanBody::addValidation(const PlanRecord &record)
{
    if (record.layers.isEmpty())
        return;
    addSection(m_layout, tr("Validation"));
    auto *cards = new QHBoxLayout;
    cards->setSpacing(8);
    for (const ValidationLayer layer : validationLayers)
        cards->addWidget(makeLayerCard(layer, record.layers.value(layer)), 1);
    m_layout->addLayout(cards);
    for (const Mismatch &mismatch : record.mismatches) {
        m_layout->addWidget(new Banner(
            Tone::Danger,
            tr("Expected: %1\nFound: %2")
                .arg(Language::serverPhrase(mismatch.expected), Language::serverPhrase(mismatch.actual)),
            Language::serverText(mismatch.impact + u' ' + mismatch.remediation)));
    }
}

void PlanBody::addSteps(const PlanEntry &entry)
{
    const QList<StepResult> &steps = entry.record.steps;
    if (!steps.isEmpty())
        addSection(m_layout, tr("Steps"));
    for (qsizetype index = 0; index < steps.size(); ++index) {
        const StepResult &step = steps.at(index);
        const Phrase state = PlanWording::step(step, entry);
        auto *heading = new QHBoxLayout;
        heading->addWidget(
            new Label(tr("%1. %2").arg(QString::number(index + 1), Language::serverText(step.title)),
                      Label::Style::Strong),
            1);
        heading->addWidget(new Badge(state.text, state.tone));
        m_layout->addLayout(heading);
        m_layout->addWidget(new SqlView(step.statement, entry.record.dialect));
        if (!step.message.isEmpty())
            m_layout->addWidget(
                (new Label(Language::serverText(step.message), Label::Style::Muted))->wrapped());
        m_layout->addSpacing(3);
    }
}

void PlanBody::addTimeline(const PlanSnapshot &snapshot)
{
    QList<RequestDetail> events;
    for (const PlanEvent &event : snapshot.timeline) {
        const QString status = PlanWording::event(event.status);
        events.append(
            {Moments::exact(event.at), event.message.isEmpty()
                                           ? status
                                           : tr("%1: %2").arg(status, Language::serverText(event.message))});
    }
    addFacts(m_layout, tr("Timeline"), events);
}

} // namespace Countersign
