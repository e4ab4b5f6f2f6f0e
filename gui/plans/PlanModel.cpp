#include "gui/plans/PlanModel.h"

#include "gui/common/Environment.h"
#include "gui/common/Language.h"
#include "gui/common/Moments.h"
#include "gui/plans/PlanWording.h"

namespace Countersign {

PlanModel::PlanModel(QObject *parent)
    : CardModel({tr("Plan")}, parent)
{
}

void PlanModel::setPlans(const QList<PlanEntry> &plans)
{
    setItems(m_plans, plans, &PlanEntry::id);
}

PlanEntry PlanModel::plan(const QModelIndex &index) const
{
    return m_plans.value(keyOf(index));
}

Card PlanModel::card(const QModelIndex &index) const
{
    const PlanEntry entry = plan(index);
    const QString &environment = entry.record.environment;
    return {.title = Language::serverText(entry.snapshot.title),
            .age = Moments::age(entry.snapshot.updatedAt),
            .subtitle = PlanWording::origin(entry),
            .badges = {environmentPhrase(environment), PlanWording::status(entry)}};
}

} // namespace Countersign
