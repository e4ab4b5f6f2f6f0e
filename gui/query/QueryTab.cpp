#include "gui/query/QueryTab.h"

#include "gui/common/Banner.h"
#include "gui/common/Console.h"
#include "gui/common/EmptyState.h"
#include "gui/common/Language.h"
#include "gui/common/Moments.h"
#include "gui/grid/ResultGrid.h"
#include "gui/query/SqlEditor.h"
#include "gui/review/RequestPane.h"
#include "server/database/Databases.h"

#include <QBoxLayout>
#include <QStackedWidget>

namespace Countersign {
namespace {

// A quick statement replaces the last result without a flash of this in between.
constexpr auto progressInterval = 150ms;

QString headlineOf(const QueryAnswer &answer)
{
    const Classification &statement = answer.classification;
    if (statement.statementClass != StatementClass::Dml)
        return QueryTab::tr("%1 has run").arg(statement.type);
    const qint64 rows = answer.execution.result.summary().affectedRows;
    return rows == 1 ? QueryTab::tr("%1 affected 1 row").arg(statement.type)
                     : QueryTab::tr("%1 affected %L2 rows").arg(statement.type).arg(rows);
}

} // namespace

QueryTab::QueryTab(Console &console)
    : QSplitter(Qt::Vertical)
    , m_console(console)
    , m_editor(new SqlEditor)
    , m_message(new Banner)
    , m_pages(new QStackedWidget)
    , m_notice(new EmptyState)
    , m_grid(new ResultGrid)
    , m_review(new RequestPane(console))
{
    m_message->setObjectName(u"queryMessage"_s);
    m_notice->setObjectName(u"queryNotice"_s);
    m_pages->addWidget(m_notice);
    m_pages->addWidget(m_grid);
    m_pages->addWidget(m_review);
    auto *messageRow = new QHBoxLayout;
    messageRow->setContentsMargins(16, 12, 16, 12);
    messageRow->addWidget(m_message);
    auto *answer = new QWidget;
    auto *layout = new QVBoxLayout(answer);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(messageRow);
    layout->addWidget(m_pages, 1);
    addWidget(m_editor);
    addWidget(answer);
    setStretchFactor(1, 1);
    setSizes({190, 460});
    setFocusProxy(m_editor);
    showNotice(u"query"_s, tr("Nothing has run yet"),
               tr("Ctrl+Enter runs the statement at the cursor, and Ctrl+Space completes a name. "
                  "A write is shown here for review first."));

    connect(&m_progressTimer, &QTimer::timeout, this, &QueryTab::showProgress);
    connect(m_review, &RequestPane::decided, this, &QueryTab::followDecision);
}

void QueryTab::setDatabase(const QString &name)
{
    m_database = name;
    const DatabaseConfig *config = m_console.configuration().database(name);
    m_editor->setNames({.dialect = config ? config->endpoint.dialect : Dialect::MySql});
    loadNames();
}

void QueryTab::loadNames()
{
    m_names.start(
        [&databases = m_console.databases(),
         name = m_database](const CancelToken &cancel) -> Result<SqlNames> {
            ASSIGN_OR_RETURN(const std::shared_ptr<Database> database, databases.require(name));
            return readSqlNames(*database, cancel);
        },
        [this](const Result<SqlNames> &names) {
            if (names)
                m_editor->setNames(*names);
        });
}

bool QueryTab::isBusy() const
{
    return m_run.isRunning() || !m_reviewedId.isEmpty();
}

void QueryTab::run(const QueryOrder &order)
{
    m_order = order;
    m_beganTransaction = false;
    send();
}

void QueryTab::send()
{
    m_message->hide();
    m_clock.start();
    m_progressTimer.start(progressInterval);
    m_run.start(
        [&service = m_console.sql(), order = m_order](const CancelToken &cancel) mutable {
            order.call.cancel = cancel;
            return runQuery(service, order);
        },
        [this](const Result<QueryAnswer> &answer) {
            m_progressTimer.stop();
            showAnswer(answer);
            Q_EMIT busyChanged();
        });
    Q_EMIT busyChanged();
}

void QueryTab::cancel()
{
    m_run.cancel();
    if (m_reviewedId.isEmpty())
        return;
    m_withdrawal.start(
        [queue = m_console.queue(), id = m_reviewedId](const CancelToken &) { return queue.withdraw(id); },
        [this](const Result<Approval> &withdrawn) {
            // Whether or not the journal took it, this tab will not run the statement.
            followDecision(withdrawn.valueOr({.id = m_reviewedId, .voidReason = tr("It was cancelled.")}));
        });
}

void QueryTab::focusFilter()
{
    if (m_pages->currentWidget() == m_grid)
        m_grid->focusFilter();
}

void QueryTab::showProgress()
{
    showNotice(
        u"clock"_s, tr("Running…"),
        tr("%1 so far. Esc cancels.").arg(Moments::duration(std::chrono::milliseconds(m_clock.elapsed()))));
}

void QueryTab::showAnswer(const Result<QueryAnswer> &answer)
{
    if (!answer) {
        const Error &error = answer.error();
        const bool wasStopped = error.code == ErrorCode::Cancelled && !isOutcomeUnknown(error);
        if (wasStopped) {
            showNotice(u"stop"_s, tr("Cancelled"), Language::serverText(error.text()));
        } else {
            showNotice({}, {}, {});
            m_message->showError(error);
        }
        return;
    }
    m_beganTransaction = m_beganTransaction || answer->beganTransaction;
    const SqlExecution &execution = answer->execution;
    if (!execution.result.warnings.isEmpty())
        m_message->showMessage(Tone::Warning, Language::serverText(execution.result.warnings.join(u' ')));
    if (execution.verdict.status == Verdict::Status::Approved) {
        showResult(*answer);
    } else if (execution.verdict.status == Verdict::Status::Rejected) {
        showNotice(u"close"_s, tr("Rejected"), execution.verdict.reason);
    } else {
        m_reviewedId = execution.verdict.approvalId;
        m_review->showRequest(m_reviewedId);
        m_pages->setCurrentWidget(m_review);
    }
}

void QueryTab::showResult(const QueryAnswer &answer)
{
    const SqlResult &result = answer.execution.result;
    if (answer.classification.sideEffect == SideEffect::Structure)
        loadNames();
    if (result.summary().hasResultSet()) {
        m_grid->setRows(std::get<Rows>(result.rows), {answer.table, answer.dialect, answer.elapsed});
        m_pages->setCurrentWidget(m_grid);
        return;
    }
    QString detail = Language::serverText(result.message);
    if (detail.isEmpty()) {
        const QString elapsed = Moments::duration(answer.elapsed);
        detail = result.transactionId.isEmpty()
                     ? tr("Committed, in %1.").arg(elapsed)
                     : tr("It took %1, and is not kept until you commit.").arg(elapsed);
    }
    showNotice(u"success"_s, headlineOf(answer), detail);
}

void QueryTab::showNotice(const QString &icon, const QString &title, const QString &text)
{
    if (m_pages->isAncestorOf(window()->focusWidget()))
        m_editor->setFocus();
    m_notice->setContent(icon, title, text);
    m_pages->setCurrentWidget(m_notice);
}

void QueryTab::followDecision(const Approval &approval)
{
    if (m_reviewedId.isEmpty() || approval.id != m_reviewedId)
        return;
    m_reviewedId.clear();
    if (approval.state() == ApprovalState::Approved && !m_withdrawal.isRunning()) {
        showProgress();
        send();
        return;
    }
    showNotice(u"close"_s, tr("The statement was not run"),
               approval.voidReason.isEmpty() ? tr("It was rejected.") : approval.voidReason);
    m_run.start(
        [&service = m_console.sql(), order = m_order, began = m_beganTransaction](const CancelToken &) {
            if (began)
                dropUnusedTransaction(service, order);
            return began;
        },
        [this](bool) { Q_EMIT busyChanged(); });
}

} // namespace Countersign
