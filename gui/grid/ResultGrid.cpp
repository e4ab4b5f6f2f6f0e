#include "gui/grid/ResultGrid.h"

#include "gui/common/Badge.h"
#include "gui/common/Banner.h"
#include "gui/common/EmptyState.h"
#include "gui/common/Moments.h"
#include "gui/common/SaveFile.h"
#include "gui/grid/ResultExport.h"
#include "gui/grid/ResultHeader.h"
#include "gui/grid/ResultModel.h"
#include "server/journal/VisibleText.h"

#include <QApplication>
#include <QBoxLayout>
#include <QClipboard>
#include <QLineEdit>
#include <QMenu>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QRegularExpression>
#include <QSplitter>
#include <QTableView>

#include <set>

namespace Countersign {
namespace {

constexpr int rowsThatSetWidths = 100;
constexpr int widestColumn = 340;
constexpr qsizetype longestViewedBytes = 20'000;

QString viewerText(const Value &value)
{
    const QByteArray bytes = value.bytes().left(longestViewedBytes);
    QString text = value.kind() == ValueKind::Binary ? QString::fromLatin1(bytes.toHex(' '))
                                                     : visibleText(Value(bytes, value.kind()).text());
    if (bytes.size() < value.bytes().size()) {
        text += u"…\n\n"_s
                + ResultGrid::tr("This is the beginning of %1. Copy the cell to get all of it.")
                      .arg(QLocale().formattedDataSize(value.bytes().size()));
    }
    return text;
}

QString countOfRows(qsizetype rows)
{
    return rows == 1 ? ResultGrid::tr("1 row") : ResultGrid::tr("%L1 rows").arg(rows);
}

} // namespace

ResultGrid::ResultGrid(QWidget *parent)
    : QWidget(parent)
    , m_model(new ResultModel(this))
    , m_table(makeTable(u"resultTable"_s, tr("Result")))
    , m_nothing(new EmptyState)
    , m_viewer(new QPlainTextEdit)
    , m_problem(new Banner)
    , m_count(new Label)
    , m_truncation(new Badge)
    , m_remark(new Label({}, Label::Style::Muted))
    , m_filter(makeSearchField(u"resultFilter"_s, tr("Filter rows")))
    , m_showValue(makeButton(u"showValue"_s, tr("Value"), u"view"_s))
    , m_exportButton(makeButton(u"exportRows"_s, tr("Export") + u"  "_s, u"export"_s))
{
    auto *header = new ResultHeader;
    m_table->setHorizontalHeader(header);
    m_table->setModel(m_model);
    m_table->setShowGrid(true);
    m_table->setSelectionBehavior(QAbstractItemView::SelectItems);
    m_table->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_table->verticalHeader()->setHighlightSections(false);
    m_table->verticalHeader()->setSectionResizeMode(QHeaderView::Fixed);
    m_table->verticalHeader()->show();
    m_table->setSortingEnabled(true);
    makeTableActions();
    (new QVBoxLayout(m_table->viewport()))->addWidget(m_nothing);

    m_viewer->setObjectName(u"valueViewer"_s);
    m_viewer->setAccessibleName(tr("The value of the current cell"));
    m_viewer->setReadOnly(true);
    m_viewer->setFont(Theme::codeFont());
    auto *splitter = new QSplitter;
    splitter->setChildrenCollapsible(false);
    splitter->addWidget(m_table);
    splitter->addWidget(m_viewer);
    splitter->setSizes({700, 300});
    m_viewer->hide();

    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(splitter, 1);
    layout->addWidget(m_problem);
    layout->addWidget(makeFooter());

    connect(m_model, &QAbstractItemModel::modelReset, this, &ResultGrid::updateFooter);
    connect(m_model, &QAbstractItemModel::modelReset, this, &ResultGrid::updateViewer);
    connect(m_table->selectionModel(), &QItemSelectionModel::currentChanged, this, &ResultGrid::updateViewer);
    connect(m_table, &QTableView::activated, this, [this] { m_showValue->setChecked(true); });
    connect(m_showValue, &QPushButton::toggled, this, &ResultGrid::updateViewer);
    connect(m_filter, &QLineEdit::textChanged, m_model, &ResultModel::setFilter);
    clear();
}

void ResultGrid::makeTableActions()
{
    const auto add = [this](const QString &name, const QString &text, const QKeySequence &keys,
                            const std::function<QString(const Rows &, const RowSource &)> &format) {
        QAction *action = m_table->addAction(text, keys, this, [this, format] {
            copy([format, source = m_source](const Rows &rows) { return format(rows, source); });
        });
        action->setObjectName(name);
        action->setShortcutContext(Qt::WidgetShortcut);
        action->setShortcutVisibleInContextMenu(true);
    };
    add(u"copyCells"_s, tr("&Copy"), QKeySequence::Copy, [](const Rows &rows, const RowSource &) {
        const bool isOneCell = rows.rowCount == 1 && rows.columns.size() == 1;
        return isOneCell ? rows.scalar().text() : ResultExport::tabSeparated(rows, false);
    });
    add(u"copyWithHeaders"_s, tr("Copy with &headers"), Qt::CTRL | Qt::SHIFT | Qt::Key_C,
        [](const Rows &rows, const RowSource &) { return ResultExport::tabSeparated(rows, true); });
    add(u"copyAsSql"_s, tr("Copy as &INSERT statements"), Qt::CTRL | Qt::ALT | Qt::Key_C,
        [](const Rows &rows, const RowSource &source) {
            const QStringList table = source.table.isEmpty() ? QStringList{u"result"_s} : source.table;
            return ResultExport::inserts(rows, table, source.dialect);
        });
    m_table->setContextMenuPolicy(Qt::ActionsContextMenu);
}

QWidget *ResultGrid::makeFooter()
{
    auto *menu = new QMenu(m_exportButton);
    menu->addAction(tr("As &CSV…"), this,
                    [this] { exportAs(u"csv"_s, tr("CSV files (*.csv)"), ResultExport::csv); });
    menu->addAction(tr("As &JSON…"), this,
                    [this] { exportAs(u"json"_s, tr("JSON files (*.json)"), ResultExport::json); });
    m_exportButton->setMenu(menu);
    m_showValue->setCheckable(true);
    m_showValue->setToolTip(tr("Show the whole value of the current cell"));
    m_count->setObjectName(u"rowCount"_s);
    m_filter->setMaximumWidth(190);

    QFrame *footer = makePanel(PanelKind::Footer);
    auto *layout = new QHBoxLayout(footer);
    layout->setContentsMargins(16, 6, 16, 6);
    layout->setSpacing(8);
    layout->addWidget(m_count);
    layout->addWidget(m_truncation);
    layout->addWidget(m_remark, 1);
    layout->addWidget(m_filter);
    layout->addWidget(m_showValue);
    layout->addWidget(m_exportButton);
    return footer;
}

void ResultGrid::setRows(const Rows &rows, const RowSource &source)
{
    m_source = source;
    m_problem->hide();
    m_model->setRows({});
    m_filter->clear();
    m_table->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    m_model->setRows(rows);
    fitColumns();
}

void ResultGrid::focusFilter()
{
    m_filter->setFocus();
    m_filter->selectAll();
}

// Measuring one cell of each column is enough, and resizeColumnsToContents() would stall on a wide result.
void ResultGrid::fitColumns()
{
    for (int column = 0; column < m_model->columnCount(); ++column) {
        QModelIndex longest;
        for (int row = 0; row < qMin(m_model->rowCount(), rowsThatSetWidths); ++row) {
            const QModelIndex cell = m_model->index(row, column);
            if (m_model->valueAt(cell).bytes().size() >= m_model->valueAt(longest).bytes().size())
                longest = cell;
        }
        const int text = m_table->fontMetrics().horizontalAdvance(longest.data().toString()) * 11 / 10 + 20;
        m_table->setColumnWidth(
            column, qMin(qMax(text, m_table->horizontalHeader()->sectionSizeHint(column)), widestColumn));
    }
}

void ResultGrid::updateFooter()
{
    const Rows &rows = m_model->rows();
    const qsizetype shown = m_model->rowCount();
    QString count = countOfRows(rows.rows.size());
    if (shown < rows.rows.size())
        count = tr("%L1 of %2").arg(shown).arg(count);
    if (m_source.elapsed)
        count += u" · "_s + Moments::duration(*m_source.elapsed);
    m_count->setText(rows.hasResultSet() ? count : QString());

    const QString limit =
        rows.truncation == Truncation::MaxRows ? tr("More rows exist") : tr("Cut at the size limit");
    m_truncation->setBadge(rows.isTruncated() ? limit : QString(), Tone::Warning);
    m_remark->setText(rows.isTruncated() && m_model->isRearranged()
                          ? tr("Sort and filter cover only the loaded rows")
                          : QString());
    m_nothing->setContent({}, rows.isEmpty() ? tr("No rows") : tr("No row matches the filter"));
    m_nothing->setVisible(rows.hasResultSet() && shown == 0);
    m_exportButton->setEnabled(rows.hasResultSet());
}

void ResultGrid::updateViewer()
{
    m_viewer->setVisible(m_showValue->isChecked());
    if (!m_showValue->isChecked())
        return;
    const QModelIndex cell = m_table->currentIndex();
    const Value value = m_model->valueAt(cell);
    m_viewer->setPlaceholderText(!cell.isValid()  ? tr("Select a cell")
                                 : value.isNull() ? u"NULL"_s
                                                  : tr("Empty"));
    m_viewer->setPlainText(viewerText(value));
}

// Every row and column that has a selected cell.
Rows ResultGrid::selectedRows() const
{
    std::set<int> rows;
    std::set<int> columns;
    const QItemSelection selection = m_table->selectionModel()->selection();
    for (const QItemSelectionRange &range : selection) {
        for (int row = range.top(); row <= range.bottom(); ++row)
            rows.insert(row);
        for (int column = range.left(); column <= range.right(); ++column)
            columns.insert(column);
    }
    return m_model->slice({rows.cbegin(), rows.cend()}, {columns.cbegin(), columns.cend()});
}

void ResultGrid::copy(const std::function<QString(const Rows &)> &format)
{
    if (m_table->selectionModel()->hasSelection()) {
        m_copy.start([format, rows = selectedRows()](const CancelToken &) { return format(rows); },
                     [](const QString &text) { QApplication::clipboard()->setText(text); });
    }
}

void ResultGrid::exportAs(const QString &suffix, const QString &filter, QByteArray (*format)(const Rows &))
{
    const auto save = [this, format, rows = m_model->shownRows()](const QString &path) {
        const auto write = [format, rows](QIODevice &file) -> Result<> {
            file.write(format(rows));
            return {};
        };
        m_problem->hide();
        m_export.start([path, write](const CancelToken &) { return saveFile(path, write); },
                       [this, path, count = rows.rowCount](const Result<> &saved) {
                           if (saved)
                               m_remark->setText(tr("Saved %1 to %2").arg(countOfRows(count), path));
                           else
                               m_problem->showError(saved.error());
                       });
    };
    static const QRegularExpression unsafe(u"[^\\w-]"_s);
    const QString name = m_source.table.isEmpty() ? u"result"_s : m_source.table.constLast();
    chooseSaveFile(this, QString(name).replace(unsafe, u"_"_s) + u'.' + suffix, filter, save);
}

} // namespace Countersign
