#pragma once

#include "server/sql/Classifier.h"
#include "server/sql/Lexer.h"

#include <initializer_list>

namespace Countersign {

using Keywords = std::initializer_list<QStringView>;

// Token indexes, `end` not included.
struct TokenRange
{
    qsizetype begin = 0;
    qsizetype end = 0;

    [[nodiscard]] bool isEmpty() const { return begin >= end; }
};

// What a WITH clause, or its absence, says about a statement.
struct StatementHead
{
    qsizetype verb = 0;          // the main keyword, past opening brackets and the WITH clause
    QList<TokenRange> cteBodies; // without their brackets
};

// The tokens of a statement without its comments, with brackets paired and keywords told from names.
// Any index may be asked about: those out of range match nothing. The text must outlive this object.
class SqlTokens
{
public:
    // DistSQL is read by MySQL's rules whatever `dialect` says, since a Proxy reads it so on both front ends.
    SqlTokens(QStringView sql, Dialect dialect);

    [[nodiscard]] Dialect dialect() const { return m_dialect; }
    [[nodiscard]] bool isRuleDistSql() const { return m_isRuleDistSql; }
    [[nodiscard]] bool isBalanced() const { return m_isBalanced; }
    [[nodiscard]] qsizetype depth() const { return m_depth; }
    [[nodiscard]] QStringView sql() const { return m_sql; }
    [[nodiscard]] const QList<Token> &comments() const { return m_comments; }
    [[nodiscard]] qsizetype size() const { return m_tokens.size(); }
    [[nodiscard]] TokenRange all() const { return {0, size()}; }
    [[nodiscard]] Token at(qsizetype index) const { return m_tokens.value(index); }

    // False for a word that is used as a name there, as in t.update or PostgreSQL's `AS into`.
    [[nodiscard]] bool is(qsizetype index, QStringView keyword) const;
    [[nodiscard]] bool isAny(qsizetype index, Keywords keywords) const;
    [[nodiscard]] bool isPhrase(qsizetype index, Keywords keywords) const;
    [[nodiscard]] bool isSymbol(qsizetype index, QStringView symbol) const
    {
        return at(index).isSymbol(symbol);
    }
    // The FROM of IS [NOT] DISTINCT FROM, which starts no clause.
    [[nodiscard]] bool endsDistinctFrom(qsizetype index) const;
    [[nodiscard]] bool opensGroup(qsizetype index) const { return m_closers.value(index, -1) >= 0; }

    // The index after this token, or after the whole bracketed group that it opens.
    [[nodiscard]] qsizetype after(qsizetype index) const;
    [[nodiscard]] qsizetype endOfGroupAround(qsizetype index) const;
    [[nodiscard]] qsizetype skipAny(qsizetype index, Keywords keywords) const;
    // The first of these keywords outside any brackets, or `range.end`.
    [[nodiscard]] qsizetype find(TokenRange range, Keywords keywords) const;
    [[nodiscard]] QList<TokenRange> splitAtCommas(TokenRange range) const;
    [[nodiscard]] StatementHead head(qsizetype begin) const;
    // One WITH clause alone; its `verb` is the token that follows it.
    [[nodiscard]] StatementHead ctesAt(qsizetype with) const;
    [[nodiscard]] qsizetype afterCte(TokenRange body) const;

    [[nodiscard]] QString name(qsizetype index) const;
    // The dotted name that starts here; empty when none does. It spans 2 * size() - 1 tokens.
    [[nodiscard]] QualifiedName qualifiedName(qsizetype index) const;
    [[nodiscard]] qsizetype afterQualifiedName(qsizetype index) const;
    // As written, with the comments inside the range and none around it.
    [[nodiscard]] QString text(TokenRange range) const;

private:
    void read();
    void pairBrackets();
    void markNames();
    [[nodiscard]] bool startsRuleDistSql() const;

    QStringView m_sql;
    Dialect m_dialect;
    QList<Token> m_tokens;
    QList<Token> m_comments;
    QList<qsizetype> m_closers; // for an opening bracket, the index of its partner; otherwise -1
    QList<qsizetype> m_openers; // the bracket around each token, or -1
    QList<bool> m_isUsedAsName;
    qsizetype m_depth = 0;
    bool m_isBalanced = true;
    bool m_isRuleDistSql = false;
};

} // namespace Countersign
