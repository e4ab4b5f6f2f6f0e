#include "gui/common/Csv.h"

#include "server/base/Literals.h"

#include <QRegularExpression>

namespace Countersign {

QByteArray csvRecord(const QStringList &cells)
{
    static const QRegularExpression needsQuotes(u"[\",;\\s]"_s);
    QStringList fields;
    for (const QString &cell : cells) {
        QString field = defuseFormula(cell);
        if (field.contains(needsQuotes) || (field.isEmpty() && !cell.isNull()))
            field = u'"' + field.replace(u'"', u"\"\""_s) + u'"';
        fields.append(field);
    }
    return fields.join(u',').toUtf8() + "\r\n";
}

QString defuseFormula(const QString &cell)
{
    static const QRegularExpression formula(u"\\A([\\t\\r]|\\s*[-=+@＝＋－＠])"_s);
    static const QRegularExpression number(u"\\A-\\d+(\\.\\d+)?([eE][-+]?\\d+)?\\z"_s);
    return cell.contains(formula) && !cell.contains(number) ? u'\'' + cell : cell;
}

} // namespace Countersign
