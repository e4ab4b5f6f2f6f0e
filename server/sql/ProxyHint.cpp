#include "server/sql/ProxyHint.h"

#include "server/base/Literals.h"
#include "server/sql/Lexer.h"

namespace Countersign {
namespace {

qsizetype countHintMarkers(QStringView text)
{
    return text.count(u"SHARDINGSPHERE_HINT", Qt::CaseInsensitive)
           + text.count(u"ShardingSphere hint", Qt::CaseInsensitive);
}

// One marker, followed by its colon, in a block comment that holds no other.
bool isWellFormedHint(QStringView comment)
{
    const qsizetype marker = comment.indexOf(u"ShardingSphere", 0, Qt::CaseInsensitive);
    return comment.startsWith(u"/*") && comment.count(u"/*") == 1 && countHintMarkers(comment) == 1
           && comment.first(marker).trimmed() == u"/*" && comment.sliced(marker).contains(u':');
}

} // namespace

bool mentionsProxyHint(QStringView text)
{
    return countHintMarkers(text) > 0;
}

QString leadingProxyHint(QStringView sql, Dialect dialect)
{
    if (!mentionsProxyHint(sql))
        return {};
    const QList<Token> tokens = tokenize(sql, dialect);
    for (const Token &token : tokens) {
        if (token.kind != TokenKind::Comment)
            break;
        if (token.terminated && isWellFormedHint(token.text))
            return token.text.toString();
    }
    return {};
}

std::optional<SqlRefusal> checkProxyHint(QStringView sql, Dialect dialect)
{
    const qsizetype markers = countHintMarkers(sql);
    if (markers == 0 || (markers == 1 && !leadingProxyHint(sql, dialect).isEmpty()))
        return std::nullopt;
    return SqlRefusal{SqlRefusal::Kind::Banned,
                      u"The Proxy would cut a hint out of this statement and run what is left."_tr,
                      u"Send at most one hint, as a comment before the first keyword."_tr};
}

bool hintSkipsRules(QStringView hint)
{
    const QString letters = hint.toString().remove(u'_').toLower();
    return letters.contains(u"datasourcename"_s) || letters.contains(u"skip"_s);
}

} // namespace Countersign
