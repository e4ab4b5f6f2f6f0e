#pragma once

#include "gui/browse/Sheet.h"

#include <QWidget>

class QSortFilterProxyModel;
class QTableView;

namespace Countersign {

class SheetModel;

// Shows a Sheet. A click on a header sorts it; Enter or a double click opens a row.
class SheetTable : public QWidget
{
    Q_OBJECT

public:
    explicit SheetTable(const QString &name, QWidget *parent = nullptr);

    void setSheet(const Sheet &sheet);
    void selectTarget(const QString &name);
    // The height that shows that many rows, or all if there are fewer.
    [[nodiscard]] int heightForRows(int rows) const;

Q_SIGNALS:
    void opened(const Countersign::ObjectPath &target);

private:
    SheetModel *m_model;
    QSortFilterProxyModel *m_sorted;
    QTableView *m_table;
};

} // namespace Countersign
