#pragma once

#include "gui/common/Phrase.h"

#include <QStyledItemDelegate>

namespace Countersign {

struct Card
{
    QString title;
    QString age;
    QString subtitle;
    QList<Phrase> badges; // those with no text are left out
};

// Draws each row of a list on three lines: its title and age, its subtitle, and its badges.
class CardDelegate : public QStyledItemDelegate
{
    Q_OBJECT

public:
    using CardSource = std::function<Card(const QModelIndex &)>;

    CardDelegate(QObject *parent, CardSource cardAt);

    QSize sizeHint(const QStyleOptionViewItem &option, const QModelIndex &index) const override;
    void paint(QPainter *painter, const QStyleOptionViewItem &option,
               const QModelIndex &index) const override;

private:
    CardSource m_cardAt;
};

} // namespace Countersign
