#include "gui/review/RequestModel.h"

#include "gui/common/Moments.h"
#include "gui/common/Widgets.h"
#include "gui/review/RequestWording.h"
#include "server/base/Literals.h"

namespace Countersign {

RequestModel::RequestModel(QObject *parent)
    : KeyedModel({tr("Request")}, parent)
{
}

void RequestModel::setApprovals(const QList<Approval> &approvals)
{
    setItems(m_approvals, approvals, &Approval::id);
}

Approval RequestModel::approval(const QModelIndex &index) const
{
    return m_approvals.value(keyOf(index));
}

Card RequestModel::card(const QModelIndex &index) const
{
    const Approval item = approval(index);
    const Request &request = item.request;
    return {.title = request.title,
            .age = Moments::age(item.createdAt),
            .subtitle = request.database + u" · "_s + RequestWording::requester(request.requester),
            .badges = {{Badge::environmentText(request.environment), environmentTone(request.environment)},
                       RequestWording::risk(item),
                       item.state() == ApprovalState::Pending ? Phrase() : RequestWording::state(item)}};
}

QVariant RequestModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
        return {};
    const QString summary = card(index).summary();
    return role == Qt::ToolTipRole ? plainToolTip(summary) : summary;
}

} // namespace Countersign
