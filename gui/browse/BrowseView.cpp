#include "gui/browse/BrowseView.h"

#include "gui/browse/CatalogTree.h"
#include "gui/browse/DetailsPane.h"
#include "gui/common/Console.h"
#include "gui/common/EmptyState.h"
#include "server/database/Databases.h"
#include "server/database/catalog/Catalog.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QSplitter>
#include <QStackedWidget>

namespace Countersign {

BrowseView::BrowseView(Console &console)
    : View(console, u"browse"_s, tr("Browse"))
    , m_catalog(new CatalogModel(
          [&console](const ObjectPath &parent, const CancelToken &cancel) {
              return readCatalogItems(console, parent, cancel);
          },
          this))
    , m_tree(new CatalogTree(*m_catalog))
    , m_details(new DetailsPane(console))
    , m_pages(new QStackedWidget)
{
    QPushButton *refreshButton = makeButton(u"refreshCatalog"_s, tr("Refresh"), u"refresh"_s);
    tools()->addStretch();
    tools()->addWidget(refreshButton);

    auto *empty = new EmptyState(u"database"_s, tr("No databases"),
                                 tr("Add a connection, and its tables, rules and rows appear here."));
    QPushButton *add =
        empty->addButton(makeButton(u"browseConnections"_s, tr("Open Connections"), {}, ButtonKind::Primary));
    auto *splitter = new QSplitter;
    splitter->addWidget(m_tree);
    splitter->addWidget(m_details);
    splitter->setStretchFactor(1, 1);
    splitter->setSizes({290, 810});
    remember(splitter, u"splitter"_s);
    m_pages->addWidget(empty);
    m_pages->addWidget(splitter);
    setContent(m_pages);

    connect(refreshButton, &QPushButton::clicked, this, &BrowseView::refresh);
    connect(add, &QPushButton::clicked, this, [&console] { console.showView(u"connections"_s); });
    connect(m_details, &DetailsPane::opened, m_tree, &CatalogTree::select);
    connect(m_tree, &CatalogTree::currentChanged, this, [this](const ObjectPath &path) {
        m_shownDatabase = path.database;
        m_details->showObject(path);
    });
    connect(&console, &Console::configurationChanged, this, [this] {
        if (isVisible())
            reload();
    });
}

// What was done in another view, or by an agent, may have changed the schema meanwhile.
void BrowseView::activate()
{
    reload();
}

void BrowseView::refresh()
{
    const QList<std::shared_ptr<Database>> databases = console().databases().all();
    for (const std::shared_ptr<Database> &database : databases)
        database->catalog().invalidate();
    reload();
}

void BrowseView::focusSearch()
{
    m_tree->focusFilter();
}

void BrowseView::reveal(const QString &subject)
{
    m_tree->select(ObjectPath().child(ObjectType::Database, subject));
}

void BrowseView::reload()
{
    const Configuration &configuration = console().configuration();
    m_catalog->setDatabases(databaseItems(configuration));
    m_pages->setCurrentIndex(configuration.databases.isEmpty() ? 0 : 1);
    if (configuration.database(m_shownDatabase))
        m_details->reload();
    else if (!configuration.databases.isEmpty())
        reveal(configuration.databases.constFirst().name);
}

} // namespace Countersign
