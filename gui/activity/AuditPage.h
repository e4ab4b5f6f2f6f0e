#pragma once

#include "gui/activity/AuditExport.h"
#include "gui/common/Job.h"

#include <QTimer>
#include <QWidget>

class QLineEdit;
class QPushButton;
class QSplitter;
class QStackedWidget;
class QTableView;

namespace Countersign {

class AuditModel;
class Badge;
class Banner;
class Console;
class EmptyState;
class Label;
class SqlView;
struct ChainReport;

// The audit trail, with its search, export and verification, and the whole of the selected entry.
class AuditPage : public QWidget
{
    Q_OBJECT

public:
    explicit AuditPage(Console &console);

    // Its search field and buttons, for the view's header.
    [[nodiscard]] QWidget *tools() const { return m_tools; }
    [[nodiscard]] QLineEdit *searchField() const { return m_search; }
    [[nodiscard]] QTableView *table() const { return m_table; }
    [[nodiscard]] QSplitter *splitter() const { return m_splitter; }
    void reload();

protected:
    void showEvent(QShowEvent *event) override;

private:
    QWidget *makeTools();
    QWidget *makeDetails();
    void showCount();
    void showSelection();
    void verify();
    void showVerification(const Result<ChainReport> &report);
    void exportAs(AuditFormat format);

    Console &m_console;
    QTimer m_typing;
    Job m_verify;
    Job m_export;
    QString m_selectedRequest;

    AuditModel *m_model;
    QLineEdit *m_search;
    Banner *m_notice;
    QStackedWidget *m_pages;
    EmptyState *m_empty;
    QSplitter *m_splitter;
    QTableView *m_table;
    Label *m_count;
    Badge *m_event;
    Label *m_heading;
    QPushButton *m_showRequest;
    SqlView *m_statement;
    Label *m_detail;
    Label *m_hash;
    QWidget *m_details;
    QWidget *m_tools;
};

} // namespace Countersign
