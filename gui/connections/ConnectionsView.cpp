#include "gui/connections/ConnectionsView.h"

#include "gui/common/Badge.h"
#include "gui/common/Banner.h"
#include "gui/common/Console.h"
#include "gui/common/EmptyState.h"
#include "gui/common/Environment.h"
#include "gui/connections/CheckList.h"
#include "gui/connections/ClientPanel.h"
#include "gui/connections/ConnectionDialog.h"
#include "gui/connections/ServerPanel.h"
#include "server/base/Text.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QMessageBox>
#include <QPushButton>
#include <QSplitter>
#include <QStackedWidget>
#include <QStyledItemDelegate>
#include <QTableView>

namespace Countersign {

namespace {

class EnvironmentDelegate final : public QStyledItemDelegate
{
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter *painter, const QStyleOptionViewItem &option, const QModelIndex &index) const override
    {
        QStyledItemDelegate::paint(painter, option, index);
        const QString environment = index.data().toString();
        if (environment.isEmpty())
            return;
        const Phrase phrase = environmentPhrase(environment);
        const QRect area = QStyle::alignedRect(option.direction, Qt::AlignLeft | Qt::AlignVCenter,
                                               Badge::sizeOf(phrase.text), option.rect.adjusted(4, 0, 0, 0));
        Badge::paint(*painter, area, phrase.text, phrase.tone);
    }

    QSize sizeHint(const QStyleOptionViewItem &, const QModelIndex &index) const override
    {
        return Badge::sizeOf(environmentPhrase(index.data().toString()).text) + QSize(12, 0);
    }

    QString displayText(const QVariant &, const QLocale &) const override { return {}; }
};

QWidget *onCard(QWidget *content)
{
    QFrame *card = makePanel(PanelKind::Card);
    auto *layout = new QVBoxLayout(card);
    layout->setContentsMargins(14, 12, 14, 14);
    layout->addWidget(content);
    return card;
}

} // namespace

ConnectionsView::ConnectionsView(Console &console, std::shared_ptr<PasswordStore> passwords)
    : View(console, u"connections"_s, tr("Connections"))
    , m_store(console.configurationPath(), std::move(passwords))
    , m_model(new ConnectionsModel(this))
    , m_table(makeTable(u"connectionList"_s, tr("Connections")))
    , m_pages(new QStackedWidget)
    , m_problem(new Banner)
    , m_test(makeButton(u"testConnection"_s, tr("&Test"), u"play"_s))
    , m_edit(makeButton(u"editConnection"_s, tr("&Edit…"), u"edit"_s))
    , m_remove(makeButton(u"removeConnection"_s, tr("&Remove…"), u"remove"_s))
    , m_name(new Label({}, Label::Style::Title))
    , m_environment(new Badge)
    , m_target(new Label({}, Label::Style::Code))
    , m_approval((new Label({}, Label::Style::Muted))->wrapped())
    , m_checks(new CheckList)
{
    makeTools();
    auto *empty =
        new EmptyState(u"connections"_s, tr("No connections yet"),
                       tr("Add a MySQL, MariaDB, PostgreSQL or SQLite database, or a "
                          "ShardingSphere-Proxy. Agents can then read it, and every write waits for you."));
    connect(empty->addButton(
                makeButton(u"addFirstConnection"_s, tr("Add connection…"), u"add"_s, ButtonKind::Primary)),
            &QPushButton::clicked, this, [this] { openDialog(std::nullopt); });
    m_pages->addWidget(empty);
    m_pages->addWidget(makeList());

    auto *splitter = new QSplitter;
    splitter->addWidget(m_pages);
    splitter->addWidget(makeServerSide());
    splitter->setStretchFactor(0, 1);
    splitter->setSizes({680, 420});
    remember(splitter, u"splitter"_s);
    setContent(splitter);

    connect(&console, &Console::configurationChanged, this, &ConnectionsView::showDatabases);
    showDatabases();
}

void ConnectionsView::makeTools()
{
    QPushButton *reload = makeButton(u"reloadConfiguration"_s, tr("Re&load file"), u"refresh"_s);
    QPushButton *add = makeButton(u"addConnection"_s, tr("&Add connection…"), u"add"_s, ButtonKind::Primary);
    tools()->addWidget(new Label(console().configurationPath(), Label::Style::Muted), 1);
    tools()->addWidget(reload);
    tools()->addWidget(add);
    connect(reload, &QPushButton::clicked, this, &ConnectionsView::refresh);
    connect(add, &QPushButton::clicked, this, [this] { openDialog(std::nullopt); });
}

QWidget *ConnectionsView::makeList()
{
    m_table->setModel(m_model);
    m_table->setTextElideMode(Qt::ElideMiddle);
    m_table->setItemDelegateForColumn(ConnectionsModel::Environment, new EnvironmentDelegate(m_table));
    m_table->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 16);
    QHeaderView *header = m_table->horizontalHeader();
    header->setStretchLastSection(false);
    header->setMinimumSectionSize(fontMetrics().averageCharWidth() * 13);
    header->setMaximumSectionSize(fontMetrics().averageCharWidth() * 120);
    header->setSectionResizeMode(QHeaderView::ResizeToContents);
    header->setSectionResizeMode(ConnectionsModel::Target, QHeaderView::Stretch);
    connect(m_table->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            &ConnectionsView::activate);
    connect(m_table, &QTableView::activated, this, &ConnectionsView::editSelected);

    auto *page = new QWidget;
    auto *layout = new QVBoxLayout(page);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_table, 1);
    layout->addWidget(makeDetails());
    return page;
}

QWidget *ConnectionsView::makeDetails()
{
    auto *heading = new QHBoxLayout;
    heading->addWidget(m_name);
    heading->addWidget(m_environment);
    heading->addStretch();
    for (QPushButton *button : {m_test, m_edit, m_remove})
        heading->addWidget(button);
    connect(m_test, &QPushButton::clicked, this, &ConnectionsView::testSelected);
    connect(m_edit, &QPushButton::clicked, this, &ConnectionsView::editSelected);
    connect(m_remove, &QPushButton::clicked, this, &ConnectionsView::confirmRemoval);

    QFrame *details = makePanel(PanelKind::Footer);
    auto *layout = new QVBoxLayout(details);
    layout->setContentsMargins(16, 14, 16, 16);
    layout->setSpacing(6);
    layout->addLayout(heading);
    layout->addWidget(m_target);
    layout->addWidget(m_approval);
    layout->addSpacing(6);
    layout->addWidget(onCard(m_checks));
    return details;
}

QWidget *ConnectionsView::makeServerSide()
{
    auto *server = new ServerPanel(console());
    connect(server, &ServerPanel::tokenRequested, this,
            [this] { change(&ConnectionStore::generateAccessToken, tr("The access token is saved.")); });
    m_problem->setObjectName(u"connectionsProblem"_s);

    auto *side = new QWidget;
    auto *layout = new QVBoxLayout(side);
    layout->setContentsMargins(14, 14, 14, 16);
    layout->setSpacing(12);
    layout->addWidget(m_problem);
    layout->addWidget(onCard(server));
    layout->addWidget(onCard(new ClientPanel(console())), 1);
    return side;
}

// A connection is tried when it is first looked at, and not before.
void ConnectionsView::activate()
{
    m_check.abandon();
    showSelected();
    if (const ConnectionsModel::Entry *entry = selected(); entry && !entry->report && !isHidden())
        testSelected();
}

void ConnectionsView::refresh()
{
    change(&ConnectionStore::reload, tr("The configuration is reloaded."));
}

void ConnectionsView::reveal(const QString &subject)
{
    if (const int row = m_model->rowOf(subject); row >= 0)
        m_table->selectRow(row);
}

void ConnectionsView::showDatabases()
{
    const QString name = selected() ? selected()->config.name : QString();
    m_model->setDatabases(console().configuration().databases);
    m_pages->setCurrentIndex(m_model->rowCount() > 0 ? 1 : 0);
    m_table->selectRow(std::max(m_model->rowOf(name), 0));
}

const ConnectionsModel::Entry *ConnectionsView::selected() const
{
    return m_model->entry(m_table->currentIndex().row());
}

// The demo is in no file.
bool ConnectionsView::isEditable(const ConnectionsModel::Entry *entry) const
{
    return entry
           && !(console().hasDemo() && entry->config.name == u"demo" && entry->config.environment == u"demo");
}

void ConnectionsView::showSelected()
{
    const ConnectionsModel::Entry *entry = selected();
    if (!entry)
        return;
    m_edit->setEnabled(isEditable(entry));
    m_remove->setEnabled(isEditable(entry));
    m_name->setText(entry->config.name);
    m_environment->setEnvironment(entry->config.environment);
    m_target->setText(entry->config.endpoint.displayName());
    m_approval->setText(ConnectionsModel::approvalMeaning(entry->config.approval));
    if (entry->report)
        m_checks->showReport(*entry->report);
    else
        m_checks->showWaiting();
}

void ConnectionsView::testSelected()
{
    const DatabaseConfig config = selected()->config;
    m_checks->showWaiting();
    m_check.start(
        [config](const CancelToken &cancel) {
            Database database(config); // not the served one, whose cache would answer for the server
            return checkConnection(database, cancel);
        },
        [this, config](const ConnectionReport &report) {
            m_model->setReport(config, report);
            showSelected();
        });
}

void ConnectionsView::editSelected()
{
    if (!isEditable(selected()))
        return;
    m_problem->hide();
    m_read.start(
        [store = m_store, name = selected()->config.name](const CancelToken &) { return store.entry(name); },
        [this](const Result<DatabaseEntry> &entry) {
            if (entry)
                openDialog(*entry);
            else
                m_problem->showError(entry.error());
        });
}

void ConnectionsView::openDialog(const std::optional<DatabaseEntry> &before)
{
    auto *dialog = new ConnectionDialog(m_store, before, this);
    connect(dialog, &ConnectionDialog::saved, this,
            [this](const Configuration &configuration, const QString &name) {
                adopt(configuration,
                      tr("%1 is saved. A countersign-mcp that is running sees it once restarted.").arg(name));
                reveal(name);
            });
    dialog->open();
}

void ConnectionsView::confirmRemoval()
{
    const QString name = selected()->config.name;
    auto *box = new QMessageBox(QMessageBox::Warning, tr("Remove connection"), {}, QMessageBox::Cancel, this);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->setTextFormat(Qt::PlainText);
    box->setText(
        tr("Remove the connection \"%1\" and its stored password?\nThe database itself is not touched.")
            .arg(Text::revealHidden(name)));
    QPushButton *remove = box->addButton(tr("&Remove"), QMessageBox::DestructiveRole);
    remove->setObjectName(u"confirmRemoval"_s);
    box->setDefaultButton(QMessageBox::Cancel);
    connect(remove, &QPushButton::clicked, this, [this, name] {
        change([name](const ConnectionStore &store,
                      const CancelToken &cancel) { return store.remove(name, cancel); },
               tr("%1 is removed.").arg(name));
    });
    box->open();
}

void ConnectionsView::change(const Change &work, const QString &done)
{
    m_problem->hide();
    m_changes.append({work, done});
    if (m_changes.size() == 1)
        runFirstChange();
}

void ConnectionsView::runFirstChange()
{
    m_change.start([store = m_store, work = m_changes.constFirst().first](
                       const CancelToken &cancel) { return work(store, cancel); },
                   [this](const Result<Configuration> &configuration) {
                       const QString done = m_changes.takeFirst().second;
                       if (configuration)
                           adopt(*configuration, done);
                       else
                           m_problem->showError(configuration.error());
                       if (!m_changes.isEmpty())
                           runFirstChange();
                   });
}

void ConnectionsView::adopt(const Configuration &configuration, const QString &done)
{
    const bool restart = console().server().state() == EmbeddedServer::State::Running
                         && console().configuration().http != configuration.http;
    m_problem->hide();
    console().setConfiguration(configuration);
    console().showStatus(done);
    if (!restart)
        return;
    console().server().start(configuration.http);
    m_problem->showMessage(
        Tone::Info, tr("The server is restarting with its new settings."),
        tr("If its token or address has changed, copy the snippet again for each client."));
}

} // namespace Countersign
