#include "gui/common/SqlHighlighter.h"

#include "gui/common/Theme.h"
#include "server/base/Literals.h"
#include "server/base/Text.h"
#include "server/journal/VisibleText.h"

#include <QRegularExpression>
#include <QTextDocument>

namespace Countersign {

namespace {

// Past this many characters, colouring would stall the window.
constexpr qsizetype longestColoured = 100'000;

QTextCharFormat tokenFormat(TokenKind kind, bool isKeyword)
{
    QTextCharFormat format;
    switch (kind) {
    case TokenKind::Word:
        if (isKeyword)
            format.setForeground(Theme::color(ColorRole::SqlKeyword));
        break;
    case TokenKind::String:
        format.setForeground(Theme::color(ColorRole::SqlString));
        break;
    case TokenKind::Number:
        format.setForeground(Theme::color(ColorRole::SqlNumber));
        break;
    case TokenKind::QuotedName:
    case TokenKind::Variable:
        format.setForeground(Theme::color(ColorRole::SqlName));
        break;
    case TokenKind::Comment:
        format.setForeground(Theme::color(ColorRole::SqlComment));
        format.setFontItalic(true);
        break;
    case TokenKind::ExecutableComment:
        format.setForeground(Theme::color(ColorRole::Danger));
        break;
    case TokenKind::Symbol:
        break;
    }
    return format;
}

QTextCharFormat alarmFormat()
{
    QTextCharFormat format;
    format.setForeground(Theme::color(ColorRole::OnFill));
    format.setBackground(Theme::color(ColorRole::DangerFill));
    return format;
}

} // namespace

SqlHighlighter::SqlHighlighter(QTextDocument *document, Dialect dialect)
    : QSyntaxHighlighter(static_cast<QObject *>(document))
    , m_dialect(dialect)
{
    // Connected before setDocument() connects the base class, so that this runs first.
    connect(document, &QTextDocument::contentsChange, this, [this] { m_stale = true; });
    setDocument(document);
    connect(&Theme::instance(), &Theme::changed, this, &QSyntaxHighlighter::rehighlight);
}

void SqlHighlighter::setDialect(Dialect dialect)
{
    m_dialect = dialect;
    m_stale = true;
    rehighlight();
}

QString SqlHighlighter::present(const QString &sql, Dialect dialect)
{
    m_presenting = true;
    m_spans.clear();
    if (sql.size() > longestColoured)
        return visibleText(sql);

    const QString text = QString(sql).replace(u"\r\n"_s, u"\n"_s);
    QString shown;
    qsizetype done = 0;
    const QList<Token> tokens = tokenize(text, dialect);
    for (const Token &token : tokens) {
        shown += Text::revealHidden(text.sliced(done, token.offset - done));
        const qsizetype start = shown.size();
        shown += Text::revealHidden(token.text.toString());
        m_spans.append(
            {start, shown.size(), token.kind, token.kind == TokenKind::Word && isSqlKeyword(token.text)});
        done = token.end();
    }
    return shown + Text::revealHidden(text.sliced(done));
}

void SqlHighlighter::highlightBlock(const QString &text)
{
    if (m_stale && !m_presenting)
        scanDocument();
    const qsizetype start = currentBlock().position();
    const qsizetype end = start + text.size();
    auto span = std::partition_point(m_spans.cbegin(), m_spans.cend(),
                                     [start](const Span &candidate) { return candidate.end <= start; });
    // The state tells the base class when an edit has changed how the next line begins.
    int state = -1;
    for (; span != m_spans.cend() && span->start <= end; ++span) {
        const qsizetype from = std::max(span->start, start);
        setFormat(int(from - start), int(std::min(span->end, end) - from),
                  tokenFormat(span->kind, span->isKeyword));
        if (span->end > end)
            state = int(span->end - end);
    }
    setCurrentBlockState(state);
    flagHiddenCharacters(text);
}

void SqlHighlighter::scanDocument()
{
    m_stale = false;
    m_spans.clear();
    if (document()->characterCount() > longestColoured)
        return;
    const QString text = document()->toRawText().replace(QChar::ParagraphSeparator, u'\n');
    const QList<Token> tokens = tokenize(text, m_dialect);
    for (const Token &token : tokens)
        m_spans.append({token.offset, token.end(), token.kind,
                        token.kind == TokenKind::Word && isSqlKeyword(token.text)});
}

void SqlHighlighter::flagHiddenCharacters(const QString &text)
{
    static const QRegularExpression spelt(u"<U\\+[0-9A-F]{4,6}>"_s);
    static const QRegularExpression unusual(u"[^\\t -~]"_s);
    for (auto matches = (m_presenting ? spelt : unusual).globalMatch(text); matches.hasNext();) {
        const QRegularExpressionMatch match = matches.next();
        const int start = int(match.capturedStart());
        const int length = int(match.capturedLength());
        if (m_presenting)
            setFormat(start, length, alarmFormat());
        else if (Text::revealHidden(match.captured()) != match.capturedView())
            setFormat(std::max(0, start - 1), length + 2, alarmFormat());
    }
}

} // namespace Countersign
