#include "gui/browse/SheetModel.h"

#include "server/journal/VisibleText.h"

namespace Countersign {

void SheetModel::setSheet(const Sheet &sheet)
{
    beginResetModel();
    m_sheet = sheet;
    endResetModel();
}

int SheetModel::rowCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : int(m_sheet.rows.size());
}

int SheetModel::columnCount(const QModelIndex &parent) const
{
    return parent.isValid() ? 0 : int(m_sheet.headers.size());
}

QVariant SheetModel::data(const QModelIndex &index, int role) const
{
    return index.isValid() ? m_sheet.rows.at(index.row()).cells.at(index.column()).data(role) : QVariant();
}

QVariant SheetModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    if (orientation == Qt::Horizontal && role == Qt::DisplayRole)
        return visibleLine(m_sheet.headers.value(section));
    return {};
}

} // namespace Countersign
