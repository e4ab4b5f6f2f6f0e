#include "gui/common/View.h"

#include "gui/common/Console.h"
#include "gui/common/Widgets.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QSplitter>

namespace Countersign {

View::View(Console &console, const QString &id, const QString &title)
    : m_console(console)
    , m_title(title)
    , m_layout(new QVBoxLayout(this))
    , m_tools(new QHBoxLayout)
{
    setObjectName(id);
    setAccessibleName(title);
    QFrame *header = makePanel(PanelKind::Header);
    header->setMinimumHeight(50);
    header->setLayout(m_tools);
    m_tools->setContentsMargins(16, 6, 16, 6);
    m_tools->setSpacing(8);
    m_tools->addWidget(new Label(title, Label::Style::Title));
    m_tools->addSpacing(10);
    m_layout->setContentsMargins({});
    m_layout->setSpacing(0);
    m_layout->addWidget(header);
}

void View::reveal(const QString &) {}

void View::setContent(QWidget *content)
{
    m_layout->addWidget(content, 1);
}

void View::setBadge(int count)
{
    if (std::exchange(m_badge, count) != count)
        Q_EMIT badgeChanged();
}

void View::remember(QSplitter *splitter, const QString &name)
{
    const QString key = objectName() + u'/' + name;
    QSettings *settings = &m_console.settings();
    splitter->setChildrenCollapsible(false);
    splitter->restoreState(settings->value(key).toByteArray());
    connect(splitter, &QSplitter::splitterMoved, splitter,
            [settings, splitter, key] { settings->setValue(key, splitter->saveState()); });
}

void View::remember(QHeaderView *header, const QString &name)
{
    const QString key = objectName() + u'/' + name;
    QSettings *settings = &m_console.settings();
    header->restoreState(settings->value(key).toByteArray());
    connect(header, &QHeaderView::sectionResized, header,
            [settings, header, key] { settings->setValue(key, header->saveState()); });
}

} // namespace Countersign
