#include "server/database/drivers/ReadText.h"

#include "server/base/Literals.h"
#include "server/sql/SqlTokens.h"

namespace Countersign::Db {
namespace {

bool isPlainSelect(const SqlTokens &tokens)
{
    for (qsizetype index = 1; index < tokens.size(); ++index) {
        if (tokens.isAny(index,
                         {u"SELECT", u"DISTINCT", u"DISTINCTROW", u"GROUP", u"HAVING", u"OVER", u"UNION",
                          u"INTERSECT", u"EXCEPT", u"FETCH", u"FOR", u"LOCK", u"PROCEDURE"})) {
            return false;
        }
    }
    return tokens.is(0, u"SELECT") && tokens.find(tokens.all(), {u"FROM"}) < tokens.size();
}

QString lowerLimit(const QString &sql, const SqlTokens &tokens, qsizetype limit)
{
    const qsizetype clause = tokens.find(tokens.all(), {u"LIMIT"});
    const qsizetype position = clause + (tokens.isSymbol(clause + 2, u",") ? 3 : 1);
    const Token count = tokens.at(position);
    const bool standsAlone = position + 1 == tokens.size() || tokens.isSymbol(position + 1, u";")
                             || tokens.is(position + 1, u"OFFSET");
    if (!standsAlone || count.kind != TokenKind::Number || count.text.toULongLong() <= quint64(limit))
        return sql;
    return QString(sql).replace(count.offset, count.text.size(), QString::number(limit));
}

} // namespace

bool onlyShows(const QString &sql, Dialect dialect)
{
    return SqlTokens(sql, dialect).isAny(0, {u"SHOW", u"PREVIEW", u"COUNT", u"DESCRIBE", u"DESC"});
}

QString withMark(const QString &sql, Dialect dialect, const QString &mark)
{
    const SqlTokens tokens(sql, dialect);
    const Token last = tokens.at(tokens.size() - 1);
    return u"%1\n/* %2 */"_s.arg(last.isSymbol(u";") ? sql.first(last.offset) : sql, mark);
}

QString withLoweredLimit(const QString &sql, Dialect dialect, qsizetype limit)
{
    const SqlTokens tokens(sql, dialect);
    // The LIMIT after an EXPLAIN belongs to the statement that is explained.
    return tokens.is(tokens.head(0).verb, u"SELECT") ? lowerLimit(sql, tokens, limit) : sql;
}

QString withRowLimit(const QString &sql, Dialect dialect, qsizetype limit)
{
    const SqlTokens tokens(sql, dialect);
    if (!isPlainSelect(tokens))
        return sql;
    if (tokens.find(tokens.all(), {u"LIMIT", u"OFFSET"}) < tokens.size())
        return lowerLimit(sql, tokens, limit);
    const qsizetype last = tokens.size() - (tokens.isSymbol(tokens.size() - 1, u";") ? 2 : 1);
    return QString(sql).insert(tokens.at(last).end(), u" LIMIT %1"_s.arg(limit));
}

} // namespace Countersign::Db
