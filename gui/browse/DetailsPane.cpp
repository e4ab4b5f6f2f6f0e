#include "gui/browse/DetailsPane.h"

#include "gui/browse/LoadingPane.h"
#include "gui/browse/RulesPanel.h"
#include "gui/browse/Sample.h"
#include "gui/browse/SheetTable.h"
#include "gui/browse/TopologyPicture.h"
#include "gui/browse/TopologyReader.h"
#include "gui/common/Badge.h"
#include "gui/common/Banner.h"
#include "gui/common/Console.h"
#include "gui/common/EmptyState.h"
#include "gui/common/Language.h"
#include "gui/grid/ResultGrid.h"

#include <QBoxLayout>
#include <QPushButton>
#include <QTabBar>

namespace Countersign {

namespace {

constexpr QLatin1StringView sampleTab("sample");
constexpr QLatin1StringView rulesTab("rules");
constexpr QLatin1StringView topologyTab("topology");

} // namespace

DetailsPane::DetailsPane(Console &console, QWidget *parent)
    : QWidget(parent)
    , m_console(console)
    , m_icon(new IconLabel({}, 20))
    , m_title(new Label({}, Label::Style::Title))
    , m_environment(new Badge)
    , m_readOnly(new Badge)
    , m_location(new Label({}, Label::Style::Muted))
    , m_facts(new Label)
    , m_marksWarning(new Banner)
    , m_tabs(new QTabBar)
    , m_stack(new QStackedWidget)
    , m_sheet(new SheetTable(u"objectSheet"_s))
    , m_emptySheet(new EmptyState)
    , m_sample(new ResultGrid)
    , m_rules(new RulesPanel)
    , m_topology(new TopologyPicture)
    , m_samplePane(new LoadingPane(m_sample))
    , m_rulesPane(new LoadingPane(m_rules))
    , m_topologyPane(new LoadingPane(m_topology))
{
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(makeHeader());
    m_pagePane = new LoadingPane(makeTabs());
    layout->addWidget(m_pagePane, 1);

    connect(m_sheet, &SheetTable::opened, this, &DetailsPane::opened);
    connect(m_topology, &TopologyPicture::tableOpened, this, [this](const QString &table) {
        Q_EMIT opened(m_page.value_or(ObjectPage()).schema.child(ObjectType::Table, table));
    });
    connect(m_tabs, &QTabBar::currentChanged, this, [this](int index) {
        m_lastTab.insert(isTable(), m_tabs->tabData(index).toString());
        showTab();
    });
}

void DetailsPane::showObject(const ObjectPath &path)
{
    const ObjectPath subject = ObjectPage::subjectOf(path);
    const bool isShown = m_page && subject.uri() == m_subject.uri();
    m_selected = path;
    m_subject = subject;
    if (path.uri() != subject.uri())
        m_lastTab.insert(isTable(), objectTypeName(path.type));
    if (isShown)
        pickTab();
    else
        reload();
}

void DetailsPane::reload()
{
    if (m_subject.database.isEmpty())
        return;
    m_page.reset();
    showHeader();
    m_pagePane->load([&console = m_console, subject = m_subject](
                         const CancelToken &cancel) { return ObjectPage::read(console, subject, cancel); },
                     [this](const ObjectPage &page) { showPage(page); });
}

QLayout *DetailsPane::makeHeader()
{
    m_title->setObjectName(u"objectTitle"_s);
    m_facts->setObjectName(u"objectFacts"_s);
    QPushButton *query = makeButton(u"openInQuery"_s, tr("Open in Query"), u"query"_s);
    connect(query, &QPushButton::clicked, this,
            [this] { m_console.showView(u"query"_s, m_subject.database); });

    auto *top = new QHBoxLayout;
    top->setSpacing(8);
    for (QWidget *widget : std::initializer_list<QWidget *>{m_icon, m_title, m_environment, m_readOnly})
        top->addWidget(widget);
    top->addStretch();
    top->addWidget(query);
    auto *header = new QVBoxLayout;
    header->setContentsMargins(16, 10, 16, 4);
    header->setSpacing(3);
    header->addLayout(top);
    header->addWidget(m_facts);
    header->addWidget(m_location);
    header->addWidget(m_marksWarning);
    return header;
}

QWidget *DetailsPane::makeTabs()
{
    m_tabs->setObjectName(u"detailTabs"_s);
    m_tabs->setAccessibleName(tr("Details"));
    m_tabs->setExpanding(false);
    QFrame *bar = makePanel(PanelKind::Header);
    auto *barLayout = new QHBoxLayout(bar);
    barLayout->setContentsMargins(4, 0, 4, 0);
    barLayout->addWidget(m_tabs);
    for (QWidget *tab :
         std::initializer_list<QWidget *>{m_sheet, m_emptySheet, m_samplePane, m_rulesPane, m_topologyPane})
        m_stack->addWidget(tab);

    auto *tabs = new QWidget;
    auto *layout = new QVBoxLayout(tabs);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(bar);
    layout->addWidget(m_stack, 1);
    return tabs;
}

void DetailsPane::showHeader()
{
    const DatabaseConfig *found = m_console.configuration().database(m_subject.database);
    const DatabaseConfig database = found ? *found : DatabaseConfig();
    QStringList location{database.name, database.endpoint.displayName()};
    if (isTable() && m_subject.schema != database.name)
        location.first() += u" › "_s + m_subject.schema;
    m_icon->setIcon(Theme::icon(objectTypeName(m_subject.type), ColorRole::Accent));
    m_title->setText(m_subject.name);
    m_environment->setEnvironment(database.environment);
    m_readOnly->setBadge(database.approval == ApprovalMode::ReadOnly ? tr("Read-only") : QString(),
                         Tone::Neutral);
    m_location->setText(location.join(u" · "_s));
    m_facts->setText(database.databaseType);
    m_marksWarning->hide();
}

void DetailsPane::showPage(const ObjectPage &page)
{
    m_page = page;
    m_facts->setText(page.facts.join(u" · "_s).simplified());
    if (page.marksFailure) {
        m_marksWarning->showMessage(Tone::Warning,
                                    tr("The rules could not be read, so columns may lack their marks."),
                                    Language::serverText(page.marksFailure->text()));
    }
    m_loadedTabs.clear();
    for (LoadingPane *pane : {m_samplePane, m_rulesPane, m_topologyPane})
        pane->clear();

    const QSignalBlocker quiet(m_tabs);
    while (m_tabs->count() > 0)
        m_tabs->removeTab(0);
    const auto addTab = [this](const QString &id, const QString &title) {
        m_tabs->setTabData(m_tabs->addTab(title), id);
    };
    if (page.isOnProxy && !isTable())
        addTab(topologyTab, tr("Topology"));
    for (const Sheet &sheet : page.sheets)
        addTab(sheet.id, tr("%1 (%L2)").arg(sheet.title).arg(sheet.rows.size()));
    if (isTable())
        addTab(sampleTab, tr("Sample rows"));
    if (page.isOnProxy)
        addTab(rulesTab, tr("Rules"));
    if (page.isOnProxy && isTable())
        addTab(topologyTab, tr("Topology"));
    pickTab();
}

void DetailsPane::pickTab()
{
    const QSignalBlocker quiet(m_tabs);
    for (int index = 0; index < m_tabs->count(); ++index) {
        if (m_tabs->tabData(index).toString() == m_lastTab.value(isTable()))
            m_tabs->setCurrentIndex(index);
    }
    showTab();
}

void DetailsPane::showTab()
{
    if (!m_page)
        return;
    const QString id = m_tabs->tabData(m_tabs->currentIndex()).toString();
    for (const Sheet &sheet : std::as_const(m_page->sheets)) {
        if (sheet.id != id)
            continue;
        m_sheet->setSheet(sheet);
        if (objectTypeName(m_selected.type) == id)
            m_sheet->selectTarget(m_selected.name);
        m_emptySheet->setContent(id, sheet.emptyText);
        m_stack->setCurrentWidget(sheet.rows.isEmpty() ? static_cast<QWidget *>(m_emptySheet) : m_sheet);
        return;
    }
    const auto open = [this, &id](LoadingPane *pane, void (DetailsPane::*load)()) {
        m_stack->setCurrentWidget(pane);
        if (!m_loadedTabs.contains(id))
            (this->*load)();
        m_loadedTabs.insert(id);
    };
    if (id == sampleTab)
        open(m_samplePane, &DetailsPane::loadSample);
    else if (id == rulesTab)
        open(m_rulesPane, &DetailsPane::loadRules);
    else
        open(m_topologyPane, &DetailsPane::loadTopology);
}

void DetailsPane::loadSample()
{
    m_samplePane->load(
        [&console = m_console, subject = m_subject](const CancelToken &cancel) {
            return readSample(console, subject, cancel);
        },
        [this](const Sample &sample) {
            m_sample->setRows(sample.rows,
                              {.table = sample.table, .dialect = sample.dialect, .elapsed = sample.elapsed});
        });
}

void DetailsPane::loadRules()
{
    m_rulesPane->load(
        [&console = m_console, subject = m_subject](const CancelToken &cancel) {
            return RuleSheets::read(console.registry(), subject, cancel);
        },
        [this](const RuleSheets &rules) {
            m_rules->setRules(rules);
            if (rules.sheets.isEmpty() && rules.failures.isEmpty())
                m_rulesPane->showNotice(u"rules"_s, tr("No rules"), tr("A new plan, in Plans, adds one."));
        });
}

void DetailsPane::loadTopology()
{
    m_topologyPane->load([&console = m_console, subject = m_subject](
                             const CancelToken &cancel) { return readTopology(console, subject, cancel); },
                         [this](const Topology &topology) {
                             m_topology->setTopology(topology);
                             if (topology.boxes.isEmpty())
                                 m_topologyPane->showNotice(u"shard"_s, tr("No storage"),
                                                            tr("The Proxy names no storage unit for this."));
                         });
}

} // namespace Countersign
