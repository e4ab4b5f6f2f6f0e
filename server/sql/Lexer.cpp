#include "server/sql/Lexer.h"

#include <algorithm>
#include <optional>

namespace Countersign {
namespace {

// Only ASCII separates or quotes anything: to all three families, every other character is a letter.
bool isSqlSpace(char16_t c)
{
    return c == u' ' || (c >= u'\t' && c <= u'\r');
}

bool isSqlDigit(char16_t c)
{
    return c >= u'0' && c <= u'9';
}

bool isSqlLetter(char16_t c)
{
    return (c >= u'a' && c <= u'z') || (c >= u'A' && c <= u'Z') || c == u'_' || c >= 0x80;
}

bool isTagCharacter(char16_t c)
{
    return isSqlLetter(c) || isSqlDigit(c);
}

bool isWordCharacter(char16_t c)
{
    return isTagCharacter(c) || c == u'$';
}

class Scanner
{
public:
    Scanner(QStringView sql, Dialect dialect)
        : m_sql(sql)
        , m_dialect(dialect)
    {
    }

    QList<Token> run()
    {
        m_tokens.reserve(qMin(m_sql.size() / 3, qsizetype(256)));
        for (skipWhile(isSqlSpace); !atEnd(); skipWhile(isSqlSpace)) {
            const qsizetype start = m_position;
            m_terminated = true;
            const TokenKind kind = scanToken();
            m_position = qMin(m_position, m_sql.size());
            m_tokens.append({kind, m_sql.sliced(start, m_position - start), start, m_terminated});
        }
        return m_tokens;
    }

private:
    [[nodiscard]] bool isMySql() const { return m_dialect == Dialect::MySql; }
    [[nodiscard]] bool isPostgres() const { return m_dialect == Dialect::PostgreSql; }
    [[nodiscard]] bool atEnd() const { return m_position >= m_sql.size(); }
    [[nodiscard]] bool lookingAt(QStringView text) const { return m_sql.mid(m_position).startsWith(text); }

    [[nodiscard]] char16_t peek(qsizetype ahead = 0) const
    {
        return m_position + ahead < m_sql.size() ? m_sql[m_position + ahead].unicode() : u'\0';
    }

    template<typename Predicate>
    void skipWhile(Predicate matches)
    {
        while (!atEnd() && matches(peek()))
            ++m_position;
    }

    void skipPast(QStringView closer)
    {
        const qsizetype found = m_sql.indexOf(closer, m_position);
        m_terminated = found >= 0;
        m_position = m_terminated ? found + closer.size() : m_sql.size();
    }

    TokenKind scanToken()
    {
        if (atLineComment()) {
            skipLine();
            return TokenKind::Comment;
        }
        if (lookingAt(u"/*"))
            return scanBlockComment();
        if (const std::optional<TokenKind> quoted = scanQuoted())
            return *quoted;
        if (scanVariable())
            return TokenKind::Variable;
        if (atNumber())
            return scanNumber();
        if (isWordCharacter(peek())) {
            skipWhile(isWordCharacter);
            return TokenKind::Word;
        }
        // MySQL's short spelling of NULL needs no space before the next keyword.
        if (isMySql() && lookingAt(u"\\N")) {
            m_position += 2;
            return TokenKind::Word;
        }
        m_position += lookingAt(u":=") || lookingAt(u"::") || lookingAt(u"=>") || lookingAt(u"->") ? 2 : 1;
        return TokenKind::Symbol;
    }

    [[nodiscard]] bool atLineComment() const
    {
        if (!isMySql())
            return lookingAt(u"--");
        return peek() == u'#' || (lookingAt(u"--") && (peek(2) <= u' ' || peek(2) == u'\x7f'));
    }

    void skipLine()
    {
        skipWhile([this](char16_t c) { return c != u'\n' && (c != u'\r' || !isPostgres()); });
    }

    TokenKind scanBlockComment()
    {
        const bool executable = isMySql() && (lookingAt(u"/*!") || lookingAt(u"/*M!"));
        m_position += 2;
        int depth = 1;
        while (depth > 0 && !atEnd()) {
            const int change = lookingAt(u"*/") ? -1 : int(isPostgres() && lookingAt(u"/*"));
            depth += change;
            m_position += change == 0 ? 1 : 2;
        }
        m_terminated = depth == 0;
        return executable ? TokenKind::ExecutableComment : TokenKind::Comment;
    }

    std::optional<TokenKind> scanQuoted()
    {
        const char16_t c = peek();
        if (c == u'\'' || (c == u'"' && isMySql())) {
            skipQuoted(isMySql());
            return TokenKind::String;
        }
        if (c == u'"' || (c == u'`' && !isPostgres())) {
            skipQuoted(false);
            return TokenKind::QuotedName;
        }
        if (c == u'[' && m_dialect == Dialect::Sqlite) {
            skipPast(u"]");
            return TokenKind::QuotedName;
        }
        if (isPostgres() && (scanEscapeString() || scanDollarString()))
            return TokenKind::String;
        return std::nullopt;
    }

    void skipQuoted(bool backslashEscapes)
    {
        const char16_t quote = peek();
        ++m_position;
        while (!atEnd()) {
            const char16_t c = peek();
            const bool escapes = (c == u'\\' && backslashEscapes) || (c == quote && peek(1) == quote);
            m_position += escapes ? 2 : 1;
            if (c == quote && !escapes)
                return;
        }
        m_terminated = false;
    }

    bool scanEscapeString()
    {
        if (!lookingAt(u"E'") && !lookingAt(u"e'"))
            return false;
        ++m_position;
        skipQuoted(true);
        while (m_terminated && skipToContinuation())
            skipQuoted(true);
        return true;
    }

    // PostgreSQL joins strings that only a line break separates, and the later ones keep the escapes of the
    // first.
    bool skipToContinuation()
    {
        const qsizetype start = m_position;
        for (skipWhile(isSqlSpace); atLineComment(); skipWhile(isSqlSpace))
            skipLine();
        const QStringView gap = m_sql.sliced(start, m_position - start);
        if (peek() == u'\'' && (gap.contains(u'\n') || gap.contains(u'\r')))
            return true;
        m_position = start;
        return false;
    }

    bool scanDollarString()
    {
        if (peek() != u'$' || isSqlDigit(peek(1)))
            return false;
        qsizetype length = 1;
        while (isTagCharacter(peek(length)))
            ++length;
        if (peek(length) != u'$')
            return false;
        const QStringView tag = m_sql.sliced(m_position, length + 1);
        m_position += tag.size();
        skipPast(tag);
        return true;
    }

    bool scanVariable()
    {
        const char16_t c = peek();
        if ((c == u'?' && !isPostgres()) || (c == u'$' && isPostgres())) {
            ++m_position;
            skipWhile(isSqlDigit);
            return true;
        }
        if (c == u'@' && isMySql()) {
            m_position += peek(1) == u'@' ? 2 : 1;
            skipWhile([](char16_t next) { return isWordCharacter(next) || next == u'.'; });
            return true;
        }
        return m_dialect == Dialect::Sqlite && scanSqliteParameter();
    }

    // A parameter may end in a Tcl array index, within which quotes mean nothing.
    bool scanSqliteParameter()
    {
        if (!QStringView(u"$@:#").contains(QChar(peek())) || !(isWordCharacter(peek(1)) || lookingAt(u"$::")))
            return false;
        ++m_position;
        for (skipWhile(isWordCharacter); lookingAt(u"::"); skipWhile(isWordCharacter))
            m_position += 2;
        if (peek() == u'(') {
            skipWhile([](char16_t c) { return c != u')' && !isSqlSpace(c); });
            m_terminated = peek() == u')';
            m_position += int(m_terminated);
        }
        return true;
    }

    [[nodiscard]] bool followsDirectly(TokenKind kind) const
    {
        return !m_tokens.isEmpty() && m_tokens.last().kind == kind && m_tokens.last().end() == m_position;
    }

    // MySQL's names may begin with a digit, so neither the dot nor the digit of t.2nd starts a number.
    [[nodiscard]] bool atNumber() const
    {
        if (isSqlDigit(peek()))
            return !(isMySql() && followsDirectly(TokenKind::Symbol) && m_tokens.last().isSymbol(u"."));
        return peek() == u'.' && isSqlDigit(peek(1))
               && !(isMySql() && followsDirectly(TokenKind::Word) && !afterNull());
    }

    [[nodiscard]] bool afterNull() const { return m_tokens.last().text == u"\\N"; }

    TokenKind scanNumber()
    {
        skipWhile(isSqlDigit);
        const bool hasPoint = peek() == u'.';
        if (hasPoint) {
            ++m_position;
            skipWhile(isSqlDigit);
        }
        const qsizetype signLength = peek(1) == u'+' || peek(1) == u'-' ? 1 : 0;
        if ((peek() == u'e' || peek() == u'E') && isSqlDigit(peek(1 + signLength))) {
            m_position += 1 + signLength;
            skipWhile(isSqlDigit);
        } else if (!hasPoint && !isPostgres() && isWordCharacter(peek())) {
            skipWhile(isWordCharacter);
            return TokenKind::Word;
        }
        return TokenKind::Number;
    }

    QStringView m_sql;
    Dialect m_dialect;
    qsizetype m_position = 0;
    bool m_terminated = true;
    QList<Token> m_tokens;
};

} // namespace

bool Token::isWord(QStringView word) const
{
    // Qt's case folding would also match non-ASCII letters such as the long s, which no database does.
    const auto matches = [](QChar actual, QChar expected) {
        return actual == expected || (actual >= u'a' && actual <= u'z' && actual.toUpper() == expected);
    };
    return kind == TokenKind::Word && std::equal(text.begin(), text.end(), word.begin(), word.end(), matches);
}

QString Token::unquoted() const
{
    if ((kind != TokenKind::QuotedName && kind != TokenKind::String) || !terminated)
        return text.toString();
    if (text.front() == u'$') {
        const qsizetype tagLength = text.indexOf(u'$', 1) + 1;
        return text.sliced(tagLength).chopped(tagLength).toString();
    }
    const QChar quote = text.back();
    QString body = text.sliced(text.front().isLetter() ? 2 : 1).chopped(1).toString();
    return body.replace(QString(2, quote), QString(quote));
}

QList<Token> tokenize(QStringView sql, Dialect dialect)
{
    return Scanner(sql, dialect).run();
}

const QList<QStringView> &sqlKeywords()
{
    static const QList<QStringView> keywords =
        QStringView(
            u"ADD ALGORITHM ALL ALTER ANALYZE AND ANY AS ASC AUDITOR BEGIN BETWEEN BROADCAST BY CASCADE CASE "
            u"CAST CHECK COLLATE COLUMN COLUMNS COMMIT CONFLICT CONSTRAINT CREATE CROSS DATABASE DATANODES "
            u"DEFAULT DELETE DESC DISABLE DISTINCT DROP DUPLICATE ELSE ENABLE ENCRYPT END EXCEPT EXISTS "
            u"EXPLAIN FALSE FETCH FOR FOREIGN FROM FULL GENERATOR GRANT GROUP HAVING IF ILIKE IN INDEX INNER "
            u"INSERT INTERSECT INTERVAL INTO IS JOIN KEY LATERAL LEFT LIKE LIMIT MASK MERGE MODIFY NATURAL "
            u"NOT NULL OFFSET ON OR ORDER OUTER OVER PARTITION PREVIEW PRIMARY PROPERTIES "
            u"READWRITE_SPLITTING RECURSIVE REFERENCE REFERENCES RELEASE RENAME RETURNING REVOKE RIGHT "
            u"ROLLBACK RULE RULES SAVEPOINT SCHEMA SELECT SEQUENCE SET SHADOW SHARDING SHOW START STORAGE "
            u"STRATEGY TABLE THEN TO TRANSACTION TRIGGER TRUE TRUNCATE TYPE UNION UNIQUE UPDATE USING VALUES "
            u"VIEW WHEN WHERE WINDOW WITH")
            .split(u' ');
    return keywords;
}

bool isSqlKeyword(QStringView word)
{
    const Token token{TokenKind::Word, word};
    return std::ranges::any_of(sqlKeywords(),
                               [&token](QStringView keyword) { return token.isWord(keyword); });
}

} // namespace Countersign
