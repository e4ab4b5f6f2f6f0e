#pragma once

#include "gui/common/Job.h"
#include "server/activity/ActivityBoard.h"

#include <QSplitter>

class QStackedWidget;
class QTableView;

namespace Countersign {

class CallModel;
class ClientModel;
class Console;

// The clients and calls of the embedded server, and of every other server on the same state folder.
class LivePage : public QSplitter
{
    Q_OBJECT

public:
    explicit LivePage(Console &console);
    ~LivePage() override;

    void reload();
    [[nodiscard]] QList<QTableView *> tables() const { return {m_clientTable, m_callTable}; }

protected:
    void showEvent(QShowEvent *event) override;
    void hideEvent(QHideEvent *event) override;

private:
    QStackedWidget *addTable(QTableView *table, QWidget *whenEmpty);
    void showActivity(const Activity &others);

    Console &m_console;
    ActivityRecorder m_recorder;
    QTimer m_timer;
    Job m_load;
    ClientModel *m_clients;
    CallModel *m_calls;
    QTableView *m_clientTable;
    QTableView *m_callTable;
    QStackedWidget *m_clientPages = nullptr;
    QStackedWidget *m_callPages = nullptr;
};

} // namespace Countersign
