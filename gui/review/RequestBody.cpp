#include "gui/review/RequestBody.h"

#include "gui/common/Banner.h"
#include "gui/common/Moments.h"
#include "gui/common/SqlView.h"
#include "gui/review/ImpactCard.h"
#include "gui/review/RuleDiffView.h"
#include "gui/review/StepCard.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

#include <QBoxLayout>
#include <QGridLayout>

namespace Countersign {

RequestBody::RequestBody(const Approval &approval, QWidget *parent)
    : QWidget(parent)
    , m_layout(new QVBoxLayout(this))
{
    const Request &request = approval.request;
    m_layout->setContentsMargins(20, 14, 20, 18);
    m_layout->setSpacing(6);
    addImpact(approval);
    if (!request.rulesBefore.isEmpty() || !request.rulesAfter.isEmpty()) {
        addSection(tr("Rules"));
        m_layout->addWidget(new RuleDiffView(request.rulesBefore, request.rulesAfter));
    }
    addSteps(approval);
    addRoutes(request);
    addFacts(tr("Details"), request.details);
    addFacts(tr("Request"), circumstances(approval));
    m_layout->addStretch();
}

void RequestBody::showProgress(const Approval &approval)
{
    for (StepCard *step : std::as_const(m_steps))
        step->showProgress(approval);
}

QStringList RequestBody::chosenSteps() const
{
    QStringList names;
    for (const StepCard *step : m_steps) {
        if (step->isChosen())
            names.append(step->name());
    }
    return names;
}

void RequestBody::addSection(const QString &title, const QString &remark)
{
    if (!m_layout->isEmpty())
        m_layout->addSpacing(10);
    auto *caption = new Label(title.toUpper(), Label::Style::Section);
    caption->setFont(Theme::font(0.85, QFont::DemiBold));
    auto *aside = new Label(remark, Label::Style::Muted);
    aside->setFont(Theme::font(0.9));
    auto *row = new QHBoxLayout;
    row->addWidget(caption);
    row->addStretch();
    row->addWidget(aside);
    m_layout->addLayout(row);
}

void RequestBody::addImpact(const Approval &approval)
{
    const Request &request = approval.request;
    addSection(tr("Impact"), tr("Measured at %1").arg(Moments::exact(request.measuredAt)));
    for (const Impact &impact : request.impact)
        m_layout->addWidget(new ImpactCard(impact));
    if (request.impact.isEmpty() && request.planId.isEmpty())
        m_layout->addWidget(
            new Banner(Tone::Neutral, tr("No rows were counted for this kind of statement.")));
    else if (request.impact.isEmpty())
        m_layout->addWidget(new Banner(Tone::Success, tr("No harm to existing rows was found.")));
    if (approval.repeat)
        m_layout->addWidget(
            new Banner(Tone::Warning, tr("These statements have run before. This would repeat them.")));
    for (const QString &note : request.notes)
        m_layout->addWidget(new Banner(Tone::Warning, note));
}

void RequestBody::addSteps(const Approval &approval)
{
    const bool hasSecrets =
        !std::ranges::all_of(approval.request.steps, &QByteArray::isEmpty, &RequestStep::digest);
    addSection(tr("What will run"), hasSecrets ? tr("Secrets are masked") : QString());
    for (qsizetype index = 0; index < approval.steps.size(); ++index) {
        auto *step = new StepCard(approval, index);
        connect(step, &StepCard::choiceChanged, this, &RequestBody::choiceChanged);
        if (index > 0)
            m_layout->addSpacing(3);
        m_layout->addWidget(step);
        m_steps.append(step);
    }
}

void RequestBody::addRoutes(const Request &request)
{
    if (request.routes.isEmpty())
        return;
    QStringList lines;
    for (const RequestRoute &route : request.routes)
        lines.append(u"-- "_s + visibleLine(route.storageUnit) + u'\n' + route.statement);
    addSection(tr("Routes"), tr("Where the Proxy will send it"));
    auto *routes = new SqlView(lines.join(u'\n'), request.dialect);
    routes->setObjectName(u"routes"_s);
    m_layout->addWidget(routes);
}

void RequestBody::addFacts(const QString &title, const QList<RequestDetail> &facts)
{
    if (facts.isEmpty())
        return;
    addSection(title);
    auto *grid = new QGridLayout;
    grid->setHorizontalSpacing(16);
    grid->setVerticalSpacing(5);
    grid->setColumnMinimumWidth(0, fontMetrics().averageCharWidth() * 20);
    grid->setColumnStretch(1, 1);
    int row = 0;
    for (const RequestDetail &fact : facts) {
        if (fact.value.isEmpty())
            continue;
        grid->addWidget(new Label(fact.label, Label::Style::Muted), row, 0, Qt::AlignTop);
        grid->addWidget((new Label(fact.value))->wrapped(), row++, 1);
    }
    m_layout->addLayout(grid);
}

QList<RequestDetail> RequestBody::circumstances(const Approval &approval) const
{
    const Request &request = approval.request;
    return {
        {tr("Target"), request.target.toString()},
        {tr("Caller"), request.requester.caller},
        {tr("Client, unverified"), request.requester.isConsole() ? QString() : request.requester.clientName},
        {tr("Asked at"), Moments::exact(approval.createdAt)},
        {tr("Expires at"), Moments::exact(approval.expiresAt)},
        {tr("Transaction"), request.transactionId},
        {tr("Plan"), request.planId},
        {tr("Id"), approval.id}};
}

} // namespace Countersign
