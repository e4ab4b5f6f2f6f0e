#include "gui/review/RequestBody.h"

#include "gui/common/Banner.h"
#include "gui/common/Language.h"
#include "gui/common/Moments.h"
#include "gui/common/Sections.h"
#include "gui/common/SqlView.h"
#include "gui/review/ImpactCard.h"
#include "gui/review/RuleDiffView.h"
#include "gui/review/StepCard.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

#include <QBoxLayout>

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
        addSection(m_layout, tr("Rules"));
        m_layout->addWidget(new RuleDiffView(request.rulesBefore, request.rulesAfter));
    }
    addSteps(approval);
    addRoutes(request);
    QList<RequestDetail> details = request.details;
    for (RequestDetail &detail : details)
        detail.label = Language::serverText(detail.label);
    addFacts(m_layout, tr("Details"), details);
    addFacts(m_layout, tr("Request"), circumstances(approval));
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

int RequestBody::endOfSteps() const
{
    return m_steps.isEmpty() ? 0 : m_steps.constLast()->geometry().bottom();
}

void RequestBody::addImpact(const Approval &approval)
{
    const Request &request = approval.request;
    addSection(m_layout, tr("Impact"), tr("Measured at %1").arg(Moments::exact(request.measuredAt)));
    const bool isUnexplained =
        approval.isDestructive() && std::ranges::none_of(request.impact, &Impact::isDestructive);
    for (const Impact &impact : request.impact)
        m_layout->addWidget(new ImpactCard(impact, isUnexplained || impact.isDestructive()));
    if (request.impact.isEmpty() && request.planId.isEmpty())
        m_layout->addWidget(
            new Banner(Tone::Neutral, tr("No rows were counted for this kind of statement.")));
    else if (request.impact.isEmpty())
        m_layout->addWidget(new Banner(Tone::Success, tr("No harm to existing rows was found.")));
    if (approval.repeat)
        m_layout->addWidget(
            new Banner(Tone::Warning, tr("These statements have run before. This would repeat them.")));
    for (const QString &note : request.notes)
        m_layout->addWidget(new Banner(Tone::Warning, Language::serverText(note)));
}

void RequestBody::addSteps(const Approval &approval)
{
    const bool hasSecrets =
        !std::ranges::all_of(approval.request.steps, &QByteArray::isEmpty, &RequestStep::digest);
    addSection(m_layout, tr("What will run"), hasSecrets ? tr("Secrets are masked") : QString());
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
    addSection(m_layout, tr("Routes"), tr("Where the Proxy will send it"));
    auto *routes = new SqlView(lines.join(u'\n'), request.dialect);
    routes->setObjectName(u"routes"_s);
    m_layout->addWidget(routes);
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
