#pragma once

#include "gui/common/CardModel.h"
#include "server/journal/Approval.h"

namespace Countersign {

class RequestModel : public CardModel
{
    Q_OBJECT

public:
    explicit RequestModel(QObject *parent = nullptr);

    void setApprovals(const QList<Approval> &approvals);
    [[nodiscard]] Approval approval(const QModelIndex &index) const;
    [[nodiscard]] Card card(const QModelIndex &index) const override;

private:
    QHash<QString, Approval> m_approvals;
};

} // namespace Countersign
