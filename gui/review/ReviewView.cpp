#include "gui/review/ReviewView.h"

#include "gui/common/Banner.h"
#include "gui/common/CardDelegate.h"
#include "gui/common/Console.h"
#include "gui/common/Language.h"
#include "gui/review/RequestModel.h"
#include "gui/review/RequestPane.h"
#include "gui/review/Welcome.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QListView>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>

namespace Countersign {

namespace {

constexpr int historyLength = 200;
enum ReviewTab { OpenTab, HistoryTab };

bool awaitsDecision(const Approval &approval)
{
    return approval.undecidedCount() > 0;
}

bool mentions(const Approval &approval, const QString &text)
{
    const Request &request = approval.request;
    const QStringList fields{approval.id,      request.title,       Language::serverText(request.title),
                             request.database, request.environment, request.requester.caller,
                             request.script()};
    return !fields.filter(text, Qt::CaseInsensitive).isEmpty();
}

} // namespace

ReviewView::ReviewView(Console &console)
    : View(console, u"review"_s, tr("Review"))
    , m_model(new RequestModel(this))
    , m_tabs(makeHeaderTabs(u"requestTabs"_s, {tr("Open"), tr("History")}))
    , m_search(makeSearchField(u"requestSearch"_s, tr("Filter requests")))
    , m_problem(new Banner)
    , m_pages(new QStackedWidget)
    , m_welcome(new Welcome(console))
    , m_nothing(new EmptyState)
    , m_splitter(new QSplitter)
    , m_list(new QListView)
    , m_pane(new RequestPane(console))
    , m_next(makeButton(u"nextRequest"_s, {}))
    , m_sampleTool(new QWidget)
{
    makeTools();
    setContent(makeContent());

    connect(&console, &Console::journalChanged, this, &ReviewView::refresh);
    connect(m_pane, &RequestPane::changed, this, &ReviewView::updateList, Qt::QueuedConnection);
    connect(m_search, &QLineEdit::textChanged, this, &ReviewView::updateList);
    connect(m_tabs, &QTabBar::currentChanged, this, [this] {
        putAway();
        refresh();
    });
    connect(m_list->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            [this](const QItemSelection &selected) {
                if (!m_updatingList && !selected.isEmpty())
                    open(m_model->approval(selected.first().topLeft()));
            });
    connect(m_next, &QPushButton::clicked, this, [this] {
        m_search->clear();
        putAway();
    });
    connect(m_welcome, &Welcome::sampleSent, this, [this] {
        m_tabs->setCurrentIndex(OpenTab);
        if (!m_pane->approval().isOpen())
            putAway();
    });
    updatePage();
}

void ReviewView::makeTools()
{
    auto *sample = new QHBoxLayout(m_sampleTool);
    sample->setContentsMargins({});
    sample->addWidget(m_welcome->makeSampleButton(u"sendAnotherSample"_s, ButtonKind::Normal));
    m_search->setFixedWidth(220);
    tools()->addWidget(m_tabs);
    tools()->addStretch();
    tools()->addWidget(m_sampleTool);
    tools()->addWidget(m_search);
}

QWidget *ReviewView::makeContent()
{
    m_list->setObjectName(u"requests"_s);
    m_list->setAccessibleName(tr("Requests"));
    showAsCards(m_list, m_model);
    m_pane->addTool(m_next);

    m_splitter->addWidget(m_list);
    m_splitter->addWidget(m_pane);
    m_splitter->setStretchFactor(1, 1);
    m_splitter->setSizes({320, 788});
    remember(m_splitter, u"splitter"_s);
    m_pages->addWidget(m_welcome);
    m_pages->addWidget(m_nothing);
    m_pages->addWidget(m_splitter);

    auto *content = new QWidget;
    auto *layout = new QVBoxLayout(content);
    layout->setContentsMargins({});
    m_problem->setContentsMargins(16, 10, 16, 0);
    layout->addWidget(m_problem);
    layout->addWidget(m_pages, 1);
    return content;
}

void ReviewView::activate()
{
    refresh();
}

void ReviewView::refresh()
{
    m_load.queue(
        [queue = console().queue(), withHistory = showsHistory()](const CancelToken &) -> Result<Reading> {
            Reading reading;
            ASSIGN_OR_RETURN(reading.open, queue.open());
            if (withHistory) {
                ASSIGN_OR_RETURN(reading.history, queue.history(historyLength));
            }
            return reading;
        },
        [this](const Result<Reading> &reading) { showReading(reading); });
}

void ReviewView::focusSearch()
{
    m_search->setFocus();
    m_search->selectAll();
}

void ReviewView::reveal(const QString &subject)
{
    m_reveal.start([queue = console().queue(), subject](const CancelToken &) { return queue.find(subject); },
                   [this](const Result<Approval> &found) {
                       if (!found) {
                           console().showStatus(Language::serverText(found.error().message));
                           return;
                       }
                       m_search->clear();
                       m_tabs->setCurrentIndex(found->isOpen() ? OpenTab : HistoryTab);
                       open(*found);
                       updateList();
                   });
}

void ReviewView::showReading(const Result<Reading> &reading)
{
    if (!reading) {
        m_problem->showError(reading.error());
        return;
    }
    m_problem->hide();
    m_reading = *reading;
    setBadge(int(std::ranges::count_if(m_reading.open, awaitsDecision)));
    announceArrivals();
    updateList();
}

void ReviewView::announceArrivals()
{
    QSet<QString> ids;
    QList<Request> arrivals;
    for (const Approval &approval : std::as_const(m_reading.open)) {
        ids.insert(approval.id);
        if (m_announced && !m_announced->contains(approval.id) && awaitsDecision(approval)
            && !approval.request.requester.isConsole())
            arrivals.append(approval.request);
    }
    m_announced = ids;
    if (arrivals.isEmpty())
        return;
    const Request &first = arrivals.constFirst();
    console().notify(arrivals.size() == 1 ? tr("A change awaits your approval")
                                          : tr("%1 changes await your approval").arg(arrivals.size()),
                     tr("%1 on %2, asked by %3")
                         .arg(Language::serverText(first.title), first.database, first.requester.caller),
                     objectName());
}

QList<Approval> ReviewView::listed() const
{
    QList<Approval> approvals = showsHistory() ? m_reading.history : m_reading.open;
    if (const QString text = m_search->text().trimmed(); !text.isEmpty())
        approvals.removeIf([&text](const Approval &approval) { return !mentions(approval, text); });
    // The one that is being read keeps its row, even once it no longer belongs in this list.
    const Approval &shown = m_pane->approval();
    if (m_isReading && std::ranges::count(approvals, shown.id, &Approval::id) == 0)
        approvals.insert(std::clamp<qsizetype>(m_model->indexOf(shown.id).row(), 0, approvals.size()), shown);
    return approvals;
}

void ReviewView::updateList()
{
    // A search leaves the request that is being read only when it does not match.
    if (m_isReading && !mentions(m_pane->approval(), m_search->text().trimmed()))
        m_isReading = false;
    const QList<Approval> approvals = listed();
    if (!m_isReading && !approvals.isEmpty()) {
        const auto undecided = std::ranges::find_if(approvals, awaitsDecision);
        open(undecided == approvals.end() ? approvals.first() : *undecided);
    }

    // Removing rows makes the list select others, which is not the operator's doing.
    const QScopedValueRollback updating(m_updatingList, true);
    m_model->setApprovals(approvals);
    if (const QModelIndex shown = m_model->indexOf(m_pane->approval().id);
        !m_list->selectionModel()->isSelected(shown))
        m_list->selectionModel()->setCurrentIndex(shown, QItemSelectionModel::ClearAndSelect);
    updatePage();
}

void ReviewView::updatePage()
{
    const bool isSearching = !m_search->text().trimmed().isEmpty();
    if (isSearching)
        m_nothing->setContent(u"search"_s, tr("No request matches"),
                              tr("Activity searches the whole audit trail."));
    else
        m_nothing->setContent(u"clock"_s, tr("No history yet"),
                              tr("Requests come here once they are closed."));

    QWidget *emptyPage = isSearching || showsHistory() ? m_nothing : m_welcome;
    m_pages->setCurrentWidget(m_isReading ? m_splitter : emptyPage);
    m_sampleTool->setVisible(m_pages->currentWidget() != m_welcome);
    const Approval &shown = m_pane->approval();
    const bool hasNext = badge() > 0;
    m_next->setText(hasNext ? tr("Next request") : tr("Close"));
    m_next->setVisible(!showsHistory() && !awaitsDecision(shown) && (hasNext || !shown.isOpen()));
}

void ReviewView::open(const Approval &approval)
{
    m_isReading = true;
    m_pane->showApproval(approval);
    updatePage();
}

void ReviewView::putAway()
{
    m_isReading = false;
    updateList();
}

bool ReviewView::showsHistory() const
{
    return m_tabs->currentIndex() == HistoryTab;
}

} // namespace Countersign
