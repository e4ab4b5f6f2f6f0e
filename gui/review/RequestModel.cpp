#include "gui/review/RequestModel.h"

#include "gui/common/Environment.h"
#include "gui/common/Language.h"
#include "gui/common/Moments.h"
#include "gui/review/RequestWording.h"
#include "server/base/Literals.h"

namespace Countersign {

RequestModel::RequestModel(QObject *parent)
    : CardModel({tr("Request")}, parent)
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
    return {.title = Language::serverText(request.title),
            .age = Moments::age(item.createdAt),
            .subtitle = request.database + u" · "_s + RequestWording::requester(request.requester),
            .badges = {environmentPhrase(request.environment), RequestWording::risk(item),
                       item.state() == ApprovalState::Pending ? Phrase() : RequestWording::state(item)}};
}

} // namespace Countersign
