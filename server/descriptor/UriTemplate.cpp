#include "server/descriptor/UriTemplate.h"

#include "server/base/Literals.h"
#include "server/base/Text.h"

#include <algorithm>
#include <cctype>

namespace Countersign {
namespace {

bool isVariable(QStringView segment)
{
    return segment.size() > 2 && segment.startsWith(u'{') && segment.endsWith(u'}');
}

QString variableName(const QString &segment)
{
    return segment.sliced(1, segment.size() - 2);
}

} // namespace

UriTemplate::UriTemplate(const QString &text)
    : m_segments(text.split(u'/'))
{
}

bool UriTemplate::isValid() const
{
    if (m_segments.size() < 3 || !m_segments.at(0).endsWith(u':') || !m_segments.at(1).isEmpty())
        return false;
    const auto isWellFormed = [](const QString &segment) {
        const QString inner = isVariable(segment) ? variableName(segment) : segment;
        return !inner.isEmpty()
               && std::ranges::none_of(inner, [](QChar c) { return QStringView(u"{}?# ").contains(c); });
    };
    QStringList names = variables();
    return names.removeDuplicates() == 0
           && std::all_of(m_segments.begin() + 2, m_segments.end(), isWellFormed);
}

QStringList UriTemplate::variables() const
{
    QStringList names;
    for (const QString &segment : m_segments) {
        if (isVariable(segment))
            names.append(variableName(segment));
    }
    return names;
}

QString UriTemplate::shape() const
{
    QStringList unnamed;
    for (const QString &segment : m_segments)
        unnamed.append(isVariable(segment) ? u"{}"_s : segment);
    return unnamed.join(u'/');
}

std::optional<QHash<QString, QString>> UriTemplate::match(QStringView uri) const
{
    if (uri.count(u'/') + 1 != m_segments.size())
        return std::nullopt;
    // Split before decoding, so that a name may hold a slash.
    const QList<QStringView> parts = uri.split(u'/');
    QHash<QString, QString> values;
    for (qsizetype i = 0; i < parts.size(); ++i) {
        const QString &segment = m_segments.at(i);
        if (!isVariable(segment)) {
            if (segment != parts.at(i))
                return std::nullopt;
            continue;
        }
        const std::optional<QString> value = Text::percentDecoded(parts.at(i));
        if (!value || value->isEmpty())
            return std::nullopt;
        values.insert(variableName(segment), *value);
    }
    return values;
}

} // namespace Countersign
