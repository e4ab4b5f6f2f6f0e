#include "gui/query/SqlAssist.h"

#include "server/database/Database.h"
#include "server/database/catalog/Catalog.h"
#include "server/sql/Quoting.h"
#include "server/sql/SqlOutline.h"

#include <QRegularExpression>
#include <QSet>

namespace Countersign {
namespace {

constexpr qsizetype mostSuggestions = 200;

// As far as the semicolons on either side, whatever lies between.
TextSpan stretchAround(const QList<Token> &tokens, qsizetype cursor, qsizetype length)
{
    TextSpan span{0, length};
    for (const Token &token : tokens) {
        if (token.isSymbol(u";") && token.offset < cursor)
            span.begin = token.end();
        else if (token.isSymbol(u";"))
            return {span.begin, token.offset};
    }
    return span;
}

QString asTyped(const QString &name, Dialect dialect)
{
    static const QRegularExpression plain(u"\\A[A-Za-z_][A-Za-z0-9_]*\\z"_s);
    const bool wouldBeFolded = dialect == Dialect::PostgreSql && name != name.toLower();
    return name.contains(plain) && !wouldBeFolded && !isSqlKeyword(name) ? name
                                                                         : quoteIdentifier(name, dialect);
}

class Suggester
{
public:
    Suggester(QStringView statement, qsizetype cursor, const SqlNames &names)
        : m_tokens(statement, names.dialect)
        , m_names(names)
    {
        while (m_previous + 1 < m_tokens.size() && m_tokens.at(m_previous + 1).offset < cursor)
            ++m_previous;
        const Token word = m_tokens.at(m_previous);
        if (word.kind == TokenKind::Word && word.end() >= cursor) {
            m_result.typed = word.text.first(cursor - word.offset).toString();
            --m_previous;
        }
    }

    Suggestions run()
    {
        const bool isQualified = m_tokens.isSymbol(m_previous, u".");
        if (m_tokens.isAny(m_previous, {u"FROM", u"JOIN", u"INTO", u"UPDATE", u"TABLE", u"TRUNCATE"})) {
            addNames(Suggestion::Kind::Table, m_names.tables);
            return m_result;
        }
        const QString qualifier = m_tokens.name(m_previous - 1).toCaseFolded();
        const SqlOutline outline = outlineOf(m_tokens);
        for (const TableReference &table : outline.tables) {
            if (!isQualified || table.alias.toCaseFolded() == qualifier)
                addNames(Suggestion::Kind::Column, m_names.columns.value(table.name.last().toCaseFolded()));
        }
        if (isQualified) {
            addNames(Suggestion::Kind::Column, m_names.columns.value(qualifier));
            return m_result;
        }
        addKeywords();
        addNames(Suggestion::Kind::Table, m_names.tables);
        return m_result;
    }

private:
    bool wants(QStringView name) const
    {
        return m_result.items.size() < mostSuggestions
               && name.startsWith(m_result.typed, Qt::CaseInsensitive);
    }

    void addNames(Suggestion::Kind kind, const QStringList &names)
    {
        for (const QString &name : names) {
            if (!wants(name) || m_offered.contains(name))
                continue;
            m_offered.insert(name);
            m_result.items.append({kind, asTyped(name, m_names.dialect)});
        }
    }

    void addKeywords()
    {
        for (const QStringView keyword : sqlKeywords()) {
            if (wants(keyword))
                m_result.items.append({Suggestion::Kind::Keyword, keyword.toString()});
        }
    }

    SqlTokens m_tokens;
    const SqlNames &m_names;
    qsizetype m_previous = -1; // the token before the word that is being typed
    QSet<QString> m_offered;
    Suggestions m_result;
};

} // namespace

TextSpan statementAt(QStringView script, qsizetype cursor, Dialect dialect)
{
    TextSpan chosen;
    qsizetype endedAt = 0; // past its semicolon
    std::optional<TextSpan> current;
    bool hasCode = false;
    QList<Token> tokens = tokenize(script, dialect);
    tokens.append({TokenKind::Symbol, u";", script.size()});
    for (const Token &token : std::as_const(tokens)) {
        if (!token.isSymbol(u";")) {
            // A comment on the line of the last semicolon is about the statement before it.
            const bool trails = !current && token.kind == TokenKind::Comment && chosen.end > 0
                                && !script.sliced(chosen.end, token.offset - chosen.end).contains(u'\n');
            if (!trails)
                current = TextSpan{current ? current->begin : token.offset, token.end()};
            hasCode = hasCode || token.kind != TokenKind::Comment;
            continue;
        }
        if (current && hasCode) {
            if (chosen.end > 0 && (current->begin > cursor || endedAt == cursor))
                break;
            chosen = *current;
            endedAt = token.end();
        }
        current.reset();
        hasCode = false;
    }
    return chosen;
}

Result<SqlNames> readSqlNames(Database &database, const CancelToken &cancel)
{
    SqlNames names;
    ASSIGN_OR_RETURN(names.dialect, database.dialect(cancel));
    ASSIGN_OR_RETURN(const QList<TableSummary> tables, database.catalog().tables({}, cancel));
    for (const TableSummary &table : tables)
        names.tables.append(table.name);
    ASSIGN_OR_RETURN(const QList<MemberName> columns,
                     database.catalog().members({}, MemberKind::Column, cancel));
    for (const MemberName &column : columns)
        names.columns[column.table.toCaseFolded()].append(column.name);
    return names;
}

Suggestions suggestAt(QStringView script, qsizetype cursor, const SqlNames &names)
{
    const QList<Token> tokens = tokenize(script, names.dialect);
    const auto holdsCursor = [cursor](const Token &token) {
        return token.offset < cursor && cursor <= token.end() && token.kind != TokenKind::Word
               && token.kind != TokenKind::Symbol;
    };
    if (std::ranges::any_of(tokens, holdsCursor))
        return {};
    const TextSpan span = stretchAround(tokens, cursor, script.size());
    QString statement = script.sliced(span.begin, span.end - span.begin).toString();
    // Without a name after the dot, the next keyword would be read as one.
    if (script.first(cursor).endsWith(u'.'))
        statement.insert(cursor - span.begin, u'_');
    return Suggester(statement, cursor - span.begin, names).run();
}

} // namespace Countersign
