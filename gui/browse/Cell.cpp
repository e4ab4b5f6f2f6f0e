#include "gui/browse/Cell.h"

#include "gui/common/Widgets.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

namespace Countersign {

Cell Cell::ofNumber(std::optional<qint64> value)
{
    return {.text = value ? QLocale().toString(*value) : QString(), .number = value};
}

QString Cell::spoken() const
{
    QStringList words{text, note};
    for (const Phrase &mark : marks)
        words.append(mark.text);
    words.removeAll(QString());
    return words.join(u", "_s);
}

QVariant Cell::data(int role) const
{
    switch (role) {
    case Qt::DisplayRole:
        return visibleLine(text, 400);
    case Qt::DecorationRole:
        return icon.isEmpty() ? QVariant() : QVariant(Theme::icon(icon));
    case Qt::TextAlignmentRole:
        return (Qt::AlignVCenter | (number ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    case Qt::ToolTipRole:
        return plainToolTip(spoken());
    case Qt::AccessibleTextRole:
        return spoken();
    case WholeRole:
        return QVariant::fromValue(*this);
    case SortRole:
        return number ? QVariant(*number) : spoken().isEmpty() ? QVariant(qint64(-1)) : QVariant(spoken());
    default:
        return {};
    }
}

} // namespace Countersign
