#pragma once

#include "gui/common/Job.h"
#include "gui/query/QueryRun.h"

#include <QElapsedTimer>
#include <QSplitter>
#include <QTimer>

class QStackedWidget;

namespace Countersign {

class Banner;
class Console;
class EmptyState;
class RequestPane;
class ResultGrid;
class SqlEditor;
struct Approval;

// One editor and what its last statement gave: rows, a message, or a write to review.
class QueryTab : public QSplitter
{
    Q_OBJECT

public:
    explicit QueryTab(Console &console);

    [[nodiscard]] SqlEditor *editor() const { return m_editor; }
    [[nodiscard]] QString database() const { return m_database; }
    void setDatabase(const QString &name);
    // For completion. Until they arrive, and if they never do, it offers keywords.
    void loadNames();

    // Running a statement, or waiting for its review.
    [[nodiscard]] bool isBusy() const;
    void run(const QueryOrder &order);
    // Stops the statement, or withdraws it from review.
    void cancel();
    void focusFilter();

Q_SIGNALS:
    void busyChanged();

private:
    void send();
    void showProgress();
    void showAnswer(const Result<QueryAnswer> &answer);
    void showResult(const QueryAnswer &answer);
    void showNotice(const QString &icon, const QString &title, const QString &text);
    void followDecision(const Approval &approval);

    Console &m_console;
    QString m_database;
    QueryOrder m_order;
    QString m_reviewedId; // while a write waits for its decision
    bool m_beganTransaction = false;
    QElapsedTimer m_clock;
    QTimer m_progressTimer;
    Job m_run;
    Job m_withdrawal;
    Job m_names;

    SqlEditor *m_editor;
    Banner *m_message;
    QStackedWidget *m_pages;
    EmptyState *m_notice;
    ResultGrid *m_grid;
    RequestPane *m_review;
};

} // namespace Countersign
