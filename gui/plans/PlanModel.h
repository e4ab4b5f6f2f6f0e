#pragma once

#include "gui/common/CardModel.h"
#include "gui/plans/PlanEntry.h"

namespace Countersign {

class PlanModel : public CardModel
{
    Q_OBJECT

public:
    explicit PlanModel(QObject *parent = nullptr);

    void setPlans(const QList<PlanEntry> &plans);
    [[nodiscard]] PlanEntry plan(const QModelIndex &index) const;
    [[nodiscard]] Card card(const QModelIndex &index) const override;

private:
    QHash<QString, PlanEntry> m_plans;
};

} // namespace Countersign
