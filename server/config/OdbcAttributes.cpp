#include "server/config/OdbcAttributes.h"

#include "server/base/Literals.h"

#include <QRegularExpression>

namespace Countersign {

std::optional<QList<OdbcAttribute>> parseOdbcAttributes(const QString &text)
{
    static const QRegularExpression attributePattern(
        uR"(\G[\s;]*([^=;{}]+)=\s*+(?:\{((?:[^}]++|\}\})*+)\}\s*|(?!\{)([^;]*))(?:;[\s;]*|\z))"_s);

    QList<OdbcAttribute> attributes;
    for (qsizetype position = 0; position < text.size();) {
        const QRegularExpressionMatch match = attributePattern.match(text, position);
        if (!match.hasMatch())
            return std::nullopt;
        const bool braced = match.capturedStart(2) >= 0;
        const QString value =
            braced ? match.captured(2).replace(u"}}"_s, u"}"_s) : match.captured(3).trimmed();
        attributes.append({match.captured(1).trimmed(), value, braced});
        position = match.capturedEnd();
    }
    return attributes;
}

QString joinOdbcAttributes(const QList<OdbcAttribute> &attributes)
{
    QStringList parts;
    for (const OdbcAttribute &attribute : attributes) {
        QString value = attribute.value;
        if (attribute.braced)
            value = u'{' + value.replace(u"}"_s, u"}}"_s) + u'}';
        parts.append(attribute.name + u'=' + value);
    }
    return parts.join(u';');
}

} // namespace Countersign
