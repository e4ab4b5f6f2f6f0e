#pragma once

#include "server/database/Rows.h"

#include <QAbstractTableModel>

namespace Countersign {

// The rows of one result, sorted and filtered in memory.
class ResultModel : public QAbstractTableModel
{
    Q_OBJECT

public:
    enum Role { TypeNameRole = Qt::UserRole }; // of a column's header

    using QAbstractTableModel::QAbstractTableModel;

    // Also undoes sorting and filtering.
    void setRows(const Rows &rows);
    [[nodiscard]] const Rows &rows() const { return m_rows; }

    // Keeps the rows in which some cell holds `text`, in any letter case.
    void setFilter(const QString &text);
    // A negative column restores the database's order.
    void sort(int column, Qt::SortOrder order) override;
    [[nodiscard]] bool isRearranged() const { return m_sortColumn >= 0 || !m_filter.isEmpty(); }

    [[nodiscard]] Value valueAt(const QModelIndex &index) const;
    // Those cells, numbered as they are shown.
    [[nodiscard]] Rows slice(const QList<int> &rows, const QList<int> &columns) const;
    [[nodiscard]] Rows shownRows() const;

    int rowCount(const QModelIndex &parent = {}) const override;
    int columnCount(const QModelIndex &parent = {}) const override;
    QVariant data(const QModelIndex &index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    void arrange();

    Rows m_rows;
    QList<int> m_shown; // indexes into m_rows
    QString m_filter;
    int m_sortColumn = -1;
    Qt::SortOrder m_sortOrder = Qt::AscendingOrder;
};

} // namespace Countersign
