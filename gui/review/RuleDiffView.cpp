#include "gui/review/RuleDiffView.h"

#include "gui/common/Theme.h"
#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

#include <QAbstractTextDocumentLayout>
#include <QTextTable>
#include <QtMath>

namespace Countersign {

namespace {

struct CellLook
{
    QBrush background;
    QFont font;
    ColorRole ink = ColorRole::Text;
    qreal padding = 2;
};

void writeCell(QTextTable *table, int row, int column, const QString &text, const CellLook &look)
{
    QTextTableCell cell = table->cellAt(row, column);
    QTextTableCellFormat format;
    format.setBackground(look.background);
    format.setPadding(look.padding);
    format.setLeftPadding(10);
    cell.setFormat(format);
    QTextCharFormat letters;
    letters.setFont(look.font);
    letters.setForeground(Theme::color(look.ink));
    cell.firstCursorPosition().insertText(text, letters);
}

void writeSide(QTextTable *table, int row, int column, const DiffLine &line, const QString &text)
{
    constexpr std::array symbols{u' ', u'+', u'~', u'−'};
    constexpr std::array tones{Tone::Neutral, Tone::Success, Tone::Warning, Tone::Danger};
    const auto change = static_cast<std::size_t>(text.isEmpty() ? DiffLine::Change::None : line.change);
    CellLook look{.font = Theme::codeFont()};
    look.font.setBold(line.isHeading);
    if (tones.at(change) != Tone::Neutral) {
        look.background = Theme::tint(tones.at(change));
        look.ink = Theme::roleOf(tones.at(change));
    }
    // Unbreakable, or a long value would leave its sign alone on a line.
    const QString indent(line.isHeading ? 1 : 3, QChar::Nbsp);
    writeCell(table, row, column, QChar(symbols.at(change)) + indent + visibleText(text), look);
}

} // namespace

RuleDiffView::RuleDiffView(const QStringList &before, const QStringList &after, QWidget *parent)
    : QTextEdit(parent)
    , m_lines(diffRules(before, after))
{
    setObjectName(u"ruleDiff"_s);
    setAccessibleName(tr("Rules before and after"));
    setProperty("outlined", true);
    setReadOnly(true);
    setUndoRedoEnabled(false);
    setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    setTabChangesFocus(true);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    document()->setDocumentMargin(0);
    connect(document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged, this,
            [this](QSizeF size) { setFixedHeight(qCeil(size.height()) + 2 * frameWidth() + 2); });
    connect(&Theme::instance(), &Theme::changed, this, &RuleDiffView::fill);
    fill();
}

void RuleDiffView::fill()
{
    clear();
    QTextTableFormat format;
    format.setBorder(0);
    format.setCellSpacing(0);
    format.setWidth(QTextLength(QTextLength::PercentageLength, 100));
    format.setColumnWidthConstraints(QList<QTextLength>(2, QTextLength(QTextLength::PercentageLength, 50)));
    QTextCursor cursor(document());
    cursor.beginEditBlock();
    QTextTable *table = cursor.insertTable(int(m_lines.size()) + 1, 2, format);

    const CellLook heading{Theme::color(ColorRole::Inset), Theme::font(1), ColorRole::MutedText, 5};
    const auto isEmptyOn = [this](QString DiffLine::*side) {
        return std::ranges::all_of(m_lines, &QString::isEmpty, side);
    };
    writeCell(table, 0, 0, isEmptyOn(&DiffLine::before) ? tr("Before: no rule") : tr("Before"), heading);
    writeCell(table, 0, 1, isEmptyOn(&DiffLine::after) ? tr("After: no rule") : tr("After"), heading);
    for (int index = 0; index < m_lines.size(); ++index) {
        const DiffLine &line = m_lines.at(index);
        writeSide(table, index + 1, 0, line, line.before);
        writeSide(table, index + 1, 1, line, line.after);
    }
    cursor.endEditBlock();
}

} // namespace Countersign
