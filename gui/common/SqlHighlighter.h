#pragma once

#include "server/sql/Lexer.h"

#include <QSyntaxHighlighter>

namespace Countersign {

// Colours SQL and DistSQL by the classifier's own lexer, so that what looks like a comment or a
// string is one. In text that is being edited, it flags hidden characters and their neighbours.
class SqlHighlighter : public QSyntaxHighlighter
{
    Q_OBJECT

public:
    explicit SqlHighlighter(QTextDocument *document, Dialect dialect = Dialect::MySql);

    void setDialect(Dialect dialect);
    // For reading only: returns the text to put in the document, with hidden characters spelt out.
    // From now on it is coloured as `sql` reads, whatever the spelling does to its look.
    [[nodiscard]] QString present(const QString &sql, Dialect dialect);

protected:
    void highlightBlock(const QString &text) override;

private:
    struct Span
    {
        qsizetype start = 0;
        qsizetype end = 0;
        TokenKind kind = TokenKind::Symbol;
        bool isKeyword = false;
    };

    void scanDocument();
    void flagHiddenCharacters(const QString &text);

    Dialect m_dialect;
    QList<Span> m_spans;
    bool m_stale = true;
    bool m_presenting = false;
};

} // namespace Countersign
