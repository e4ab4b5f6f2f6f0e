#include "gui/review/RequestModel.h"

#include "gui/common/Moments.h"
#include "gui/common/Widgets.h"
#include "gui/review/RequestWording.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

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

QVariant RequestModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
        return {};
    const Approval item = approval(index);
    const Request &request = item.request;
    QStringList facts{request.title,
                      request.database,
                      request.environment,
                      RequestWording::requester(request.requester),
                      RequestWording::risk(item).text,
                      RequestWording::state(item).text,
                      Moments::age(item.createdAt)};
    facts.removeAll(QString());
    const QString summary = visibleLine(facts.join(u", "_s), 400);
    return role == Qt::ToolTipRole ? plainToolTip(summary) : summary;
}

} // namespace Countersign
