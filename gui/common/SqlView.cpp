#include "gui/common/SqlView.h"

#include "gui/common/SqlHighlighter.h"
#include "gui/common/Widgets.h"
#include "server/base/Literals.h"

#include <QBoxLayout>
#include <QEvent>
#include <QPlainTextEdit>
#include <QTextBlock>
#include <QtMath>

namespace Countersign {

namespace {

constexpr qsizetype endLength = 160;
constexpr int endLines = 6;

QPlainTextEdit *makeCodeBox(const QString &name)
{
    auto *box = new QPlainTextEdit;
    box->setObjectName(name);
    box->setProperty("inset", true);
    box->setReadOnly(true);
    box->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    box->setTabChangesFocus(true);
    box->setFont(Theme::codeFont());
    box->setTabStopDistance(4 * box->fontMetrics().horizontalAdvance(u' '));
    box->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    box->document()->setDocumentMargin(8);
    // A line that begins with Arabic or Hebrew must not be laid out from the right.
    QTextOption option = box->document()->defaultTextOption();
    option.setTextDirection(Qt::LeftToRight);
    box->document()->setDefaultTextOption(option);
    return box;
}

// Returns whether all of the text fits.
bool fitCodeBox(QPlainTextEdit *box, int maximumLines)
{
    const QTextDocument *document = box->document();
    const qreal limit = maximumLines * QFontMetricsF(box->font()).lineSpacing();
    qreal height = 0;
    QTextBlock block = document->begin();
    for (; block.isValid() && height <= limit; block = block.next())
        height += document->documentLayout()->blockBoundingRect(block).height();
    const bool fits = !block.isValid() && height <= limit + 2 * document->documentMargin();
    box->setVerticalScrollBarPolicy(fits ? Qt::ScrollBarAlwaysOff : Qt::ScrollBarAlwaysOn);
    // The last block's height includes the lower margin.
    box->setFixedHeight(qCeil((fits ? height : limit) + document->documentMargin()) + 2 * box->frameWidth()
                        + 2);
    return fits;
}

// Qt lays a line out whole, which takes seconds for one of megabytes.
QString breakHugeLines(const QString &text)
{
    constexpr qsizetype hugeText = 100'000;
    constexpr qsizetype longestLine = 2000;
    if (text.size() <= hugeText)
        return text;
    QString broken;
    qsizetype length = 0;
    for (const QChar character : text) {
        length = character == u'\n' ? 0 : length + 1;
        if (length > longestLine && !character.isLowSurrogate()) {
            broken += u"↩\n"_s;
            length = 1;
        }
        broken += character;
    }
    return broken;
}

} // namespace

SqlView::SqlView(QWidget *parent)
    : QWidget(parent)
    , m_text(makeCodeBox(u"statementText"_s))
    , m_highlighter(new SqlHighlighter(m_text->document()))
    , m_endNotice(new Label({}, Label::Style::Muted))
    , m_end(makeCodeBox(u"statementEnd"_s))
{
    m_text->setAccessibleName(tr("Statement"));
    m_end->setAccessibleName(tr("The end of the statement"));
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(5);
    layout->addWidget(m_text);
    layout->addWidget(m_endNotice);
    layout->addWidget(m_end);
    m_endNotice->hide();
    m_end->hide();
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    m_text->installEventFilter(this);
    m_end->installEventFilter(this);
}

SqlView::SqlView(const QString &sql, Dialect dialect, QWidget *parent)
    : SqlView(parent)
{
    setSql(sql, dialect);
}

void SqlView::setSql(const QString &sql, Dialect dialect)
{
    const QString shown = m_highlighter->present(sql, dialect);
    m_text->setPlainText(breakHugeLines(shown));
    m_endNotice->setText(tr("Too long to show at once (%L1 characters). It ends with:").arg(sql.size()));
    m_end->setPlainText(u"… "_s + shown.simplified().right(endLength));
    fitToText();
}

bool SqlView::eventFilter(QObject *watched, QEvent *event)
{
    // Queued, since the box wraps its text anew only after this filter.
    if (event->type() == QEvent::Resize)
        QMetaObject::invokeMethod(this, &SqlView::fitToText, Qt::QueuedConnection);
    return QWidget::eventFilter(watched, event);
}

void SqlView::fitToText()
{
    constexpr int mostLines = 16;
    const bool fits = fitCodeBox(m_text, mostLines);
    m_endNotice->setVisible(!fits);
    m_end->setVisible(!fits);
    if (!fits)
        fitCodeBox(m_end, endLines);
}

} // namespace Countersign
