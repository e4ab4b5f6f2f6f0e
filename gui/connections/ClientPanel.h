#pragma once

#include "gui/connections/ClientSnippet.h"

#include <QWidget>

class QComboBox;
class QPlainTextEdit;

namespace Countersign {

class Console;
class Label;

// What to paste into an MCP client. An access token goes to the clipboard, and never onto the screen.
class ClientPanel : public QWidget
{
    Q_OBJECT

public:
    explicit ClientPanel(Console &console, QWidget *parent = nullptr);

private:
    enum class Token { Hidden, Real };

    void listWays();
    void showSnippet();
    [[nodiscard]] McpClientKind client() const;
    [[nodiscard]] StdioLaunch launch() const;
    [[nodiscard]] QString snippet(Token token) const;

    Console &m_console;
    QComboBox *m_client;
    QComboBox *m_way; // an item's data is the caller whose token it uses; STDIO has none
    Label *m_instruction;
    QPlainTextEdit *m_snippet;
};

} // namespace Countersign
