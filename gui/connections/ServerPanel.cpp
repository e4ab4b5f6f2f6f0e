#include "gui/connections/ServerPanel.h"

#include "gui/common/Badge.h"
#include "gui/common/Banner.h"
#include "gui/common/Console.h"

#include <QBoxLayout>
#include <QPushButton>

namespace Countersign {

ServerPanel::ServerPanel(Console &console, QWidget *parent)
    : QWidget(parent)
    , m_console(console)
    , m_state(new Badge)
    , m_switch(makeButton(u"serverSwitch"_s, {}))
    , m_url((new Label({}, Label::Style::Code))->wrapped())
    , m_explanation((new Label({}, Label::Style::Muted))->wrapped())
    , m_problem(new Banner)
    , m_noToken(new Banner(Tone::Warning, tr("There is no access token."),
                           tr("Any program on this machine can read these databases through the server.")))
    , m_generateToken(makeButton(u"generateToken"_s, tr("&Generate a token"), u"key"_s))
{
    m_state->setObjectName(u"serverState"_s);
    m_problem->setObjectName(u"serverProblem"_s);
    auto *heading = new QHBoxLayout;
    heading->addWidget(new Label(tr("This console's server"), Label::Style::Strong));
    heading->addWidget(m_state);
    heading->addStretch();
    heading->addWidget(m_switch);

    auto *layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(8);
    layout->addLayout(heading);
    layout->addWidget(m_url);
    layout->addWidget(m_explanation);
    layout->addWidget(m_problem);
    layout->addWidget(m_noToken);
    layout->addWidget(m_generateToken, 0, Qt::AlignLeft);

    connect(m_switch, &QPushButton::clicked, this, [this] {
        if (m_console.server().state() == EmbeddedServer::State::Stopped)
            m_console.server().start(m_console.configuration().http);
        else
            m_console.server().stop();
    });
    connect(m_generateToken, &QPushButton::clicked, this, &ServerPanel::tokenRequested);
    connect(&console.server(), &EmbeddedServer::changed, this, &ServerPanel::showState);
    connect(&console, &Console::configurationChanged, this, &ServerPanel::showState);
    showState();
}

void ServerPanel::showState()
{
    const EmbeddedServer &server = m_console.server();
    const bool running = server.state() == EmbeddedServer::State::Running;
    const bool stopped = server.state() == EmbeddedServer::State::Stopped;
    const bool hasToken = !m_console.configuration().http.tokens.isEmpty();

    m_state->setBadge(running   ? tr("RUNNING")
                      : stopped ? tr("STOPPED")
                                : tr("STOPPING"),
                      running ? Tone::Success : Tone::Neutral);
    m_switch->setText(stopped ? tr("&Start") : tr("&Stop"));
    m_switch->setIcon(Theme::icon(stopped ? u"play"_s : u"stop"_s));
    m_url->setText(server.url().toString());
    m_url->setVisible(running);
    m_explanation->setText(running
                               ? tr("MCP over HTTP, for clients on this machine.")
                               : tr("Clients that start countersign-mcp themselves still reach your queue."));
    if (const std::optional<Error> &problem = server.problem())
        m_problem->showError(*problem);
    else
        m_problem->hide();
    m_noToken->setVisible(!hasToken);
    m_generateToken->setVisible(!hasToken);
}

} // namespace Countersign
