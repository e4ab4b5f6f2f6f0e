#include "gui/connections/UrlParts.h"

#include "server/base/Literals.h"

#include <QRegularExpression>
#include <QUrl>

namespace Countersign {

std::optional<UrlParts> UrlParts::split(const QString &url)
{
    static const QRegularExpression network(
        uR"(\Ajdbc:(mysql|mariadb|postgresql)://(?:\[([^\]]+)\]|([\w.-]*))(?::(\d+))?/([^/?]*)(\?.*)?\z)"_s);
    static const QRegularExpression file(uR"(\Ajdbc:sqlite:([^?]*)(\?.*)?\z)"_s);
    if (const QRegularExpressionMatch match = file.match(url); match.hasMatch())
        return UrlParts{.scheme = u"sqlite"_s, .database = match.captured(1), .options = match.captured(2)};

    const QRegularExpressionMatch match = network.match(url);
    const UrlParts parts{match.captured(1), match.captured(2) + match.captured(3), match.captured(4),
                         QUrl::fromPercentEncoding(match.captured(5).toUtf8()), match.captured(6)};
    return match.hasMatch() && parts.join() == url ? std::optional(parts) : std::nullopt;
}

QString UrlParts::join() const
{
    if (scheme == u"sqlite")
        return u"jdbc:sqlite:"_s + database + options;
    const QString address = host.contains(u':') ? u"[%1]"_s.arg(host) : host;
    return u"jdbc:%1://%2%3/%4%5"_s.arg(scheme, address, port.isEmpty() ? port : u':' + port,
                                        QString::fromLatin1(QUrl::toPercentEncoding(database)), options);
}

bool urlHoldsPassword(const QString &url)
{
    static const QRegularExpression password(uR"((password|pwd)\w*\s*=|//[^/]*:.*@)"_s,
                                             QRegularExpression::CaseInsensitiveOption);
    return url.contains(password);
}

} // namespace Countersign
