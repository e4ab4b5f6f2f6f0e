#pragma once

#include <QStyledItemDelegate>

namespace Countersign {

class RequestModel;

// Draws a request on three lines: what and when, where and who, and its badges.
class RequestDelegate : public QStyledItemDelegate
{
    Q_OBJECT

public:
    explicit RequestDelegate(RequestModel *model);

    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const override;
    void paint(QPainter *painter, const QStyleOptionViewItem &option,
               const QModelIndex &index) const override;

private:
    const RequestModel *m_model;
};

} // namespace Countersign
