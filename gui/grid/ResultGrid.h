#pragma once

#include "gui/common/Job.h"
#include "server/database/Rows.h"
#include "server/sql/Dialect.h"

#include <QWidget>

#include <chrono>

class QLineEdit;
class QPlainTextEdit;
class QPushButton;
class QTableView;

namespace Countersign {

class Badge;
class Banner;
class EmptyState;
class Label;
class ResultModel;

// Where rows came from.
struct RowSource
{
    QStringList table; // for INSERT statements and file names; may be empty
    Dialect dialect = Dialect::Sqlite;
    std::optional<std::chrono::microseconds> elapsed;
};

// A result, with all that goes with it: its count and limits, sorting, filtering, a viewer for one value,
// copying and export.
class ResultGrid : public QWidget
{
    Q_OBJECT

public:
    explicit ResultGrid(QWidget *parent = nullptr);

    void setRows(const Rows &rows, const RowSource &source = {});
    void clear() { setRows({}); }
    void focusFilter();

private:
    void makeTableActions();
    QWidget *makeFooter();
    void fitColumns();
    void updateFooter();
    void updateViewer();
    [[nodiscard]] Rows selectedRows() const;
    void copy(const std::function<QString(const Rows &)> &format);
    void exportAs(const QString &suffix, const QString &filter, QByteArray (*format)(const Rows &));

    RowSource m_source;
    Job m_copy;
    Job m_export;

    ResultModel *m_model;
    QTableView *m_table;
    EmptyState *m_nothing;
    QPlainTextEdit *m_viewer;
    Banner *m_problem;
    Label *m_count;
    Badge *m_truncation;
    Label *m_remark;
    QLineEdit *m_filter;
    QPushButton *m_showValue;
    QPushButton *m_exportButton;
};

} // namespace Countersign
