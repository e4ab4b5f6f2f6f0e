#pragma once

#include <QStyledItemDelegate>

class QListView;

namespace Countersign {

class CardModel;

// Draws each row of a list on three lines: its title and age, its subtitle, and its badges.
class CardDelegate : public QStyledItemDelegate
{
    Q_OBJECT

public:
    CardDelegate(QObject *parent, const CardModel &model);

    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const override;
    void paint(QPainter *painter, const QStyleOptionViewItem &option,
               const QModelIndex &index) const override;

private:
    const CardModel &m_model;
};

// Gives a list its model, and a CardDelegate to draw it.
void showAsCards(QListView *list, CardModel *model);

} // namespace Countersign
