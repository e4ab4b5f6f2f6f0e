#pragma once

#include <QWidget>

class QPushButton;

namespace Countersign {

class Badge;
class Banner;
class Console;
class Label;

// The state of the console's own MCP server, and its switch.
class ServerPanel : public QWidget
{
    Q_OBJECT

public:
    explicit ServerPanel(Console &console, QWidget *parent = nullptr);

Q_SIGNALS:
    void tokenRequested();

private:
    void showState();

    Console &m_console;
    Badge *m_state;
    QPushButton *m_switch;
    Label *m_url;
    Label *m_explanation;
    Banner *m_problem;
    Banner *m_noToken;
    QPushButton *m_generateToken;
};

} // namespace Countersign
