#include "gui/plans/PlanModel.h"

#include "gui/common/Moments.h"
#include "gui/common/Widgets.h"
#include "gui/plans/PlanWording.h"

namespace Countersign {

PlanModel::PlanModel(QObject *parent)
    : KeyedModel({tr("Plan")}, parent)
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
    return {.title = entry.snapshot.title,
            .age = Moments::age(entry.snapshot.updatedAt),
            .subtitle = PlanWording::origin(entry),
            .badges = {{Badge::environmentText(environment), environmentTone(environment)},
                       PlanWording::status(entry)}};
}

QVariant PlanModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
        return {};
    const QString summary = card(index).summary();
    return role == Qt::ToolTipRole ? plainToolTip(summary) : summary;
}

} // namespace Countersign
