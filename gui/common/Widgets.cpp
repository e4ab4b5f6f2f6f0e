#include "gui/common/Widgets.h"

#include "server/base/Literals.h"
#include "server/journal/VisibleText.h"

#include <QHeaderView>
#include <QHelpEvent>
#include <QLineEdit>
#include <QPainter>
#include <QPushButton>
#include <QStyle>
#include <QTabBar>
#include <QTableView>
#include <QToolTip>

namespace Countersign {

namespace {

QFont labelFont(Label::Style style)
{
    switch (style) {
    case Label::Style::Strong:
    case Label::Style::Section:
        return Theme::font(1, QFont::DemiBold);
    case Label::Style::Title:
        return Theme::font(1.3, QFont::DemiBold);
    case Label::Style::Code:
        return Theme::codeFont();
    default:
        return Theme::font(1);
    }
}

} // namespace

Label::Label(const QString &text, Style style, QWidget *parent)
    : QLabel(parent)
{
    setTextFormat(Qt::PlainText);
    setFont(labelFont(style));
    if (style == Style::Muted || style == Style::Section)
        setProperty("ink", u"muted"_s);
    setText(text);
}

void Label::setText(const QString &text)
{
    constexpr qsizetype longest = 4000;
    QLabel::setText(text.size() > longest ? visibleLine(text, longest) : visibleText(text));
}

Label *Label::wrapped()
{
    setWordWrap(true);
    setTextInteractionFlags(Qt::TextSelectableByMouse);
    setFocusPolicy(Qt::NoFocus);
    return this;
}

QSize Label::minimumSizeHint() const
{
    const QSize hint = QLabel::minimumSizeHint();
    return {std::min(hint.width(), 48), wordWrap() ? hint.height() : fontMetrics().height()};
}

bool Label::event(QEvent *event)
{
    if (event->type() != QEvent::ToolTip || !isCut())
        return QLabel::event(event);
    QToolTip::showText(static_cast<QHelpEvent *>(event)->globalPos(), plainToolTip(text()), this);
    return true;
}

void Label::paintEvent(QPaintEvent *event)
{
    if (!isCut()) {
        QLabel::paintEvent(event);
        return;
    }
    const QRect area = contentsRect();
    QPainter(this).drawText(area, alignment().toInt(),
                            fontMetrics().elidedText(text().simplified(), Qt::ElideMiddle, area.width()));
}

bool Label::isCut() const
{
    return !wordWrap() && sizeHint().width() > width();
}

IconLabel::IconLabel(const QIcon &icon, int side, QWidget *parent)
    : QWidget(parent)
    , m_icon(icon)
{
    setFixedSize(side, side);
}

void IconLabel::setIcon(const QIcon &icon)
{
    m_icon = icon;
    update();
}

void IconLabel::paintEvent(QPaintEvent *)
{
    QPainter painter(this);
    m_icon.paint(&painter, rect());
}

QPushButton *makeButton(const QString &name, const QString &text, const QString &iconName, ButtonKind kind)
{
    auto *button = new QPushButton(text);
    button->setObjectName(name);
    button->setAutoDefault(false);
    if (!iconName.isEmpty())
        button->setIcon(
            Theme::icon(iconName, kind == ButtonKind::Normal ? ColorRole::MutedText : ColorRole::OnFill));
    setButtonKind(button, kind);
    return button;
}

void setButtonKind(QPushButton *button, ButtonKind kind)
{
    constexpr std::array<QStringView, 3> names{u"normal", u"primary", u"danger"};
    button->setProperty("kind", names.at(static_cast<std::size_t>(kind)).toString());
    button->style()->unpolish(button);
    button->style()->polish(button);
}

QLineEdit *makeSearchField(const QString &name, const QString &placeholder)
{
    auto *field = new QLineEdit;
    field->setObjectName(name);
    field->setPlaceholderText(placeholder);
    field->setAccessibleName(placeholder);
    field->setProperty("search", true);
    field->setClearButtonEnabled(true);
    field->addAction(Theme::icon(u"search"_s), QLineEdit::LeadingPosition);
    return field;
}

QTableView *makeTable(const QString &name, const QString &accessibleName)
{
    auto *table = new QTableView;
    table->setObjectName(name);
    table->setAccessibleName(accessibleName);
    table->setEditTriggers(QAbstractItemView::NoEditTriggers);
    table->setSelectionBehavior(QAbstractItemView::SelectRows);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    table->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table->setTabKeyNavigation(false);
    table->setAlternatingRowColors(true);
    table->setShowGrid(false);
    table->setWordWrap(false);
    table->verticalHeader()->hide();
    table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 10);
    table->horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    table->horizontalHeader()->setHighlightSections(false);
    table->horizontalHeader()->setStretchLastSection(true);
    return table;
}

QTabBar *makeHeaderTabs(const QString &name, const QStringList &titles)
{
    auto *tabs = new QTabBar;
    tabs->setObjectName(name);
    tabs->setProperty("pills", true);
    tabs->setUsesScrollButtons(false);
    for (const QString &title : titles)
        tabs->addTab(title);
    return tabs;
}

void followInTabOrder(QWidget *previous, const QWidget *content)
{
    const QList<QWidget *> children = content->findChildren<QWidget *>();
    for (QWidget *child : children) {
        const bool isInPopup = child->window() != content->window();
        if ((child->focusPolicy() & Qt::TabFocus) && !child->focusProxy() && !isInPopup)
            QWidget::setTabOrder(std::exchange(previous, child), child);
    }
}

QFrame *makePanel(PanelKind kind)
{
    constexpr std::array<QStringView, 5> names{u"page", u"header", u"footer", u"card", u"sidebar"};
    auto *panel = new QFrame;
    panel->setProperty("panel", names.at(static_cast<std::size_t>(kind)).toString());
    return panel;
}

QString plainToolTip(const QString &text)
{
    constexpr qsizetype longest = 1500;
    if (text.isEmpty())
        return {};
    const QString shown = text.size() > longest ? visibleLine(text, longest) : visibleText(text);
    return u"<p style='white-space:pre-wrap'>%1</p>"_s.arg(shown.toHtmlEscaped());
}

} // namespace Countersign
