#include "gui/query/QueryView.h"

#include "gui/common/Badge.h"
#include "gui/common/Console.h"
#include "gui/common/EmptyState.h"
#include "gui/common/Environment.h"
#include "gui/query/QueryTab.h"
#include "gui/query/SqlEditor.h"
#include "server/core/sql/SqlService.h"
#include "server/journal/VisibleText.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>
#include <QShortcut>
#include <QStackedWidget>
#include <QTabBar>
#include <QToolButton>

namespace Countersign {
namespace {

constexpr QLatin1StringView databaseKey("query/database");
constexpr QLatin1StringView limitKey("query/limit");
constexpr int usualRowLimit = 1000;

QToolButton *makeIconButton(const QString &name, const QString &iconName, const QString &text)
{
    auto *button = new QToolButton;
    button->setObjectName(name);
    button->setIcon(Theme::icon(iconName));
    button->setAccessibleName(text);
    button->setToolTip(text);
    return button;
}

} // namespace

QueryView::QueryView(Console &console)
    : View(console, u"query"_s, tr("Query"))
    , m_database(new QComboBox)
    , m_environment(new Badge)
    , m_readOnly(new Badge)
    , m_target(new Label({}, Label::Style::Muted))
    , m_transaction(new Badge)
    , m_commit(makeButton(u"commit"_s, tr("Commit"), u"check"_s))
    , m_rollBack(makeButton(u"rollBack"_s, tr("Roll back"), u"undo"_s))
    , m_tabBar(makeHeaderTabs(u"queryTabs"_s, {}))
    , m_manualCommit(new QCheckBox(tr("Manual commit")))
    , m_limit(new QComboBox)
    , m_cancel(makeButton(u"cancelQuery"_s, tr("Cancel"), u"stop"_s))
    , m_run(makeButton(u"runQuery"_s, tr("Run"), u"play"_s, ButtonKind::Primary))
    , m_tabs(new QStackedWidget)
    , m_pages(new QStackedWidget)
{
    makeTools();
    setContent(makeContent());
    makeShortcuts();

    connect(m_database, &QComboBox::activated, this,
            [this] { chooseDatabase(m_database->currentData().toString()); });
    connect(m_tabBar, &QTabBar::currentChanged, this, &QueryView::showTab);
    connect(m_manualCommit, &QCheckBox::clicked, this,
            [this](bool checked) { m_commitsByHand.insert(currentTab()->database(), checked); });
    connect(m_limit, &QComboBox::activated, this,
            [this] { this->console().settings().setValue(limitKey, m_limit->currentData()); });
    connect(m_run, &QPushButton::clicked, this, &QueryView::runStatement);
    connect(m_cancel, &QPushButton::clicked, this, [this] { currentTab()->cancel(); });
    connect(m_commit, &QPushButton::clicked, this, [this] { endTransaction(u"COMMIT"_s); });
    connect(m_rollBack, &QPushButton::clicked, this, [this] { endTransaction(u"ROLLBACK"_s); });
    connect(&console, &Console::configurationChanged, this, &QueryView::listDatabases);
    // This also comes every few seconds, so the end of an idle transaction is seen.
    connect(&console, &Console::journalChanged, this, &QueryView::updateControls);
}

void QueryView::makeTools()
{
    m_database->setObjectName(u"queryDatabase"_s);
    m_database->setAccessibleName(tr("Database"));
    m_database->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    m_database->setMinimumContentsLength(12);
    m_transaction->setObjectName(u"transactionState"_s);
    tools()->addWidget(m_database);
    tools()->addWidget(m_environment);
    tools()->addWidget(m_readOnly);
    tools()->addWidget(m_target, 1);
    tools()->addWidget(m_transaction);
    tools()->addWidget(m_rollBack);
    tools()->addWidget(m_commit);
}

QWidget *QueryView::makeRunBar()
{
    m_tabBar->setAccessibleName(tr("Queries"));
    m_tabBar->setUsesScrollButtons(true);
    QToolButton *add = makeIconButton(u"newQuery"_s, u"add"_s, tr("New query (Ctrl+T)"));
    connect(add, &QToolButton::clicked, this, &QueryView::addTab);
    m_manualCommit->setObjectName(u"manualCommit"_s);
    m_manualCommit->setToolTip(tr("A change of data begins a transaction, and is kept only when you commit"));
    m_limit->setObjectName(u"rowLimit"_s);
    m_limit->setAccessibleName(tr("Row limit"));
    for (const int rows : {100, usualRowLimit, 5000, 20'000})
        m_limit->addItem(tr("%L1 rows").arg(rows), rows);
    m_limit->setCurrentIndex(
        qMax(0, m_limit->findData(console().settings().value(limitKey, usualRowLimit).toInt())));
    m_run->setToolTip(tr("Run the selection, or the statement at the cursor (Ctrl+Enter)"));
    m_cancel->setToolTip(tr("Stop the statement, or withdraw it from review (Esc)"));

    QFrame *bar = makePanel(PanelKind::Header);
    bar->setMinimumHeight(44);
    auto *layout = new QHBoxLayout(bar);
    layout->setContentsMargins(8, 0, 16, 0);
    layout->setSpacing(8);
    layout->addWidget(m_tabBar);
    layout->addWidget(add);
    layout->addStretch();
    layout->addWidget(m_manualCommit);
    layout->addSpacing(4);
    layout->addWidget(m_limit);
    layout->addWidget(m_cancel);
    layout->addWidget(m_run);
    return bar;
}

QWidget *QueryView::makeContent()
{
    auto *unconnected = new EmptyState(u"database"_s, tr("No database to query"),
                                       tr("Add a connection, and it appears here."));
    connect(unconnected->addButton(
                makeButton(u"goToConnections"_s, tr("Open Connections"), {}, ButtonKind::Primary)),
            &QPushButton::clicked, this, [this] { console().showView(u"connections"_s); });

    auto *work = new QWidget;
    auto *layout = new QVBoxLayout(work);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(makeRunBar());
    layout->addWidget(m_tabs, 1);
    m_pages->addWidget(unconnected);
    m_pages->addWidget(work);
    return m_pages;
}

void QueryView::makeShortcuts()
{
    const auto add = [this](const QKeySequence &keys, const std::function<void()> &action) {
        connect(new QShortcut(keys, m_tabs), &QShortcut::activated, this, action);
    };
    add(Qt::CTRL | Qt::Key_Return, [this] { runStatement(); });
    add(Qt::CTRL | Qt::Key_Enter, [this] { runStatement(); });
    add(Qt::Key_Escape, [this] { currentTab()->cancel(); });
    add(Qt::CTRL | Qt::Key_T, [this] { addTab(); });
    add(Qt::CTRL | Qt::Key_W, [this] { closeTab(currentTab()); });
    add(QKeySequence::NextChild,
        [this] { m_tabBar->setCurrentIndex((m_tabBar->currentIndex() + 1) % m_tabBar->count()); });
}

void QueryView::activate()
{
    if (m_tabs->count() == 0) {
        addTab();
        listDatabases();
    } else {
        refresh();
    }
    currentTab()->setFocus();
}

void QueryView::refresh()
{
    currentTab()->loadNames();
}

void QueryView::focusSearch()
{
    currentTab()->focusFilter();
}

// A script that was written for one database is never pointed at another behind the operator's back.
void QueryView::reveal(const QString &subject)
{
    if (currentTab()->database() == subject || !console().configuration().database(subject))
        return;
    if (!currentTab()->editor()->document()->isEmpty())
        addTab();
    chooseDatabase(subject);
}

QString QueryView::unfinishedWork() const
{
    const std::optional<TransactionStatus> transaction = console().sql().transactionOf(consoleSession());
    if (transaction && transaction->hasWritten && transaction->lossReason.isEmpty())
        return tr("The changes of the open transaction on %1 will be rolled back.")
            .arg(transaction->database);
    for (int index = 0; index < m_tabs->count(); ++index) {
        if (tabAt(index)->isBusy())
            return tr("A statement in Query will be cancelled.");
    }
    return {};
}

QueryTab *QueryView::tabAt(int index) const
{
    return static_cast<QueryTab *>(m_tabs->widget(index));
}

QueryTab *QueryView::currentTab() const
{
    return tabAt(m_tabs->currentIndex());
}

void QueryView::addTab()
{
    auto *tab = new QueryTab(console());
    tab->setDatabase(currentTab() ? currentTab()->database()
                                  : console().settings().value(databaseKey).toString());
    remember(tab, u"splitter"_s);
    connect(tab, &QueryTab::busyChanged, this, &QueryView::updateControls);
    connect(tab->editor(), &SqlEditor::runRequested, this, &QueryView::runStatement);
    m_tabs->addWidget(tab);

    QToolButton *close = makeIconButton(u"closeQuery"_s, u"close"_s, tr("Close this query (Ctrl+W)"));
    close->setIconSize({10, 10});
    close->setFocusPolicy(Qt::NoFocus);
    connect(close, &QToolButton::clicked, this, [this, tab] { closeTab(tab); });
    const int index = m_tabBar->addTab(tr("Query %1").arg(++m_tabsOpened));
    m_tabBar->setTabButton(index, QTabBar::RightSide, close);
    m_tabBar->setCurrentIndex(index);
}

void QueryView::closeTab(QueryTab *tab)
{
    if (tab->isBusy()) {
        console().showStatus(tr("Cancel the statement before you close its tab."));
        return;
    }
    if (m_tabs->count() == 1)
        addTab();
    const int index = m_tabs->indexOf(tab);
    m_tabs->removeWidget(tab);
    m_tabBar->removeTab(index);
    tab->deleteLater();
    showTab(m_tabBar->currentIndex());
}

void QueryView::showTab(int index)
{
    m_tabs->setCurrentIndex(index);
    if (!m_tabBar->hasFocus())
        currentTab()->setFocus();
    updateContext();
}

void QueryView::listDatabases()
{
    if (!currentTab())
        return;
    const Configuration &configuration = console().configuration();
    m_database->clear();
    for (const DatabaseConfig &database : configuration.databases)
        m_database->addItem(Theme::icon(u"database"_s), visibleLine(database.name, 40), database.name);
    m_database->setVisible(m_database->count() > 0);
    m_pages->setCurrentIndex(int(m_database->count() > 0));
    if (!configuration.database(currentTab()->database()) && currentTab()->editor()->document()->isEmpty())
        currentTab()->setDatabase(m_database->itemData(0).toString());
    updateContext();
}

void QueryView::chooseDatabase(const QString &name)
{
    console().settings().setValue(databaseKey, name);
    currentTab()->setDatabase(name);
    updateContext();
}

void QueryView::runStatement()
{
    const QString sql = currentTab()->editor()->statementToRun();
    if (sql.trimmed().isEmpty())
        console().showStatus(tr("There is no statement to run."));
    else if (m_run->isEnabled())
        run(sql, currentTab()->database());
}

void QueryView::run(const QString &sql, const QString &database)
{
    currentTab()->run({.call = {.requester = Console::requester(),
                                .database = database,
                                .sql = sql,
                                .maxRows = m_limit->currentData().toInt()},
                       .commitsByHand = m_manualCommit->isChecked()});
}

void QueryView::endTransaction(const QString &statement)
{
    currentTab()->setFocus();
    // Any configured database will do, so a transaction can be ended even after its own was removed.
    if (const auto transaction = console().sql().transactionOf(consoleSession())) {
        const bool isConfigured = console().configuration().database(transaction->database) != nullptr;
        run(statement, isConfigured ? transaction->database : m_database->itemData(0).toString());
    }
}

void QueryView::updateContext()
{
    const QString name = currentTab()->database();
    const DatabaseConfig *config = console().configuration().database(name);
    m_database->setCurrentIndex(m_database->findData(name));
    m_environment->setEnvironment(config ? config->environment : QString());
    const bool isReadOnly = config && config->approval == ApprovalMode::ReadOnly;
    m_readOnly->setBadge(isReadOnly ? tr("READ-ONLY") : QString(), Tone::Neutral);
    m_target->setText(config ? Target::of(config->endpoint).toString() : QString());
    const Tone tone = config && !config->environment.isEmpty() ? environmentPhrase(config->environment).tone
                                                               : Tone::Neutral;
    m_manualCommit->setChecked(m_commitsByHand.value(name, tone == Tone::Danger));
    m_manualCommit->setVisible(!isReadOnly);
    m_tabBar->setTabIcon(m_tabs->currentIndex(), Theme::icon(u"database"_s, Theme::roleOf(tone)));
    m_tabBar->setTabToolTip(m_tabs->currentIndex(), plainToolTip(name));
    updateControls();
}

void QueryView::updateControls()
{
    if (!currentTab())
        return;
    const bool isBusy = currentTab()->isBusy();
    // A button that is disabled passes its focus on, perhaps to one that decides something.
    if ((isBusy ? m_run : m_cancel)->hasFocus())
        currentTab()->setFocus();
    m_run->setEnabled(!isBusy && m_database->currentIndex() >= 0);
    m_cancel->setEnabled(isBusy);
    m_database->setEnabled(!isBusy);

    const std::optional<TransactionStatus> transaction = console().sql().transactionOf(consoleSession());
    const bool isOpen = transaction && transaction->lossReason.isEmpty();
    if (isOpen)
        m_transaction->setBadge(tr("Transaction open on %1").arg(transaction->database), Tone::Warning);
    else
        m_transaction->setBadge(transaction ? tr("Transaction lost") : QString(), Tone::Danger);
    m_transaction->setToolTip(transaction ? plainToolTip(transaction->lossReason) : QString());
    m_commit->setVisible(isOpen);
    m_rollBack->setVisible(transaction.has_value());
    m_commit->setEnabled(!isBusy);
    m_rollBack->setEnabled(!isBusy);
}

} // namespace Countersign
