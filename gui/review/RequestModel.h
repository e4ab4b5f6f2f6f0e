#pragma once

#include "gui/common/CardDelegate.h"
#include "gui/common/KeyedModel.h"
#include "server/journal/Approval.h"

namespace Countersign {

// A list of requests, in one column. Its text is for screen readers; a CardDelegate draws the rows.
class RequestModel : public KeyedModel
{
    Q_OBJECT

public:
    explicit RequestModel(QObject *parent = nullptr);

    void setApprovals(const QList<Approval> &approvals);
    [[nodiscard]] Approval approval(const QModelIndex &index) const;
    [[nodiscard]] Card card(const QModelIndex &index) const;

    QVariant data(const QModelIndex &index, int role = Qt::DisplayRole) const override;

private:
    QHash<QString, Approval> m_approvals;
};

} // namespace Countersign
