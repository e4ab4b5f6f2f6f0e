#include "server/journal/VisibleText.h"

#include "server/base/Literals.h"
#include "server/base/Text.h"

namespace Countersign {

QString visibleText(const QString &text)
{
    return Text::revealHidden(QString(text).replace(u"\r\n"_s, u"\n"_s));
}

QString visibleLine(const QString &text, qsizetype limit)
{
    QString line = visibleText(text).simplified();
    if (line.size() <= limit)
        return line;
    const qsizetype tail = limit / 3;
    return storableText(line.first(limit - tail - 1) + u'…' + line.last(tail));
}

QString storableText(const QString &text)
{
    QString stored = u""_s;
    stored.reserve(text.size());
    for (QStringView rest = text; !rest.isEmpty();) {
        const bool isPair = rest.size() > 1 && rest[0].isHighSurrogate() && rest[1].isLowSurrogate();
        const QChar first = rest[0];
        const qsizetype length = isPair ? 2 : 1;
        const bool fragile =
            first.isNull() || first == QChar::ByteOrderMark || first.isSurrogate() || first.isNonCharacter();
        if (fragile && !isPair)
            stored += QString::asprintf("<U+%04X>", unsigned{first.unicode()});
        else
            stored += rest.first(length);
        rest = rest.sliced(length);
    }
    return stored;
}

} // namespace Countersign
