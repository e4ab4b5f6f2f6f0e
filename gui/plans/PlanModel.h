#pragma once

#include "gui/common/CardDelegate.h"
#include "gui/common/KeyedModel.h"
#include "gui/plans/PlanEntry.h"

namespace Countersign {

// A list of plans, in one column. Its text is for screen readers; the rows are drawn as cards.
class PlanModel : public KeyedModel
{
    Q_OBJECT

public:
    explicit PlanModel(QObject *parent = nullptr);

    void setPlans(const QList<PlanEntry> &plans);
    [[nodiscard]] PlanEntry plan(const QModelIndex &index) const;
    [[nodiscard]] Card card(const QModelIndex &index) const;

    QVariant data(const QModelIndex &index, int role = Qt::DisplayRole) const override;

private:
    QHash<QString, PlanEntry> m_plans;
};

} // namespace Countersign
