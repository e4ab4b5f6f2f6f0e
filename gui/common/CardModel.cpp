#include "gui/common/CardModel.h"

#include "gui/common/Widgets.h"
#include "server/journal/VisibleText.h"

namespace Countersign {

QString Card::summary() const
{
    QStringList facts{title, subtitle, age};
    for (const Phrase &badge : badges)
        facts.append(badge.text);
    facts.removeAll(QString());
    return visibleLine(facts.join(u", "), 400);
}

QVariant CardModel::data(const QModelIndex &index, int role) const
{
    if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
        return {};
    const QString summary = card(index).summary();
    return role == Qt::ToolTipRole ? plainToolTip(summary) : summary;
}

} // namespace Countersign
