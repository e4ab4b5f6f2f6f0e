#pragma once

#include "gui/common/KeyedModel.h"
#include "gui/common/Phrase.h"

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

// A list in one column. Its text is for screen readers; a CardDelegate draws the rows.
class CardModel : public KeyedModel
{
    Q_OBJECT

public:
    using KeyedModel::KeyedModel;

    [[nodiscard]] virtual Card card(const QModelIndex &index) const = 0;

    QVariant data(const QModelIndex &index, int role = Qt::DisplayRole) const override;
};

} // namespace Countersign
