#include "gui/common/EmptyState.h"

#include <QBoxLayout>
#include <QPushButton>

namespace Countersign {

EmptyState::EmptyState(const QString &iconName, const QString &title, const QString &text, QWidget *parent)
    : QWidget(parent)
    , m_icon(new IconLabel({}, 44))
    , m_title((new Label({}, Label::Style::Strong))->wrapped())
    , m_text((new Label({}, Label::Style::Muted))->wrapped())
    , m_buttons(new QHBoxLayout)
{
    m_title->setFont(Theme::font(1.2, QFont::DemiBold));
    m_title->setAlignment(Qt::AlignCenter);
    m_text->setAlignment(Qt::AlignCenter);
    m_buttons->setSpacing(8);
    m_buttons->addStretch();
    m_buttons->addStretch();

    auto *column = new QWidget;
    column->setMaximumWidth(460);
    auto *content = new QVBoxLayout(column);
    content->setSpacing(8);
    content->addStretch(4);
    content->addWidget(m_icon, 0, Qt::AlignHCenter);
    content->addSpacing(4);
    content->addWidget(m_title);
    content->addWidget(m_text);
    content->addSpacing(8);
    content->addLayout(m_buttons);
    content->addStretch(5);

    auto *layout = new QHBoxLayout(this);
    layout->addStretch();
    layout->addWidget(column, 1);
    layout->addStretch();
    setContent(iconName, title, text);
}

void EmptyState::setContent(const QString &iconName, const QString &title, const QString &text)
{
    m_icon->setIcon(iconName.isEmpty() ? QIcon() : Theme::icon(iconName, ColorRole::FaintText));
    m_title->setText(title);
    m_text->setText(text);
    setAccessibleName(title);
}

QPushButton *EmptyState::addButton(QPushButton *button)
{
    m_buttons->insertWidget(m_buttons->count() - 1, button);
    return button;
}

} // namespace Countersign
