#pragma once

#include "gui/common/Job.h"
#include "gui/common/View.h"
#include "server/base/Result.h"
#include "server/journal/Approval.h"

class QLineEdit;
class QListView;
class QPushButton;
class QStackedWidget;
class QTabBar;

namespace Countersign {

class Banner;
class EmptyState;
class RequestModel;
class RequestPane;
class Welcome;

// The queue of requests from every server process, beside the one that is being read. Only the operator
// turns from one request to another: one that closes stays on the screen, and a new one joins the list.
class ReviewView : public View
{
    Q_OBJECT

public:
    explicit ReviewView(Console &console);

    void activate() override;
    void refresh() override;
    void focusSearch() override;
    // Takes a request's id.
    void reveal(const QString &subject) override;

private:
    struct Reading
    {
        QList<Approval> open;
        QList<Approval> history;
    };

    void makeTools();
    QWidget *makeContent();
    void showReading(const Result<Reading> &reading);
    void announceArrivals();
    void updateList();
    void updatePage();
    void open(const Approval &approval);
    void putAway();
    [[nodiscard]] bool showsHistory() const;
    [[nodiscard]] QList<Approval> listed() const;

    Job m_load;
    Job m_reveal;
    Reading m_reading;
    std::optional<QSet<QString>> m_announced; // absent before the first reading
    bool m_isReading = false;                 // whether the pane holds the operator's choice
    bool m_updatingList = false;

    RequestModel *m_model;
    QTabBar *m_tabs;
    QLineEdit *m_search;
    Banner *m_problem;
    QStackedWidget *m_pages;
    Welcome *m_welcome;
    EmptyState *m_nothing;
    QSplitter *m_splitter;
    QListView *m_list;
    RequestPane *m_pane;
    QPushButton *m_next;
    QWidget *m_sampleTool;
};

} // namespace Countersign
