#include "gui/activity/LivePage.h"

#include "gui/activity/ColumnWidths.h"
#include "gui/activity/LiveModels.h"
#include "gui/common/Console.h"
#include "gui/common/EmptyState.h"
#include "server/surface/Registry.h"

#include <QBoxLayout>
#include <QStackedWidget>
#include <QTableView>

namespace Countersign {

namespace {

constexpr auto liveInterval = 400ms;

} // namespace

LivePage::LivePage(Console &console)
    : QSplitter(Qt::Vertical)
    , m_console(console)
    , m_clients(new ClientModel(this))
    , m_calls(new CallModel(this))
    , m_clientTable(makeTable(u"clients"_s, tr("Connected clients")))
    , m_callTable(makeTable(u"calls"_s, tr("Calls")))
{
    m_clientTable->setModel(m_clients);
    m_callTable->setModel(m_calls);
    setColumnWidths(m_clientTable, {36, 22, 13, 15, 16, 10});
    setColumnWidths(m_callTable, {23, 17, 13, 26, 20});
    m_clientPages = addTable(
        m_clientTable,
        new EmptyState(u"connections"_s, tr("No client is connected"),
                       tr("Clients of the embedded server and of every countersign-mcp appear here.")));
    m_callPages =
        addTable(m_callTable, new EmptyState(u"activity"_s, tr("No calls yet"),
                                             tr("Each call appears as it starts, without its arguments.")));
    setStretchFactor(1, 1);
    setSizes({240, 460});

    connect(&m_timer, &QTimer::timeout, this, &LivePage::reload);
    console.registry().addObserver(&m_recorder);
}

LivePage::~LivePage()
{
    m_console.registry().removeObserver(&m_recorder);
}

void LivePage::reload()
{
    m_load.queue(
        [board = ActivityBoard(m_console.stateDirectory())](const CancelToken &) { return board.read(); },
        [this](const Activity &others) { showActivity(others); });
}

void LivePage::showEvent(QShowEvent *event)
{
    QSplitter::showEvent(event);
    reload();
    m_timer.start(liveInterval);
}

void LivePage::hideEvent(QHideEvent *)
{
    m_timer.stop();
}

QStackedWidget *LivePage::addTable(QTableView *table, QWidget *whenEmpty)
{
    auto *pages = new QStackedWidget;
    pages->addWidget(whenEmpty);
    pages->addWidget(table);
    auto *heading = new Label(table->accessibleName(), Label::Style::Strong);
    heading->setContentsMargins(16, 10, 16, 8);

    auto *part = new QWidget;
    auto *layout = new QVBoxLayout(part);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(heading);
    layout->addWidget(pages, 1);
    addWidget(part);
    return pages;
}

void LivePage::showActivity(const Activity &others)
{
    const Activity own = m_recorder.activity();
    m_clients->setClients(own.clients + others.clients);
    m_calls->setCalls(own.calls + others.calls);
    m_clientPages->setCurrentIndex(m_clients->rowCount() > 0 ? 1 : 0);
    m_callPages->setCurrentIndex(m_calls->rowCount() > 0 ? 1 : 0);
}

} // namespace Countersign
