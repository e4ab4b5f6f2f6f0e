#include "gui/browse/SheetTable.h"

#include "gui/browse/CellDelegate.h"
#include "gui/browse/SheetModel.h"
#include "gui/common/Widgets.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QScrollBar>
#include <QSortFilterProxyModel>
#include <QTableView>

namespace Countersign {

SheetTable::SheetTable(const QString &name, QWidget *parent)
    : QWidget(parent)
    , m_model(new SheetModel(this))
    , m_sorted(new QSortFilterProxyModel(this))
    , m_table(makeTable(name, {}))
{
    m_sorted->setSourceModel(m_model);
    m_sorted->setSortRole(Cell::SortRole);
    m_sorted->setSortCaseSensitivity(Qt::CaseInsensitive);
    m_table->setModel(m_sorted);
    m_table->setItemDelegate(new CellDelegate(this));
    m_table->horizontalHeader()->setResizeContentsPrecision(40);
    m_table->horizontalHeader()->setSortIndicator(-1, Qt::AscendingOrder);
    m_table->horizontalHeader()->setSortIndicatorClearable(true);
    m_table->setSortingEnabled(true);
    setFocusProxy(m_table);

    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addWidget(m_table);
    connect(m_table, &QTableView::activated, this, [this](const QModelIndex &index) {
        if (const auto target = m_model->sheet().rows.at(m_sorted->mapToSource(index).row()).target)
            Q_EMIT opened(*target);
    });
}

void SheetTable::setSheet(const Sheet &sheet)
{
    if (sheet.headers != m_model->sheet().headers)
        m_table->sortByColumn(-1, Qt::AscendingOrder);
    m_model->setSheet(sheet);
    m_table->setAccessibleName(sheet.title);
    QHeaderView *header = m_table->horizontalHeader();
    header->setStretchLastSection(false);
    m_table->resizeColumnsToContents();
    const int widest = fontMetrics().averageCharWidth() * 48;
    for (int column = 0; column < m_model->columnCount() - 1; ++column)
        m_table->setColumnWidth(column, std::min(m_table->columnWidth(column), widest));
    // Stretched, a column of numbers would stand far from its heading.
    header->setStretchLastSection(std::ranges::none_of(sheet.rows, [](const SheetRow &row) {
        return !row.cells.isEmpty() && row.cells.constLast().number;
    }));
}

void SheetTable::selectTarget(const QString &name)
{
    const QList<SheetRow> &rows = m_model->sheet().rows;
    const auto found = std::find_if(rows.cbegin(), rows.cend(), [&name](const SheetRow &row) {
        return row.target && row.target->name == name;
    });
    if (found != rows.cend())
        m_table->setCurrentIndex(m_sorted->mapFromSource(m_model->index(int(found - rows.cbegin()), 0)));
}

int SheetTable::heightForRows(int rows) const
{
    return m_table->horizontalHeader()->sizeHint().height()
           + m_table->horizontalScrollBar()->sizeHint().height()
           + std::min(rows, m_model->rowCount()) * m_table->verticalHeader()->defaultSectionSize();
}

} // namespace Countersign
