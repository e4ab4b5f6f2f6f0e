#include "gui/activity/ActivityView.h"

#include "gui/activity/AuditPage.h"
#include "gui/activity/LivePage.h"
#include "gui/common/Widgets.h"
#include "server/base/Literals.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QStackedWidget>
#include <QTabBar>
#include <QTableView>

namespace Countersign {

namespace {

enum ActivityTab { AuditTab, LiveTab };

} // namespace

ActivityView::ActivityView(Console &console)
    : View(console, u"activity"_s, tr("Activity"))
    , m_tabs(makeHeaderTabs(u"activityTabs"_s, {tr("Audit trail"), tr("Clients and calls")}))
    , m_audit(new AuditPage(console))
    , m_live(new LivePage(console))
{
    tools()->addWidget(m_tabs);
    tools()->addStretch();
    tools()->addWidget(m_audit->tools());
    auto *pages = new QStackedWidget;
    pages->addWidget(m_audit);
    pages->addWidget(m_live);
    setContent(pages);
    connect(m_tabs, &QTabBar::currentChanged, this, [this, pages](int tab) {
        pages->setCurrentIndex(tab);
        m_audit->tools()->setVisible(tab == AuditTab);
    });

    remember(m_audit->splitter(), u"auditSplitter"_s);
    remember(m_live, u"liveSplitter"_s);
    const QList<QTableView *> tables = m_live->tables() << m_audit->table();
    for (const QTableView *table : tables)
        remember(table->horizontalHeader(), table->objectName());
}

void ActivityView::refresh()
{
    if (m_tabs->currentIndex() == AuditTab)
        m_audit->reload();
    else
        m_live->reload();
}

void ActivityView::focusSearch()
{
    m_tabs->setCurrentIndex(AuditTab);
    m_audit->searchField()->setFocus();
    m_audit->searchField()->selectAll();
}

} // namespace Countersign
