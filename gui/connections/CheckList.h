#pragma once

#include <QWidget>

namespace Countersign {

class IconLabel;
class Label;
struct ConnectionReport;

// The five checks of a connection, one a line.
class CheckList : public QWidget
{
    Q_OBJECT

public:
    explicit CheckList(QWidget *parent = nullptr);

    void showWaiting();
    void showReport(const ConnectionReport &report);

private:
    struct Line
    {
        IconLabel *icon;
        Label *message;
    };

    QList<Line> m_lines;
};

} // namespace Countersign
