#pragma once

#include "gui/common/Phrase.h"

#include <QStyledItemDelegate>

class QListView;

namespace Countersign {

struct Card
{
    QString title;
    QString age;
    QString subtitle;
    QList<Phrase> badges; // those with no text are left out

    // On one line, for screen readers and tooltips.
    [[nodiscard]] QString summary() const;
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

// Sets a list up to be drawn by a CardDelegate.
void showAsCards(QListView *list, const CardDelegate::CardSource &cardAt);

} // namespace Countersign
