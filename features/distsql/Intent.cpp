#include "features/distsql/Intent.h"

#include "server/workflow/PlanRequest.h"

#include <QRegularExpression>

namespace Countersign::DistSql {
namespace {

QRegularExpression keywordPattern(QString keyword)
{
    const bool anyEnding = keyword.endsWith(u'*');
    if (anyEnding)
        keyword.chop(1);
    const auto isLatin = [](QChar letter) { return letter.unicode() < 0x80 && letter.isLetterOrNumber(); };
    const QString before = isLatin(keyword.front()) ? u"(?<![a-z0-9_])"_s : QString();
    const QString after = anyEnding ? u"[a-z]*"_s : isLatin(keyword.back()) ? u"(?![a-z0-9_])"_s : QString();
    return QRegularExpression(before + QRegularExpression::escape(keyword.toLower()) + after);
}

// A negation reaches over a few words, but not past punctuation or a word that starts a new wish.
bool isNegated(const QString &before, const QString &after)
{
    static const QString filler = uR"((?: (?!(?:and|but|with|only|just|yet|so)\b)[\w-]+))"_s;
    static const QRegularExpression englishBefore(
        uR"((?:\b(?:no|not|never|without|neither|nor|cannot|dont)|n't)%1{0,4} $|\bnon-$)"_s.arg(filler));
    static const QRegularExpression englishAfter(
        uR"(^%1{0,3}? (?:(?:not|never|isn't|aren't) (?:needed|required|necessary|wanted)|unnecessary)\b)"_s
            .arg(filler));
    static const QRegularExpression chineseBefore(
        u"(?:不需要|不支持|不要求|无需|不要|不用|不必|无法|不能|没有|不|无|非)(?:支持|进行|做| )*"
        "(?:[^，。；,;但]{1,8}[和或及与、] ?)?$"_s);
    return englishBefore.match(before).hasMatch() || englishAfter.match(after).hasMatch()
           || chineseBefore.match(before).hasMatch();
}

std::optional<bool> stanceIn(const QString &text, const QStringList &keywords)
{
    constexpr qsizetype reach = 120;
    std::optional<bool> stance;
    for (const QString &keyword : keywords) {
        for (auto matches = keywordPattern(keyword).globalMatch(text); matches.hasNext();) {
            const QRegularExpressionMatch match = matches.next();
            if (isNegated(text.left(match.capturedStart()).right(reach),
                          text.mid(match.capturedEnd(), reach)))
                return false;
            stance = true;
        }
    }
    return stance;
}

QString wordsOfName(QString name)
{
    static const QRegularExpression boundary(u"_|(?<=[a-z])(?=[A-Z0-9])"_s);
    return name.replace(boundary, u" "_s);
}

} // namespace

Intent::Intent(const PlanRequest &request)
    : Intent(request.intents())
{
}

Intent::Intent(QStringList textsNewestFirst)
    : m_texts(std::move(textsNewestFirst))
{
    static const QRegularExpression ordinaryLike(
        uR"((\bwould(?: not| also| really)?|'d|\blooks?|\bsomething|\bjust|\bvalues?|\bcolumns?|\bfields?) like\b(?! quer| search))"_s);
    for (QString &text : m_texts)
        text = text.toLower().simplified().replace(u'’', u'\'').replace(ordinaryLike, uR"(\1)"_s);
}

std::optional<bool> Intent::stance(const QStringList &keywords) const
{
    for (const QString &text : m_texts) {
        if (const std::optional<bool> found = stanceIn(text, keywords))
            return found;
    }
    return std::nullopt;
}

bool Intent::affirms(const QStringList &keywords) const
{
    return stance(keywords).value_or(false);
}

std::optional<qsizetype> Intent::choose(const QList<QStringList> &groups) const
{
    for (const QString &text : m_texts) {
        for (qsizetype i = 0; i < groups.size(); ++i) {
            // A newer text may have taken it back.
            if (stanceIn(text, groups.at(i)).value_or(false) && affirms(groups.at(i)))
                return i;
        }
    }
    return std::nullopt;
}

QString fieldSemantics(const PlanRequest &request, const QString &column)
{
    if (const QString stated = request.text(u"field_semantics"_s); !stated.isEmpty())
        return stated.toLower();
    static const QStringList meanings{u"phone"_s, u"id_card"_s, u"email"_s};
    static const QList<QStringList> keywords{
        {u"phone*"_s, u"telephone"_s, u"cellphone"_s, u"mobile"_s, u"tel"_s, u"手机"_s, u"电话"_s},
        {u"identity card"_s, u"id card"_s, u"id_card"_s, u"身份证"_s, u"证件"_s},
        {u"email*"_s, u"e-mail"_s, u"邮箱"_s, u"邮件"_s},
    };
    const std::optional<qsizetype> found =
        Intent(request.intents() + QStringList{wordsOfName(column)}).choose(keywords);
    return found ? meanings.at(*found) : column.toLower();
}

} // namespace Countersign::DistSql
