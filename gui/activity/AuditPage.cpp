#include "gui/activity/AuditPage.h"

#include "gui/activity/AuditModel.h"
#include "gui/activity/ColumnWidths.h"
#include "gui/common/Badge.h"
#include "gui/common/Banner.h"
#include "gui/common/Console.h"
#include "gui/common/EmptyState.h"
#include "gui/common/Language.h"
#include "gui/common/Moments.h"
#include "gui/common/SaveFile.h"
#include "gui/common/SqlView.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>
#include <QStackedWidget>

namespace Countersign {

AuditPage::AuditPage(Console &console)
    : m_console(console)
    , m_model(new AuditModel(console.journal(), this))
    , m_search(makeSearchField(u"auditSearch"_s, tr("Search the audit trail")))
    , m_notice(new Banner)
    , m_pages(new QStackedWidget)
    , m_empty(new EmptyState)
    , m_splitter(new QSplitter(Qt::Vertical))
    , m_table(makeTable(u"audit"_s, tr("Audit trail")))
    , m_count(new Label({}, Label::Style::Muted))
    , m_event(new Badge)
    , m_heading(new Label({}, Label::Style::Strong))
    , m_showRequest(makeButton(u"showRequest"_s, tr("Show the request"), u"review"_s))
    , m_statement(new SqlView)
    , m_detail((new Label)->wrapped())
    , m_hash((new Label({}, Label::Style::Muted))->wrapped())
    , m_details(makeDetails())
    , m_tools(makeTools())
{
    m_table->setModel(m_model);
    setColumnWidths(m_table, {9, 22, 22, 15, 14, 48, 24});
    m_table->horizontalHeader()->setStretchLastSection(false);
    m_table->horizontalHeader()->setSectionResizeMode(AuditModel::Statement, QHeaderView::Stretch);
    m_splitter->addWidget(m_table);
    m_splitter->addWidget(m_details);
    m_splitter->setStretchFactor(0, 1);
    m_splitter->setSizes({480, 200});
    m_details->hide();
    m_pages->addWidget(m_empty);
    m_pages->addWidget(m_splitter);

    m_notice->setObjectName(u"auditNotice"_s);
    m_notice->setContentsMargins(16, 10, 16, 10);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(m_notice);
    layout->addWidget(m_pages, 1);

    m_typing.setSingleShot(true);
    m_typing.setInterval(200ms);
    connect(m_search, &QLineEdit::textChanged, &m_typing, qOverload<>(&QTimer::start));
    connect(&m_typing, &QTimer::timeout, this, &AuditPage::reload);
    connect(m_model, &AuditModel::loaded, this, &AuditPage::showCount);
    connect(m_model, &AuditModel::failed, m_notice, &Banner::showError);
    connect(m_model, &AuditModel::modelReset, this, &AuditPage::showSelection);
    connect(m_table->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &AuditPage::showSelection);
    connect(m_showRequest, &QPushButton::clicked, this,
            [this] { m_console.showView(u"review"_s, m_selectedRequest); });
    connect(&console, &Console::journalChanged, this, [this] {
        if (isVisible())
            m_model->catchUp();
    });
}

void AuditPage::reload()
{
    m_model->search(m_search->text().trimmed());
}

void AuditPage::showEvent(QShowEvent *)
{
    if (m_model->rowCount() == 0)
        reload();
    else
        m_model->catchUp();
}

QWidget *AuditPage::makeTools()
{
    QPushButton *check = makeButton(u"verifyChain"_s, tr("Verify chain"), u"shield"_s);
    connect(check, &QPushButton::clicked, this, &AuditPage::verify);
    connect(&m_verify, &Job::runningChanged, check, &QWidget::setDisabled);
    QPushButton *save = makeButton(u"exportAudit"_s, tr("Export"), u"export"_s);
    auto *formats = new QMenu(save);
    formats->addAction(tr("As &CSV…"), this, [this] { exportAs(AuditFormat::Csv); });
    formats->addAction(tr("As &JSON…"), this, [this] { exportAs(AuditFormat::Json); });
    save->setMenu(formats);
    connect(&m_export, &Job::runningChanged, save, &QWidget::setDisabled);
    m_search->setFixedWidth(240);

    auto *row = new QWidget;
    auto *layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    layout->addWidget(m_count);
    layout->addWidget(m_search);
    layout->addWidget(check);
    layout->addWidget(save);
    return row;
}

QWidget *AuditPage::makeDetails()
{
    auto *heading = new QHBoxLayout;
    heading->addWidget(m_event);
    heading->addWidget(m_heading, 1);
    heading->addWidget(m_showRequest);
    auto *content = new QWidget;
    auto *layout = new QVBoxLayout(content);
    layout->setContentsMargins(16, 10, 16, 10);
    layout->addLayout(heading);
    layout->addWidget(m_statement);
    layout->addWidget(m_detail);
    layout->addWidget(m_hash);
    layout->addStretch();

    auto *scroll = new QScrollArea;
    scroll->setObjectName(u"auditEntry"_s);
    scroll->setAccessibleName(tr("The selected entry"));
    scroll->setWidgetResizable(true);
    scroll->setWidget(content);
    return scroll;
}

void AuditPage::showCount()
{
    const int rows = m_model->rowCount();
    if (m_model->searchText().isEmpty()) {
        m_empty->setContent(u"shield"_s, tr("Nothing has been recorded yet"),
                            tr("Every request, decision and write is recorded here, in a hash chain."));
        m_count->setText(tr("Entries: %L1").arg(m_model->entry(0).serial));
    } else {
        m_empty->setContent(u"search"_s, tr("No entry matches"), tr("The search covers the whole trail."));
        m_count->setText((m_model->isComplete() ? tr("Matches: %L1") : tr("Matches: %L1 or more")).arg(rows));
    }
    m_pages->setCurrentIndex(rows > 0 ? 1 : 0);
}

void AuditPage::showSelection()
{
    const QModelIndex selected = m_table->selectionModel()->selectedRows().value(0);
    m_details->setVisible(selected.isValid());
    if (!selected.isValid())
        return;
    const AuditEntry entry = m_model->entry(selected.row());
    QStringList facts{tr("Entry %1").arg(entry.serial),
                      Moments::exact(entry.at),
                      entry.actor,
                      entry.database,
                      entry.approvalId,
                      entry.step};
    facts.removeAll(QString());
    m_event->setBadge(AuditModel::eventText(entry), AuditModel::eventTone(entry));
    m_heading->setText(facts.join(u" · "_s).simplified());
    m_selectedRequest = entry.approvalId;
    m_showRequest->setVisible(!entry.approvalId.isEmpty());
    const DatabaseConfig *database = m_console.configuration().database(entry.database);
    m_statement->setSql(entry.statement, database ? database->endpoint.dialect : Dialect::MySql);
    m_statement->setVisible(!entry.statement.isEmpty());
    m_detail->setText(entry.detail);
    m_detail->setVisible(!entry.detail.isEmpty());
    m_hash->setText(tr("Hash %1").arg(entry.hash));
}

void AuditPage::verify()
{
    m_notice->showMessage(Tone::Info, tr("Verifying the chain…"));
    m_verify.start([trail = AuditTrail(m_console.journal())](const CancelToken &) { return trail.verify(); },
                   [this](const Result<ChainReport> &report) { showVerification(report); });
}

void AuditPage::showVerification(const Result<ChainReport> &report)
{
    if (!report) {
        m_notice->showError(report.error());
    } else if (report->firstBad) {
        m_notice->showMessage(Tone::Danger,
                              tr("The chain is broken. %1").arg(Language::serverText(report->problem)),
                              tr("The entries before it are intact. Compare the journal with a backup."));
    } else if (report->entries == 0) {
        m_notice->showMessage(Tone::Neutral, tr("There are no entries to verify."));
    } else {
        m_notice->showMessage(Tone::Success, tr("The chain is intact, up to entry %L1.").arg(report->entries),
                              tr("Last hash: %1").arg(report->head));
    }
}

void AuditPage::exportAs(AuditFormat format)
{
    const auto save = [this, format, text = m_model->searchText()](const QString &path) {
        m_export.start([journal = &m_console.journal(), text, format,
                        path](const CancelToken &) { return exportAudit(*journal, text, format, path); },
                       [this, path](const Result<qint64> &count) {
                           if (count)
                               m_notice->showMessage(Tone::Success, tr("Entries exported: %L1").arg(*count),
                                                     path);
                           else
                               m_notice->showError(count.error());
                       });
    };
    if (format == AuditFormat::Csv)
        chooseSaveFile(this, u"audit.csv"_s, tr("CSV files (*.csv)"), save);
    else
        chooseSaveFile(this, u"audit.json"_s, tr("JSON files (*.json)"), save);
}

} // namespace Countersign
