#include "gui/query/SqlEditor.h"

#include "gui/common/SqlHighlighter.h"
#include "gui/common/Theme.h"
#include "server/journal/VisibleText.h"

#include <QAbstractItemView>
#include <QCompleter>
#include <QPainter>
#include <QScrollBar>
#include <QStandardItemModel>
#include <QTextBlock>
#include <QtMath>

namespace Countersign {
namespace {

// Past this many characters, reading the script at each key would stall the window.
constexpr int longestAssisted = 100'000;
constexpr int gutterPadding = 12;

QStandardItem *itemOf(const Suggestion &suggestion)
{
    const QStringList icons{u"column"_s, u"table"_s, u"query"_s};
    auto *item = new QStandardItem(Theme::icon(icons.at(int(suggestion.kind))), visibleLine(suggestion.text));
    item->setData(suggestion.text, Qt::UserRole);
    return item;
}

} // namespace

SqlEditor::SqlEditor(QWidget *parent)
    : QPlainTextEdit(parent)
    , m_highlighter(new SqlHighlighter(document()))
    , m_suggestions(new QStandardItemModel(this))
    , m_completer(new QCompleter(m_suggestions, this))
    , m_gutter(new QWidget(this))
{
    setObjectName(u"sqlEditor"_s);
    setAccessibleName(tr("SQL"));
    setPlaceholderText(tr("Type SQL here"));
    setFont(Theme::codeFont());
    setTabChangesFocus(true);
    setTabStopDistance(4 * fontMetrics().horizontalAdvance(u' '));
    document()->setDocumentMargin(8);

    m_completer->setWidget(this);
    m_completer->setCompletionMode(QCompleter::UnfilteredPopupCompletion);
    m_completer->setCompletionRole(Qt::UserRole);
    m_completer->setMaxVisibleItems(9);
    m_completer->popup()->setAccessibleName(tr("Suggestions"));
    m_completer->popup()->setFont(font());
    connect(m_completer, qOverload<const QString &>(&QCompleter::activated), this, &SqlEditor::accept);

    m_gutter->installEventFilter(this);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &SqlEditor::layOutGutter);
    connect(this, &QPlainTextEdit::updateRequest, m_gutter, qOverload<>(&QWidget::update));
    connect(this, &QPlainTextEdit::cursorPositionChanged, m_gutter, qOverload<>(&QWidget::update));
    layOutGutter();
}

void SqlEditor::setNames(const SqlNames &names)
{
    if (names.dialect != m_names.dialect)
        m_highlighter->setDialect(names.dialect);
    m_names = names;
}

// toPlainText() would turn a no-break space in a string into a plain one.
QString SqlEditor::script() const
{
    return document()->toRawText().replace(QChar::ParagraphSeparator, u'\n');
}

TextSpan SqlEditor::spanToRun() const
{
    const QTextCursor cursor = textCursor();
    if (cursor.hasSelection())
        return {cursor.selectionStart(), cursor.selectionEnd()};
    return statementAt(script(), cursor.position(), m_names.dialect);
}

QString SqlEditor::statementToRun() const
{
    const TextSpan span = spanToRun();
    return script().mid(span.begin, span.end - span.begin);
}

// While the suggestions are open, Esc closes them and is not the window's shortcut.
bool SqlEditor::event(QEvent *event)
{
    if (event->type() == QEvent::ShortcutOverride && m_completer->popup()->isVisible()
        && static_cast<QKeyEvent *>(event)->key() == Qt::Key_Escape) {
        event->accept();
        return true;
    }
    return QPlainTextEdit::event(event);
}

void SqlEditor::keyPressEvent(QKeyEvent *event)
{
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    const bool withControl = event->modifiers().testFlag(Qt::ControlModifier);
    if (isEnter && withControl) { // an open popup keeps this key from the window's shortcuts
        m_completer->popup()->hide();
        Q_EMIT runRequested();
    } else if (m_completer->popup()->isVisible()
               && (isEnter || event->key() == Qt::Key_Tab || event->key() == Qt::Key_Escape)) {
        event->ignore(); // the completer takes it from here
    } else if (isEnter) {
        const QString line = textCursor().block().text().left(textCursor().positionInBlock());
        const auto code = std::ranges::find_if_not(line, [](QChar c) { return c == u' ' || c == u'\t'; });
        insertPlainText(u'\n' + line.first(code - line.begin()));
        ensureCursorVisible();
    } else if (event->key() == Qt::Key_Space && withControl) {
        suggest(true);
    } else {
        const int length = document()->characterCount();
        QPlainTextEdit::keyPressEvent(event);
        const int growth = document()->characterCount() - length;
        if (growth == 1 || (growth == -1 && m_completer->popup()->isVisible()))
            suggest(false);
        else if (event->key() != Qt::Key_Shift)
            m_completer->popup()->hide();
    }
}

void SqlEditor::suggest(bool isAskedFor)
{
    const int cursor = textCursor().position();
    const Suggestions found =
        document()->characterCount() > longestAssisted ? Suggestions() : suggestAt(script(), cursor, m_names);
    // A finished word is left alone, so that Enter after it starts a new line.
    const bool isFinished = std::ranges::any_of(found.items, [&found](const Suggestion &suggestion) {
        return suggestion.text.compare(found.typed, Qt::CaseInsensitive) == 0;
    });
    const bool followsDot = document()->characterAt(cursor - int(found.typed.size()) - 1) == u'.';
    const bool isWelcome = isAskedFor || (!isFinished && (followsDot || found.typed.size() >= 3));
    if (found.items.isEmpty() || !isWelcome) {
        m_completer->popup()->hide();
        return;
    }

    m_typedLength = found.typed.size();
    QList<QStandardItem *> items;
    for (const Suggestion &suggestion : found.items)
        items.append(itemOf(suggestion));
    m_suggestions->clear();
    m_suggestions->appendColumn(items);
    QAbstractItemView *popup = m_completer->popup();
    QRect place = cursorRect().translated(viewport()->pos());
    place.translate(-fontMetrics().horizontalAdvance(found.typed), 2);
    place.setWidth(qMax(200, popup->sizeHintForColumn(0) + popup->verticalScrollBar()->sizeHint().width()));
    m_completer->complete(place);
    popup->setCurrentIndex(popup->model()->index(0, 0));
}

void SqlEditor::accept(const QString &suggestion)
{
    QTextCursor cursor = textCursor();
    cursor.setPosition(cursor.position() - int(m_typedLength), QTextCursor::KeepAnchor);
    cursor.insertText(suggestion);
    setTextCursor(cursor);
}

void SqlEditor::resizeEvent(QResizeEvent *event)
{
    QPlainTextEdit::resizeEvent(event);
    layOutGutter();
}

bool SqlEditor::eventFilter(QObject *watched, QEvent *event)
{
    if (watched == m_gutter && event->type() == QEvent::Paint)
        paintGutter();
    return QPlainTextEdit::eventFilter(watched, event);
}

void SqlEditor::layOutGutter()
{
    const int width =
        fontMetrics().horizontalAdvance(QString::number(qMax(blockCount(), 99))) + 2 * gutterPadding;
    setViewportMargins(width, 0, 0, 0);
    m_gutter->setGeometry(QRect(contentsRect().topLeft(), QSize(width, contentsRect().height())));
}

void SqlEditor::paintGutter()
{
    QPainter painter(m_gutter);
    painter.fillRect(m_gutter->rect(), Theme::color(ColorRole::Inset));
    painter.setFont(font());
    const TextSpan span = document()->characterCount() > longestAssisted ? TextSpan() : spanToRun();
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        const QRect bounds = blockBoundingGeometry(block).translated(contentOffset()).toRect();
        if (bounds.top() > m_gutter->height())
            break;
        const bool wouldRun = block.position() < span.end && span.begin < block.position() + block.length();
        if (wouldRun) {
            painter.fillRect(m_gutter->width() - 3, bounds.top(), 3,
                             qCeil(block.layout()->boundingRect().height()), Theme::color(ColorRole::Accent));
        }
        painter.setPen(Theme::color(wouldRun ? ColorRole::Text : ColorRole::FaintText));
        painter.drawText(QRect(0, bounds.top(), m_gutter->width() - gutterPadding, fontMetrics().height()),
                         Qt::AlignRight, QString::number(block.blockNumber() + 1));
    }
}

} // namespace Countersign
