#include "server/sql/EscapedLiterals.h"

#include "server/sql/SqlOutline.h"
#include "server/sql/SqlTarget.h"

#include <QMap>
#include <QSet>

#include <algorithm>
#include <array>

namespace Countersign {
namespace {

bool readsBackslashes(const Token &string, Dialect dialect)
{
    return dialect == Dialect::MySql || string.text.front().isLetter();
}

bool isEscapedString(const Token &token, Dialect dialect)
{
    if (token.kind != TokenKind::String || !token.terminated)
        return false;
    const QStringView body = token.text.sliced(1).chopped(1);
    return token.text.front() == u'$' || token.text.front().isLetter() || body.contains(token.text.front())
           || (readsBackslashes(token, dialect) && body.contains(u'\\'));
}

// Nothing for PostgreSQL's numeric escapes, which can spell half a character.
std::optional<QString> meaningOfEscape(QChar letter, Dialect dialect)
{
    const bool isMySql = dialect == Dialect::MySql;
    if (isMySql && (letter == u'%' || letter == u'_'))
        return u"\\"_s + letter;
    if (!isMySql && QStringView(u"01234567xuU").contains(letter))
        return std::nullopt;
    const qsizetype known = (isMySql ? QStringView(u"bnrtZ0") : QStringView(u"bnrtf")).indexOf(letter);
    constexpr std::array<char16_t, 6> mySqlControls{u'\b', u'\n', u'\r', u'\t', u'\x1a', u'\0'};
    if (known < 0)
        return QString(letter);
    return QString(QChar(letter == u'f' ? u'\f' : mySqlControls.at(known)));
}

std::optional<QString> valueOfString(const Token &string, Dialect dialect)
{
    if (!readsBackslashes(string, dialect))
        return u""_s + string.unquoted();
    const QChar quote = string.text.back();
    const QStringView body = string.text.sliced(string.text.indexOf(quote) + 1).chopped(1);
    QString value = u""_s;
    for (qsizetype i = 0; i < body.size(); ++i) {
        std::optional<QString> piece = QString(body.at(i));
        if (body.at(i) == u'\\')
            piece = ++i < body.size() ? meaningOfEscape(body.at(i), dialect) : std::nullopt;
        else if (body.at(i) == quote && !body.sliced(++i).startsWith(quote))
            piece.reset(); // a string that goes on in the next line
        if (!piece)
            return std::nullopt;
        value += *piece;
    }
    return value;
}

Error cannotBind(const QString &remedy)
{
    return {ErrorCode::UnsupportedSql,
            u"The Proxy would encrypt the escapes of a string as if they were part of its value."_tr, remedy};
}

class LiteralBinder
{
public:
    LiteralBinder(QStringView sql, Dialect dialect, const QList<RuleColumn> &encrypted)
        : m_tokens(sql, dialect)
    {
        const SqlOutline outline = outlineOf(m_tokens);
        for (const RuleColumn &rule : encrypted) {
            const auto isRuled = [&rule](const TableReference &table) {
                return table.name.last().compare(rule.table, Qt::CaseInsensitive) == 0;
            };
            if (std::ranges::any_of(outline.tables, isRuled))
                m_encrypted.insert(rule.column.toCaseFolded());
        }
        findInsertedValues();
        findComparedValues();
    }

    Result<BoundSql> run() const
    {
        const QStringView sql = m_tokens.sql();
        if (std::ranges::none_of(m_values, [this](const ColumnValue &value) { return mustBind(value); }))
            return BoundSql{sql.toString()};

        // Once a statement has parameters, the PostgreSQL front end doubles each question mark in its text.
        const bool doublesMarks = m_tokens.dialect() == Dialect::PostgreSql;
        BoundSql bound;
        qsizetype copied = 0;
        for (const ColumnValue &value : m_values) {
            const Token string = m_tokens.at(value.tokens.begin);
            if (!mustBind(value) && !(doublesMarks && string.text.contains(u'?')))
                continue;
            const bool standsAlone = value.tokens.end == value.tokens.begin + 1;
            const std::optional<QString> text =
                standsAlone ? valueOfString(string, m_tokens.dialect()) : std::nullopt;
            if (!text)
                return cannotBind(u"Write it as one plain string, with no prefix and no numeric escape."_tr);
            bound.sql += sql.sliced(copied, string.offset - copied).toString() + u" ? "_s;
            bound.parameters.append(*text);
            copied = string.end();
        }
        bound.sql += sql.sliced(copied);
        if (doublesMarks && bound.sql.count(u'?') != bound.parameters.size())
            return cannotBind(u"Leave out the question marks that are not in a column's value."_tr);
        return bound;
    }

private:
    struct ColumnValue
    {
        TokenRange tokens;
        bool isEncrypted = false;
    };

    bool isString(qsizetype i) const { return m_tokens.at(i).kind == TokenKind::String; }
    bool isEncrypted(qsizetype i) const
    {
        return m_tokens.at(i).isName() && m_encrypted.contains(m_tokens.name(i).toCaseFolded());
    }

    bool mustBind(const ColumnValue &value) const
    {
        for (qsizetype i = value.tokens.begin; value.isEncrypted && i < value.tokens.end; ++i) {
            if (isEscapedString(m_tokens.at(i), m_tokens.dialect()))
                return true;
        }
        return false;
    }

    // A string may have brackets around it, a character set before it and more strings after it.
    void addValue(qsizetype begin, bool isEncrypted)
    {
        while (m_tokens.isSymbol(begin, u"("))
            ++begin;
        const Token first = m_tokens.at(begin);
        const bool hasPrefix =
            first.isWord(u"N") || (first.kind == TokenKind::Word && first.text.startsWith(u'_'));
        qsizetype end = begin + int(hasPrefix);
        if (!isString(end))
            return;
        while (isString(end))
            ++end;
        ColumnValue &value = m_values[begin];
        value = {{begin, end}, value.isEncrypted || isEncrypted};
    }

    QList<TokenRange> itemsIn(qsizetype bracket) const
    {
        return m_tokens.splitAtCommas({bracket + 1, m_tokens.after(bracket) - 1});
    }

    void findInsertedValues()
    {
        const qsizetype verb = m_tokens.head(findExplainedStatement(m_tokens)).verb;
        if (!m_tokens.is(verb, u"INSERT"))
            return;
        const qsizetype table = findDataTarget(m_tokens, verb);
        const qsizetype source =
            m_tokens.find({table + 1, m_tokens.size()}, {u"VALUES", u"VALUE", u"SELECT"});
        QList<TokenRange> columns;
        for (qsizetype i = table; i < source; i = m_tokens.after(i)) {
            if (m_tokens.opensGroup(i) && !m_tokens.is(i - 1, u"PARTITION"))
                columns = itemsIn(i);
        }
        // With no list of columns, any value may be for an encrypted one.
        const auto addRow = [&](const QList<TokenRange> &items) {
            for (qsizetype i = 0; i < items.size(); ++i) {
                addValue(items.at(i).begin,
                         columns.isEmpty() ? !m_encrypted.isEmpty() : isEncrypted(columns.value(i).end - 1));
            }
        };
        const TokenRange rest{source + 1, m_tokens.size()};
        if (m_tokens.is(source, u"SELECT")) {
            addRow(m_tokens.splitAtCommas({rest.begin, m_tokens.find(rest, {u"FROM"})}));
            return;
        }
        const QList<TokenRange> rows = m_tokens.splitAtCommas({rest.begin, m_tokens.find(rest, {u"ON"})});
        for (const TokenRange &row : rows)
            addRow(itemsIn(m_tokens.skipAny(row.begin, {u"ROW"})));
    }

    qsizetype afterOperator(qsizetype i) const
    {
        if (m_tokens.isAny(i, {u"LIKE", u"ILIKE"}) || m_tokens.isSymbol(i, u":="))
            return i + 1;
        while (m_tokens.isSymbol(i, u"=") || m_tokens.isSymbol(i, u"<") || m_tokens.isSymbol(i, u">")
               || m_tokens.isSymbol(i, u"!"))
            ++i;
        return i;
    }

    // Assignments too, since they look the same.
    void findComparedValues()
    {
        for (qsizetype i = 0; i < m_tokens.size(); ++i) {
            const qsizetype next = i + 1 + int(m_tokens.is(i + 1, u"NOT"));
            const bool isColumn = m_tokens.at(i).isName();
            if (isColumn && m_tokens.is(next, u"IN")) {
                const QList<TokenRange> items = itemsIn(next + 1);
                for (const TokenRange &item : items)
                    addValue(item.begin, isEncrypted(i));
            } else if (isColumn || isString(i)) {
                const qsizetype other = afterOperator(next);
                if (other > next && isColumn)
                    addValue(other, isEncrypted(i));
                else if (other > next && m_tokens.at(other).isName())
                    addValue(i, isEncrypted(m_tokens.afterQualifiedName(other) - 1));
            }
        }
    }

    SqlTokens m_tokens;
    QSet<QString> m_encrypted;             // of the tables in this statement
    QMap<qsizetype, ColumnValue> m_values; // by their first token
};

} // namespace

bool hasEscapedLiteral(QStringView sql, Dialect dialect)
{
    return std::ranges::any_of(tokenize(sql, dialect),
                               [dialect](const Token &token) { return isEscapedString(token, dialect); });
}

Result<BoundSql> bindEscapedLiterals(const QString &sql, Dialect dialect, const QList<RuleColumn> &encrypted)
{
    if (encrypted.isEmpty())
        return BoundSql{sql};
    return LiteralBinder(sql, dialect, encrypted).run();
}

} // namespace Countersign
