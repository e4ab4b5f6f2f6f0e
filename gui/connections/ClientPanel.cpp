#include "gui/connections/ClientPanel.h"

#include "gui/common/Console.h"
#include "gui/common/Widgets.h"
#include "server/base/System.h"

#include <QBoxLayout>
#include <QClipboard>
#include <QComboBox>
#include <QDir>
#include <QGuiApplication>
#include <QPlainTextEdit>
#include <QPushButton>

namespace Countersign {

ClientPanel::ClientPanel(Console &console, QWidget *parent)
    : QWidget(parent)
    , m_console(console)
    , m_client(new QComboBox)
    , m_way(new QComboBox)
    , m_instruction((new Label({}, Label::Style::Muted))->wrapped())
    , m_snippet(new QPlainTextEdit)
{
    m_client->setObjectName(u"client"_s);
    m_client->setAccessibleName(tr("MCP client"));
    m_client->addItems({u"Claude Desktop"_s, u"Claude Code"_s, u"Cursor"_s, u"VS Code"_s});
    m_way->setObjectName(u"way"_s);
    m_way->setAccessibleName(tr("How it connects"));
    m_way->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    m_snippet->setObjectName(u"snippet"_s);
    m_snippet->setAccessibleName(tr("Snippet"));
    m_snippet->setProperty("inset", true);
    m_snippet->setReadOnly(true);
    m_snippet->setTabChangesFocus(true);
    m_snippet->setFont(Theme::codeFont());
    QPushButton *copy = makeButton(u"copySnippet"_s, tr("&Copy"), u"copy"_s);

    auto *heading = new QHBoxLayout;
    heading->addWidget(new Label(tr("Connect an MCP client"), Label::Style::Strong), 1);
    heading->addWidget(copy);
    auto *choices = new QHBoxLayout;
    choices->addWidget(m_client);
    choices->addWidget(m_way, 1);
    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    layout->addLayout(heading);
    layout->addLayout(choices);
    layout->addWidget(m_instruction);
    layout->addWidget(m_snippet, 1);

    connect(copy, &QPushButton::clicked, this, [this] {
        QGuiApplication::clipboard()->setText(snippet(Token::Real));
        m_console.showStatus(snippet(Token::Real) == snippet(Token::Hidden)
                                 ? tr("The snippet is copied.")
                                 : tr("The snippet is copied, with the access token in it."));
    });
    connect(m_client, &QComboBox::currentIndexChanged, this, &ClientPanel::listWays);
    connect(m_way, &QComboBox::activated, this, &ClientPanel::showSnippet);
    connect(&console, &Console::configurationChanged, this, &ClientPanel::listWays);
    connect(&console.server(), &EmbeddedServer::changed, this, &ClientPanel::listWays);
    listWays();
}

void ClientPanel::listWays()
{
    const int chosen = m_way->currentIndex();
    m_way->clear();
    m_way->addItem(tr("Starts its own server"));
    // Claude Desktop's file takes no HTTP server.
    if (client() != McpClientKind::ClaudeDesktop && !m_console.server().url().isEmpty()) {
        const QStringList callers = m_console.configuration().http.tokens.keys();
        if (callers.size() <= 1) {
            m_way->addItem(tr("Uses this console's"), callers.value(0));
        } else {
            for (const QString &caller : callers)
                m_way->addItem(tr("Uses this console's, as %1").arg(caller), caller);
        }
    }
    m_way->setCurrentIndex(std::clamp(chosen, 0, m_way->count() - 1));
    showSnippet();
}

void ClientPanel::showSnippet()
{
    const QStringList instructions{tr("Add this to claude_desktop_config.json, and restart Claude Desktop."),
                                   tr("Run this in a terminal."), tr("Add this to ~/.cursor/mcp.json."),
                                   tr("Add this to .vscode/mcp.json.")};
    m_instruction->setText(instructions.value(m_client->currentIndex()));
    m_snippet->setPlainText(snippet(Token::Hidden));
}

McpClientKind ClientPanel::client() const
{
    return static_cast<McpClientKind>(m_client->currentIndex());
}

StdioLaunch ClientPanel::launch() const
{
    StdioLaunch launch{QDir(QCoreApplication::applicationDirPath()).filePath(u"countersign-mcp"_s),
                       {u"--stdio"_s}};
    if (const QString file = m_console.configuration().filePath; !file.isEmpty()) {
        launch.arguments.prepend(file);
        // Clients pass on few variables, and without this one the keychain cannot be reached.
        if (const QString bus = qEnvironmentVariable("DBUS_SESSION_BUS_ADDRESS"); !bus.isEmpty())
            launch.environment.insert(u"DBUS_SESSION_BUS_ADDRESS"_s, bus);
    }
    if (m_console.hasDemo())
        launch.arguments.append(u"--demo"_s);
    // The state folder is where that server and this console meet.
    if (const QString state = QDir(m_console.stateDirectory()).absolutePath();
        state != System::defaultStateDirectory()) {
        launch.arguments += {u"--state-dir"_s, state};
    }
    return launch;
}

QString ClientPanel::snippet(Token token) const
{
    if (m_way->currentIndex() == 0)
        return stdioSnippet(client(), launch());
    const QString real = m_console.configuration().http.tokens.value(m_way->currentData().toString());
    return httpSnippet(client(), m_console.server().url().toString(),
                       token == Token::Real || real.isEmpty() ? real : u"••••••••"_s);
}

} // namespace Countersign
