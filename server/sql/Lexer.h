#pragma once

#include "server/sql/Dialect.h"

#include <QList>
#include <QString>

namespace Countersign {

enum class TokenKind {
    Word, // a keyword or a bare name
    QuotedName,
    String,
    Number,
    Variable, // @name, @@name, ?, $1, :name
    Symbol,   // one character, or one of := :: => ->
    Comment,
    ExecutableComment, // MySQL's /*! ... */ and MariaDB's /*M! ... */, which the server runs
};

// A view into the text given to tokenize(), which must outlive it.
struct Token
{
    TokenKind kind = TokenKind::Symbol;
    QStringView text;
    qsizetype offset = 0;
    bool terminated = true; // false when the input ends inside a quote or a comment

    [[nodiscard]] qsizetype end() const { return offset + text.size(); }
    [[nodiscard]] bool isName() const { return kind == TokenKind::Word || kind == TokenKind::QuotedName; }
    // `word` is upper-case ASCII; the token may be in any case.
    [[nodiscard]] bool isWord(QStringView word) const;
    [[nodiscard]] bool isSymbol(QStringView symbol) const
    {
        return kind == TokenKind::Symbol && text == symbol;
    }
    // The text without its quotes, a doubled quote read as one. Backslash escapes stay as typed.
    [[nodiscard]] QString unquoted() const;
};

// Splits any text, however malformed, in linear time. Everything but white space is in exactly one token.
[[nodiscard]] QList<Token> tokenize(QStringView sql, Dialect dialect);

// The common keywords of SQL and DistSQL. For highlighting and completion; nothing is decided by them.
[[nodiscard]] const QList<QStringView> &sqlKeywords();
[[nodiscard]] bool isSqlKeyword(QStringView word);

} // namespace Countersign
