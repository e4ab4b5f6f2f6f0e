#include "server/sql/SqlTokens.h"

#include <algorithm>

namespace Countersign {

SqlTokens::SqlTokens(QStringView sql, Dialect dialect)
    : m_sql(sql)
    , m_dialect(dialect)
{
    read();
    if (!startsRuleDistSql())
        return;
    m_isRuleDistSql = true;
    m_dialect = Dialect::MySql;
    read();
}

void SqlTokens::read()
{
    const auto isComment = [](const Token &token) { return token.kind == TokenKind::Comment; };
    m_tokens = tokenize(m_sql, m_dialect);
    m_comments.clear();
    std::ranges::copy_if(std::as_const(m_tokens), std::back_inserter(m_comments), isComment);
    m_tokens.removeIf(isComment);
    pairBrackets();
    markNames();
}

void SqlTokens::pairBrackets()
{
    m_closers.fill(-1, size());
    m_openers.fill(-1, size());
    m_isBalanced = true;
    m_depth = 0;
    QList<qsizetype> open;
    for (qsizetype i = 0; i < size(); ++i) {
        m_openers[i] = open.value(open.size() - 1, -1);
        if (at(i).kind != TokenKind::Symbol)
            continue;
        const qsizetype shape = QStringView(u")]}").indexOf(at(i).text);
        if (QStringView(u"([{").contains(at(i).text))
            open.append(i);
        else if (shape >= 0 && !open.isEmpty() && isSymbol(open.last(), QStringView(u"([{").sliced(shape, 1)))
            m_closers[open.takeLast()] = i;
        else if (shape >= 0)
            m_isBalanced = false;
        m_depth = qMax(m_depth, open.size());
    }
    m_isBalanced = m_isBalanced && open.isEmpty();
}

void SqlTokens::markNames()
{
    m_isUsedAsName.fill(false, size());
    for (qsizetype i = 0; i < size(); ++i) {
        const bool isLabel = m_dialect == Dialect::PostgreSql && is(i - 1, u"AS")
                             && !isAny(i, {u"SELECT", u"WITH", u"VALUES", u"TABLE", u"MATERIALIZED", u"NOT"});
        const bool isQualifier = m_dialect == Dialect::MySql && isSymbol(i + 1, u".")
                                 && at(i + 1).offset == at(i).end() && at(i + 2).kind == TokenKind::Word
                                 && at(i + 2).offset == at(i + 1).end();
        m_isUsedAsName[i] = isSymbol(i - 1, u".") || isLabel || isQualifier;
    }
}

bool SqlTokens::startsRuleDistSql() const
{
    if (!isAny(0, {u"CREATE", u"ALTER", u"DROP"}))
        return false;
    if (is(1, u"DEFAULT"))
        return isAny(2, {u"SHARDING", u"SHADOW", u"SINGLE"});
    return isAny(1, {u"MASK", u"ENCRYPT", u"SHADOW", u"SHARDING", u"BROADCAST", u"READWRITE_SPLITTING",
                     u"STORAGE"})
           || isAny(1, {u"TRANSACTION", u"SQL_PARSER", u"SQL_TRANSLATOR", u"SQL_FEDERATION", u"MIGRATION",
                        u"STREAMING"})
           || isPhrase(1, {u"GLOBAL", u"CLOCK"});
}

bool SqlTokens::is(qsizetype index, QStringView keyword) const
{
    return at(index).isWord(keyword) && !m_isUsedAsName.at(index);
}

bool SqlTokens::isAny(qsizetype index, Keywords keywords) const
{
    return at(index).kind == TokenKind::Word
           && std::ranges::any_of(keywords, [&](QStringView keyword) { return is(index, keyword); });
}

bool SqlTokens::isPhrase(qsizetype index, Keywords keywords) const
{
    for (const QStringView keyword : keywords) {
        if (!is(index++, keyword))
            return false;
    }
    return true;
}

bool SqlTokens::endsDistinctFrom(qsizetype index) const
{
    return isPhrase(index - 1, {u"DISTINCT", u"FROM"}) && isAny(index - 2, {u"IS", u"NOT"});
}

qsizetype SqlTokens::after(qsizetype index) const
{
    return qMax(index, m_closers.value(index, -1)) + 1;
}

qsizetype SqlTokens::endOfGroupAround(qsizetype index) const
{
    const qsizetype opener = m_openers.value(index, -1);
    return opensGroup(opener) ? m_closers.at(opener) : size();
}

qsizetype SqlTokens::skipAny(qsizetype index, Keywords keywords) const
{
    while (isAny(index, keywords))
        ++index;
    return index;
}

qsizetype SqlTokens::find(TokenRange range, Keywords keywords) const
{
    const qsizetype end = qMin(range.end, endOfGroupAround(range.begin));
    for (qsizetype i = range.begin; i < end; i = after(i)) {
        if (isAny(i, keywords) && !endsDistinctFrom(i))
            return i;
    }
    return range.end;
}

QList<TokenRange> SqlTokens::splitAtCommas(TokenRange range) const
{
    QList<TokenRange> items;
    qsizetype begin = range.begin;
    for (qsizetype i = begin; i < range.end; i = after(i)) {
        if (isSymbol(i, u",")) {
            items.append({begin, i});
            begin = i + 1;
        }
    }
    if (begin < range.end)
        items.append({begin, range.end});
    return items;
}

StatementHead SqlTokens::head(qsizetype begin) const
{
    StatementHead result{.verb = begin};
    while (isSymbol(result.verb, u"(") || is(result.verb, u"WITH")) {
        const StatementHead next =
            is(result.verb, u"WITH") ? ctesAt(result.verb) : StatementHead{result.verb + 1};
        result.cteBodies += next.cteBodies;
        result.verb = next.verb;
    }
    return result;
}

StatementHead SqlTokens::ctesAt(qsizetype with) const
{
    StatementHead result{.verb = with};
    if (is(with + 1, u"RECURSIVE") && at(with + 2).isName() && !is(with + 2, u"AS"))
        ++result.verb;
    do {
        const qsizetype afterName = result.verb + 2;
        const qsizetype as = isSymbol(afterName, u"(") ? after(afterName) : afterName;
        const qsizetype bracket = skipAny(as + 1, {u"NOT", u"MATERIALIZED"});
        if (!is(as, u"AS") || !isSymbol(bracket, u"("))
            return {size(), {}};
        result.cteBodies.append({bracket + 1, after(bracket) - 1});
        result.verb = afterCte(result.cteBodies.last());
    } while (isSymbol(result.verb, u","));
    return result;
}

// SEARCH ... SET name, then CYCLE ... USING name or MariaDB's CYCLE ... RESTRICT.
qsizetype SqlTokens::afterCte(TokenRange body) const
{
    qsizetype index = body.end + 1;
    const auto skipColumns = [this](qsizetype first) {
        while (isSymbol(first + 1, u","))
            first += 2;
        return first + 1;
    };
    if (is(index, u"SEARCH"))
        index = skipColumns(index + 4) + 2;
    if (!is(index, u"CYCLE"))
        return index;
    index = skipColumns(index + 1);
    return is(index, u"RESTRICT") ? index + 1 : find({index, size()}, {u"USING"}) + 2;
}

QString SqlTokens::name(qsizetype index) const
{
    const Token token = at(index);
    QString result = token.unquoted();
    if (token.kind == TokenKind::Word && m_dialect == Dialect::PostgreSql)
        std::ranges::transform(result, result.begin(),
                               [](QChar c) { return c.unicode() < 0x80 ? c.toLower() : c; });
    return result;
}

QualifiedName SqlTokens::qualifiedName(qsizetype index) const
{
    QualifiedName parts;
    for (qsizetype i = index, end = afterQualifiedName(index); i < end; i += 2)
        parts.append(name(i));
    return parts;
}

qsizetype SqlTokens::afterQualifiedName(qsizetype index) const
{
    // SQLite takes a string wherever only a name can stand.
    const auto isPart = [this](qsizetype i) {
        return at(i).isName() || (m_dialect == Dialect::Sqlite && at(i).kind == TokenKind::String);
    };
    if (!isPart(index))
        return index;
    while (isSymbol(index + 1, u".") && isPart(index + 2))
        index += 2;
    return index + 1;
}

QString SqlTokens::text(TokenRange range) const
{
    range.end = qMin(range.end, size());
    if (range.isEmpty())
        return {};
    const qsizetype begin = at(range.begin).offset;
    return m_sql.sliced(begin, at(range.end - 1).end() - begin).toString();
}

} // namespace Countersign
